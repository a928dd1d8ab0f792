"""Each example of docs/errata.md, in its order."""

import math
import re
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import numpy as np
import pytest
import referee
from scipy.stats import binom

import diversemed as dm
from diversemed import paper
from diversemed.menu import Menu
from diversemed.paper import as_printed
from diversemed.paper.lp_rounding import dispersion_needed
from diversemed.paper.regimes import regime
from diversemed.paper.two_budgets import farthest_pair, fill_two_budgets

PAGE = (Path(__file__).parents[1] / "docs" / "errata.md").read_text(encoding="utf-8")


def over(alphabet, *rows):
    return dm.Profile.from_strings(rows, alphabet)


# Errors


def test_the_diameter_pseudocode_reads_past_the_last_column():
    first, second, left_over = fill_two_budgets(np.array([0]), budget=0)
    assert len(first) + len(second) == 1 and len(left_over) == 0  # no entry |S| + |R| + 1
    assert set(paper.diameter(["a", "b"], 0.5).strings) == {"a", "b"}
    assert paper.diameter(["a"], 1).strings == ("a", "a")


def test_the_two_strings_need_the_two_halves():
    rows = ["aaaa", "aaab", "aaba"]
    menu = Menu.of(dm.Profile.from_strings(rows), 2)
    first_half_twice = farthest_pair(menu, lambda w: (paper.min_diff_partition(w)[0],) * 2)
    assert len({menu.string(picks) for picks in first_half_twice}) == 1
    result = paper.diameter(rows, 2)
    assert result.value == 4 == referee.optimum(referee.near_medians(rows, 2), 2, "min")


def test_opt_can_exceed_n_and_the_table_grows_with_d_squared():
    assert dm.Profile.from_strings(["aaa", "bbb"]).opt == 3
    cells = []
    for d in (100, 200):
        trace = []
        paper.min_diff_partition([1] * d, trace=trace)
        cells.append(sum(len(step.get("reachable", ())) for step in trace))
    assert cells == [5100, 20200]


NO_TIES = dm.Profile.from_counts([(4, 3, 2), (5, 4, 0), (5, 4, 0)] * 30, "abc")
UNUSED_LETTERS = dm.Profile.from_counts([(3, 2, 0, 0)] * 25, "abcd")


def rotations(d):
    return ["".join("b" if i % 3 == j else "a" for i in range(d)) for j in range(3)]


#: For each fault: a small input that shows it, then inputs that break the bound, the last untied.
FAULTS = {
    "pruning": [
        ("printed", "printed", over("ab", "aa", "ab", "ba"), 4, "1", 6, 8),
        ("printed", "printed", over("ab", *rotations(9)), 6, "1", 45, 81),
    ],
    "moves": [
        ("chain", "deal", over("abcd", "a", "b"), 4, "1", 5, 6),
        ("chain", "deal", over("abcd", "a" * 25, "b" * 25), 4, "1", 125, 150),
        ("chain", "printed", UNUSED_LETTERS, 4, "3/2", 125, 150),
    ],
    "overwriting": [
        ("hull", "printed", over("abc", "a", "b", "c"), 3, "1/100", 2, 3),
        ("hull", "printed", over("abc", *(a * 13 for a in "abc")), 3, "1/100", 26, 39),
        ("hull", "printed", UNUSED_LETTERS, 4, "3/2", 129, 150),
    ],
    "piling up": [
        ("hull", "no overwriting", over("abc", "aaa", "bbb"), 3, "1/3", 8, 9),
        ("hull", "no overwriting", over("abc", "a" * 39, "b" * 39), 3, "1/3", 104, 117),
        ("hull", "no overwriting", NO_TIES, 3, "5/39", 200, 210),
    ],
}
ROWS = [row for rows in FAULTS.values() for row in rows]
NOT_ON_THE_PAGE = [
    ("printed", "printed", over("ab", *rotations(10)), 6, "1", 50, 90),
    ("chain", "deal", over("abcd", "a" * 16, "b" * 16), 4, "1", 80, 96),
]


