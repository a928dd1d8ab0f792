"""Exhaustive search for tiny cases: the referee in lessons and exercises.

It tries every string and every multiset, and uses none of the ideas of the other algorithms.
"""

import math
from itertools import chain, combinations_with_replacement, islice, product

import numpy as np

from diversemed._internal.arguments import TooLargeError, check_k, check_objective
from diversemed._internal.types import Array, Codes, Eps, Objective, Word
from diversemed.dispersion import distance_matrix
from diversemed.menu import Menu
from diversemed.profile import Profile, Strings, as_profile
from diversemed.result import Result

#: These limits keep a search to a few seconds.
MAX_STRINGS = 300_000
MAX_LETTERS = 15_000_000
MAX_DISTANCES = 60_000_000
#: Choices are measured in blocks of about this many distances, to bound the memory.
_BLOCK_DISTANCES = 1_000_000
_GUARANTEE = "Every choice of near-medians was tried."


def _too_large(what: str) -> TooLargeError:
    return TooLargeError(f"brute force would try {what}; use diverse_medians instead")


def _all_near_medians(profile: Profile, eps: Eps) -> Codes:
    digits = float(np.log10(profile.allowed.sum(axis=1)).sum())
    if digits > math.log10(MAX_STRINGS) or 10**digits * profile.d > MAX_LETTERS:
        raise _too_large(f"about 10^{digits:.0f} strings of length {profile.d:,}")
    codes = np.array(list(product(*map(np.flatnonzero, profile.allowed))))
    extra = profile.cost_table[np.arange(profile.d), codes].sum(axis=1)
    return codes[extra <= profile.budget(eps)]


def near_medians(X: Strings, eps: Eps = 0) -> list[Word]:
    """Every string that costs at most (1 + eps) * opt, in the alphabet's order.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.

    Returns
    -------
    list of strings
        All the near-medians.

    Examples
    --------
    >>> near_medians(["aa", "ab", "ba"], eps=0.5)
    ['aa', 'ab', 'ba']
    """
    profile = as_profile(X)
    return [profile.decode(codes) for codes in _all_near_medians(profile, eps)]


def best_choice(distances: Array, k: int, objective: str) -> tuple[int, ...]:
    """The best multiset of k points; of those, one with the fewest repeats."""
    choices = combinations_with_replacement(range(len(distances)), k)
    combine = np.minimum if objective == "min" else np.add
    best: tuple[int, tuple[int, ...]] = (-1, ())
    first, second = np.triu_indices(k, 1)
    at_once = 1 + _BLOCK_DISTANCES // k**2
    while len(block := np.fromiter(chain.from_iterable(islice(choices, at_once)), np.intp)):
        chosen = block.reshape(-1, k).T
        values = combine.reduce(distances[chosen[first], chosen[second]], axis=0)
        scores = values * k + (np.diff(chosen, axis=0) > 0).sum(axis=0)
        if scores.max() > best[0]:
            best = scores.max(), tuple(chosen[:, scores.argmax()].tolist())
    return best[1]


def check_choices(candidates: int, k: int) -> None:
    choices = math.comb(candidates + k - 1, k)
    if choices * k * k > MAX_DISTANCES:
        raise _too_large(f"about 10^{math.log10(choices):.0f} choices of {k} near-medians")


def _search(X: Strings, k: int, eps: Eps, objective: str) -> Result:
    profile = as_profile(X)
    k = check_k(k, profile.d)
    codes = _all_near_medians(profile, eps)
    check_choices(len(codes), k)
    chosen = codes[list(best_choice(distance_matrix(codes), k, objective))]
    menu = Menu.of(profile, eps)
    picks = (menu.letters == chosen[:, menu.columns, None]).argmax(axis=2)
    return Result.of(
        menu,
        picks,
        eps,
        objective,
        method="brute force",
        guarantee=_GUARANTEE,
        upper_bound=None,
        may_overspend=False,
    )


def diverse_medians(X: Strings, k: int, eps: Eps = 0, objective: Objective = "min") -> Result:
    """The best k near-medians.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    k : int
        How many strings, from 2.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.
    objective : {"min", "sum"}
        The distance of the closest pair, or all the distances added up.

    Returns
    -------
    Result
        An optimal answer; of those, one with the fewest repeats.

    Examples
    --------
    >>> diverse_medians(["aaa", "bbb"], k=4).value
    2
    """
    check_objective(objective)
    return _search(X, k, eps, objective)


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
        A farthest pair.

    Examples
    --------
    >>> diameter(["aa", "ab", "ba"], eps=0.5).strings
    ('ab', 'ba')
    """
    return _search(X, 2, eps, "diameter")
