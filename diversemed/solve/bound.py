"""An upper bound on sum dispersion from pooling the k budgets, in exact integers."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from diversemed._internal.types import Array, Counts
from diversemed.menu import Menu, column_kinds


def pairs_separated(counts: Counts, k: int) -> Array:
    """For each column, how many pairs of the k strings differ there."""
    return math.comb(k, 2) - (counts * (counts - 1) // 2).sum(axis=1)


def best_counts(prices: Array, unit: int, usable: Array, k: int) -> Counts:
    """In each column, the k letters that separate the most pairs, less their price / unit.

    Parameters
    ----------
    prices : ndarray
        A whole number for each column and rank.
    unit : int
        The price that is worth one pair.
    usable : ndarray
        For each column and rank, whether that letter may be chosen.
    k : int
        How many strings.

    Returns
    -------
    Counts
        How many strings take each letter. Each row adds up to k.

    Notes
    -----
    Copy number r of a letter (from 0) loses r pairs, so we want the k smallest values of
    r + price / unit. Pour k copies in like water, and give what is left to the cheapest.

    Examples
    --------
    >>> best_counts(np.array([[0, 3, 9]]), 2, np.ones((1, 3), bool), k=5).tolist()
    [[3, 2, 0]]
    """
    floors, fractions = np.divmod(prices, unit)
    top = np.where(usable, floors, np.iinfo(np.int64).max).min(axis=1, keepdims=True) + k + 1
    floors = np.where(usable, np.minimum(floors, top), top)
    filled = k + np.cumsum(np.sort(floors, axis=1), axis=1)
    level = (filled // np.arange(1, prices.shape[1] + 1)).min(axis=1, keepdims=True)
    counts = np.maximum(level - floors, 0)
    queue = np.argsort(np.where(floors <= level, fractions, unit), axis=1, kind="stable")
    return counts + (np.argsort(queue, axis=1) < k - counts.sum(axis=1, keepdims=True))


@dataclass(frozen=True)
class PooledBound:
    """The best that k strings could do if they shared one budget of k * B."""

    bound: int
    #: The price of a unit of budget, in pairs, that gives the lowest bound.
    rate: Fraction
    #: Letter counts that fit the pooled budget and all but reach the bound.
    counts: Counts


def pooled_bound(menu: Menu, k: int) -> PooledBound:
    """Bound the sum dispersion by letting the k strings share their budgets.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    k : int
        How many strings.

    Returns
    -------
    PooledBound
        The `bound`, the `rate` that gives it, and letter `counts` that all but reach it.

    Notes
    -----
    Each rate gives a bound, a convex function of the rate. This finds its lowest point.

    Examples
    --------
    >>> from diversemed import Profile
    >>> menu = Menu.of(Profile.from_strings(["aaa", "bbb"]), eps=0)
    >>> pooled_bound(menu, k=4).bound
    12
    """
    costs, kind = column_kinds(menu.costs)
    copies, usable, pool = np.bincount(kind), costs <= menu.budget, k * menu.budget

    def plan_at(rate: Fraction) -> tuple[Counts, int, int]:
        """The best counts at this rate, the pairs that they separate, and their cost."""
        counts = best_counts(rate.numerator * costs, rate.denominator, usable, k)
        spent = copies @ (counts * costs).sum(axis=1)
        return counts, int(copies @ pairs_separated(counts, k)), int(spent)

    rich, rich_gain, rich_spent = plan_at(Fraction(0))
    if rich_spent <= pool:
        return PooledBound(rich_gain, Fraction(0), rich[kind])
    poor, poor_gain, poor_spent = plan_at(Fraction(k))  # at this rate only free letters pay
    while True:
        # Where the two plans are equally good. If no third plan beats them there, it is lowest.
        rate = Fraction(rich_gain - poor_gain, rich_spent - poor_spent)
        counts, gain, spent = plan_at(rate)
        if gain - rate * spent == poor_gain - rate * poor_spent:
            break
        if spent > pool:
            rich, rich_gain, rich_spent = counts, gain, spent
        else:
            poor, poor_gain, poor_spent = counts, gain, spent
    upgrade = np.cumsum(((rich - poor) * costs).sum(axis=1)[kind]) <= pool - poor_spent
    bound = math.floor(poor_gain + rate * (pool - poor_spent))
    return PooledBound(bound, rate, np.where(upgrade[:, None], rich[kind], poor[kind]))


Pooled = PooledBound  # its name in version 0.1
