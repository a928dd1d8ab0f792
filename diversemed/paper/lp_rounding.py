"""Min dispersion by solving the ILP's relaxation and rounding it at random (App. G)."""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from diversemed._internal.arguments import TooLargeError, exact_fraction, random_generator
from diversemed._internal.types import Array, Eps, Seed
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu, column_kinds
from diversemed.paper.ilp import dispersion_program
from diversemed.paper.preparation import between_0_and_1, prepare, refuse_above
from diversemed.paper.sampling import best_of_rounds, budget_kept, chance_of
from diversemed.paper.two_budgets import diameter_value
from diversemed.profile import Strings
from diversemed.result import Result

MAX_PAIR_VARIABLES = 8_000
MAX_SECONDS = 30
HOLDS = "The precondition holds"


def relax(menu: Menu, k: int) -> tuple[float, Array]:
    """The relaxation's value, and its weights[string, column, rank]."""
    # Averaging over equal columns keeps a solution optimal, so one of each kind is enough.
    _, kind = column_kinds(menu.costs)
    _, examples, copies = np.unique(kind, return_index=True, return_counts=True)
    kinds = menu.subset(examples)
    pair_variables = math.comb(k, 2) * (10 + int(kinds.sizes.sum()))
    refuse_above(MAX_PAIR_VARIABLES, pair_variables, "the LP would have about {} pair variables")
    program, u = dispersion_program(kinds, k, copies, whole=False)
    outcome = program.solve(seconds=MAX_SECONDS)
    if outcome.x is None or math.isinf(outcome.bound):
        raise TooLargeError(f"HiGHS did not solve the LP in {MAX_SECONDS} s; use diverse_medians")
    return outcome.bound, np.maximum(outcome.x[u][:, kind], 0) * menu.affordable


def round_weights(weights: Array, rng: np.random.Generator) -> Array:
    """Each string draws each column's letter on its own, with its weights as probabilities."""
    levels = weights.cumsum(axis=2)
    return (rng.random((*weights.shape[:2], 1)) * levels[:, :, -1:] >= levels).sum(axis=2)


def dispersion_needed(d: int, k: int, eps: float | Fraction, delta: float | Fraction) -> float:
    """The least t* for which the rounding is guaranteed. The last factor is our repair."""
    printed = (8 / float(delta) + 4) * math.sqrt(d) * (2 * math.log(k) + 2)
    return printed * max(1, (1 + float(min(eps, 10**100))) / 4)


def min_lp_rounding(
    X: Strings, k: int, eps: Eps = 0, *, delta: Eps = 0.25, eta: Eps = 0.01, rng: Seed = 0
) -> Result:
    """k strings drawn from the weights that the linear relaxation puts on each letter.

    Guarantee: every string is within 1 + eps + delta. If the optimum t* is at least
    `dispersion_needed`, then with probability 1 - eta the value is at least (1 - delta)/2 of it.
    Time: an LP with O(k^3 d) variables, and O(k^2 d log(1/eta)).
    Paper: App. G, with columns rounded independently.

    >>> min_lp_rounding(["a" * 20, "b" * 20], k=2).value >= 8
    True
    """
    menu, k = prepare(X, k, eps)
    eps, delta, eta = (
        exact_fraction(eps),
        between_0_and_1(delta, "delta"),
        between_0_and_1(eta, "eta"),
    )
    generator, seed = random_generator(rng)
    lp_value, weights = relax(menu, k)
    allowed = menu.profile.budget(eps + delta)

    def draw() -> Array:
        picks = round_weights(weights, generator)
        return picks if int(menu.loads(picks).max()) <= allowed else menu.medians(k)

    picks = best_of_rounds(menu, k, eta, draw)
    value, lp_bound = dispersion_of_rows(picks, "min"), math.floor(lp_value + 1e-4)
    known = value if menu.loads(picks).max() <= menu.budget else 0
    least, most = (diameter_value(menu),) * 2 if k == 2 else (known, lp_bound)
    promise = _promise(menu, least, most, dispersion_needed(menu.profile.d, k, eps, delta))
    if promise.startswith(HOLDS):
        promise += f": {chance_of((1 - delta) / 2, eta)}"
    return Result.of(
        menu, picks, eps, "min", method="LP rounding", upper_bound=max(value, most), seed=seed,
        guarantee=f"{budget_kept(menu, picks, '1 + eps + delta')} {promise}.",
    )  # fmt: skip


def _promise(menu: Menu, least: int, most: int, needed: float) -> str:
    """The precondition is about t*, of which we know only that it lies in [least, most]."""
    if most < needed:
        return f"The precondition does not hold (t* <= {most} < {needed:.1f}): no ratio is promised"
    if (menu.profile.counts.sum(axis=1) != menu.profile.n).any():
        return "The proof does not cover missing votes: no ratio is promised"
    if least >= needed:
        return f"{HOLDS} (t* >= {least} >= {needed:.1f})"
    return (
        f"The precondition t* >= {needed:.1f} is not confirmed, since t* may lie anywhere "
        f"from {least} to {most}: no ratio is promised"
    )
