"""Lessons 8 and 8b: wrong answers are caught, and the numbers in their prose are true."""

import math
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np
import pytest
from lessons import assert_caught, code_cells, define, says
from scipy.stats import binom

import diversemed as dm
from diversemed import paper
from diversemed.paper import as_printed
from diversemed.paper.regimes import regime
from diversemed.teach import check, views

FIRST, SECOND = "08_min_dispersion_approx.ipynb", "08b_relax_and_round.ipynb"
SMALL = dm.Profile.from_strings(["aaa", "aaa", "baa", "bba", "abb"])
PAIRS = ["aa", "ab", "ba"]

#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("budget_layer", "costs[a] <= first", "costs[a] < first"),
    ("budget_layer", "(a != b)", "(costs[a] != costs[b])"),
    ("budget_layer", "if costs[a]", "if a != b and costs[a]"),
    ("budget_layer", "costs[a] <= first and costs[b] <=", "costs[a] + costs[b] <= first +"),
    ("budget_layer", "product(costs, repeat=2)", "product('ab', repeat=2)"),
    ("affordable_strings", "<= budget", "< budget"),
    ("affordable_strings", "if spend + costs[a]", "if costs[a]"),
    ("affordable_strings", "prefixes = longer", "prefixes += longer"),
    ("affordable_strings", "prefix + a", "a + prefix"),
    ("dearest_mixture", "min(", "max("),
    ("dearest_mixture", "len(rows) -", "max(map(column.count, column)) -"),
    ("dearest_mixture", "column.count(a), column.count(b)", "map(column.count, column)"),
    ("dearest_mixture", "count(a), column.count(b)", "count('a'), column.count('b')"),
    ("expected_apart", "1 - agree", "sum(abs(u - v) for u, v in zip(us, vs)) / 2"),
    ("expected_apart", "1 - agree", "agree"),
    ("expected_apart", "1 - agree", "2 - 2 * agree"),
    ("expected_apart", "zip(us, vs)", "zip(us[:3], vs)"),
    ("chance_over_budget", "1 - sum(within)", "1 - sum(within[:-1])"),
    ("chance_over_budget", "1 - sum(within)", "sum(within)"),
    ("chance_over_budget", "after[spend] +=", "after[spend] ="),
    ("chance_over_budget", "range(cost, budget + 1)", "range(budget + 1)"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)


def test_trying_every_string_is_too_slow():
    def affordable_strings(table, budget):
        return [s for s in product(*table) if sum(c[a] for c, a in zip(table, s)) <= budget]

    def chance_over_budget(table, chances, budget):
        draws = [(0, 1)]
        for costs, fractions in zip(table, chances):
            draws = [(spend + c, p * u) for spend, p in draws for c, u in zip(costs, fractions)]
        return sum(p for spend, p in draws if spend > budget)

    for naive in (affordable_strings, chance_over_budget):
        assert "too slow" in check(naive).message


@pytest.mark.parametrize(
    "exercise, form",
    [
        ("budget_layer", lambda states: [list(state) for state in states]),
        ("affordable_strings", set),
        ("affordable_strings", lambda strings: map(tuple, reversed(strings))),
        ("dearest_mixture", np.int64),
        ("expected_apart", np.float32),
        ("expected_apart", np.array),
        ("expected_apart", lambda distance: round(distance, 6)),
        ("chance_over_budget", Fraction),
        ("chance_over_budget", lambda chance: round(chance, 6)),
    ],
)
def test_another_form_of_a_right_answer_passes(exercise, form):
    solution = define(exercise)

    def answer(*arguments):
        return form(solution(*arguments))

    answer.__name__ = exercise
    assert check(answer)


@cache
def built(name):
    """What a lesson has defined by its end. The cells that only draw are left out."""
    namespace = {}
    for cell in code_cells(name):
        if not any(drawing in cell.source for drawing in ("views.", "Explorer(")):
            exec(cell.source, namespace)
        elif "wide =" in cell.source:
            exec(cell.source.partition("\n")[0], namespace)
    return namespace


@pytest.mark.parametrize("rows", [PAIRS, ["abc", "abb", "cab", "aac"], ["xy", "yx"]])
@pytest.mark.parametrize("k, eps", [(2, 0), (2, 0.5), (3, 0.5), (3, 1)])
def test_the_algorithms_built_in_the_lessons_agree_with_brute_force(rows, k, eps):
    first, second, profile = built(FIRST), built(SECOND), dm.Profile.from_strings(rows)
    table, budget = first["table_of"](profile), profile.budget(eps)
    best = dm.brute.diverse_medians(profile, k, eps).value
    strings = first["budget_dp"](table, k, budget)
    assert dm.min_dispersion(strings) == best
    assert max(map(profile.cost, strings)) <= profile.opt + budget
    candidates = define("affordable_strings")(table, budget)
    assert 2 * dm.min_dispersion(first["farthest_first"](candidates, k, profile.median)) >= best
    rules = second["dispersion_constraints"](table, k, budget)
    assert second["maximize"]({"t": 1}, rules, whole=True)[0] == best
    assert second["maximize"]({"t": 1}, rules, whole=False)[0] >= best


