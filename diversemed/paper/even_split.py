"""Sum dispersion of exact medians (App. D).

The solver's fast twin of this module is `solve/ties.py`.
"""

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.paper.preparation import prepare
from diversemed.profile import Strings
from diversemed.result import Result


def even_split(sizes: Array, k: int) -> Picks:
    """Share each column's tied letters among k strings as evenly as possible.

    Strings that are equal so far stand next to each other and so get different letters. That
    makes all k distinct whenever k medians exist.

    Parameters
    ----------
    sizes : ndarray
        How many letters tie in each column.
    k : int
        How many strings.

    Returns
    -------
    Picks
        A row for each string. The letters of a column are numbered from 0.

    Examples
    --------
    >>> even_split(np.array([2, 2]), k=4).tolist()
    [[0, 0], [1, 0], [0, 1], [1, 1]]
    """
    strings: list[list[int]] = [[] for _ in range(k)]
    for size in sizes[sizes > 1].tolist():
        if _all_distinct(strings):
            break  # from here on the order does not matter
        for j, string in enumerate(sorted(strings)):  # equal prefixes become neighbours
            string.append(j % size)
    return _fill_the_other_columns(strings, sizes.astype(int))


def _all_distinct(strings: list[list[int]]) -> bool:
    return len({tuple(string) for string in strings}) == len(strings)


def _fill_the_other_columns(strings: list[list[int]], sizes: Array) -> Picks:
    """String j gets letter j % size in the columns still to do. There may be millions."""
    picks = np.zeros((len(strings), len(sizes)), np.int16)
    done = np.flatnonzero(sizes > 1)[: len(strings[0])]
    for j, string in enumerate(strings):
        picks[j] = j % sizes
        picks[j, done] = string
    return picks


def sum_exact(X: Strings, k: int) -> Result:
    """k exact medians with the greatest sum dispersion.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    k : int
        How many strings, from 2.

    Returns
    -------
    Result
        The k medians. Its `value` is the sum of their distances.

    Notes
    -----
    Guarantee: optimal, and the strings are distinct whenever k medians exist.
    Time: O(nd + k^2 d), the second term to measure the answer.
    Paper: Section 4 and App. D, with the recipe for distinct strings repaired.

    Examples
    --------
    >>> result = sum_exact(["aaa", "bbb"], k=6)
    >>> result.value, len(set(result.strings))
    (27, 6)
    """
    menu, k = prepare(X, k, eps=0)
    picks = even_split(menu.sizes, k)
    guarantee = "Exact medians; no column can separate more pairs than an even split does."
    return Result.of(
        menu,
        picks,
        0,
        "sum",
        method="even split",
        upper_bound=None,
        guarantee=guarantee,
        may_overspend=False,
    )
