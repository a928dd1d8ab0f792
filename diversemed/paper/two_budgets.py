"""The farthest pair of near-medians, given some way to split weights in two (App. C)."""

from collections.abc import Callable

import numpy as np

from diversemed.arguments import Array
from diversemed.menu import Menu


def fill_two_budgets(weights: Array, budget: int) -> tuple[Array, Array, Array]:
    """Give the cheapest items to one budget until it is full, then to the other.

    Returns the two lists of items and the items left over, each cheapest first.

    >>> [part.tolist() for part in fill_two_budgets(np.array([2, 1, 2, 1]), budget=3)]
    [[1, 3], [0], [2]]
    """
    order = np.argsort(weights, kind="stable")
    first = int((np.cumsum(weights[order]) <= budget).sum())
    second = int((np.cumsum(weights[order[first:]]) <= budget).sum())
    return order[:first], order[first : first + second], order[first + second :]


def farthest_pair(menu: Menu, split: Callable[[Array], tuple[list[int], list[int]]]) -> Array:
    """The picks of two strings. `split` must find two halves within budget if there are any."""
    weights = menu.runner_up_costs
    first, second, left_over = fill_two_budgets(weights, menu.budget)
    # The greedy pair is at most one column short, so try the next cheapest column too.
    one_more = np.concatenate([first, second, left_over[:1]])
    if len(left_over) and weights[one_more].sum() <= 2 * menu.budget:
        halves = [one_more[half] for half in split(weights[one_more])]
        if all(weights[half].sum() <= menu.budget for half in halves):
            first, second = halves
    picks = menu.medians(2)
    picks[0, first] = picks[1, second] = 1
    return picks
