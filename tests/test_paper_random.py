"""Success rates of single rounds (eta = 1/2), where the preconditions hold and where they fail."""

from fractions import Fraction

import pytest
import referee

import diversemed as dm
from diversemed import paper
from diversemed.menu import Menu
from diversemed.paper import lp_rounding


def one_round(function, *arguments, delta, seeds=60):
    return [function(*arguments, delta=delta, eta=0.5, rng=seed) for seed in range(seeds)]


def test_sampling_at_its_threshold():
    rows = ["a" * 270, "b" * 270]  # (4 / 0.25^2)(2 ln 5 + 1) is 270.007
    assert "does not hold" in paper.min_sampling(rows, 5).guarantee
    results = one_round(paper.min_sampling, [row + row[0] for row in rows], 5, delta=0.25)
    assert all("precondition holds" in r.guarantee and "least 0.5 " in r.guarantee for r in results)
    assert sum(r.value >= 0.75 * 271 / 2 for r in results) >= 57
    assert len({r.strings for r in results}) == 60


def test_repetition_turns_frequent_failure_into_rare_failure():
    rows = ["a" * 16, "b" * 16]

    def successes(eta):
        return sum(paper.min_sampling(rows, 5, eta=eta, rng=seed).value >= 6 for seed in range(200))

    assert 40 < successes(0.5) < 110 and successes(2**-12) > 190


def test_mixing_keeps_twice_the_slack_and_owns_up():
    rows = ["a" * 600, "a" * 600, "b" * 600]
    results = one_round(paper.min_mixing, rows, 5, 0.25, delta=0.25)  # D* = 300
    for result in results:
        referee.check_result(result, rows, 5, 0.5, "min")
        assert "precondition holds" in result.guarantee and "1 + 2 eps" in result.guarantee
        assert result.within_budget == ("none exceeds" in result.guarantee)
    assert sum(r.value >= 0.75 * 150 for r in results) >= 57
    assert sum(not r.within_budget for r in results) > 30


def test_lp_rounding_where_its_precondition_holds():
    rows = ["a" * 2600, "a" * 2600, "b" * 2600]  # t* = 2600 at eps = 1/2
    results = one_round(paper.min_lp_rounding, rows, 2, 0.5, delta=0.75, seeds=40)
    for result in results:
        referee.check_result(result, rows, 2, 1.25, "min")
        assert "precondition holds" in result.guarantee
    assert sum(r.value >= 2600 / 2.75 for r in results) >= 38
    assert len({r.value for r in results}) > 20  # the weights really are fractional


def test_lp_rounding_promises_nothing_on_a_short_input():
    guarantee = paper.min_lp_rounding(dm.datasets.load("crp"), 4, 0.05).guarantee
    assert "does not hold" in guarantee and "1 + eps + delta" in guarantee


def test_the_dispatcher_prefers_rounding_when_it_overspends_less():
    profile = dm.Profile.from_counts([[2, 1]] * 40_000, "ab")
    assert paper.min_dispersion(profile, 3, 1, delta=0.5).method == "LP rounding"
    assert paper.min_dispersion(profile, 3, 0.5, delta=0.5).method == "mixing a farthest pair"


@pytest.mark.parametrize("k", [2, 3, 4])
def test_rounded_strings_keep_half_the_lp_value_on_average(k):
    value, weights = lp_rounding.relax(Menu.of(dm.datasets.load("crp"), 0.05, k), k)
    assert value >= dm.diverse_medians(dm.datasets.load("crp"), k, 0.05).value
    for r in range(k):
        for s in range(r):
            assert (1 - (weights[r] * weights[s]).sum(axis=1)).sum() >= value / 2 - 1e-6


@pytest.mark.parametrize(
    "counts, k, eps, expected, words",
    [
        ([[2, 1]] * 2600, 2, "1/2", "HOLDS", "precondition holds"),
        ([[2, 1]] * 20, 2, "1/2", "FAILS", "does not hold"),
        ([[2, 1]] * 4000, 3, "1/2", "UNCONFIRMED", "not confirmed"),
        ([[2, 1]] * 2600 + [[1, 0]], 2, "1/2", "MISSING_VOTES", "missing votes"),
    ],
)
def test_the_precondition_is_a_value_that_the_guarantee_words(counts, k, eps, expected, words):
    menu = Menu.of(dm.Profile.from_counts(counts, "ab"), eps, k)
    delta, eta = Fraction(3, 4), Fraction(1, 2)
    result, precondition = lp_rounding.relax_and_round(menu, k, Fraction(eps), delta, eta, 0)
    assert precondition is lp_rounding.Precondition[expected] and words in result.guarantee
