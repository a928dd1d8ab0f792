"""Sum dispersion with no budget, where only tied letters can be chosen."""

import numpy as np

from diversemed._internal.types import Array, Picks


def even_split(sizes: Array, k: int) -> Picks:
    """Share each column's tied letters among k strings as evenly as possible.

    Strings that are equal so far stand next to each other and so get different letters. That
    makes all k distinct whenever k medians exist.

    The plain twin is `diversemed.paper.even_split.even_split`.

    >>> even_split(np.array([2, 2]), k=4).tolist()
    [[0, 0], [1, 0], [0, 1], [1, 1]]
    """
    picks = np.arange(k, dtype=np.int16)[:, None] % sizes.astype(np.int16)
    group = np.zeros(k, np.intp)  # equal numbers mark strings that are equal so far
    for i, size in enumerate(sizes):
        if group.max() == k - 1:
            break  # all distinct: any even share will do from here on
        picks[np.argsort(group, kind="stable"), i] = np.arange(k) % size
        _, group = np.unique(group * size + picks[:, i], return_inverse=True)
    return picks