def test_the_three_column_example():
    assert (SMALL.median, SMALL.opt, SMALL.budget("3/5")) == ("aaa", 5, 3)
    assert says(FIRST, "| extra cost of `b` | {} | {} | {} |".format(*SMALL.cost_table[:, 1]))
    assert says(FIRST, f"the last layer has {views.StateGraph(SMALL, 2, '3/5').layer_sizes[-1]}.")
    pair, three = paper.diameter(SMALL, "3/5"), paper.min_dp(SMALL, 3, "3/5")
    assert says(FIRST, f"$D^* = {pair.value}$, and for three strings $t^* = {three.value}$")
    assert says(FIRST, f"The greedy gets {paper.min_greedy(SMALL, 3, '3/5').value} where 2")
    spend = {s: SMALL.cost(s) - 5 for s in map("".join, product("ab", repeat=3))}
    assert set(pair.strings) == {"bba", "aab"}
    assert says(FIRST, f"spends {spend['bba']}, and $z$ is `aab`, which spends {spend['aab']}")
    assert says(FIRST, f"`abb` spends {spend['abb']} and its opposite `baa` spends {spend['baa']}")
    assert says(FIRST, f"{sum(units <= 3 for units in spend.values())} of the 8 mixtures")
    assert says(FIRST, f"it returns {SMALL.cost('bbb')}.") and spend["bbb"] == 5


def test_the_starts_from_which_the_greedy_does_better():
    greedy, candidates = built(FIRST)["farthest_first"], built(FIRST)["candidates"]
    good = [s for s in candidates if dm.min_dispersion(greedy(candidates, 3, s)) == 2]
    assert says(FIRST, "From `{}` or `{}` the greedy reaches 2".format(*good)) and len(good) == 2


def test_only_the_uneven_state_reaches_three():
    reach = [
        max(define("budget_layer")({state}, {"a": 0, "b": 3}))[0]
        for state in [(2, 3, 1), (2, 2, 2)]
    ]
    assert reach == [3, 2]


def test_the_wide_inputs():
    for d, words in [(10, "the true number is {}."), (1000, 'answer="{:,}"')]:
        wide, eps = dm.Profile.from_strings(["a" * d, "a" * d, "b" * d]), Fraction(1, d)
        assert (wide.budget(eps), paper.diameter(wide, eps).value) == (1, 2)
        assert says(FIRST, words.format(paper.count_near_medians(wide, eps)))


def test_the_real_data_and_the_long_mixtures():
    names = built(FIRST)
    crp, long, best = names["crp"], names["long"], names["best"]
    assert says(FIRST, f"which have {crp.d} columns") and says(FIRST, f"is {crp.budget(0.05)}.")
    assert best.optimal and 2 * paper.min_greedy(crp, 4, 0.05).value > best.value
    assert says(FIRST, f"better than the {names['promise']:g} that is promised")
    assert dm.min_dispersion(names["mixtures"]) > 80 < paper.min_mixing(long, 4, 0.5).value
    assert all(abs(long.cost(s) - long.opt - 100) <= 15 for s in names["mixtures"])


@pytest.mark.parametrize("sign", [1, -1])
def test_the_linear_programs_have_only_one_best_point(sign):
    """So no sentence rests on which best point the solver returns."""
    names = built(SECOND)
    maximize, rules = names["maximize"], names["dispersion_constraints"](names["table"], 3, 1)
    assert names["t_lp"] == 2
    for r, i, a in product(range(3), range(2), "ab"):
        assert maximize({("u", r, i, a): sign}, [*rules, ({"t": -1}, -2)], False)[0] == sign / 2
    at_best = [*names["puzzle"], ({"u1": -3, "u2": -3}, -5)]
    assert maximize({"u2": sign}, at_best, False)[0] == pytest.approx(sign * 2 / 3, abs=1e-5)


def test_the_printed_program_allows_only_bb():
    assert as_printed.min_ilp(PAIRS, 2, 0.5).strings == ("bb", "bb")


def test_the_half_claim_and_its_examples():
    for u, v in product(np.linspace(0, 1, 21), repeat=2):
        assert u + v - 2 * u * v >= min(u + v, 2 - u - v) / 2 - 1e-12
    assert says(SECOND, f"the true chance is {2 * 0.01 * 0.99:.4f}")
    quarters = Fraction(define("expected_apart")([[0.25] * 4], [[0.25] * 4]))
    assert says(SECOND, f"differ with probability {quarters}")


def test_the_numbers_in_hoeffdings_proof():
    for p, theta in product(np.linspace(0, 1, 21), np.linspace(0, 8, 33)):
        assert math.log(1 - p + p * math.exp(theta)) - theta * p <= theta**2 / 8 + 1e-12
    assert says(SECOND, f"it gives {math.e:.2f}, against {(1 + math.e**2) / 2:.2f}")
    assert says(SECOND, f"this gives {(math.e**2 - 1) / 2:.2f}")
    assert says(SECOND, f"is {math.cosh(0.2):.4f} and the right side is {math.exp(0.02):.4f}")
    assert says(SECOND, f"which is about {math.exp(-2 * 20**2 / 200):.3f}")
    tail = define("chance_over_budget")([[0, 1]] * 200, [[0.5, 0.5]] * 200, 119)
    assert tail == pytest.approx(binom.sf(119, 200, 0.5))
    assert says(SECOND, f"The true chance is {tail:.4f}") and says(SECOND, f"chance of {tail:.4f}")
    view = views.Exponent(100, delta=0.1, terms=[{0: 0.5, 1: 0.5}] * 2, opt=2)
    assert view.data["best"] == pytest.approx(0.4, abs=0.01)


def test_the_long_rounding_keeps_about_half():
    names = built(SECOND)
    library = paper.min_lp_rounding(names["long"], 3, 0.5, delta=0.1)
    assert says(SECOND, f"t_{{LP}} = {library.upper_bound}$")
    assert abs(dm.min_dispersion(names["strings"]) - 100) <= 15 >= abs(library.value - 100)


def test_the_gap():
    gap = [D for D in range(99) if regime(3, D, 0.5, exact=False) == "gap"]
    assert 30 in gap and says(SECOND, f"No row covers D* from {gap[0]} to {gap[-1]}")