@pytest.mark.parametrize("moves, assign, profile, k, eps, faulty, best", ROWS + NOT_ON_THE_PAGE)
def test_faulty_greedies_lose_and_the_repair_does_not(profile, k, eps, moves, assign, faulty, best):
    assert as_printed.sum_greedy(profile, k, eps, moves=moves, assign=assign).value == faulty
    repaired = paper.sum_greedy(profile, k, eps)
    assert dm.sum_dispersion(repaired.strings) == best == repaired.upper_bound
    assert max(map(profile.cost, repaired.strings)) <= (1 + Fraction(eps)) * profile.opt


def test_each_row_of_the_sum_table_names_the_variant_that_ran():
    row = r"(?m)\| `(\w+)`, `([\w ]+)` \| [^|]+ \| (\d+) \| ([\d/]+) \| (\d+) \| (\d+) \|$"
    ran = [(moves, assign, *map(str, numbers)) for moves, assign, _, *numbers in ROWS]
    assert re.findall(row, PAGE) == ran


@pytest.mark.parametrize("fault", FAULTS)
def test_the_later_rows_break_the_bound_and_the_last_has_no_ties(fault):
    small, *large = [best - faulty > k * k - 1 for *_, k, _, faulty, best in FAULTS[fault]]
    assert not small and all(large)
    untied = FAULTS[fault][-1][2]
    assert ((untied.cost_table == 0).sum(axis=1) == 1).all()


def test_overwriting_alone_is_to_blame_on_the_untied_input():
    mended = as_printed.sum_greedy(UNUSED_LETTERS, 4, "3/2", moves="hull", assign="no overwriting")
    assert mended.value == 150


def test_a_longer_prefix_can_fit_when_a_shorter_does_not():
    profile = over("abcd", "adaab", "adbac", "acbbc", "badac", "acdbc")
    menu, budget = as_printed._whole_menu(profile), profile.budget(0.7)
    _, counts_of = as_printed.prefixes(menu, 5, "chain")
    fits = [
        as_printed.cost_greedy(menu, 5, counts_of(j), budget, True) is not None for j in range(17)
    ]
    assert fits == [True] * 15 + [False, True]


def test_a_tie_divides_by_zero():
    with pytest.raises(ZeroDivisionError):
        as_printed.sum_greedy(["a", "b"], 2, 1)
    assert paper.sum_greedy(["a", "b"], 2, 1).value == 1


def test_the_negative_type_identity_needs_its_weights():
    vectors, weights = paper.hamming_vectors(["a", "b"]), np.array([2, -2])
    assert weights @ dm.distance_matrix(["a", "b"]) @ weights == -8
    assert -2 * ((weights @ vectors) ** 2).sum() == pytest.approx(-8)
    assert -2 * (vectors.sum(axis=0) ** 2).sum() == pytest.approx(-2)


def test_the_ilp_counts_opt_twice():
    assert as_printed.min_ilp(["a", "b"], 2, 0) is None
    result = as_printed.min_ilp(["aa", "ab", "ba"], 2, 0.5)
    assert (result.strings, result.costs, result.within_budget) == (("bb", "bb"), (4, 4), False)
    assert paper.min_ilp(["aa", "ab", "ba"], 2, 0.5).value == 2


def test_the_ilp_compares_a_string_with_itself():
    assert "t = 0" in as_printed.min_ilp(["a", "b"], 2, repair_costs=True).notes[0]
    assert (
        "t = 1" in as_printed.min_ilp(["a", "b"], 2, repair_costs=True, repair_pairs=True).notes[0]
    )


