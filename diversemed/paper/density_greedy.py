"""Sum dispersion of near-medians, by buying the moves with the best gain for their cost (App. E).

This is the repaired algorithm. `as_printed` has the printed one, and docs/errata.md compares them.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

import numpy as np

from diversemed._internal.types import Counts, Eps, Picks
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.paper.preparation import Step, Trace, column_costs, prepare, refuse_above
from diversemed.profile import Strings
from diversemed.result import Result

#: This keeps a run to some seconds. The three numbers below weigh the parts of the work.
MAX_STEPS = 30_000_000
#: Finding a move looks at every pair of letters, and most pairs are dismissed at once.
_LETTER_PAIRS_PER_STEP = 10
#: A move is sorted, and then replayed at each probe of the bisection.
_STEPS_PER_MOVE = 50
#: A column is dealt again at each probe, however few moves it has.
_STEPS_PER_COLUMN = 500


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


def free_counts(menu: Menu, k: int) -> Counts:
    """Where the greedy starts: k strings spread evenly over each column's free letters."""
    counts = np.zeros(menu.costs.shape, np.int64)
    for i, costs in enumerate(menu.costs.tolist()):
        free_letters = costs.count(0)
        share, extra = divmod(k, free_letters)
        for rank in range(free_letters):
            counts[i, rank] = share + 1 if rank < extra else share
    return counts


def hull_moves(column: int, costs: Sequence[int], counts: Sequence[int]) -> list[Move]:
    """One column's moves: each time the densest, from any letter to a dearer one.

    Parameters
    ----------
    column : int
        The column's place in the menu, which each move records.
    costs : sequence of int
        What each of its letters costs, cheapest first.
    counts : sequence of int
        How many strings hold each letter at the start.

    Returns
    -------
    list of Move
        The moves in the order made, until none gains.
    """
    counts = list(counts)
    moves: list[Move] = []
    while True:
        options = []
        for old, new in permutations(range(len(costs)), 2):
            gain = counts[old] - counts[new] - 1
            if gain > 0 and costs[new] > costs[old]:
                options.append(Move(column, old, new, gain, cost=costs[new] - costs[old]))
        if not options:
            return moves
        best = max(options, key=lambda move: move.density)
        counts[best.old] -= 1
        counts[best.new] += 1
        moves.append(best)


def density_ladder(menu: Menu, k: int) -> list[Move]:
    """Every column's moves, densest first. The sort is stable, so each column keeps its order.

    Parameters
    ----------
    menu : Menu
        The letters on offer, their costs, and the budget.
    k : int
        How many strings, from 2.

    Returns
    -------
    list of Move
        The ladder. Any prefix of it fixes the letter counts of every column.
    """
    start = free_counts(menu, k).tolist()
    moves = []
    for i, costs in enumerate(column_costs(menu)):
        moves += hull_moves(i, costs, start[i])
    return sorted(moves, key=lambda move: -move.gain / move.cost)


def counts_after(menu: Menu, k: int, moves: Sequence[Move]) -> Counts:
    """How many strings hold each letter, once these moves are made."""
    counts = free_counts(menu, k)
    for move in moves:
        counts[move.column, move.old] -= 1
        counts[move.column, move.new] += 1
    return counts


def deal(menu: Menu, k: int, counts: Counts) -> Picks:
    """Column by column, the dearest letter goes to the least loaded string, and so on.

    Parameters
    ----------
    menu : Menu
        The letters on offer, their costs, and the budget.
    k : int
        How many strings, from 2.
    counts : Counts
        counts[i, r] strings are to hold rank r in column i. Each row adds up to k.

    Returns
    -------
    Picks
        k strings with those counts. They may be over budget.
    """
    strings: list[list[int]] = [[] for _ in range(k)]
    loads = [0] * k
    for costs, copies in zip(menu.costs.tolist(), counts.tolist()):
        dearest_first = []
        for rank in reversed(range(len(copies))):
            dearest_first += [rank] * copies[rank]
        least_loaded_first = sorted(range(k), key=lambda s: loads[s])
        for s, rank in zip(least_loaded_first, dearest_first, strict=True):
            strings[s].append(rank)
            loads[s] += costs[rank]
    return np.array(strings, np.int16)


def boundary(length: int, fits: Callable[[int], bool]) -> int:
    """A prefix that fits while the next does not. Bisection finds one even if there are several."""
    good, bad = 0, length + 1
    while bad - good > 1:
        middle = (good + bad) // 2
        if fits(middle):
            good = middle
        else:
            bad = middle
    return good


def sum_greedy(X: Strings, k: int, eps: Eps = 0, *, trace: Trace = None) -> Result:
    """k near-medians whose sum dispersion is nearly the greatest.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    k : int
        How many strings, from 2.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.
    trace : list, optional
        Receives a dict for each probe of the bisection, each column's start, and each move.

    Returns
    -------
    Result
        The k near-medians. Its `value` is the sum of their distances.

    Notes
    -----
    Guarantee: less than k(k-1) below the optimum, and so at least 1 - 4/D* of it.
    Time: O(nd + d k q^3 + d k q log^2(d k q)), for q letters.
    Paper: Section 4 and App. E, repaired.

    Examples
    --------
    >>> sum_greedy(["aa", "ab", "ba"], k=4, eps=1).value
    8
    """
    menu, k = prepare(X, k, eps)
    _check_work(menu, k)
    ladder = density_ladder(menu, k)

    def picks_after(length: int) -> Picks:
        return deal(menu, k, counts_after(menu, k, ladder[:length]))

    def fits(length: int) -> bool:
        loads = menu.loads(picks_after(length)).tolist()
        if trace is not None:
            trace.append({"step": "probe", "moves": length, "loads": loads})
        return max(loads) <= menu.budget

    taken = boundary(len(ladder), fits)
    if trace is not None:
        trace.extend(_steps(menu, k, ladder, taken))
    picks = picks_after(taken)
    # No use of the unspent budget gains more than the first move left out would.
    unspent = k * menu.budget - int(menu.loads(picks).sum())
    loss = math.floor(unspent * ladder[taken].density) if taken < len(ladder) else 0
    return Result.of(
        menu,
        picks,
        eps,
        "sum",
        method="density greedy",
        upper_bound=dispersion_of_rows(picks, "sum") + loss,
        guarantee=f"Every string is within 1 + eps. The sum is always less than k(k-1) = "
        f"{k * (k - 1)} below the optimum; on this input it is at most {loss} below.",
        may_overspend=False,
    )


def _check_work(menu: Menu, k: int) -> None:
    moves = k * menu.sizes  # at most, in each column
    steps_per_move = menu.sizes**2 // _LETTER_PAIRS_PER_STEP + _STEPS_PER_MOVE
    steps = int((moves * steps_per_move).sum()) + menu.m * _STEPS_PER_COLUMN
    refuse_above(MAX_STEPS, steps, "the density greedy would take about {} steps")


def _steps(menu: Menu, k: int, ladder: list[Move], taken: int) -> Iterator[Step]:
    def letter(i: int, rank: int) -> str:
        return menu.profile.alphabet[menu.letters[i, rank]]

    for i, counts in enumerate(free_counts(menu, k).tolist()):
        holders = {letter(i, rank): count for rank, count in enumerate(counts) if count}
        yield {"step": "start", "column": int(menu.columns[i]), "counts": holders}
    for j, move in enumerate(ladder):
        yield {
            "step": "move",
            "column": int(menu.columns[move.column]),
            "old": letter(move.column, move.old),
            "new": letter(move.column, move.new),
            "gain": move.gain,
            "cost": move.cost,
            "taken": j < taken,
        }
