"""WRONG ON PURPOSE: the sum greedy and the ILP as the paper prints them, and tempting repairs.

They exist so that a lesson can show them fail. Nothing else uses them, and nothing that they
return is guaranteed. See docs/errata.md.
"""

import math
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, product

import numpy as np

from diversemed._internal.arguments import MAX_VOTES, check_k
from diversemed._internal.highs import Program
from diversemed._internal.types import Array, Eps
from diversemed.menu import Menu
from diversemed.paper.density_greedy import counts_after, deal, density_ladder
from diversemed.paper.ilp import MAX_PAIR_VARIABLES, MAX_SECONDS, differences
from diversemed.paper.preparation import refuse_above
from diversemed.profile import Profile, Strings, as_profile
from diversemed.result import Result

MOVES = ("printed", "chain", "hull")
ASSIGNMENTS = ("printed", "no overwriting", "deal")
_MAX_STEPS = 20_000_000
_WARNING = "None: this is a deliberately faulty version, kept to show how it fails."

#: (density, column, rank, r): make the r-th copy of this letter, out of the median's.
Entry = tuple[Fraction | float, int, int, int]


def _whole_menu(profile: Profile) -> Menu:
    """Every letter, since the printed algorithms do not drop those that are too dear."""
    table = profile.cost_table
    letters = np.argsort(table, axis=1, kind="stable")
    costs = np.minimum(np.take_along_axis(table, letters, axis=1), MAX_VOTES + 1)
    return Menu(profile, MAX_VOTES, np.arange(profile.d), letters, costs)


def printed_entries(column: int, costs: list[int], k: int) -> list[Entry]:
    """For each number of strings that still hold the median's letter, keep the densest change."""
    if 0 in costs[1:]:
        raise ZeroDivisionError(
            f"column {column + 1} is tied, and the printed density divides by 0"
        )
    kept = []
    for holders in range(k, 0, -1):
        entries: list[Entry] = [
            (Fraction(holders - r, costs[rank]), column, rank, r)
            for rank in range(1, len(costs))
            for r in range(1, k + 1)
        ]
        kept += sorted(entries, key=lambda entry: -entry[0])[:1]
    return kept


def chain_entries(column: int, costs: list[int], k: int) -> list[Entry]:
    """The natural repair: keep making the densest change away from the median's letter."""
    counts = [k] + [0] * (len(costs) - 1)
    chain: list[Entry] = []
    while options := [
        (Fraction(gain, costs[rank]) if costs[rank] else math.inf, gain, -rank)
        for rank in range(1, len(costs))
        if (gain := counts[0] - counts[rank] - 1) > 0
    ]:
        density, _, minus_rank = max(options)
        counts[0] -= 1
        counts[-minus_rank] += 1
        chain.append((density, column, -minus_rank, counts[-minus_rank]))
    return chain


def cost_greedy(menu: Menu, k: int, counts: Array, budget: int, overwrite: bool) -> Array | None:
    """Cheapest letter first, each to the least loaded strings. None if one cannot be placed."""
    picks, loads = menu.medians(k), np.zeros(k, np.int64)
    wanted = [(menu.costs[i, rank], i, rank) for i, rank in np.argwhere(counts) if rank]
    for cost, i, rank in sorted(wanted):
        able = (loads + cost <= budget) & (overwrite | (picks[:, i] == 0))
        takers = [s for s in np.argsort(loads, kind="stable") if able[s]][: counts[i, rank]]
        if len(takers) < counts[i, rank]:
            return None
        loads[takers] += cost - menu.costs[i, picks[takers, i]]
        picks[takers, i] = rank
    return picks


