"""Choosing among the min-dispersion algorithms, as the two theorems of Section 5 do."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from diversemed._internal.arguments import TooLargeError, exact_fraction, random_generator
from diversemed._internal.types import Eps, Seed
from diversemed.paper.dispersion_dp import min_dp
from diversemed.paper.farthest_point import min_greedy
from diversemed.paper.lp_rounding import HOLDS, dispersion_needed, min_lp_rounding
from diversemed.paper.preparation import between_0_and_1, prepare
from diversemed.paper.sampling import diameter_needed, min_mixing, min_sampling
from diversemed.paper.two_budgets import diameter_value
from diversemed.profile import Strings
from diversemed.result import Result

_REASONS = {
    "dp": "k is at most 1/delta.",
    "sampling": "D* is large.",
    "mixing": "D* is large.",
    "greedy": "D* is small.",
    "gap": "D* is in the range that the paper leaves open, where listing is not polynomial.",
}


def regime(k: int, diameter: int, delta: float | Fraction, exact: bool) -> str:
    """Which case applies, for `exact` medians or for near-medians.

    >>> [regime(3, diameter, 0.5, exact=False) for diameter in (16, 17, 51, 52)]
    ['greedy', 'gap', 'gap', 'mixing']
    """
    if k * delta <= 1:
        return "dp"
    if diameter >= diameter_needed(k, delta):
        return "sampling" if exact else "mixing"
    return "greedy" if exact or diameter * delta**2 <= 4 else "gap"


def min_dispersion(
    X: Strings, k: int, eps: Eps = 0, *, delta: Eps = 0.25, eta: Eps = 0.01, rng: Seed = 0
) -> Result:
    """k strings with a large min dispersion, by whichever algorithm the theorems call for.

    Guarantee: that of the algorithm chosen. Mixing and LP rounding may exceed 1 + eps.
    Time: polynomial for a fixed delta and alphabet, except in the gap.
    Paper: Section 5. In the gap, which it leaves open, we list and pick greedily.

    >>> min_dispersion(["a" * 400, "b" * 400], k=5).method
    'uniform sampling'
    """
    menu, k = prepare(X, k, eps)
    eps, delta, profile = exact_fraction(eps), between_0_and_1(delta, "delta"), menu.profile
    chance: dict[str, Any] = {"delta": delta, "eta": between_0_and_1(eta, "eta"), "rng": rng}
    random_generator(rng)  # a bad seed is an error in every regime
    diameter = diameter_value(menu)
    case = regime(k, diameter, delta, exact=menu.budget == 0)
    # Where both apply, rounding overspends by delta and mixing by eps.
    if case == "mixing" and delta < eps and diameter >= dispersion_needed(profile.d, k, eps, delta):
        with suppress(TooLargeError):
            if HOLDS in (result := min_lp_rounding(profile, k, eps, **chance)).guarantee:
                return replace(result, guarantee=f"t* is very large. {result.guarantee}")
    if case == "dp":
        result = min_dp(profile, k, eps)
    elif case == "sampling":
        result = replace(min_sampling(profile, k, **chance), eps=eps)
    elif case == "mixing":
        result = min_mixing(profile, k, eps, **chance)
    else:
        result = min_greedy(profile, k, eps)
    return replace(result, guarantee=f"{_REASONS[case]} {result.guarantee}")
