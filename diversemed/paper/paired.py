"""Paired mixing: the ratio of the paper's mixing, with no overspending. Ours, not the paper's.

docs/paired.md has the proof.
"""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from diversemed._internal.arguments import random_generator
from diversemed._internal.types import Array, Eps, Picks, Seed
from diversemed.menu import Menu
from diversemed.paper.preparation import between_0_and_1, prepare
from diversemed.paper.sampling import best_of_rounds, chance_of
from diversemed.profile import Strings
from diversemed.result import Result


def column_pairs(menu: Menu) -> Array:
    """Pair the columns off, lightest first, while one string can pay for the dearer of each pair.

    Parameters
    ----------
    menu : Menu
        The letters on offer, their costs, and the budget.

    Returns
    -------
    ndarray
        A row for each pair: the places in the menu of its lighter and its dearer column.
    """
    weights = menu.runner_up_costs
    order = np.argsort(weights, kind="stable")
    pairs = order[: menu.m // 2 * 2].reshape(-1, 2)  # an odd column out has no partner
    worst_spend = np.cumsum(weights[pairs[:, 1]])
    return pairs[worst_spend <= menu.budget]


def mix_pairs(menu: Menu, pairs: Array, k: int, rng: np.random.Generator) -> Picks:
    """Each string changes one column of each pair, chosen by a coin, to its runner-up.

    Parameters
    ----------
    menu : Menu
        The letters on offer, their costs, and the budget.
    pairs : ndarray
        Pairs of columns, as `column_pairs` gives them.
    k : int
        How many strings.
    rng : numpy.random.Generator
        The source of chance.

    Returns
    -------
    Picks
        k near-medians, however the coins fall.
    """
    lighter, dearer = pairs.T
    picks = menu.medians(k)
    for string in picks:
        heads = rng.random(len(pairs)) < 0.5
        string[np.where(heads, lighter, dearer)] = 1  # rank 1 is the runner-up
    return picks


def pooled_diameter(menu: Menu) -> int:
    """How many columns two budgets could change if they were one. D* is at most this."""
    return int((np.cumsum(np.sort(menu.runner_up_costs)) <= 2 * menu.budget).sum())


def pairs_needed(k: int, delta: float | Fraction) -> float:
    """From this many pairs on, a round of paired mixing succeeds with probability at least 1/2.

    Parameters
    ----------
    k : int
        How many strings.
    delta : float or Fraction
        The slack allowed in the ratio.

    Returns
    -------
    float
        The threshold 4 ln(k)/delta^2 + 2(1 - delta)/delta.
    """
    slack = float(delta)
    return (4 * math.log(k) / slack + 2 * (1 - slack)) / slack


def min_paired(
    X: Strings, k: int, eps: Eps = 0, *, delta: Eps = 0.25, eta: Eps = 0.01, rng: Seed = 0
) -> Result:
    """k near-medians that each change one column of every light pair. Ours, not the paper's.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    k : int
        How many strings, from 2.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.
    delta : float, str or Fraction
        The slack allowed in the ratio, above 0 and below 1.
    eta : float, str or Fraction
        The chance of failure that is allowed, above 0 and below 1.
    rng : int, numpy.random.Generator or None
        A seed or a generator. None draws a fresh seed.

    Returns
    -------
    Result
        The best round's strings. Its `guarantee` says whether the precondition holds.

    Notes
    -----
    Guarantee: every string is within 1 + eps, always. If the budget pays for at least
    4 ln(k)/delta^2 + 2(1 - delta)/delta pairs, then with probability 1 - eta the value is at least
    (1 - delta)/2 of D*, and so of the optimum. There are that many pairs whenever `min_mixing`'s
    precondition holds.
    Time: O(nd + d log d + k^2 d log(1/eta)).
    Paper: not in it. Section 6 asks for a ratio that needs no extra budget.

    Examples
    --------
    >>> result = min_paired(["a" * 400, "a" * 400, "b" * 400], k=5, eps=0.5)
    >>> result.value >= 150, max(result.costs)
    (True, 600)
    """
    menu, k = prepare(X, k, eps)
    delta, eta = between_0_and_1(delta, "delta"), between_0_and_1(eta, "eta")
    generator, seed = random_generator(rng)
    pairs = column_pairs(menu)
    picks = best_of_rounds(menu, k, eta, lambda: mix_pairs(menu, pairs, k, generator))
    return Result.of(
        menu,
        picks,
        eps,
        "min",
        method="paired mixing (ours, not the paper's)",
        upper_bound=pooled_diameter(menu),
        guarantee=f"Every string is within 1 + eps. {_promise(len(pairs), k, delta, eta)}.",
        seed=seed,
        may_overspend=False,
    )


def _promise(pairs: int, k: int, delta: Fraction, eta: Fraction) -> str:
    needed = pairs_needed(k, delta)
    if pairs >= needed:
        chance = chance_of((1 - delta) / 2, eta)
        return f"The precondition holds ({pairs} pairs >= {needed:.1f}): {chance}"
    return f"The precondition does not hold ({pairs} pairs < {needed:.1f}): no ratio is promised"
