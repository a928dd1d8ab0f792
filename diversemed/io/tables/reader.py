"""CSV and TSV: one column of strings, or one position a column."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from diversemed._internal.types import Word
from diversemed.counting.tally import BLOCK_CELLS, Tally
from diversemed.io.source import Source, quoted
from diversemed.io.tables.cells import SEPARATOR_NAMES, table_rows
from diversemed.io.tables.layout import (
    Numbered,
    Sample,
    TableOptions,
    choose_columns,
    split_off_header,
)

#: The layout is guessed from the top rows: many if they are small, and a few however wide.
_SAMPLE_ROWS, _SAMPLE_BYTES, _FEWEST_ROWS = 1_000, 5_000_000, 8
#: A short cell takes more room than its letters do.
_CELL_OVERHEAD = 10


def _top(rows: Iterator[Numbered]) -> list[Numbered]:
    top, size = [], 0
    for row in rows:
        top.append(row)
        size += sum(map(len, row[1])) + _CELL_OVERHEAD * len(row[1])
        if len(top) >= _SAMPLE_ROWS or (size > _SAMPLE_BYTES and len(top) >= _FEWEST_ROWS):
            break
    return top


def _weight(source: Source, cell: str, number: int) -> int:
    if re.fullmatch(r"[0-9](\.[0-9]+)?[eE]\+?[01]?[0-9]", cell) and float(cell).is_integer():
        return int(float(cell))  # R writes 100000 as 1e+05
    # 1.000 is a thousand in some countries, so only one or two zeros may follow the mark.
    if not (match := re.fullmatch(r"([0-9]{1,15})([.,]00?)?", cell)):
        raise source.error(
            f"the weight {quoted(cell)} is not a plain whole number; weights count copies of a "
            "row, so write them as digits alone, multiplied up if need be",
            number,
        )
    return int(match[1])


def read_table(source: Source, separator: str, options: TableOptions) -> tuple[Tally, bool]:
    """The counts, and whether each column was a position with its own alphabet."""
    name = SEPARATOR_NAMES.get(separator, repr(separator))
    source.notes.append(f"Cells are separated by {name}.")
    rows = table_rows(source, separator)
    if not (top := _top(rows)):
        raise source.error("there are no rows in it; check that this is the right file")
    headings, top = split_off_header(source, top, options)
    if not top:
        raise source.error("there is a header but no data; if it is data, pass header=False")
    width = len(headings or top[0][1])

    def checked(numbered: Iterable[Numbered]) -> Iterator[Numbered]:
        for number, cells in numbered:
            if len(cells) < width or any(cells[width:]):
                raise source.error(
                    f"the row has {len(cells)} cells where {width} are due; mend it, or if the "
                    f"cells are not separated by {name}, pass separator= or format='text'",
                    number,
                )
            if cells == headings and options.header is None:
                raise source.error("the header comes again; keep one table in a file", number)
            yield number, cells[:width]

    sample = Sample(source, headings, list(zip(*(cells for _, cells in checked(top)))))
    used, is_positions = choose_columns(sample, options)
    source.notes.append(
        f"Each of {len(used)} columns is a position, with its own alphabet."
        if is_positions
        else f"The strings are in {sample.title(used[0])}."
    )
    weights = None if options.weights is None else sample.find(options.weights, "weights")
    return _count(source, checked(chain(top, rows)), used, is_positions, weights), is_positions


def _count(
    source: Source,
    rows: Iterable[Numbered],
    used: Sequence[int],
    is_positions: bool,
    weights: int | None,
) -> Tally:
    tally: Tally | None = None
    block: list[Word] = []
    votes: list[int] = []
    for number, cells in rows:
        word: Word = tuple(cells[j] for j in used) if is_positions else cells[used[0]]
        text = "".join(word)
        source.require_decoded(text, number)
        if tally is None and word:
            tally, first, size = Tally(len(word)), number, 0
        if tally is None or len(word) != tally.d:
            other = f", but line {first} has {tally.d}" if tally else ""
            raise source.error(
                f"the string has {len(word)} letters{other}; align the strings first, and check "
                "that a spreadsheet has not dropped leading zeros",
                number,
            )
        if size >= BLOCK_CELLS:
            tally.add(block, None if weights is None else votes)
            block, votes, size = [], [], 0
        block.append(word)
        votes.append(1 if weights is None else _weight(source, cells[weights], number))
        size += len(text) + len(word)
    assert tally is not None  # the caller has seen a row
    tally.add(block, None if weights is None else votes)
    if tally.n == 0:
        raise source.error("the weights are all 0; give at least one row a weight")
    return tally
