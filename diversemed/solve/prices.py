"""A tighter bound that respects each string's own budget, found by column generation.

Put any price on each letter of each column. Sum dispersion is (pairs separated - price paid)
plus (price paid). The first part is at most the best that each column can do alone. The second
is at most k times the price of the dearest near-median, which is a knapsack. A linear program
only suggests the prices; the bound itself is computed in exact integers.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu
from diversemed.solve.bound import best_counts, pairs_separated
from diversemed.solve.effort import Effort
from diversemed.solve.knapsack import best_strings

#: Prices are whole multiples of 1 / _UNIT pairs: fine steps, whose sums still fit in 64 bits.
_UNIT = 1 << 20
#: One knapsack finds many dear strings. Adding several at once saves rounds.
_STRINGS_A_ROUND = 30
#: Each round solves a linear program. The bound holds after any round, so stopping is safe.
_MOST_ROUNDS = 20
#: Also stop after this many knapsack states, since a large budget makes each round dear.
_MOST_WORK = 1_500_000
#: A rough charge, in knapsack states, for each string in the linear program.
_WORK_A_STRING = 100
#: The suggested prices swing wildly, so move only part of the way: a short step, then a long one.
_STEP_SIZES = (0.15, 0.5)
#: Added before rounding the linear program's value down, which may fall just short of a whole.
_TOLERANCE = 1e-6


@dataclass(frozen=True)
class PricedBound:
    """A bound, and the fractional mix of near-medians that comes closest to it."""

    bound: int
    strings: Picks
    shares: Array

    def round(self, k: int, rng: np.random.Generator) -> Picks:
        """k whole strings, each as often as its share, rounded up or down."""
        order = rng.permutation(len(self.shares))
        marks = (np.arange(k) + rng.random()) * self.shares.sum() / k
        return self.strings[order[np.cumsum(self.shares[order])[:-1].searchsorted(marks)]]


def bound_at(menu: Menu, k: int, prices: Array) -> tuple[Fraction, Picks, int]:
    """The bound on sum dispersion that these prices give.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    k : int
        How many strings.
    prices : ndarray
        A price, in pairs, for each column and rank of the menu. Any prices give a true bound.

    Returns
    -------
    bound : Fraction
        No k near-medians have a greater sum dispersion.
    strings : Picks
        Some near-medians that are dear at these prices, the dearest first.
    work : int
        How many states the knapsack looked at.

    Examples
    --------
    >>> from diversemed import Profile
    >>> menu = Menu.of(Profile.from_strings(["aaa", "bbb"]), eps=0)
    >>> bound_at(menu, 4, np.zeros((3, 2)))[0]
    Fraction(12, 1)
    """
    whole = np.rint(prices * _UNIT).astype(np.int64)
    counts = best_counts(whole, _UNIT, menu.affordable, k)
    totals, strings, work = best_strings(whole, menu.costs, menu.budget, _STRINGS_A_ROUND)
    net_price = k * int(totals[0]) - int((counts * whole).sum())
    return int(pairs_separated(counts, k).sum()) + Fraction(net_price, _UNIT), strings, work


def _best_mix(menu: Menu, k: int, strings: Picks) -> tuple[float, Array, Array] | None:
    """The best fractional choice among these strings: its value, shares and letter prices."""
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

    # A row for each letter in use: the strings that hold it supply its copies. The median's
    # letter is held by all the other strings, which keeps the matrix sparse.
    holder, column = strings.nonzero()
    ranks = menu.costs.shape[1]
    cells = np.concatenate([column * ranks + strings[holder, column], column * ranks])
    used, row = np.unique(cells, return_inverse=True)
    is_median = used % ranks == 0
    # Only copy numbers that these strings could plausibly reach get a variable.
    copies = np.where(is_median, k, np.minimum(k, k // (used % ranks + 1) + 1))
    copy_row = np.repeat(np.arange(len(used)), copies)
    pairs_lost = np.arange(len(copy_row)) - np.repeat(np.cumsum(copies) - copies, copies)
    is_last = np.diff(copy_row, append=-1) != 0
    count = len(strings)
    entries = np.concatenate([-np.ones(len(holder)), np.ones(len(holder) + len(copy_row) + count)])
    rows = np.concatenate([row, copy_row, np.full(count, len(used))])
    variables = np.concatenate([holder, holder, count + np.arange(len(copy_row)), np.arange(count)])
    matrix = coo_array((entries, (rows, variables)))
    upper = np.concatenate([np.full(count, np.inf), np.where(is_last, np.inf, 1)])
    solution = linprog(
        np.concatenate([np.zeros(count), pairs_lost]),
        A_eq=matrix,
        b_eq=np.append(k * is_median, k),
        bounds=np.stack([np.zeros(len(upper)), upper], axis=1),
        method="highs-ds",
        options={"presolve": False},
    )
    if solution.status != 0:
        return None
    # Priced by the pairs that one more copy would separate.
    losses = np.zeros(menu.costs.shape)
    losses[:, 0] = k - 1
    losses.ravel()[used] = solution.eqlin.marginals[:-1]
    value = is_median.sum() * math.comb(k, 2) - solution.fun
    return value, np.maximum(solution.x[:count], 0), losses[:, :1] - losses


def priced_bound(
    menu: Menu, picks: Picks, rate: float, bound: int, goal: int, effort: Effort
) -> PricedBound:
    """Try to push a bound on sum dispersion down to `goal`, starting from good picks."""
    k = len(picks)
    best_prices = rate * np.where(menu.affordable, menu.costs, 0)
    best_bound, strings, shares = Fraction(bound + 1), picks, np.ones(k)
    work_left = effort.steps(_MOST_WORK)
    for _ in range(effort.steps(_MOST_ROUNDS)):
        if work_left < 0 or not effort.step():
            break
        mix = _best_mix(menu, k, strings)
        if mix is None:
            break
        value, shares, suggested = mix
        if bound <= max(goal, math.floor(value + _TOLERANCE)):
            break  # the mix is as good as the bound, so prices have no more to give
        found = []
        for step_size in _STEP_SIZES:
            prices = best_prices + step_size * (suggested - best_prices)
            candidate, dearest, work = bound_at(menu, k, prices)
            found.append(dearest)
            work_left -= work + _WORK_A_STRING * len(strings)
            if candidate < best_bound:
                best_prices, best_bound = prices, candidate
        bound = min(bound, math.floor(best_bound))
        if bound <= goal:
            break
        strings = np.concatenate([strings, *found])
    return PricedBound(bound, strings[: len(shares)], shares)


Blend = PricedBound  # its name in version 0.1
tighten = priced_bound  # its name in version 0.1
