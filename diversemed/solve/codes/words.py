"""What the constructions share. A code is a table with a word in each row."""

import math

import numpy as np

from diversemed._internal.types import Picks
from diversemed.dispersion import dispersion_of_rows


def min_distance(code: Picks) -> int:
    """The distance of the closest two words."""
    return dispersion_of_rows(code, "min")


def shorten(code: Picks, length: int) -> Picks:
    """Keep the words with the last column's commonest letter, and drop it, down to this length.

    No distance changes, and a column of q letters keeps at least one word in q.

    >>> shorten(np.array([[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]), 2).tolist()
    [[0, 0], [1, 1]]
    """
    while code.shape[1] > length:
        last = code[:, -1]
        code = code[last == np.bincount(last).argmax(), :-1]
    return code


def is_prime(number: int) -> bool:
    """By trial division, since the numbers are small."""
    return number > 1 and all(number % factor for factor in range(2, math.isqrt(number) + 1))


def all_words(sizes: list[int]) -> Picks:
    """Every word with sizes[i] letters in column i, in dictionary order."""
    return np.indices(sizes, np.int16).reshape(len(sizes), math.prod(sizes)).T


def count_digits(number: int, base: int) -> int:
    """How many digits it takes to write this number. Zero takes none."""
    return 1 + count_digits(number // base, base) if number else 0
