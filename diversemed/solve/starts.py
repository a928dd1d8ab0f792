"""Answers for min dispersion that need no local search. Two of them carry a guarantee."""

from __future__ import annotations

import math

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu
from diversemed.solve.effort import Effort
from diversemed.solve.listing import list_at_most

#: The limits of `paper.min_greedy`, so that we list whenever it would: on the strings, on their
#: letters, and on the letters that k passes compare.
_MOST_LISTED = 100_000
_MOST_LISTED_CELLS = 50_000_000
_MOST_COMPARED_CELLS = 1_000_000_000
#: Halvings in the search for the tilt of a sample, which need not be precise.
_TILT_HALVINGS = 20
#: The tilt lies between 2 to these powers, for costs counted in budgets.
_TILT_POWERS = (-10.0, 30.0)


def short_list(menu: Menu, k: int) -> Picks | None:
    """All the near-medians, if k passes over them are affordable."""
    cells = min(_MOST_LISTED_CELLS, _MOST_COMPARED_CELLS // k)
    return list_at_most(menu, max(1, min(_MOST_LISTED, cells // (menu.m + 1))))


def column_pairs(menu: Menu) -> Array:
    """Pair off the lightest columns, while one string can pay for the dearer of each pair.

    The plain twin is `diversemed.paper.paired.column_pairs`.
    """
    pairs = np.argsort(menu.runner_up_costs, kind="stable")[: menu.m // 2 * 2].reshape(-1, 2)
    return pairs[np.cumsum(menu.runner_up_costs[pairs[:, 1]]) <= menu.budget]


def paired_mixing(menu: Menu, k: int, pairs: Array, rng: np.random.Generator) -> Picks:
    """k near-medians that each change one column of each pair, chosen by a coin.

    The plain twin is `diversemed.paper.paired.mix_pairs`.
    """
    heads = rng.integers(2, size=(k, len(pairs)), dtype=bool)
    picks = menu.medians(k)
    picks[:, pairs[:, 0]], picks[:, pairs[:, 1]] = heads, ~heads
    return picks


def paired_promise(pairs: int, k: int) -> float:
    """At least half of all paired mixings have a min dispersion of this or more."""
    return pairs - 2 * math.sqrt(pairs * math.log(k))


def farthest_points(listed: Picks, k: int, effort: Effort) -> Picks | None:
    """Start from the first string, and always add one farthest from those chosen.

    Returns None if the time runs out.
    The plain twin is `diversemed.paper.farthest_point.farthest_points`.
    """
    table, chosen = _by_column(listed), [0]
    nearest = _distances_to(table, 0)
    while len(chosen) < k:
        if not effort.step():
            return None
        chosen.append(int(nearest.argmax()))
        nearest = np.minimum(nearest, _distances_to(table, chosen[-1]))
    return listed[chosen]


def first_fit(pool: Picks, k: int, distance: int, effort: Effort) -> Picks | None:
    """In dictionary order, keep each string that is this far from all those kept.

    Neighbours in that order pack more tightly than strings taken at random.
    Returns None if fewer than k are kept, or the time runs out.

    >>> pool = np.array([[1, 1, 0], [0, 0, 1], [0, 1, 1], [0, 0, 0]])
    >>> first_fit(pool, k=3, distance=2, effort=Effort()).tolist()
    [[0, 0, 0], [0, 1, 1], [1, 1, 0]]
    """
    table = _by_column(pool)
    order = np.lexsort(table[::-1])
    table = table.take(order, axis=1)
    is_free = np.ones(len(order), bool)
    kept: list[int] = []
    while len(kept) < k:
        if not is_free.any() or not effort.step():
            return None
        first = int(is_free.argmax())
        kept.append(order[first])
        is_free &= _distances_to(table, first) >= distance
        if 2 * np.count_nonzero(is_free) < len(order):  # copying is slow, so do it seldom
            table, order, is_free = table.compress(is_free, 1), order[is_free], is_free[is_free]
    return pool[kept]


def sample_near_medians(menu: Menu, draws: int, rng: np.random.Generator) -> Picks:
    """Random near-medians, perhaps with repeats: about half of `draws`, or more.

    Each column is drawn on its own, with chances that fall exponentially with the cost. They fall
    just fast enough that the mean spend fits the budget, and whatever overspends is left out. So
    strings of equal cost are equally likely, and no table grows with the budget.
    """
    shares = np.where(menu.affordable, menu.costs / max(1, menu.budget), 0)
    low, high = _TILT_POWERS
    for _ in range(_TILT_HALVINGS):
        power = (low + high) / 2
        chances = np.exp(-(2**power) * shares) * menu.affordable
        chances /= chances.sum(axis=1, keepdims=True)
        low, high = (power, high) if (chances * shares).sum() > 1 else (low, power)
    picks, spent = np.zeros((menu.m, draws), np.int16), np.zeros(draws, np.int64)
    for i, size in enumerate(menu.sizes):
        picks[i] = np.cumsum(chances[i, : size - 1]).searchsorted(rng.random(draws))
        spent += menu.costs[i, picks[i]]
    return picks.T[spent <= menu.budget]


def _by_column(strings: Picks) -> Array:
    """A row for each column, in the smallest type. NumPy compares that several times faster."""
    return np.ascontiguousarray(strings.T, np.min_scalar_type(int(strings.max(initial=0))))


def _distances_to(table: Array, j: int) -> Array:
    """Each string's distance to string j, in a table by column."""
    differs = (table != table[:, j, None]).view(np.uint8)
    return differs.sum(axis=0, dtype=np.min_scalar_type(len(table)))
