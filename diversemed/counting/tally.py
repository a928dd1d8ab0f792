"""Counting symbols column by column, a block of rows at a time, so memory does not grow with n."""

from collections.abc import Callable, Sequence

import numpy as np

from diversemed._internal.arguments import MAX_VOTES, TooLargeError, check_table_size
from diversemed._internal.types import Array, Word

#: How many letters to count at once: small enough to stay in the processor's cache.
BLOCK_CELLS = 1 << 19
#: NumPy is quick only along rows of about this length, so shorter ones are set side by side.
_QUICK_LENGTH = 2048
#: Matches are added up in single bytes, which hold no more than this.
_MOST_IN_A_BYTE = 255


class Tally:
    """Running counts of each symbol in each of d columns.

    >>> tally = Tally(2)
    >>> tally.add(["AC", "AG"])
    >>> tally.counts["A"].tolist()
    [2, 0]
    """

    def __init__(self, d: int) -> None:
        check_table_size(d, 1)
        self.d = d
        self.n = 0
        self.counts: dict[str, Array] = {}
        self._dtype: type = np.int32

    @classmethod
    def of_counts(cls, counts: dict[str, Array]) -> "Tally":
        """Counts that were made elsewhere."""
        totals = np.sum(list(counts.values()), axis=0)
        tally = cls(len(totals))
        tally._grow(int(totals.max()))
        for symbol, votes in counts.items():
            tally._column(symbol)[:] = votes
        return tally

    def add(self, rows: Sequence[Word], weights: Sequence[int] | None = None) -> None:
        """Count rows of length d, each as many times as its weight."""
        if all(isinstance(row, str) for row in rows):
            text = "".join(rows)  # type: ignore[arg-type]
            if weights is None and text.isascii():
                self.add_bytes(text.encode("ascii"))
                return
            points = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")
            seen, codes = np.unique(points, return_inverse=True)
            symbols = [chr(point) for point in seen]
        else:
            index: dict[str, int] = {}
            codes = np.array([index.setdefault(cell, len(index)) for row in rows for cell in row])
            symbols = list(index)
        self._grow(len(rows) if weights is None else sum(weights))
        self._add_codes(codes.reshape(len(rows), self.d), symbols, weights)

    def add_bytes(self, letters: bytes | Array) -> None:
        """Count ASCII rows that are laid end to end."""
        block = np.frombuffer(letters, np.uint8).reshape(-1, self.d)
        self._grow(len(block))
        side_by_side = max(1, _QUICK_LENGTH // self.d)
        whole = len(block) - len(block) % side_by_side
        wide = block[:whole].reshape(-1, side_by_side * self.d)
        step = max(1, min(_MOST_IN_A_BYTE, BLOCK_CELLS // wide.shape[1]))
        for start in range(0, len(wide), step):
            self._count_bytes(wide[start : start + step])
        if whole < len(block):
            self._count_bytes(block[whole:].reshape(1, -1))

    def _count_bytes(self, block: Array) -> None:
        uncounted = block.size
        known = {ord(symbol) for symbol in self.counts if len(symbol) == 1 and symbol.isascii()}
        for byte in known:
            uncounted -= self._count_byte(block, byte)
        if uncounted:
            for byte in set(np.flatnonzero(np.bincount(block.ravel())).tolist()) - known:
                self._count_byte(block, byte)

    def _count_byte(self, block: Array, byte: int) -> int:
        matches = block == byte
        found = int(np.count_nonzero(matches))
        if found:
            sums = matches.view(np.uint8).sum(axis=0, dtype=np.uint8)
            column = self._column(chr(byte))
            column += sums if len(sums) == self.d else sums.reshape(-1, self.d).sum(0, np.int32)
        return found

    def _add_codes(self, codes: Array, symbols: list[str], weights: Sequence[int] | None) -> None:
        check_table_size(self.d, len(symbols))
        table: Array = np.zeros((len(symbols), self.d), self._dtype)
        votes: Array = np.array([1] if weights is None else weights, self._dtype)[:, None]
        np.add.at(table, (codes, np.arange(self.d)), np.broadcast_to(votes, codes.shape))
        for symbol, counts in zip(symbols, table):
            self._column(symbol)[:] += counts

    def _column(self, symbol: str) -> Array:
        if symbol not in self.counts:
            check_table_size(self.d, len(self.counts) + 1)
            self.counts[symbol] = np.zeros(self.d, self._dtype)
        return self.counts[symbol]

    def _grow(self, rows: int) -> None:
        self.n += rows
        if self.n * self.d > MAX_VOTES:
            raise TooLargeError(f"n * d passes the limit of {MAX_VOTES:,}; scale the weights down")
        if self.n >= 2**31 and self._dtype is np.int32:
            self._dtype = np.int64
            self.counts = {symbol: c.astype(np.int64) for symbol, c in self.counts.items()}

    def rename(self, new_name: Callable[[str], str]) -> None:
        """Join the votes of symbols that get the same name."""
        for symbol in [symbol for symbol in self.counts if new_name(symbol) != symbol]:
            votes = self.counts.pop(symbol)
            self._column(new_name(symbol))[:] += votes

    def table(self) -> tuple[Array, list[str]]:
        """The counts as d rows, and the sorted symbols that head their columns."""
        symbols = sorted(self.counts)
        return np.stack([self.counts[symbol] for symbol in symbols], axis=1), symbols
