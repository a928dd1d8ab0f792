"""The farthest pair of medians or near-medians (Section 3, App. B and C)."""

from collections.abc import Callable

import numpy as np

from diversemed._internal.types import Array, Eps
from diversemed.menu import Menu
from diversemed.paper.partition import min_diff_partition
from diversemed.paper.preparation import prepare
from diversemed.profile import Strings
from diversemed.result import Result

Split = Callable[[Array], tuple[list[int], list[int]]]


def diameter_exact(X: Strings) -> Result:
    """The two exact medians that are farthest apart.

    Guarantee: optimal.
    Time: O(nd).
    Paper: App. B.

    >>> diameter_exact(["ACT", "AGT", "TCT", "TGT"]).strings
    ('ACT', 'TGT')
    """
    menu, _ = prepare(X, 2, eps=0)  # with no budget, the menu holds just the tied columns
    picks = menu.medians(2)
    picks[1] = 1
    return Result.of(
        menu, picks, 0, "diameter", method="tied columns", upper_bound=None,
        guarantee="Exact medians; they differ in every tied column, and can differ in no other.",
    )  # fmt: skip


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


def farthest_pair(menu: Menu, split: Split = min_diff_partition) -> Array:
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


def diameter(X: Strings, eps: Eps = 0) -> Result:
    """The two near-medians that are farthest apart.

    Guarantee: optimal.
    Time: O(nd + d log d + d B) for a budget of B. The paper's bound is smaller; see the errata.
    Paper: Section 3 and App. C.

    >>> diameter(["aaaa", "aaab", "aaba"], eps=2).value
    4
    """
    menu, _ = prepare(X, 2, eps)
    return Result.of(
        menu, farthest_pair(menu), eps, "diameter", method="two budgets", upper_bound=None,
        guarantee="Both strings are within 1 + eps, and no such pair is farther apart.",
    )  # fmt: skip


def diameter_value(menu: Menu) -> int:
    """D*, on which the other guarantees depend."""
    return int(farthest_pair(menu).sum())
