"""Sum dispersion of exact medians (App. D)."""

import numpy as np

from diversemed._internal.types import Array
from diversemed.paper.preparation import prepare
from diversemed.profile import Strings
from diversemed.result import Result


def even_split(sizes: Array, k: int) -> Array:
    """Share each column's tied letters among k strings as evenly as possible.

    Strings that are equal so far stand next to each other and so get different letters. That
    makes all k distinct whenever k medians exist.

    >>> even_split(np.array([2, 2]), k=4).tolist()
    [[0, 0], [1, 0], [0, 1], [1, 1]]
    """
    picks = (np.arange(k, dtype=np.int16)[:, None] % sizes.astype(np.int16)).astype(np.int16)
    group = np.zeros(k, np.intp)  # equal numbers mark strings that are equal so far
    for i, size in enumerate(sizes):
        if group.max() == k - 1:
            break  # all distinct: any even share will do from here on
        picks[np.argsort(group, kind="stable"), i] = np.arange(k) % size
        _, group = np.unique(group * size + picks[:, i], return_inverse=True)
    return picks


def sum_exact(X: Strings, k: int) -> Result:
    """k exact medians with the greatest sum dispersion.

    Guarantee: optimal, and the strings are distinct whenever k medians exist.
    Time: O(nd + k^2 d), the second term to measure the answer.
    Paper: Section 4 and App. D, with the recipe for distinct strings repaired.

    >>> result = sum_exact(["aaa", "bbb"], k=6)
    >>> result.value, len(set(result.strings))
    (27, 6)
    """
    menu, k = prepare(X, k, eps=0)
    return Result.of(
        menu, even_split(menu.sizes, k), 0, "sum", method="even split", upper_bound=None,
        guarantee="Exact medians; no column can separate more pairs than an even split does.",
    )  # fmt: skip
