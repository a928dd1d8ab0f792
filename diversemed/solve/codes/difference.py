"""Codes from difference matrices, which do for q letters what Hadamard matrices do for two."""

from __future__ import annotations

import math

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.solve.codes.words import shorten
from diversemed.solve.effort import Effort

#: The search lists every row that holds each letter equally often, if there are no more than this.
_MOST_ROWS = 400_000
#: Steps in one search. Trying a row takes one, and one more for so many candidates to check.
_STEPS, _ROWS_A_STEP = 4_000, 1_000
#: The search starts again after this many, since a bad early row is slow to undo.
_STEPS_A_START = 1_000


def difference_code(
    q: int, length: int, k: int, distance: int, rng: np.random.Generator, effort: Effort
) -> Picks | None:
    """k words of q letters at this distance, or None if none are found.

    In a difference matrix of width n, the difference of any two rows holds each letter n/q times.
    Adding each letter to each row gives words that agree in at most n/q places.

    >>> difference_code(3, 6, 18, 4, np.random.default_rng(0), Effort()).shape
    (18, 6)
    """
    width = q * math.ceil(length / q)
    # Each column too many is shortened, at a cost in words, or punctured, at a cost in distance.
    punctured = min(width - width // q - distance, width - length)
    shortened = width - length - punctured
    rows = k * q ** (shortened - 1) if shortened else math.ceil(k / q)
    listed = math.factorial(width) // math.factorial(width // q) ** q // q
    if punctured < 0 or rows > width or listed > _MOST_ROWS:
        return None
    letters = np.arange(q, dtype=np.int16)
    # With 2^e letters, adding bit by bit allows more rows than adding modulo q.
    add = letters[:, None] ^ letters if q.bit_count() == 1 else (letters[:, None] + letters) % q
    candidates = _balanced_rows(q, width)
    search = _Search(add, effort)
    for _ in range(effort.steps(_STEPS // _STEPS_A_START)):
        search.steps_left = _STEPS_A_START
        found = search.extend(candidates, rows - 1, rng)
        if found is not None:
            matrix = np.array([np.zeros(width, np.int16), *found])
            code = add[:, matrix].reshape(-1, width)
            return shorten(code, length + punctured)[:k, :length]
    return None


def _balanced_rows(q: int, width: int) -> Picks:
    """Every row that starts with 0 and holds each letter equally often."""
    rows, left = np.zeros((1, 1), np.int8), np.full((1, q), width // q, np.int8)
    left[0, 0] -= 1
    for _ in range(width - 1):
        parent, letter = left.nonzero()
        rows, left = np.column_stack([rows[parent], letter.astype(np.int8)]), left[parent]
        left[np.arange(len(left)), letter] -= 1
    return rows


class _Search:
    """Backtracking over rows. Each choice strikes out the candidates that do not fit it."""

    def __init__(self, add: Array, effort: Effort) -> None:
        self.add, self.effort, self.steps_left = add, effort, 0

    def extend(self, candidates: Picks, count: int, rng: np.random.Generator) -> list[Picks] | None:
        """This many candidates that all fit each other, or None."""
        if count == 0:
            return []
        share = candidates.shape[1] // len(self.add)
        while len(candidates) >= count and self.steps_left > 0 and self.effort.step():
            self.steps_left -= 1 + len(candidates) // _ROWS_A_STEP
            place = rng.integers(len(candidates))
            row, candidates = candidates[place], np.delete(candidates, place, axis=0)
            fitting = candidates
            for shifted in self.add[1:, row]:
                fitting = fitting[(fitting == shifted).sum(axis=1) == share]
            found = self.extend(fitting, count - 1, rng)
            if found is not None:
                return [row, *found]
        return None
