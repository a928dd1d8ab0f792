"""Plotkin's bound after shortening, with budgets, in exact integers."""

import numpy as np

from diversemed._internal.types import Array, Costs
from diversemed.menu import Menu, column_kinds
from diversemed.solve.bound import best_counts, pairs_separated
from diversemed.solve.effort import Effort

_MOST_SPEND = 2**13
_MOST_FIXED = 24
_RATES = 32
_GROWTH = 1.15
_UNIT = 2**20
_MOST_CELLS = 20_000
_FEWEST_STRINGS = 9


def shortening_bound(menu: Menu, k: int, value: int, bound: int, effort: Effort) -> int:
    """Bound the min dispersion by grouping the strings by their letters in a few columns.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    k : int
        How many strings.
    value : int
        A min dispersion that is already attained, so that no lower bound is tried.
    bound : int
        A bound that is already proved.
    effort : Effort
        Stops the work at its time limit.

    Returns
    -------
    int
        A proved bound, at most `bound`.
    """
    if bound <= value or k < _FEWEST_STRINGS or not menu.m:
        return bound
    scale = menu.budget // _MOST_SPEND + 1
    budget = menu.budget // scale
    costs = np.where(menu.affordable, menu.costs // scale, budget + 1)
    kinds, kind = column_kinds(costs)
    if kinds.size > _MOST_CELLS:
        return bound
    usable = kinds <= budget
    cutoffs = np.geomspace(max(1, costs[:, 1].min()), 8 * max(1, kinds[usable].max()), _RATES)
    slopes = np.append(0, _UNIT / cutoffs).astype(np.int64)
    sizes = [2]
    while sizes[-1] < k:
        sizes.append(min(k, max(sizes[-1] + 1, int(sizes[-1] * _GROWTH))))
    gains = []
    for size in sizes:
        if not effort.step():
            return bound
        prices = ((size - 1) * slopes[:, None, None] * kinds).reshape(-1, kinds.shape[1])
        counts = best_counts(prices, _UNIT, np.tile(usable, (len(slopes), 1)), size)
        gain = _UNIT * pairs_separated(counts, size) - (prices * counts).sum(axis=1)
        gains.append(gain.reshape(len(slopes), -1))
    table, m = np.array(gains), np.array(sizes)[:, None]
    pairs = m * (m - 1) // 2
    while bound > value:
        total = table @ np.bincount(kind)
        best = (total[-1] + 2 * pairs[-1] * slopes * budget).argmin()
        order = np.argsort(-table[-1, best, kind], kind="stable")
        patterns = np.ones(budget + 1, np.int64)
        for column in [*order[:_MOST_FIXED], None]:
            lack = _UNIT * pairs * bound - total
            need = (-(-lack[:, 1:] // (2 * pairs * slopes[1:]))).max(axis=1).clip(min=0)
            need = np.maximum.accumulate(np.where(lack[:, 0] > 0, budget + 1, need))
            groups = np.where(need <= budget, patterns[np.maximum(budget - need, 0)], 0)
            room = (sizes[0] - 1) * patterns[-1] + groups @ np.diff([*sizes, k + 1])
            if room < k or column is None:
                break
            total = total - table[:, :, kind[column]]
            patterns = _extend(patterns, costs[column], k)
        if room >= k:
            break
        bound -= 1
    return bound


def _extend(patterns: Array, costs: Costs, k: int) -> Array:
    longer = np.zeros_like(patterns)
    for cost in costs:
        longer[cost:] += patterns[: len(patterns) - cost]
    return np.minimum(longer, k)