def test_rounding_overspends_when_eps_is_large():
    d, eps, delta = 120_001, 80_000, 0.5  # X = {a^d, a^(d-1) b}: opt is 1, and a change costs 2
    assert dispersion_needed(d, 3, 0, delta) < 2 * (eps // 2) < dispersion_needed(d, 3, eps, delta)
    # The symmetric LP optimum changes each of the d - 1 unanimous columns with probability 1/3.
    within = binom.cdf(math.floor((eps + delta) / 2), d - 1, 1 / 3) ** 3
    assert round(within, 3) == 0.126


@pytest.mark.parametrize("d", [3, 5, 7, 9])
def test_the_small_diameter_case_gives_only_half(d):
    k, trace = 2 ** (d - 1), []
    assert paper.min_greedy(["a" * d, "b" * d], k, trace=trace).value == 1
    assert dm.hamming(trace[0]["string"], trace[1]["string"]) == d
    even = ["".join(s) for s in product("ab", repeat=d) if s.count("b") % 2 == 0]
    assert (len(even), dm.min_dispersion(even)) == (k, 2)
    for delta in (0.99, 0.5, 0.1, 0.01):
        assert regime(k, d, delta, exact=True) == ("greedy" if k * delta > 1 else "dp")


def test_the_mapping_needs_a_position_with_two_letters():
    assert paper.plotkin_bound([1, 1], 1) == 1
    with pytest.raises(ValueError, match="all 1"):
        paper.simplex_vectors([(0, 0)], [1, 1])


# Ambiguities


def test_the_partition_table_needs_its_row_zero():
    sums = set()  # on reading [t + 1] as 1 to t + 1, which leaves row 0 all false
    for weight in (1, 1, 3):
        sums |= {s + weight for s in sums} | {0}
    assert max(s for s in sums if s <= 2) == 1
    assert paper.min_diff_partition([1, 1, 3]) == ([0, 1], [2])


def test_the_lower_bound_on_the_sum_needs_multisets():
    near = referee.near_medians(["aaa", "aab", "aba"], 1.5)
    promised = Fraction(4 * 4 - 1, 4) * referee.optimum(near, 2, "min")
    assert referee.optimum(near, 4, "sum", repeats=False) == 11 < promised
    assert referee.optimum(near, 4, "sum") == 12 >= promised


def test_the_ilp_needs_no_more_ranks_than_letters():
    assert paper.min_ilp(["aab", "abb", "aba"], 3, 2).value == 2


def test_a_minimum_over_all_pairs_would_be_zero():
    assert min(dm.hamming(x, y) for x in "ab" for y in "ab") == 0 < dm.min_dispersion(["a", "b"])


def halve_blocks(block_of, k=6, d=3):
    """Our readings of the remark on distinct strings. An odd string in a block gets an a."""
    strings = [""] * k
    for _ in range(d):
        blocks = {}
        for r, string in enumerate(strings):
            blocks.setdefault(block_of(string), []).append(r)
        for block in blocks.values():
            for place, r in enumerate(block):
                strings[r] += "a" if 2 * place < len(block) else "b"
    return strings


def test_two_readings_of_the_blocks_lose_sum_and_rotation_does_not():
    ways = [
        ["aaa"] * 3 + ["bbb"] * 3,
        halve_blocks(lambda prefix: prefix[-1:]),
        halve_blocks(lambda prefix: prefix),
        paper.sum_exact(["aaa", "bbb"], 6).strings,
    ]
    found = [(len(set(strings)), dm.sum_dispersion(strings)) for strings in ways]
    assert found == [(2, 27), (4, 26), (6, 25), (6, 27)]
    assert all(f"| {distinct} | {total}" in PAGE for distinct, total in found)


# Sharpenings


def test_loose_constants():
    voters = dm.Profile.from_strings(["1111"] * 6 + ["0000"] * 4)
    assert Fraction(voters.cost("0000"), voters.opt) - 1 == Fraction(4, 10 - 2)
    for rows, _, _, eps, near in referee.small_cases(100, seed=8):
        limit = 2 * (1 + Fraction(str(eps))) * referee.least_cost(rows) / len(rows)
        assert all(referee.distance(x, y) <= limit for x, y in combinations(near, 2))


@pytest.mark.parametrize(
    "moves, assign, without", [("printed", "printed", 6), ("chain", "deal", 8)]
)
def test_dropping_a_move_that_nobody_can_afford_helps_unless_pruned(moves, assign, without):
    rows, shortened = ["aaa", "aab", "aba"], ["aa", "ab", "ba"]
    assert as_printed.sum_greedy(rows, 4, 0.5, moves=moves, assign=assign).value == 6
    assert as_printed.sum_greedy(shortened, 4, 0.5, moves=moves, assign=assign).value == without
    assert paper.sum_greedy(rows, 4, 0.5).value == 8


def test_a_range_of_diameters_is_uncovered():
    assert [D for D in range(99) if regime(3, D, 0.5, exact=False) == "gap"] == list(range(17, 52))


def test_rounding_needs_thousands_of_columns():
    assert min(d for d in range(1, 10_000) if d >= dispersion_needed(d, 3, 0, 0.5)) == 7047
