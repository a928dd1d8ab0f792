"""Plotkin's bound after shortening, with budgets and parity, in exact integers.

A *room* is a table: room[b] is at least the number of strings, counted up to k, that can keep a
given distance in some of the columns while each spends at most b there.
"""

from dataclasses import dataclass

import numpy as np

from diversemed._internal.types import Array, Costs
from diversemed.menu import Menu, column_kinds
from diversemed.solve.bound import best_counts, pairs_separated
from diversemed.solve.effort import Effort

# These trade time for tightness. The bound is true with any values.

#: Costs are rounded down until the budget is below this, which is the length of a room.
_MOST_SPEND = 2**13
#: A column at least halves a large group, so that deeper groups hold one string each.
_MOST_FIXED = 16
#: How many prices of a unit of budget are tried.
_RATES = 32
#: At the lowest of them but 0, the dearest letter costs this share of the most that it can gain.
_LOWEST_RATE = 1 / 8
#: Each size of group that is tried is this much larger than the one before.
_GROWTH = 1.15
#: Kinds of column * letters * sizes of group, which keeps the work to about a second.
_MOST_CELLS = 400_000
#: Prices are whole numbers, and this one is worth one pair.
_UNIT = 2**20
#: Columns * k * k, so that every sum of prices fits in 64 bits.
_MOST_PAIRS = 2**40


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

    Notes
    -----
    Strings that agree in a column get all their distance from the others, with less budget. The
    pooled bound limits the size of each such group, and the groups must hold k strings in all.

    Examples
    --------
    >>> from diversemed import Profile
    >>> menu = Menu.of(Profile.from_strings(["a" * 16, "b" * 16]), eps=0)
    >>> shortening_bound(menu, k=33, value=0, bound=8, effort=Effort())
    7
    """
    # Halving a group raises Plotkin's bound by about bound / k, and losing a column lowers it by
    # less than 1. So with few strings only parity can help, and only at an odd distance.
    is_deep = k > bound
    if bound <= value or not (is_deep or bound % 2) or not 0 < menu.m * k * k <= _MOST_PAIRS:
        return bound
    scale = menu.budget // _MOST_SPEND + 1
    budget = menu.budget // scale
    costs = np.where(menu.affordable, menu.costs // scale, budget + 1)
    kinds, kind = column_kinds(costs)
    sizes = _group_sizes(k) if is_deep else np.array([k])
    if kinds.size * len(sizes) > _MOST_CELLS:
        return bound
    plotkin = Plotkin.of(kinds, budget, sizes, effort)
    if plotkin is None:
        return bound
    copies = np.bincount(kind)
    while bound > value and effort.step():
        fixed = kind[np.argsort(-plotkin.worth(copies)[kind], kind="stable")]
        fixed = fixed[: _MOST_FIXED if is_deep else 0]
        rest = copies - np.bincount(fixed, minlength=len(copies))
        room = plotkin.room(rest, bound)
        for column in fixed[::-1]:
            rest[column] += 1
            room = np.minimum(_split(room, kinds[column]), plotkin.room(rest, bound))
        if room[budget] >= k:
            break
        bound -= 1
    return bound


def _group_sizes(k: int) -> Array:
    """Every small size, and then fewer and fewer, up to k."""
    sizes = [2]
    while sizes[-1] < k:
        sizes.append(min(k, max(sizes[-1] + 1, int(sizes[-1] * _GROWTH))))
    return np.array(sizes)


def _split(room: Array, costs: Costs) -> Array:
    """The room with one more column: a group for each letter, which has paid for that letter."""
    wider = np.zeros_like(room)
    for cost in costs[costs < len(room)]:
        wider[cost:] += room[: len(room) - cost]
    return wider


@dataclass(frozen=True)
class Plotkin:
    """The pooled bound's terms, for many sizes of group and many rates at once."""

    budget: int
    #: The sizes of group, rising to k.
    sizes: Array
    #: rates[s, r] is a price for a unit of budget, in a group of sizes[s]. The first is 0.
    rates: Array
    #: gains[s, r, c] is the most that a column of kind c can score, less what it pays.
    gains: Array
    #: The same where two different changes of one column count as 2 apart. By that measure, two
    #: strings are an even distance apart if their numbers of changes have the same parity.
    parity_gains: Array

    @classmethod
    def of(cls, kinds: Costs, budget: int, sizes: Array, effort: Effort) -> "Plotkin | None":
        """Work out the terms, or return None if the time runs out."""
        usable = kinds <= budget
        cheapest, dearest = max(1, kinds[:, 1].min()), max(1, kinds[usable].max())
        slopes = np.geomspace(_LOWEST_RATE / dearest, 1 / cheapest, _RATES)
        rates = np.outer(sizes - 1, np.append(0, np.ceil(_UNIT * slopes))).astype(np.int64)
        usable = np.tile(usable, (rates.shape[1], 1))
        gains, parity_gains = [], []
        for size, size_rates in zip(sizes.tolist(), rates):
            if not effort.step():
                return None
            prices = (size_rates[:, None, None] * kinds).reshape(usable.shape)
            counts = best_counts(prices, _UNIT, usable, size)
            gains.append(_UNIT * pairs_separated(counts, size) - (prices * counts).sum(axis=1))
            # Here n copies of a change score n(size - n), whatever the other changes do.
            counts = usable * np.maximum((_UNIT * (size + 1) - prices) // (2 * _UNIT), 0)
            scores = (counts * (_UNIT * (size - counts) - prices))[:, 1:].sum(axis=1)
            parity_gains.append(np.minimum(scores, _UNIT * size * (size - 1)))
        shape = (*rates.shape, len(kinds))
        return cls(budget, sizes, rates, np.reshape(gains, shape), np.reshape(parity_gains, shape))

    def worth(self, copies: Array) -> Array:
        """What each kind of column adds to the pooled bound for all k strings."""
        bounds = self.gains[-1] @ copies + self.rates[-1] * self.sizes[-1] * self.budget
        return self.gains[-1, bounds.argmin()]

    def room(self, copies: Array, distance: int) -> Array:
        """The room at this distance, in copies[c] columns of each kind c."""
        pairs = self.sizes * (self.sizes - 1) // 2
        room = self._room(self.gains @ copies, pairs * distance)
        if distance % 2:
            # Strings of one parity are a step farther apart, and at least half have one parity.
            gains = self.parity_gains @ copies
            same_parity = pairs - self.sizes**2 // 4
            room = np.minimum(room, self._room(gains, pairs * distance + same_parity))
            room = np.minimum(room, 2 * self._room(gains, pairs * (distance + 1)))
        return room

    def _room(self, gains: Array, sums: Array) -> Array:
        """One less than the first size whose distances cannot add up to its entry of `sums`."""
        lack = _UNIT * sums[:, None] - gains
        # At each rate, the group's budgets must make up for the lack.
        needs = (-(-lack[:, 1:] // (self.rates[:, 1:] * self.sizes[:, None]))).max(axis=1)
        needs[lack[:, 0] > 0] = self.budget + 1
        ends = np.maximum.accumulate(needs.clip(0, self.budget + 1))
        spans = np.diff(ends, prepend=0, append=self.budget + 1)
        return np.repeat(np.append(self.sizes - 1, self.sizes[-1]), spans)
