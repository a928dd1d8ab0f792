"""Paired mixing, step by step through its proof, and the lower bound that it lends the LP."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest
import referee

import diversemed as dm
from diversemed import paper
from diversemed.menu import Menu
from diversemed.paper import lp_rounding
from diversemed.paper.paired import column_pairs, pairs_needed
from diversemed.paper.sampling import diameter_needed


def widest(leads, budget):
    """D*, from the most columns that can be changed for each pair of spends."""
    most = np.zeros((budget + 1, budget + 1), int)
    for lead in (lead for lead in leads if lead <= budget):
        before = most.copy()
        most[lead:] = np.maximum(most[lead:], before[: budget + 1 - lead] + 1)
        most[:, lead:] = np.maximum(most[:, lead:], before[:, : budget + 1 - lead] + 1)
    return int(most[-1, -1])


def test_the_dearest_coins_are_within_budget_and_the_pairs_are_half_the_diameter():
    rng = random.Random(0)
    shortfalls = set()
    for _ in range(1500):
        leads = [rng.randint(0, rng.choice([1, 4, 30])) for _ in range(rng.randint(1, 25))]
        profile = dm.Profile.from_counts([[1 + lead, 1] for lead in leads], "ab")
        budget = rng.randint(0, 40)
        eps = Fraction(budget, profile.opt)
        menu = Menu.of(profile, eps)
        pairs = menu.columns[column_pairs(menu)].tolist()
        assert sum(max(leads[a], leads[b]) for a, b in pairs) <= budget
        assert len({column for pair in pairs for column in pair}) == 2 * len(pairs)
        diameter = widest(leads, budget)
        shortfalls.add(diameter - 2 * len(pairs))
        result = paper.min_paired(profile, 3, eps, eta=0.5)
        for string in result.strings:
            assert sum(lead for lead, a in zip(leads, string) if a == "b") <= budget
        assert diameter <= result.upper_bound <= 2 * len(pairs) + 2
    assert shortfalls == {0, 1, 2}


@pytest.mark.parametrize("k", [2, 3, 10, 1000])
@pytest.mark.parametrize("delta", ["1/10", "1/4", "1/2", "9/10"])
def test_the_threshold_against_the_exact_binomial_tail(k, delta):
    delta = Fraction(delta)
    j = math.ceil(pairs_needed(k, delta))
    too_close = ways = 0
    for differing in range(math.floor((1 - delta) * (j + 1) / 2) + 1):
        ways = ways * (j - differing + 1) // differing if differing else 1  # j choose differing
        too_close += ways
    assert math.comb(k, 2) * Fraction(too_close, 2**j) < Fraction(1, 2)
    assert (math.ceil(diameter_needed(k, delta)) - 1) // 2 >= j  # mixing's regime is inside ours


def test_the_ratio_where_the_precondition_just_holds():
    rng = random.Random(1)
    # Five rows, with leads of 1, 3 and 5. The threshold is 109.003 pairs.
    columns = [rng.choice(["aaabb", "aaabb", "aaaab", "aaaaa"]) for _ in range(300)]
    rows = ["".join(row) for row in zip(*columns)]
    leads = sorted(column.count("a") - column.count("b") for column in columns)
    budget, opt = sum(leads[1:220:2]), referee.least_cost(rows)
    assert "does not hold" in paper.min_paired(rows, 5, Fraction(budget - 1, opt)).guarantee
    eps, diameter = Fraction(budget, opt), widest(leads, budget)
    results = [paper.min_paired(rows, 5, eps, eta=0.5, rng=seed) for seed in range(60)]
    for result in results:
        referee.check_result(result, rows, 5, eps, "min")
        assert "precondition holds" in result.guarantee and "0.375 times" in result.guarantee
        assert "not the paper's" in result.method
    assert sum(result.value >= 0.375 * diameter for result in results) >= 50
    assert len({result.strings for result in results}) == 60
    assert paper.min_paired(rows, 5, eps, eta=0.5, rng=7) == results[7]


def test_more_rounds_fail_less_often():
    def successes(eta):
        rows = ["a" * 24, "b" * 24]
        return sum(paper.min_paired(rows, 5, eta=eta, rng=seed).value >= 8 for seed in range(100))

    assert successes(0.5) < 70 and successes(2**-12) > 95


def test_the_dispatcher_delivers_the_lp_row_on_a_long_input():
    profile = dm.Profile.from_counts(np.tile([2, 1], (400_000, 1)), "ab")
    result = paper.min_dispersion(profile, 5, 0.4)
    assert result.method == "LP rounding" and "precondition holds" in result.guarantee
    # t* is at most 6/10 of the columns: five strings split 2 to 3 in each, at best.
    assert result.value >= 0.375 * 240_000
    assert max(string.count("b") for string in result.strings) <= 0.65 * 400_000


def test_the_lp_is_believed_only_for_a_small_budget(monkeypatch):
    real = lp_rounding.relax
    monkeypatch.setattr(lp_rounding, "relax", lambda menu, k: (0.0, real(menu, k)[1]))
    large = dm.Profile.from_counts([[10**6 + 1, 1]] * 6, "ab")
    result = paper.min_lp_rounding(large, 3, Fraction(2 * 10**6, large.opt))
    assert result.upper_bound >= 4  # three strings can each change two columns of their own
    assert "could blur" in result.guarantee
    monkeypatch.undo()
    small = paper.min_lp_rounding(dm.datasets.load("crp"), 4, 0.05)
    assert "found in floating point" in small.guarantee
