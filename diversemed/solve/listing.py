"""Listing the near-medians where they are few, and seeing quickly when they are not."""

import math
from collections.abc import Iterator

import numpy as np

from diversemed._internal.types import Picks
from diversemed.menu import Menu


def list_picks(menu: Menu) -> Iterator[Picks]:
    """Every near-median's picks, the median first. No step is wasted on a dead end.

    The plain twin is `diversemed.paper.listing.list_picks`.
    """
    order = np.argsort(menu.runner_up_costs, kind="stable")

    def changes(start: int, left: int) -> Iterator[tuple[int, int, int]]:
        """Each affordable change from `start` on: its place, its rank and the budget after it."""
        for place in range(start, menu.m):
            costs = menu.costs[order[place]].tolist()
            if costs[1] > left:
                return  # the later columns are dearer still
            yield from ((place, r, left - c) for r, c in enumerate(costs) if r and c <= left)

    picks = menu.medians(1)[0]
    yield picks.copy()
    # A stack of our own, since a string can have more changes than Python allows nested calls.
    stack, changed = [changes(0, menu.budget)], []
    while stack:
        change = next(stack[-1], None)
        if change is not None:
            place, rank, left = change
            picks[order[place]] = rank
            yield picks.copy()
            changed.append(order[place])
            stack.append(changes(place + 1, left))
        else:
            stack.pop()
            if changed:
                picks[changed.pop()] = 0


def list_at_most(menu: Menu, most: int) -> Picks | None:
    """All the near-medians' picks as a table, or None if there are more than `most`.

    The plain twin is `diversemed.paper.listing.list_at_most`.
    """
    # Any subset of a near-median's changes is a near-median, which settles most cases at once.
    if most_changes(menu) > math.log2(max(most, 1)) or int((menu.sizes - 1).sum()) >= most:
        return None
    # Each string is an earlier one, its parent, with one more change. String 0 is the median.
    parent, column, rank, spent = np.zeros((4, most + 1), np.int64)
    order = np.zeros(1, np.intp)  # the strings so far, as list_picks would give them
    for i in np.argsort(menu.runner_up_costs, kind="stable")[::-1]:
        costs = menu.costs[i, 1 : menu.sizes[i]]
        able = order[spent[order] + costs[0] <= menu.budget]
        children, count = [], len(order)
        for r, cost in enumerate(costs, start=1):
            able = able[spent[able] + cost <= menu.budget]
            new = np.arange(count, count + len(able))
            count += len(able)
            if count > most:
                return None
            parent[new], column[new], rank[new], spent[new] = able, i, r, spent[able] + cost
            children.append(new)
        order = np.concatenate([order[:1], *children, order[1:]])
    listed, rows, ancestors = menu.medians(len(order)), np.arange(len(order)), order
    while ancestors.any():
        rows, ancestors = rows[ancestors > 0], ancestors[ancestors > 0]
        listed[rows, column[ancestors]] = rank[ancestors]
        ancestors = parent[ancestors]
    return listed


def most_changes(menu: Menu) -> int:
    """The greatest distance from the median to a near-median.

    The plain twin is `diversemed.paper.listing.most_changes`.
    """
    return int((np.cumsum(np.sort(menu.runner_up_costs)) <= menu.budget).sum())
