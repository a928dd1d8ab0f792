import random

import numpy as np
import pytest
import referee

import diversemed as dm
from diversemed.solve.subset_sum import subset_between


def test_diameter_is_exact_on_small_instances():
    for rows, alphabet, _, eps, candidates in referee.small_cases(300, seed=3):
        result = dm.diameter(dm.Profile.from_strings(rows, alphabet), eps)
        referee.check_result(result, rows, 2, eps, "min")
        assert result.optimal and result.value == referee.optimum(candidates, 2, "min")


def subset_sums(weights):
    sums = 1
    for weight in weights:
        sums |= sums << weight
    return sums


@pytest.mark.parametrize("seed", range(4))
def test_subset_sums_of_many_awkward_weights(seed):
    """Multiples of one number and a few strays: most sums are missing, or need the rare items."""
    rng = random.Random(seed)
    outcomes = set()
    for _ in range(150):
        base = rng.randint(2, 12)
        weights = [base * rng.randint(1, 4) for _ in range(rng.choice([5, 30, 300]))]
        weights += [rng.randint(1, 40) for _ in range(rng.randint(0, 2))]
        high = rng.randint(sum(weights) // 2, sum(weights) // 2 + 3)
        low = high - rng.choice([0, 0, 1])
        subset, settled = subset_between(np.array(weights), low, high)
        possible = bool(subset_sums(weights) >> low & (2 << high - low) - 1)
        assert settled and (subset is not None) == possible
        assert subset is None or low <= np.array(weights)[subset].sum() <= high
        outcomes.add(possible)
    assert outcomes == {True, False}


def test_a_subset_that_needs_many_flips_is_not_called_impossible():
    """Each remainder modulo 20 needs its own number of the rare 19s, up to all of them."""
    weights = np.array([20] * 3000 + [19] * 19)
    for target in range(30_000, 30_020):
        subset, settled = subset_between(weights, target, target)
        assert settled and subset is not None and weights[subset].sum() == target


def test_diameter_needs_the_partition_on_a_long_input():
    leads = [3] * 5000 + [5] * 5002 + [7]
    counts = [[10 + lead, 10] for lead in leads]
    profile = dm.Profile.from_counts(counts, "ab")
    budget = (3 * 5000 + 5 * 5002) // 2
    result = dm.diameter(profile, f"{budget}/{profile.opt}")
    assert (result.value, result.optimal) == (10002, True)
    assert result.costs == (profile.opt + budget,) * 2


def test_an_unsettled_partition_is_not_called_optimal():
    rng = random.Random(0)
    leads = [3 * rng.randint(10**8, 2 * 10**8) for _ in range(60)] + [1]
    leads[0] += 3 * (sum(leads) % 2)  # an even total, whose half is 2 modulo 3: out of reach
    profile = dm.Profile.from_counts([[1 + lead, 1] for lead in leads], "ab")
    result = dm.diameter(profile, f"{sum(leads) // 2}/{profile.opt}")
    assert (result.value, result.upper_bound, result.optimal) == (60, 61, False)
