"""Lesson 2: wrong answers are caught, and the numbers in its prose are true."""

import math
from collections import Counter
from itertools import product

import numpy as np
import pytest
from lessons import assert_caught, define, says

import diversemed as dm
from diversemed.teach import check, views
from diversemed.teach.figures import preliminaries as figures

LESSON = "02_preliminaries.ipynb"
X, TINY = dm.datasets.rows("tiny"), dm.datasets.load("tiny")
#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("letter_costs", "max(counts) - count", "len(column) - count"),
    ("letter_costs", "in alphabet", "in 'abc'"),
    ("letter_costs", "in alphabet", "in sorted(alphabet)"),
    ("letter_costs", "in alphabet", "in alphabet if letter in column"),
    ("count_medians", "counts.count(max(counts))", "min(2, counts.count(max(counts)))"),
    ("count_medians", "counts.count(max(counts))", "min(4, counts.count(max(counts)))"),
    ("count_medians", "total *=", "total +="),
    ("count_medians", "set(column)", "column"),
    ("count_medians", "set(column)", "'ACGT'"),
    ("count_within", "sum(ways)", "ways[-1]"),
    ("count_within", "c <= u", "c < u"),
    ("count_within", "in costs if", "in set(costs) if"),
    ("count_within", " if c <= u", ""),
]
#: Right answers in other forms.
VARIANTS = [
    (
        "letter_costs",
        "[max(counts) - count for count in counts]",
        "(max(counts) - c for c in counts)",
    ),
    ("count_medians", "return total", "return float(total)"),
    ("count_within", "sum(ways)", "sum(reversed(ways))"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)


@pytest.mark.parametrize("exercise, printed, other", VARIANTS)
def test_another_right_answer_passes(exercise, printed, other):
    assert check(define(exercise, printed, other))


def test_counting_with_numpy_passes():
    def count_within(table, budget):
        ways = np.ones(1, int)
        for costs in table:
            ways = np.convolve(ways, np.bincount(costs))
        return ways[: budget + 1].sum()

    assert check(count_within)


def test_listing_the_strings_is_too_slow():
    def count_within(table, budget):
        return sum(sum(costs) <= budget for costs in product(*table))

    def count_medians(rows):
        columns = map(Counter, zip(*rows))
        winners = [[a for a in f if f[a] == max(f.values())] for f in columns]
        return sum(1 for _ in product(*winners))

    assert "too slow" in check(count_within).message
    assert "too slow" in check(count_medians).message


def test_the_running_example():
    costs = {"".join(s): TINY.cost("".join(s)) for s in product("ACGT", repeat=7)}
    medians = {s for s in costs if costs[s] == TINY.opt}
    assert says(LESSON, f"= {TINY.opt}$, and eight") and len(medians) == 8
    assert medians.isdisjoint(X) and {"GATTACA", "GCTTCCA"} <= medians
    assert says(LESSON, f"costs $25 + 3 = {costs['GACAACA']}$")
    assert says(LESSON, f'answer="{costs["GCCTAGA"]}"')
    largest = " + ".join(map(str, TINY.cost_table.max(axis=1)))
    assert says(LESSON, f"25 + {largest} = {max(costs.values())}$")
    assert says(LESSON, f"there are {dm.paper.count_near_medians(X, 0.04)} near-medians")


def test_a_candidate_outside_the_alphabet_is_refused():
    with pytest.raises(ValueError, match="from A, C, G, T"):
        views.CountingTable(X, candidate="gacaaca")


@pytest.mark.parametrize("column, old, medians", [(2, "T", 16), (1, "A", 4)])
def test_one_letter_makes_or_breaks_a_tie(column, old, medians):
    rows = [list(row) for row in X]
    next(row for row in rows if row[column] == old)[column] = "C"
    assert dm.paper.count_near_medians(["".join(row) for row in rows]) == medians


def test_the_counting_table_agrees_with_listing():
    table = TINY.cost_table.tolist()
    ways = [Counter(map(sum, product(*table[:i]))) for i in range(8)]
    for step in figures.counting_steps(table, 3).data["steps"]:
        assert all(int(value) == ways[i][u] for i, u, value, _ in step["writes"])
    assert says(LESSON, f"= {ways[3][2]} + {ways[3][0]} + {ways[3][3]} = {ways[4][3]}$")
    longer = Counter(map(sum, product([0, *[1] * 3, *[2] * 5], [0, 1, 1, 2])))
    assert says(LESSON, f'answer="{longer[2]}"')


def test_the_explosion():
    count = dm.paper.count_near_medians(dm.datasets.load("crp"), 0.1)
    assert says(LESSON, f"{round(count / 1e6)} million near-medians")
    assert says(LESSON, f"more than $10^{{{int(math.log10(math.comb(count, 4)))}}}$")


def test_the_averaging_lemma_is_tight():
    strings = ["aaaaaa", "aabbbb", "bbaabb", "bbbbaa"]
    assert says(LESSON, " ".join(strings))
    assert (dm.min_dispersion(strings), dm.sum_dispersion(strings)) == (4, 24)
    assert says(LESSON, f'answer="Its distance is at most {47 // math.comb(5, 2)}"')
