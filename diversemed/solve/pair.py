"""The diameter at any scale: the paper's two budgets, with a faster way to split weights."""

import numpy as np

from diversemed._internal.types import Array
from diversemed.menu import Menu
from diversemed.paper.two_budgets import farthest_pair
from diversemed.solve.subset_sum import subset_between


def widest_pair(menu: Menu) -> tuple[Array, int]:
    """The picks of two strings, and an upper bound on the diameter."""
    unsettled = False

    def split(weights: Array) -> tuple[list[int], list[int]]:
        nonlocal unsettled
        paid = np.flatnonzero(weights)
        low = int(weights.sum()) - menu.budget
        subset, settled = subset_between(weights[paid], low, menu.budget)
        unsettled = not settled
        first = np.zeros(len(weights), bool)
        if subset is not None:
            first[paid[subset]] = True
        return np.flatnonzero(first).tolist(), np.flatnonzero(~first).tolist()

    picks = farthest_pair(menu, split)
    return picks, int(picks.sum()) + unsettled
