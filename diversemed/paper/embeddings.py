"""Words as vectors, so that geometry can speak about Hamming distance (App. E and H)."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from diversemed._internal.types import Array
from diversemed.paper.plotkin import checked_sizes, mean_distance
from diversemed.profile import Profile


def hamming_vectors(strings: Iterable[Sequence[str]]) -> Array:
    """A vector for each string: a 1/sqrt(2) for each of its (column, letter) pairs.

    Parameters
    ----------
    strings : collection of strings
        Strings of equal length.

    Returns
    -------
    ndarray
        A row for each string, with an entry for each column and each letter that occurs.

    Notes
    -----
    Guarantee: squared Euclidean distance is Hamming distance, so that is of negative type.
    Time: O(d q) a string.
    Paper: the end of App. E.

    Examples
    --------
    >>> x, y = hamming_vectors(["aab", "abc"])
    >>> round(float(((x - y) ** 2).sum()), 9)
    2.0
    """
    words = list(strings)
    alphabet = Profile.from_strings(words).alphabet
    vectors = []
    for word in words:
        vector = []
        for letter in word:
            vector += [letter == other for other in alphabet]
        vectors.append(vector)
    return np.array(vectors) / math.sqrt(2)


def simplex_vectors(words: Iterable[Sequence[int]], alphabet_sizes: Iterable[int]) -> Array:
    """A unit vector for each word, whose letters are numbers from 0.

    Parameters
    ----------
    words : collection of sequences of int
        In each position, a number below that position's alphabet size.
    alphabet_sizes : collection of int
        How many letters each position has.

    Returns
    -------
    ndarray
        A row for each word, with an entry for each letter of each position.

    Notes
    -----
    Guarantee: the inner product of two words at distance H is 1 - H / mu.
    Time: O(d q) a word.
    Paper: the mapping lemma of App. H.

    Examples
    --------
    >>> x, y = simplex_vectors([(0, 0), (1, 2)], [2, 4])
    >>> round(float(x @ x), 9), round(float(x @ y), 9)
    (1.0, -0.6)
    """
    sizes = checked_sizes(alphabet_sizes)
    mu = mean_distance(sizes)
    if mu == 0:
        raise ValueError("alphabet_sizes are all 1: there is one word, and it has no direction")
    vectors = []
    for word in words:
        _check_word(word, sizes)
        vector = []
        for letter, q in zip(word, sizes):
            # Each letter points from the centre of a simplex to one of its corners.
            vector += [int(corner == letter) - 1 / q for corner in range(q)]
        vectors.append(vector)
    return np.array(vectors) / math.sqrt(mu)


def _check_word(word: Sequence[int], sizes: list[int]) -> None:
    if len(word) != len(sizes) or any(a not in range(q) for a, q in zip(word, sizes)):
        raise ValueError(f"words: {word!r} needs one number from 0 below each of {sizes}")
