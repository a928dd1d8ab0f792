"""Listing the near-medians one by one, and counting them without a list (App. F, G)."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np

from diversemed._internal.arguments import TooLargeError
from diversemed._internal.types import Array, Eps, Word
from diversemed.menu import Menu
from diversemed.paper.preparation import refuse_above, too_large
from diversemed.profile import Strings, as_profile

MAX_COUNTING_STEPS = 30_000_000
MAX_LISTED = 100_000
MAX_LISTED_CELLS = 50_000_000


def list_picks(menu: Menu) -> Iterator[Array]:
    """Every near-median's picks, the median first. No step is wasted on a dead end."""
    order = np.argsort(menu.runner_up_costs, kind="stable")

    def changes(start: int, left: int) -> Iterator[tuple[int, int, int]]:
        for place in range(start, menu.m):
            costs = menu.costs[order[place]].tolist()
            if costs[1] > left:
                return  # the later columns are dearer still
            yield from ((place, r, left - c) for r, c in enumerate(costs) if r and c <= left)

    picks = menu.medians(1)[0]
    yield picks.copy()
    stack, changed = [changes(0, menu.budget)], []
    while stack:
        if (change := next(stack[-1], None)) is not None:
            place, rank, left = change
            picks[order[place]] = rank
            yield picks.copy()
            changed.append(order[place])
            stack.append(changes(place + 1, left))
        else:
            stack.pop()
            if changed:
                picks[changed.pop()] = 0


def list_at_most(menu: Menu, most: int) -> Array | None:
    """All the near-medians' picks as a table, or None if there are more than `most`."""
    # Any subset of a near-median's changes is a near-median, which settles most cases at once.
    if most_changes(menu) > math.log2(max(most, 1)) or int((menu.sizes - 1).sum()) >= most:
        return None
    listed = list(islice(list_picks(menu), most + 1))
    return np.array(listed) if len(listed) <= most else None


def most_changes(menu: Menu) -> int:
    """The greatest distance from the median to a near-median."""
    return int((np.cumsum(np.sort(menu.runner_up_costs)) <= menu.budget).sum())


def near_medians(X: Strings, eps: Eps = 0) -> Iterator[Word]:
    """Every string that costs at most (1 + eps) * opt, lazily, starting with the median.

    Guarantee: each near-median appears exactly once.
    Time: O(d) a string, after O(nd + d log d).
    Paper: the candidate lists of App. E, F and G.

    >>> list(near_medians(["aa", "ab", "ba"], eps=0.5))
    ['aa', 'ba', 'ab']
    """
    menu = Menu.of(as_profile(X), eps)
    return map(menu.string, list_picks(menu))


def count_near_medians(X: Strings, eps: Eps = 0) -> int:
    """How many near-medians there are.

    Guarantee: exact.
    Time: O(nd + d q B) additions, for q letters and a budget of B.
    Paper: not there; it measures the candidate lists that App. F and G only bound.

    >>> count_near_medians(["a" * 100, "b" * 100]) == 2**100
    True
    """
    return count_picks(Menu.of(as_profile(X), eps))


def count_picks(menu: Menu, most_steps: int = MAX_COUNTING_STEPS) -> int:
    if np.where(menu.affordable, menu.costs, 0).max(axis=1).sum() <= menu.budget:
        return math.prod(size**times for size, times in Counter(menu.sizes.tolist()).items())
    # The counts grow long, and adding long numbers takes longer.
    steps = int(menu.sizes.sum()) * (menu.budget + 50) * (1 + most_changes(menu) // 200)
    refuse_above(most_steps, steps, "counting the near-medians would take about {} steps")
    ways = np.zeros(menu.budget + 1, dtype=object)  # ways[b]: the prefixes that spend b
    ways[0] = 1
    for column, size in zip(menu.costs, menu.sizes):
        before = ways.copy()
        for cost in column[1:size]:
            ways[cost:] += before[: len(ways) - cost]
    return int(ways.sum())


def list_or_refuse(menu: Menu, k: int) -> Array:
    """All the near-medians' picks, if k passes over them are affordable."""
    most = max(
        1, min(MAX_LISTED, min(MAX_LISTED_CELLS, 20 * MAX_LISTED_CELLS // k) // (menu.m + 1))
    )
    try:
        count = count_picks(menu, MAX_COUNTING_STEPS // 10)
    except TooLargeError:
        if (listed := list_at_most(menu, most)) is not None:
            return listed
        at_least = max(most + 1, 2 ** most_changes(menu))
        raise too_large(at_least, "there are at least {} near-medians to list", most) from None
    refuse_above(most, count, "there are {} near-medians to list")
    return np.array(list(list_picks(menu)))
