"""The diameter at any scale: the paper's two budgets, with a faster way to split weights."""

import numpy as np

from diversemed._internal.types import Array, Costs, Picks
from diversemed.menu import Menu
from diversemed.solve.subset_sum import subset_between


def fill_two_budgets(weights: Costs, budget: int) -> tuple[Array, Array, Array]:
    """Give the cheapest items to one budget until it is full, then to the other.

    Returns the two lists of items and the items left over, each cheapest first.
    The plain twin is `diversemed.paper.two_budgets.fill_two_budgets`.

    >>> [part.tolist() for part in fill_two_budgets(np.array([2, 1, 2, 1]), budget=3)]
    [[1, 3], [0], [2]]
    """
    order = np.argsort(weights, kind="stable")
    first = int((np.cumsum(weights[order]) <= budget).sum())
    second = int((np.cumsum(weights[order[first:]]) <= budget).sum())
    return order[:first], order[first : first + second], order[first + second :]


def widest_pair(menu: Menu) -> tuple[Picks, int]:
    """The picks of two strings, and an upper bound on the diameter.

    The bound is their distance, or one more if the split of the weights could not be settled.
    The plain twin is `diversemed.paper.two_budgets.farthest_pair`.
    """
    weights, budget = menu.runner_up_costs, menu.budget
    first, second, left_over = fill_two_budgets(weights, budget)
    # The greedy pair is at most one column short, so try the next cheapest column too.
    one_more = np.concatenate([first, second, left_over[:1]])
    total, settled = int(weights[one_more].sum()), True
    if len(left_over) and total <= 2 * budget:
        paid = one_more[weights[one_more] > 0]
        subset, settled = subset_between(weights[paid], total - budget, budget)
        if subset is not None:
            free = one_more[weights[one_more] == 0]
            first, second = paid[subset], np.concatenate([free, paid[~subset]])
    picks = menu.medians(2)
    picks[0, first] = picks[1, second] = 1
    distance = int(picks.sum())
    return picks, distance if settled else distance + 1
