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
_MOST_SPEND = 2**12
#: Columns to fix, for each bit of k. A tied column halves a group, and a dear one does less.
_FIXED_A_BIT = 2
#: How many times a string may be in a merged group, each of which loses one of the distance.
_MOST_PUNCTURED = 2
#: How many prices of a unit of budget are tried.
_RATES = 48
#: At the lowest of them but 0, the dearest letter costs this share of the most that it can gain.
_LOWEST_RATE = 1 / 4
#: Each size of group that is tried is this much larger than the one before.
_GROWTH = 1.2
#: Kinds of column * letters * sizes of group, which keeps the work to a fraction of a second.
_MOST_CELLS = 150_000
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
    # about 1/2. So with few strings only parity can help, and only at an odd distance.
    is_deep = k >= 2 * bound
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
    fixed = kind[np.argsort(-plotkin.worth(copies)[kind], kind="stable")]
    fixed = fixed[: _FIXED_A_BIT * k.bit_length() if is_deep else 0]
    while bound > value and effort.step():
        # Start with none of the fixed columns, and put them back one by one.
        rest = copies - np.bincount(fixed, minlength=len(copies))
        distances = range(max(0, bound - _MOST_PUNCTURED), bound + 1)
        rooms = plotkin.rooms(rest, distances)
        for column in fixed[::-1]:
            rest[column] += 1
            rooms = np.minimum(_add_column(rooms, kinds[column]), plotkin.rooms(rest, distances))
        if rooms[-1, budget] >= k:
            break
        bound -= 1
    return bound


def _group_sizes(k: int) -> Array:
    """Every small size, and then fewer and fewer, up to k."""
    sizes = [2]
    while sizes[-1] < k:
        sizes.append(min(k, max(sizes[-1] + 1, int(sizes[-1] * _GROWTH))))
    return np.array(sizes)


def _add_column(rooms: Array, costs: Costs) -> Array:
    """The rooms at consecutive distances, with one more column whose letters have these costs.

    The strings with each cheap letter form a group. Those with any dearer letter may form one
    more group, which has paid at least the least of those costs, but is closer by one.
    """
    width = rooms.shape[1]
    grouped, merged = np.zeros_like(rooms), np.full_like(rooms, np.iinfo(rooms.dtype).max)
    for cost in costs[costs < width]:
        paid = np.zeros_like(rooms)
        paid[:, cost:] = rooms[:, : width - cost]
        merged[1:] = np.minimum(merged[1:], grouped[1:] + paid[:-1])
        grouped += paid
    return np.minimum(grouped, merged)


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

    def rooms(self, copies: Array, distances: range) -> Array:
        """The room at each distance, in copies[c] columns of each kind c."""
        gains, parity_gains = self.gains @ copies, self.parity_gains @ copies
        pairs = self.sizes * (self.sizes - 1) // 2
        same_parity = pairs - self.sizes**2 // 4  # the fewest such pairs that a group can have
        rooms = []
        for distance in distances:
            room = self._room(gains, pairs * distance)
            if distance % 2:  # strings of the same parity are then a step farther apart
                room = np.minimum(room, self._room(parity_gains, pairs * distance + same_parity))
                room = np.minimum(room, 2 * self._room(parity_gains, pairs * (distance + 1)))
            rooms.append(room)
        return np.array(rooms, np.int32)

    def _room(self, gains: Array, sums: Array) -> Array:
        """One less than the first size whose distances cannot add up to its entry of `sums`."""
        lack = _UNIT * sums[:, None] - gains
        # At each rate, the group's budgets must make up for the lack.
        needs = (-(-lack[:, 1:] // (self.rates[:, 1:] * self.sizes[:, None]))).max(axis=1)
        needs[lack[:, 0] > 0] = self.budget + 1
        ends = np.maximum.accumulate(needs.clip(0, self.budget + 1))
        spans = np.diff(ends, prepend=0, append=self.budget + 1)
        return np.repeat(np.append(self.sizes - 1, self.sizes[-1]), spans)
