"""An approximation scheme for sum dispersion (App. E).

For small D* the paper cites a method based on a quadratic program. Swapping one string at a time
is simpler, and gives the same guarantee here.
"""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from diversemed._internal.arguments import TooLargeError, fraction_text
from diversemed._internal.types import Array, Eps
from diversemed.brute import best_choice, check_choices
from diversemed.dispersion import dispersion_of_rows, distance_matrix
from diversemed.menu import Menu
from diversemed.paper.density_greedy import sum_greedy
from diversemed.paper.listing import list_or_refuse
from diversemed.paper.preparation import between_0_and_1, prepare
from diversemed.paper.two_budgets import diameter_value
from diversemed.profile import Strings
from diversemed.result import Result


def swap_search(candidates: Array, k: int) -> Array:
    """Replace one string by a candidate for as long as the sum rises. Repeats are allowed."""
    chosen = np.zeros(k, np.intp)
    reach = k * (candidates != candidates[0]).sum(axis=1)  # each candidate's distance to all k
    s = idle = 0
    while idle < k:
        to_others = reach - (candidates != candidates[chosen[s]]).sum(axis=1)
        idle += 1
        if to_others.max() > to_others[chosen[s]]:
            chosen[s], idle = to_others.argmax(), 0
            reach = to_others + (candidates != candidates[chosen[s]]).sum(axis=1)
        s = (s + 1) % k
    return candidates[chosen]


def sum_ptas(X: Strings, k: int, eps: Eps = 0, *, delta: Eps = 0.25) -> Result:
    """k near-medians whose sum dispersion is at least 1 - delta of the greatest.

    Guarantee: the ratio 1 - delta, or a better one, which `guarantee` states.
    Time: polynomial for fixed delta; there are at most (d q)^(4/delta) near-medians to list.
    Paper: Section 4 and the end of App. E.

    >>> sum_ptas(["aaa", "aab", "aba"], k=4, eps=1.5, delta=0.05).value
    12
    """
    menu, k = prepare(X, k, eps)
    delta = between_0_and_1(delta, "delta")
    diameter = diameter_value(menu)
    if diameter >= 4 / delta:
        reason = f"D* = {diameter} is at least 4/delta"
        return _promising(sum_greedy(menu.profile, k, eps), 1 - Fraction(4, diameter), reason)
    try:
        return _search_the_list(menu, k, eps, delta)
    except TooLargeError:
        greedy = sum_greedy(menu.profile, k, eps)
        if greedy.value < (1 - delta) * greedy.upper_bound:
            raise
        reason = "The list is too long to search, but the greedy's own bound is close enough"
        return _promising(greedy, Fraction(greedy.value, greedy.upper_bound or 1), reason)


def _search_the_list(menu: Menu, k: int, eps: Eps, delta: Fraction) -> Result:
    candidates = list_or_refuse(menu, 10 * k)
    ratio = Fraction(k - 1, k + 1)
    if ratio >= 1 - delta:
        method, picks = "swap search", swap_search(candidates, k)
    else:  # then k < 2/delta, a constant
        check_choices(len(candidates), k)
        method, ratio = "enumeration", Fraction(1)
        picks = candidates[list(best_choice(distance_matrix(candidates), k, "sum"))]
    result = Result.of(
        menu, picks, eps, "sum", method=method, guarantee="Every string is within 1 + eps.",
        upper_bound=math.floor(dispersion_of_rows(picks, "sum") / ratio),
    )  # fmt: skip
    return _promising(
        result, ratio, f"D* is below 4/delta and the candidates were listed for {method}"
    )


def _promising(result: Result, ratio: Fraction, reason: str) -> Result:
    promise = f"{reason}, so the sum is at least {fraction_text(ratio)} times the optimum."
    return replace(result, guarantee=f"{result.guarantee} {promise}")
