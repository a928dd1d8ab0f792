"""An approximation scheme for sum dispersion (App. E).

For small D* the paper cites a method based on a quadratic program. Swapping one string at a time
is simpler, and gives the same guarantee here.
"""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, combinations_with_replacement

from diversemed._internal.arguments import TooLargeError, fraction_text
from diversemed._internal.types import Eps, Picks
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.paper.density_greedy import sum_greedy
from diversemed.paper.listing import distances_to, list_or_refuse
from diversemed.paper.preparation import between_0_and_1, prepare
from diversemed.paper.two_budgets import diameter_value
from diversemed.profile import Strings
from diversemed.result import Result

#: Trying every choice adds up about k^2 distances for each. This many take some seconds.
MAX_DISTANCES = 60_000_000
#: The swap search needs a few rounds, so the list must be short enough for this many.
_PASSES_PER_STRING = 10


def swap_search(candidates: Picks, k: int) -> Picks:
    """Replace one string by a candidate for as long as the sum rises. Repeats are allowed.

    Parameters
    ----------
    candidates : Picks
        The strings to choose from, one in each row.
    k : int
        How many to choose.

    Returns
    -------
    Picks
        k of the candidates, whose sum no single swap improves.
    """
    chosen = [0] * k
    to_all = k * distances_to(candidates, 0)  # each candidate's total distance to those chosen
    improved = True
    while improved:
        improved = False
        for s in range(k):
            to_others = to_all - distances_to(candidates, chosen[s])
            best = int(to_others.argmax())
            if to_others[best] > to_others[chosen[s]]:
                chosen[s] = best
                to_all = to_others + distances_to(candidates, best)
                improved = True
    return candidates[chosen]


def try_every_choice(candidates: Picks, k: int) -> Picks:
    """The k candidates with the greatest sum; of those, the first with the fewest repeats."""
    distance = [distances_to(candidates, j).tolist() for j in range(len(candidates))]
    best, best_sum = (0,) * k, 0
    for choice in combinations_with_replacement(range(len(candidates)), k):
        total = 0
        for a, b in combinations(choice, 2):
            total += distance[a][b]
        if total > best_sum or (total == best_sum and len(set(choice)) > len(set(best))):
            best, best_sum = choice, total
    return candidates[list(best)]


def sum_ptas(X: Strings, k: int, eps: Eps = 0, *, delta: Eps = 0.25) -> Result:
    """k near-medians whose sum dispersion is at least 1 - delta of the greatest.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    k : int
        How many strings, from 2.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.
    delta : float, str or Fraction
        The slack allowed in the ratio, above 0 and below 1.

    Returns
    -------
    Result
        The k near-medians. Its `method` says how they were found.

    Notes
    -----
    Guarantee: the ratio 1 - delta, or a better one, which `guarantee` states.
    Time: polynomial for fixed delta; there are at most (d q)^(4/delta) near-medians to list.
    Paper: Section 4 and the end of App. E.

    Examples
    --------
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
    candidates = list_or_refuse(menu, _PASSES_PER_STRING * k)
    ratio = Fraction(k - 1, k + 1)
    if ratio >= 1 - delta:
        method = "swap search"
        picks = swap_search(candidates, k)
    else:  # then k < 2/delta, a constant
        _check_work(len(candidates), k)
        method, ratio = "enumeration", Fraction(1)
        picks = try_every_choice(candidates, k)
    result = Result.of(
        menu,
        picks,
        eps,
        "sum",
        method=method,
        guarantee="Every string is within 1 + eps.",
        upper_bound=math.floor(dispersion_of_rows(picks, "sum") / ratio),
        may_overspend=False,
    )
    reason = f"D* is below 4/delta and the candidates were listed for {method}"
    return _promising(result, ratio, reason)


def _promising(result: Result, ratio: Fraction, reason: str) -> Result:
    promise = f"{reason}, so the sum is at least {fraction_text(ratio)} times the optimum."
    return replace(result, guarantee=f"{result.guarantee} {promise}")


def _check_work(candidates: int, k: int) -> None:
    choices = math.comb(candidates + k - 1, k)
    if choices * k * k > MAX_DISTANCES:
        raise TooLargeError(
            f"brute force would try about 10^{math.log10(choices):.0f} choices of {k} "
            "near-medians; use diverse_medians instead"
        )
