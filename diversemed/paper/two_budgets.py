"""The farthest pair of medians or near-medians (Section 3, App. B and C).

The solver's fast twin of this module is `solve/pair.py`.
"""

from collections import deque
from collections.abc import Callable, Iterable

import numpy as np

from diversemed._internal.types import Array, Costs, Eps, Picks
from diversemed.menu import Menu
from diversemed.paper.partition import min_diff_partition
from diversemed.paper.preparation import prepare
from diversemed.profile import Strings
from diversemed.result import Result

Split = Callable[[Costs], tuple[list[int], list[int]]]


def diameter_exact(X: Strings) -> Result:
    """The two exact medians that are farthest apart.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.

    Returns
    -------
    Result
        The two medians. Its `value` is their distance.

    Notes
    -----
    Guarantee: optimal.
    Time: O(nd).
    Paper: App. B.

    Examples
    --------
    >>> diameter_exact(["ACT", "AGT", "TCT", "TGT"]).strings
    ('ACT', 'TGT')
    """
    menu, _ = prepare(X, 2, eps=0)  # with no budget, the menu holds just the tied columns
    picks = menu.medians(2)
    picks[1] = 1  # the second string takes the runner-up in all of them
    guarantee = "Exact medians; they differ in every tied column, and can differ in no other."
    return Result.of(
        menu,
        picks,
        0,
        "diameter",
        method="tied columns",
        upper_bound=None,
        guarantee=guarantee,
        may_overspend=False,
    )


def fill_two_budgets(weights: Costs, budget: int) -> tuple[Array, Array, Array]:
    """Give the cheapest items to one budget until it is full, then to the other.

    Parameters
    ----------
    weights : Costs
        What each item costs.
    budget : int
        The size of each of the two budgets.

    Returns
    -------
    first, second, left_over : ndarray
        The indices of the items in each budget and of those in neither, cheapest first.

    Examples
    --------
    >>> [part.tolist() for part in fill_two_budgets(np.array([2, 1, 2, 1]), budget=3)]
    [[1, 3], [0], [2]]
    """
    weight = weights.tolist()
    waiting = deque(sorted(range(len(weight)), key=lambda item: weight[item]))
    first: list[int] = []
    second: list[int] = []
    for taken in (first, second):
        spent = 0
        while waiting and spent + weight[waiting[0]] <= budget:
            item = waiting.popleft()
            taken.append(item)
            spent += weight[item]
    return _indices(first), _indices(second), _indices(waiting)


def _indices(items: Iterable[int]) -> Array:
    return np.fromiter(items, np.intp)


def farthest_pair(menu: Menu, split: Split = min_diff_partition) -> Picks:
    """Two near-medians that differ in as many columns as possible.

    Parameters
    ----------
    menu : Menu
        The letters on offer, their costs, and the budget.
    split : callable
        Divides weights into two lists of indices. It must find two halves within budget if
        there are any.

    Returns
    -------
    Picks
        Two rows. In each column, at most one of them takes the runner-up.
    """
    weights, budget = menu.runner_up_costs, menu.budget
    first, second, left_over = fill_two_budgets(weights, budget)
    # The greedy pair is at most one column short, so try the next cheapest column too.
    if len(left_over):
        columns = np.concatenate([first, second, left_over[:1]])
        if weights[columns].sum() <= 2 * budget:
            one_half, other_half = split(weights[columns])
            one, other = columns[one_half], columns[other_half]
            if weights[one].sum() <= budget and weights[other].sum() <= budget:
                first, second = one, other
    picks = menu.medians(2)
    picks[0, first] = 1  # rank 1 is the runner-up
    picks[1, second] = 1
    return picks


def diameter(X: Strings, eps: Eps = 0) -> Result:
    """The two near-medians that are farthest apart.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.

    Returns
    -------
    Result
        The two near-medians. Its `value` is their distance, D*.

    Notes
    -----
    Guarantee: optimal.
    Time: O(nd + d log d + d B) for a budget of B. The paper's bound is smaller; see the errata.
    Paper: Section 3 and App. C.

    Examples
    --------
    >>> diameter(["aaaa", "aaab", "aaba"], eps=2).value
    4
    """
    menu, _ = prepare(X, 2, eps)
    picks = farthest_pair(menu)
    guarantee = "Both strings are within 1 + eps, and no such pair is farther apart."
    return Result.of(
        menu,
        picks,
        eps,
        "diameter",
        method="two budgets",
        upper_bound=None,
        guarantee=guarantee,
        may_overspend=False,
    )


def diameter_value(menu: Menu) -> int:
    """D*, on which the other guarantees depend."""
    y, z = farthest_pair(menu)
    return int((y != z).sum())
