"""The density greedy on inputs long enough for its bound to bite."""

import math

import numpy as np
import pytest
from count_referee import pooled_optimum, random_counts

import diversemed as dm
from diversemed import paper


def long_cases(count):
    rng = np.random.default_rng(7)
    for _ in range(count):
        letters, k = int(rng.integers(2, 6)), int(rng.integers(2, 7))
        counts = random_counts(rng, int(rng.integers(20, 121)), letters)
        eps = float(rng.choice([0.02, 0.1, 0.3, 0.6, 1.5]))
        profile = dm.Profile.from_counts(counts, "abcde"[:letters])
        yield profile, k, eps, math.floor(pooled_optimum(counts, k, profile.budget(eps)) + 1e-6)


def test_the_greedy_loses_less_than_k_times_k_minus_1():
    for profile, k, eps, ceiling in long_cases(150):
        result = paper.sum_greedy(profile, k, eps)
        assert max(map(profile.cost, result.strings)) <= profile.opt + profile.budget(eps)
        assert result.value == dm.sum_dispersion(result.strings)
        assert result.value <= ceiling <= result.upper_bound < result.value + k * (k - 1)


def test_the_same_cases_catch_the_natural_repair():
    assert any(
        paper.as_printed.sum_greedy(profile, k, eps, moves="chain", assign="deal").value
        < paper.sum_greedy(profile, k, eps).value - k * k
        for profile, k, eps, _ in long_cases(150)
        if eps == 1.5 and len(profile.alphabet) > 2
    )


@pytest.mark.parametrize("delta", [0.5, 0.1])
def test_the_scheme_reaches_its_ratio(delta):
    checked = 0
    for profile, k, eps, ceiling in long_cases(40):
        if dm.diameter(profile, eps).value >= 4 / delta:
            assert paper.sum_ptas(profile, k, eps, delta=delta).value >= (1 - delta) * ceiling
            checked += 1
    assert checked > 5


def test_a_small_diameter_with_a_large_k_is_searched_by_swaps():
    result = paper.sum_ptas(["aaaaaa", "bbbbbb"], 70, delta=0.03)
    assert result.method == "swap search" and "69/71" in result.guarantee
    assert 69 / 71 * (6 * 35 * 35) <= result.value <= 6 * 35 * 35 <= result.upper_bound
