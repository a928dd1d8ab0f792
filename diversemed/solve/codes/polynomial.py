"""Linear codes whose generator rows are shifts of one sequence, as in cyclic codes.

The codes of Hamming, Golay, and Bose, Chaudhuri and Hocquenghem are of this kind, shortened or
not. They are too rare for local search to find, but there are few sequences to try.
"""

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.solve.codes.words import all_words, count_digits
from diversemed.solve.effort import Effort

#: Polynomials * columns. All polynomials of a degree are tried if they fit, and otherwise none.
_MOST_CELLS = 500_000
#: Each message takes a step.
_MOST_MESSAGES = 10_000


def polynomial_code(p: int, length: int, k: int, distance: int, effort: Effort) -> Picks | None:
    """k words at this distance that are linear modulo the prime p, or None if none are found.

    >>> polynomial_code(2, 7, 16, 3, Effort()).shape
    (16, 7)
    """
    if p == 2 and distance % 2 == 0:  # a parity column adds one to every odd distance
        code = polynomial_code(2, length - 1, k, distance - 1, effort)
        return None if code is None else np.column_stack([code, code.sum(axis=1) % 2])
    rank = count_digits(k - 1, p)
    if rank > length or p**rank > _MOST_MESSAGES:
        return None
    for degree, family in ((length - rank, _multiples), (rank, _recurrences)):
        if p**degree * length <= _MOST_CELLS:
            sequences = family(all_words([p] * degree), p, length, rank)
            code = _first_good(sequences, p, rank, k, distance, effort)
            if code is not None:
                return code
    return None


def _multiples(polynomials: Array, p: int, length: int, rank: int) -> Array:
    """Each polynomial with a leading 1, between zeros. Its shifts span its multiples."""
    leading = np.ones((len(polynomials), 1), np.int16)
    return np.pad(np.hstack([leading, polynomials]), ((0, 0), (rank - 1, rank - 1)))


def _recurrences(polynomials: Array, p: int, length: int, rank: int) -> Array:
    """For each polynomial, the sequence in which it gives each term from those before."""
    sequences = np.zeros((len(polynomials), length + rank - 1), np.int16)
    sequences[:, rank - 1] = 1
    for i in range(length - 1):
        terms = sequences[:, i : i + rank].astype(np.int32)
        sequences[:, i + rank] = (terms * polynomials).sum(axis=1) % p
    return sequences


def _first_good(
    sequences: Array, p: int, rank: int, k: int, distance: int, effort: Effort
) -> Picks | None:
    """The code of the first sequence whose shifts give no light word."""
    length = sequences.shape[1] - rank + 1
    # generators[s, r] is sequence s, shifted by r.
    generators = sequences[:, np.add.outer(np.arange(rank), np.arange(length))].astype(np.int32)
    messages = all_words([p] * rank)
    for message in messages[1:]:
        generators = generators[np.count_nonzero(message @ generators % p, axis=1) >= distance]
        if not len(generators) or not effort.step():
            return None
    return messages[:k] @ generators[0] % p
