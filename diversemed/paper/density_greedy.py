"""Sum dispersion of near-medians, by buying the moves with the best gain for their cost (App. E).

This is the repaired algorithm. `as_printed` has the printed one, and docs/errata.md compares them.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

import numpy as np

from diversemed._internal.types import Array, Eps
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.paper.preparation import Trace, prepare, refuse_above
from diversemed.profile import Strings
from diversemed.result import Result

MAX_STEPS = 30_000_000


class Move(NamedTuple):
    """In one column of the menu, one string gives up rank `old` and takes rank `new`."""

    column: int
    old: int
    new: int
    gain: int
    cost: int

    @property
    def density(self) -> Fraction:
        return Fraction(self.gain, self.cost)


def free_counts(menu: Menu, k: int) -> Array:
    """Where the greedy starts: k strings spread evenly over each column's free letters."""
    free = (menu.costs == 0).sum(axis=1, keepdims=True)
    ranks = np.arange(menu.costs.shape[1])
    return np.where(ranks < free, k // free + (ranks < k % free), 0)


def hull_moves(column: int, costs: Sequence[int], counts: Sequence[int]) -> list[Move]:
    """One column's moves: each time the densest, from any letter to a dearer one."""
    counts, moves = list(counts), []
    while options := [
        Move(column, a, b, gain=counts[a] - counts[b] - 1, cost=costs[b] - costs[a])
        for a, b in permutations(range(len(costs)), 2)
        if costs[b] > costs[a] and counts[a] - counts[b] > 1
    ]:
        best = max(options, key=lambda move: move.density)
        counts[best.old] -= 1
        counts[best.new] += 1
        moves.append(best)
    return moves


def density_ladder(menu: Menu, k: int) -> list[Move]:
    """Every column's moves, densest first. The sort is stable, so each column keeps its order."""
    moves = []
    for i, (costs, counts) in enumerate(zip(menu.costs.tolist(), free_counts(menu, k).tolist())):
        moves += hull_moves(i, costs[: menu.sizes[i]], counts)
    return sorted(moves, key=lambda move: -move.gain / move.cost)


def counts_after(menu: Menu, k: int, moves: Sequence[Move]) -> Array:
    counts = free_counts(menu, k)
    for move in moves:
        counts[move.column, move.old] -= 1
        counts[move.column, move.new] += 1
    return counts


def deal(menu: Menu, k: int, counts: Array) -> Array:
    """Column by column, the dearest letter goes to the least loaded string, and so on."""
    picks, loads = menu.medians(k), np.zeros(k, np.int64)
    for i in np.flatnonzero(counts[:, 0] < k):
        dearest_first = np.repeat(np.arange(len(counts[i])), counts[i])[::-1]
        picks[np.argsort(loads, kind="stable"), i] = dearest_first
        loads += menu.costs[i, picks[:, i]]
    return picks


def boundary(length: int, fits: Callable[[int], bool]) -> int:
    """A prefix that fits while the next does not. Bisection finds one even if there are several."""
    good, bad = 0, length + 1
    while bad - good > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if fits(middle) else (good, middle)
    return good


def sum_greedy(X: Strings, k: int, eps: Eps = 0, *, trace: Trace = None) -> Result:
    """k near-medians whose sum dispersion is nearly the greatest.

    Guarantee: less than k(k-1) below the optimum, and so at least 1 - 4/D* of it.
    Time: O(nd + d k q^3 + d k q log^2(d k q)), for q letters.
    Paper: Section 4 and App. E, repaired.

    >>> sum_greedy(["aa", "ab", "ba"], k=4, eps=1).value
    8
    """
    menu, k = prepare(X, k, eps)
    steps = int((k * menu.sizes * (menu.sizes**2 // 10 + 50) + 500).sum())
    refuse_above(MAX_STEPS, steps, "the density greedy would take about {} steps")
    ladder = density_ladder(menu, k)

    def picks_after(length: int) -> Array:
        return deal(menu, k, counts_after(menu, k, ladder[:length]))

    def fits(length: int) -> bool:
        loads = menu.loads(picks_after(length))
        if trace is not None:
            trace.append({"step": "probe", "moves": length, "loads": loads.tolist()})
        return bool(loads.max() <= menu.budget)

    taken = boundary(len(ladder), fits)
    if trace is not None:
        trace += [_start(menu, i, counts) for i, counts in enumerate(free_counts(menu, k))]
        trace += [_describe(menu, move, taken=j < taken) for j, move in enumerate(ladder)]
    picks = picks_after(taken)
    # No use of the unspent budget gains more than the first move left out would.
    unspent = k * menu.budget - int(menu.loads(picks).sum())
    loss = math.floor(unspent * ladder[taken].density) if taken < len(ladder) else 0
    return Result.of(
        menu, picks, eps, "sum", method="density greedy",
        upper_bound=dispersion_of_rows(picks, "sum") + loss,
        guarantee=f"Every string is within 1 + eps. The sum is always less than k(k-1) = "
        f"{k * (k - 1)} below the optimum; on this input it is at most {loss} below.",
    )  # fmt: skip


def _start(menu: Menu, i: int, counts: Array) -> dict[str, object]:
    holders = {menu.profile.alphabet[a]: int(n) for a, n in zip(menu.letters[i], counts) if n}
    return {"step": "start", "column": int(menu.columns[i]), "counts": holders}


def _describe(menu: Menu, move: Move, taken: bool) -> dict[str, object]:
    old, new = (menu.profile.alphabet[menu.letters[move.column, r]] for r in (move.old, move.new))
    where = {"column": int(menu.columns[move.column]), "old": old, "new": new}
    return {"step": "move", **move._asdict(), **where, "taken": taken}
