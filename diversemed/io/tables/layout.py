"""Deciding how to read a table: its header, and which columns to count."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from diversemed.io.source import Source, quoted
from diversemed.io.tables import guess

#: A heading, or a number counted from 1.
Column: TypeAlias = str | int
Numbered: TypeAlias = tuple[int, list[str]]


@dataclass(frozen=True)
class TableOptions:
    column: Column | None = None
    skip: Column | Iterable[Column] | None = None
    weights: Column | None = None
    header: bool | None = None
    layout: str | None = None


@dataclass(frozen=True)
class Sample:
    """The top of a table, from which all is decided."""

    source: Source
    headings: list[str] | None
    columns: list[tuple[str, ...]]

    def heading(self, j: int) -> str:
        return self.headings[j] if self.headings else ""

    def title(self, j: int) -> str:
        return f"column {j + 1}" + (f" ({quoted(self.heading(j))})" if self.heading(j) else "")

    def find(self, column: Column, option: str) -> int:
        if isinstance(column, str) and self.headings and self.headings.count(column) == 1:
            return self.headings.index(column)
        if str(column).isdecimal() and 1 <= int(column) <= len(self.columns):
            return int(column) - 1
        names = ", ".join(map(quoted, (self.headings or [])[:20]))
        raise self.source.error(
            f"{option}={column!r} names no single column; give a number from 1 to "
            f"{len(self.columns)}" + (f", or one of {names}" if names else "")
        )


def split_off_header(
    source: Source, top: list[Numbered], options: TableOptions
) -> tuple[list[str] | None, list[Numbered]]:
    """The header, if there is one, and the rows of data below it. Titles are dropped."""
    width = Counter(len(cells) for _, cells in reversed(top)).most_common(1)[0][0]
    filled = max(sum(map(bool, cells)) for _, cells in top if len(cells) == width)
    named = [c for c in (options.column, options.weights, *_skips(options)) if isinstance(c, str)]
    named = [name for name in named if not name.isdecimal()]

    def is_header(j: int) -> bool | None:
        cells = top[j][1]
        if len(cells) != width:
            return False
        body = [row for _, row in top[j + 1 :] if len(row) == width]
        return bool(set(named) & set(cells)) or guess.looks_like_header(cells, body)

    def is_title(j: int) -> bool:
        cells = top[j][1]
        if len(cells) == 1 < width or cells[0].startswith("#") and len(cells) != width:
            return True
        if sum(map(bool, cells)) == 1 < filled and " " in cells[0] and options.header is not True:
            return all(cells[0] not in row for _, row in top[j + 1 :])  # padded with separators
        if guess.is_usual_header(top[j + 1][1]) and not guess.is_usual_header(cells):
            return options.header is not False
        # Otherwise it is a title only if it is unlike the data, and a header comes soon after.
        below = range(j + 1, min(j + 4, len(top) - 1))
        is_odd = len(cells) != width or sum(map(bool, cells)) == 1 < filled
        is_prose = any(" " in cell for cell in cells) and not set(cells) & set(top[-1][1])
        return options.header is not False and (is_odd or is_prose) and any(map(is_header, below))

    start = 0
    while start < len(top) - 1 and is_title(start):
        source.notes.append(f"Line {top[start][0]} was taken for a title.")
        start += 1
    number, first = top[start]
    has_header = is_header(start)
    if len(first) == width - 1:  # R writes no heading above its row names
        unnamed = [row[1:] for _, row in top[start + 1 :] if len(row) == width]
        first, has_header = ["", *first], guess.looks_like_header(first, unnamed)
    has_header = has_header if options.header is None else options.header
    if has_header is None:
        raise source.error(
            "cannot tell whether this is a header; pass header=True or header=False "
            "(--header or --no-header)",
            number,
        )
    source.notes.append(f"Line {number} is the header." if has_header else "There is no header.")
    return (first, top[start + 1 :]) if has_header else (None, top[start:])


def _skips(options: TableOptions) -> list[Column]:
    skip = options.skip
    return [] if skip is None else [skip] if isinstance(skip, str | int) else list(skip)


def choose_columns(sample: Sample, options: TableOptions) -> tuple[list[int], bool]:
    """The columns to count, and whether they are positions rather than one column of strings."""
    if options.column is not None:
        counts = [h for h in sample.headings or [] if guess.is_called(h, guess.WEIGHT_WORDS)]
        if counts and options.weights is None and options.skip is None:
            sample.source.warnings.append(
                f"{quoted(counts[0])} is not used; weights= would use it."
            )
        return [sample.find(options.column, "column")], options.layout == "positions"
    source, columns = sample.source, sample.columns
    taken = {sample.find(column, "skip") for column in _skips(options)}
    if options.weights is not None:
        taken.add(sample.find(options.weights, "weights"))
    left = [j for j in range(len(columns)) if j not in taken]
    while len(left) > 1 and not any(columns[left[-1]]) and not sample.heading(left[-1]):
        left.pop()  # lines that end in a separator
    if not left:
        raise source.error("skip and weights leave no column; skip fewer")
    if options.layout == "positions":
        return left, True

    is_matrix = "".join(sample.heading(j).upper() for j in left[-4:]) in ("ACGT", "ACGU")
    if is_matrix and all(re.fullmatch(r"[\d.]+", cell) for cell in columns[left[-1]]):
        raise source.error(
            "this looks like a count matrix with a row for each position; save it as JASPAR, "
            "use Profile.from_counts, or pass layout='positions' if the rows are strings"
        )
    for j in left:
        is_numeric = all(re.fullmatch(r"[\d.,]+", cell) for cell in columns[j])
        if guess.is_called(sample.heading(j), guess.WEIGHT_WORDS) and is_numeric:
            raise source.error(
                f"{sample.title(j)} may hold weights; pass weights={j + 1} to use them or "
                f"skip={j + 1} to leave them out (--weights or --skip)"
            )
    called = [j for j in left if guess.is_called(sample.heading(j), guess.STRING_WORDS)]
    if len(called) == 1:
        is_plain = len(left) == 2 and sample.heading(called[0]).lower() in guess.STRING_WORDS
        has_rival = any(guess.looks_like_strings(columns[j]) for j in left if j not in called)
        if guess.looks_like_strings(columns[called[0]]) or (is_plain and not has_rival):
            return called, False
    left = _without_names(sample, left)
    if len(left) == 1:
        return left, False
    strings = [j for j in left if guess.looks_like_strings(columns[j])]
    if (strings or options.layout == "strings") and len(strings) < max(len(left), 3):
        j = (strings or left)[0]
        raise source.error(
            f"cannot tell whether {sample.title(j)} holds the strings, or every column is a "
            f"position; pass column={j + 1} or layout='positions' (--column or --layout)"
        )
    return left, True


def _without_names(sample: Sample, left: list[int]) -> list[int]:
    names = [j for j in left if guess.is_called(sample.heading(j), guess.NAME_WORDS)]
    # A question may end in such a word too, but then its answers are like the others.
    answers = set().union(*(sample.columns[j] for j in left if j not in names))
    names = [
        j
        for j in names
        if sample.heading(j).lower() in guess.NAME_WORDS or not set(sample.columns[j]) <= answers
    ]
    first, *others = left
    if others and first not in names and not any(sample.columns[first]):
        names.append(first)  # an empty margin
    elif others and first == 0 and first not in names:
        verdict = guess.looks_like_names(sample.columns[0], [sample.columns[j] for j in others])
        if verdict or (sample.headings and not sample.heading(0)):
            names.append(first)
        elif verdict is None and not guess.is_numbered(sample.headings or []):
            raise sample.source.error(
                f"cannot tell whether {sample.title(0)} holds names; pass skip=1 if it does, "
                "or layout='positions' if not (--skip or --layout)"
            )
    if len(names) == len(left):
        return left
    for j in names:
        sample.source.notes.append(
            f"Left out as names or labels: {sample.title(j)}. layout='positions' keeps it."
        )
    return [j for j in left if j not in names]
