"""Plain text: one string a line."""

from diversemed.io.source import Source
from diversemed.tally import BLOCK_CELLS, Tally


def read_text(source: Source, skipped_lines: int = 0) -> Tally:
    """Blank lines, and spaces at either end of a line, are ignored."""
    tally: Tally | None = None
    first = 0
    rows: list[str] = []
    for number, line in source.lines():
        if number <= skipped_lines or not (row := line.strip()):
            continue
        source.require_decoded(row, number)
        if tally is None:
            tally, first = Tally(len(row)), number
        if len(row) != tally.d:
            raise source.error(
                f"the string has {len(row)} letters, but line {first} has {tally.d}; align the "
                "strings first, and start any title line on top with '#'",
                number,
            )
        if len(rows) * tally.d >= BLOCK_CELLS:
            tally.add(rows)
            rows = []
        rows.append(row)
    if tally is None:
        raise source.error("there are no strings in it; check that this is the right file")
    tally.add(rows)
    return tally