def prefixes(menu: Menu, k: int, moves: str) -> tuple[int, Callable[[int], Array]]:
    """The length of the sorted list, and the letter counts that a prefix of it asks for."""
    if moves == "hull":
        ladder = density_ladder(menu, k)
        return len(ladder), lambda length: counts_after(menu, k, ladder[:length])
    make = printed_entries if moves == "printed" else chain_entries
    columns = [costs[:size] for costs, size in zip(menu.costs.tolist(), menu.sizes)]
    entries = [entry for i, costs in enumerate(columns) for entry in make(i, costs, k)]
    entries.sort(key=lambda entry: -entry[0])

    def counts_of(length: int) -> Array:
        counts = np.zeros_like(menu.costs)
        different_r = Counter((i, rank) for i, rank, _ in {e[1:] for e in entries[:length]})
        for cell, copies in different_r.items():
            counts[cell] = copies
        counts[:, 0] = k - counts.sum(axis=1)
        return counts

    return len(entries), counts_of


def sum_greedy(
    X: Strings, k: int, eps: Eps = 0, *, moves: str = "printed", assign: str = "printed"
) -> Result:
    """The greedy of App. E as printed, or with either half replaced by one of its repairs.

    >>> sum_greedy(["aa", "ab", "ba"], k=4, eps=1).value  # the optimum is 8
    6
    """
    if moves not in MOVES or assign not in ASSIGNMENTS:
        raise ValueError(f"moves must be one of {MOVES}, and assign one of {ASSIGNMENTS}")
    profile = as_profile(X)
    k, budget = check_k(k, profile.d), min(profile.budget(eps), MAX_VOTES)
    q = len(profile.alphabet)
    steps = profile.d * k * q * (profile.d * q + 5 * k + q * q)
    refuse_above(_MAX_STEPS, steps, "the printed greedy would take about {} steps")
    menu = _whole_menu(profile)
    length, counts_of = prefixes(menu, k, moves)
    for counts in map(counts_of, range(length, -1, -1)):  # the longest prefix that fits
        if assign == "deal":
            picks: Array | None = deal(menu, k, counts)
        else:
            picks = cost_greedy(menu, k, counts, budget, overwrite=assign == "printed")
        if picks is not None and menu.loads(picks).max() <= budget:
            break
    assert picks is not None  # the empty prefix is free
    return Result.of(
        menu, picks, eps, "sum", method=f"faulty greedy ({moves} moves, {assign} assignment)",
        guarantee=_WARNING, upper_bound=profile.d * math.comb(k, 2),
    )  # fmt: skip


def min_ilp(
    X: Strings, k: int, eps: Eps = 0, *, repair_costs: bool = False, repair_pairs: bool = False
) -> Result | None:
    """The ILP of App. G as printed, or None if it has no solution. Its ranking is made sound.

    >>> print(min_ilp(["a", "b"], k=2))  # though a and b are both medians
    None
    """
    profile = as_profile(X)
    k, budget = check_k(k, profile.d), profile.budget(eps)
    size = k * k * profile.d * len(profile.alphabet)
    refuse_above(2 * MAX_PAIR_VARIABLES, size, "the printed ILP would have {} pair variables")
    menu, program = _whole_menu(profile), Program()
    u = program.variables((k, *menu.costs.shape), upper=menu.affordable, whole=True)
    t = program.variables((1, 1), upper=menu.m, whole=True)
    program.maximize(t)
    program.require([(u.reshape(k * menu.m, -1), 1)], low=1, high=1)
    low = 0 if repair_costs else profile.opt  # but these costs are already measured above opt
    program.require([(u.reshape(k, -1), (menu.costs * menu.affordable).ravel())], low, low + budget)
    for r, s in combinations(range(k), 2) if repair_pairs else product(range(k), repeat=2):
        z = differences(program, u[r], u[s], whole=True)
        program.require([(z, 1), (t, -2)], low=0)
    outcome = program.solve(seconds=MAX_SECONDS)
    if outcome.x is None:
        return None
    return Result.of(
        menu, outcome.x[u].argmax(axis=2), eps, "min", method="faulty integer program",
        guarantee=_WARNING, upper_bound=profile.d,
        remarks=[f"The program's own value is t = {round(outcome.x[t].item())}."],
    )  # fmt: skip
