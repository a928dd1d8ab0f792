"""Min dispersion by chance: in many columns, random strings are far apart (App. F and G)."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from diversemed._internal.arguments import fraction_text, random_generator
from diversemed._internal.types import Array, Eps, Seed
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.paper.plotkin import mean_distance
from diversemed.paper.preparation import between_0_and_1, prepare, refuse_above
from diversemed.paper.two_budgets import farthest_pair
from diversemed.profile import Strings
from diversemed.result import Result

MAX_COMPARISONS = 10**10


def diameter_needed(k: int, delta: float | Fraction) -> float:
    """From this D* on, a round of sampling succeeds with probability at least 1/2."""
    return 4 / float(delta) / float(delta) * (2 * math.log(k) + 1)


def best_of_rounds(menu: Menu, k: int, eta: Fraction, draw: Callable[[], Array]) -> Array:
    """If a round fails with probability at most 1/2, all fail with probability at most eta."""
    rounds = math.ceil(-math.log2(eta))
    work = rounds * k * (k + 50) * (menu.m + 100) // 2
    refuse_above(MAX_COMPARISONS, work, "the rounds would compare about {} letters")
    return max((draw() for _ in range(rounds)), key=lambda picks: dispersion_of_rows(picks, "min"))


def min_sampling(
    X: Strings, k: int, *, delta: Eps = 0.25, eta: Eps = 0.01, rng: Seed = 0
) -> Result:
    """k exact medians, each letter drawn uniformly from its column's ties.

    Guarantee: if D* >= (4/delta^2)(2 ln k + 1), then with probability 1 - eta the value is at
    least (1 - delta)(1 - 1/k) of the optimum, which exceeds 1 - 2 delta once k > 1/delta.
    Time: O(nd + k^2 d log(1/eta)).
    Paper: App. F.

    >>> result = min_sampling(["a" * 400, "b" * 400], k=5)
    >>> 150 <= result.value <= result.upper_bound == 250
    True
    """
    menu, k = prepare(X, k, eps=0, all_letters=True)
    delta, eta = between_0_and_1(delta, "delta"), between_0_and_1(eta, "eta")
    generator, seed = random_generator(rng)
    picks = best_of_rounds(
        menu, k, eta, lambda: generator.integers(menu.sizes, size=(k, menu.m), dtype=np.int16)
    )
    plotkin = math.floor(mean_distance(menu.sizes.tolist()) * k / (k - 1))
    promise = _promise(menu.m, k, delta, eta, ratio=(1 - delta) * (1 - Fraction(1, k)))
    return Result.of(
        menu, picks, 0, "min", method="uniform sampling", upper_bound=min(menu.m, plotkin),
        guarantee=f"Every string is an exact median. {promise}", seed=seed,
    )  # fmt: skip


def min_mixing(
    X: Strings, k: int, eps: Eps = 0, *, delta: Eps = 0.25, eta: Eps = 0.01, rng: Seed = 0
) -> Result:
    """k strings that take each letter from one of a farthest pair, by the toss of a coin.

    Guarantee: every string is within 1 + 2 eps, not 1 + eps. If D* >= (4/delta^2)(2 ln k + 1),
    then with probability 1 - eta the value is at least (1 - delta)/2 of the optimum.
    Time: that of `diameter`, and O(k^2 d log(1/eta)).
    Paper: App. G.

    >>> result = min_mixing(["a" * 400, "a" * 400, "b" * 400], k=5, eps=0.5)
    >>> result.value >= 150, max(result.costs) <= 800
    (True, True)
    """
    menu, k = prepare(X, k, eps)
    delta, eta = between_0_and_1(delta, "delta"), between_0_and_1(eta, "eta")
    generator, seed = random_generator(rng)
    y, z = farthest_pair(menu)
    picks = best_of_rounds(
        menu, k, eta, lambda: np.where(generator.random((k, menu.m)) < 0.5, y, z)
    )
    diameter = int((y != z).sum())
    promise = _promise(diameter, k, delta, eta, ratio=(1 - delta) / 2)
    return Result.of(
        menu, picks, eps, "min", method="mixing a farthest pair", upper_bound=diameter,
        guarantee=f"{budget_kept(menu, picks, '1 + 2 eps')} {promise}", seed=seed,
    )  # fmt: skip


def budget_kept(menu: Menu, picks: Array, allowed: str) -> str:
    over = int((menu.loads(picks) > menu.budget).sum())
    found = f"{over} of the {len(picks)} exceed" if over else "here none exceeds"
    return f"Every string is within {allowed}, and {found} 1 + eps."


def chance_of(ratio: Fraction, eta: Fraction) -> str:
    return (
        f"with probability at least {fraction_text(1 - eta)} the value is at least "
        f"{fraction_text(ratio)} times the optimum"
    )


def _promise(diameter: int, k: int, delta: Fraction, eta: Fraction, ratio: Fraction) -> str:
    needed = diameter_needed(k, delta)
    if diameter >= needed:
        return f"The precondition holds (D* = {diameter} >= {needed:.1f}): {chance_of(ratio, eta)}."
    return f"The precondition does not hold (D* = {diameter} < {needed:.1f}): no ratio is promised."
