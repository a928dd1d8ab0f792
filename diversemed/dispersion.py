"""Hamming distance, and the two measures of how far apart k strings are."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from diversemed._internal.types import Array


def hamming(x: Sequence[Any], y: Sequence[Any]) -> int:
    """The number of positions where x and y differ.

    Parameters
    ----------
    x : sequence
        A string, or any sequence of symbols.
    y : sequence
        Another, of the same length.

    Returns
    -------
    int
        The Hamming distance.

    Examples
    --------
    >>> hamming("GATTACA", "GACTATA")
    2
    """
    if len(x) != len(y):
        raise ValueError(f"strings must have equal length; got {len(x)} and {len(y)}")
    return sum(1 for a, b in zip(x, y) if a != b)


def sum_dispersion(strings: Iterable[Sequence[Any]]) -> int:
    """The distances of all pairs, added up.

    Parameters
    ----------
    strings : collection of sequences
        Two or more strings of equal length.

    Returns
    -------
    int
        The sum over all pairs.

    Examples
    --------
    >>> sum_dispersion(["aa", "ab", "bb"])
    4
    """
    return sum(_pair_distances(strings))


def min_dispersion(strings: Iterable[Sequence[Any]]) -> int:
    """The distance of the closest pair. A repeated string makes it 0.

    Parameters
    ----------
    strings : collection of sequences
        Two or more strings of equal length.

    Returns
    -------
    int
        The least distance of two of the strings.

    Examples
    --------
    >>> min_dispersion(["aa", "ab", "bb"])
    1
    """
    return min(_pair_distances(strings))


def _pair_distances(strings: Iterable[Sequence[Any]]) -> list[int]:
    if isinstance(strings, str):
        raise TypeError("strings must be a collection of strings, not one bare string")
    distances = [hamming(x, y) for x, y in combinations(strings, 2)]
    if not distances:
        raise ValueError("strings must hold at least two strings to have a dispersion")
    return distances


def distance_matrix(strings: Iterable[Sequence[Any]] | Array) -> Array:
    """All pairwise distances, of strings or of the rows of an array.

    Parameters
    ----------
    strings : collection of sequences, or 2-D array
        Strings of equal length.

    Returns
    -------
    ndarray
        A square table: entry [r, s] is the distance between strings r and s.

    Examples
    --------
    >>> distance_matrix(["aa", "ab", "bb"]).tolist()
    [[0, 1, 2], [1, 0, 1], [2, 1, 0]]
    """
    is_table = isinstance(strings, np.ndarray) and strings.ndim == 2
    words = strings if is_table else [list(s) for s in strings]
    if len({len(word) for word in words}) > 1:
        raise ValueError("strings must have equal length")
    rows = np.asarray(words)
    distances = np.zeros((len(rows), len(rows)), np.int64)
    for s in range(1, len(rows)):
        distances[s, :s] = (rows[:s] != rows[s]).sum(axis=1, dtype=np.int32)
    return distances + distances.T


def dispersion_of_rows(rows: Array, objective: str) -> int:
    """Either measure, for strings given as the rows of an array."""
    pairs = distance_matrix(rows)[np.triu_indices(len(rows), 1)]
    return int(pairs.min() if objective == "min" else pairs.sum())
