"""Turning what a caller passes as X (lists, arrays, frames, alignments) into counted rows."""

import math
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import repeat, zip_longest
from typing import Any

import numpy as np

from diversemed._internal.arguments import MAX_VOTES, TooLargeError, number_text
from diversemed._internal.types import Word
from diversemed.counting.tally import BLOCK_CELLS, Tally


def is_frame(rows: object) -> bool:
    return hasattr(rows, "itertuples")  # duck typing keeps pandas out of `import diversemed`


def as_word(row: Any, place: str) -> Word:
    """One row as a string, or as a tuple of symbols."""
    if isinstance(row, str):
        return str(row)
    if isinstance(row, bytes):
        return row.decode("latin-1")
    if type(row).__module__.startswith("Bio."):
        return str(getattr(row, "seq", row))
    if not isinstance(row, Iterable) or isinstance(row, set | frozenset | Mapping):
        raise TypeError(
            f"{place} is {row!r}, not a string; write numbers in quotes, as in '0110', "
            "so that leading zeros survive"
        )
    return tuple(_as_symbol(cell, place) for cell in row)


def _as_symbol(cell: object, place: str) -> str:
    if isinstance(cell, str):
        return str(cell)
    if isinstance(cell, bytes):
        return cell.decode("latin-1")
    if isinstance(cell, numbers.Integral | np.bool_):
        return str(int(cell))
    if isinstance(cell, numbers.Real) and float(cell).is_integer():
        return str(int(float(cell)))
    raise TypeError(
        f"{place} holds {cell!r}, but a symbol must be text or a whole number; "
        "fill empty cells with a symbol such as '?' and pass it as missing="
    )


def _frame_rows(frame: Any) -> Iterable[Any]:
    if frame.shape[1] == 1:
        cells = frame.iloc[:, 0]
        return cells if any(isinstance(cell, str) for cell in cells) else frame.to_numpy()
    for name, cells in frame.items():
        is_text = all(isinstance(cell, str) for cell in cells)
        if is_text and len(cells) > 2 and cells.is_unique and min(map(len, cells)) > 1:
            raise ValueError(
                f"X: every cell of the frame's column {name!r} differs, so it looks like names "
                "or whole strings; pass frame['column'] for a column of strings, drop the names, "
                "or pass frame.to_numpy() to take every column as a position"
            )
    return frame.itertuples(index=False)


def _words(rows: Any) -> Iterator[Word]:
    if isinstance(rows, str | bytes | os.PathLike) or type(rows).__name__ in ("Seq", "SeqRecord"):
        raise TypeError(
            "X must be a collection of strings, not one bare string or path; "
            "put a string in a list, or open a file with dm.read(path)"
        )
    if isinstance(rows, Mapping):
        raise TypeError("X is a mapping; pass its .values() or its .keys(), whichever are strings")
    if is_frame(rows):
        rows = _frame_rows(rows)
    try:
        iterator = iter(rows)
    except TypeError:
        raise TypeError(f"X must be a Profile or a collection of strings, not {rows!r}") from None
    for number, row in enumerate(iterator, start=1):
        yield row if type(row) is str else as_word(row, f"row {number} of X")


def as_weight(weight: Any, place: str) -> int:
    if isinstance(weight, str | bytes) or not isinstance(weight, numbers.Real):
        raise TypeError(f"{place} must be a number, not {weight!r}")
    # Python compares a huge int exactly, where float() would overflow. A NumPy number always fits.
    size = weight if isinstance(weight, int | Fraction) else float(weight)
    if MAX_VOTES < size < math.inf:
        raise TooLargeError(
            f"{place} is {number_text(weight)}, so n * d passes the limit of {MAX_VOTES:,}; "
            "scale the weights down"
        )
    if weight < 0 or not float(weight).is_integer():
        raise ValueError(
            f"{place} is {number_text(weight)}, but weights count copies of a row, so they must "
            "be whole numbers, 0 or more; multiply them all by 100, say, and round"
        )
    return int(float(weight))


def _weighted(words: Iterator[Word], weights: Iterable[int]) -> Iterator[tuple[Word, int]]:
    if not isinstance(weights, Iterable):
        raise TypeError(f"weights must hold one number for each row, not {weights!r}")
    for number, (word, weight) in enumerate(zip_longest(words, weights), start=1):
        if word is None or weight is None:
            raise ValueError(f"weights must hold one number for each row; they part at {number}")
        yield word, as_weight(weight, f"entry {number} of weights")


def count_rows(rows: Iterable[Any], weights: Iterable[int] | None = None) -> Tally:
    """Check and count the rows in one pass."""
    words = _words(rows)
    pairs = zip(words, repeat(1)) if weights is None else _weighted(words, weights)
    tally: Tally | None = None
    block: list[Word] = []
    votes: list[int] = []
    for number, (word, weight) in enumerate(pairs, start=1):
        if tally is None:
            if not word:
                raise ValueError("X holds an empty string; each needs at least one letter")
            tally = Tally(len(word))
        if len(word) != tally.d:
            raise ValueError(
                f"the strings of X must have equal length, but row {number} has {len(word)} "
                f"letters and row 1 has {tally.d}; align them first"
            )
        if len(block) * tally.d >= BLOCK_CELLS:
            tally.add(block, None if weights is None else votes)
            block, votes = [], []
        block.append(word)
        votes.append(weight)
    if tally is None:
        raise ValueError("X holds no strings; give at least one")
    tally.add(block, None if weights is None else votes)
    if tally.n == 0:
        raise ValueError("weights are all 0; give at least one row a weight")
    return tally
