"""How a Result looks as text and in a notebook."""

from fractions import Fraction
from html import escape
from itertools import groupby
from typing import Protocol

from diversemed._internal.arguments import fraction_text
from diversemed._internal.types import Word

#: A notebook shows this many columns of a result; `print` and `.strings` give them all.
WIDEST = 120
_TITLES = {"min": "min dispersion", "sum": "sum dispersion", "diameter": "diameter"}
_MARK = "background:#ffe08a;color:#000;font-weight:bold;text-decoration:underline"


class Answer(Protocol):
    """What this module reads of a Result. Naming it here keeps the imports one way."""

    @property
    def strings(self) -> tuple[Word, ...]: ...
    @property
    def costs(self) -> tuple[int, ...]: ...
    @property
    def value(self) -> int: ...
    @property
    def upper_bound(self) -> int: ...
    @property
    def optimal(self) -> bool: ...
    @property
    def guarantee(self) -> str: ...
    @property
    def objective(self) -> str: ...
    @property
    def eps(self) -> Fraction: ...
    @property
    def opt(self) -> int: ...
    @property
    def median(self) -> Word: ...
    @property
    def notes(self) -> tuple[str, ...]: ...
    @property
    def k(self) -> int: ...
    @property
    def budget(self) -> int: ...


def printable(text: str) -> str:
    """Spell out control characters, so that a file's contents cannot drive the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def word_text(word: Word) -> str:
    """A word on one line. Long symbols are set apart by spaces, and quoted if they hold any."""
    if isinstance(word, str):
        return printable(word)
    return " ".join(printable(s) if s and " " not in s else repr(s) for s in word)


def headline(result: Answer) -> str:
    if result.objective == "median":
        return f"median of cost {result.value}"
    proof = "proved optimal" if result.optimal else f"upper bound {result.upper_bound}"
    title = _TITLES[result.objective]
    setting = f"k = {result.k}, eps = {fraction_text(result.eps)}"
    return f"{title} {result.value}, {proof} ({setting})"


def _rows(result: Answer, widest: int | None) -> tuple[list[tuple[str, Word, int]], list[str]]:
    """The labelled strings with the median on top, cut to fit; and the lines that go below."""
    rows = [("median", result.median, result.opt)]
    footer = []
    if result.objective != "median":
        rows += [(str(j), s, c) for j, (s, c) in enumerate(zip(result.strings, result.costs), 1)]
        limit = result.opt + result.budget
        footer.append(f"A near-median costs at most {result.opt} + {result.budget} = {limit}.")
        footer.append(result.guarantee)
    d = len(result.median)
    if widest is not None and d > widest:
        varying = (i for i, column in enumerate(zip(*(r[1] for r in rows))) if len(set(column)) > 1)
        shown = [i for i, _ in zip(varying, range(widest))]
        which = "columns where the strings differ" if shown else "columns"
        shown = shown or list(range(widest))
        join = "".join if isinstance(result.median, str) else tuple
        rows = [(label, join([word[i] for i in shown]), cost) for label, word, cost in rows]
        footer.append(f"Shown: the first {len(shown)} {which}, of {d:,}. `.strings` has them all.")
    return rows, [*footer, *result.notes]


def as_text(result: Answer, widest: int | None = None) -> str:
    rows, footer = _rows(result, widest)
    digits = len(str(max(cost for _, _, cost in rows)))
    table = [f"{label:>6}  cost {cost:>{digits}}  {word_text(word)}" for label, word, cost in rows]
    return "\n".join([headline(result), *table, *map(printable, footer)])


def _marked(word: Word, median: Word) -> str:
    gap = "" if isinstance(word, str) else " "
    runs = []
    for differs, pairs in groupby(zip(word, median), key=lambda pair: pair[0] != pair[1]):
        text = gap.join(escape(printable(letter)) for letter, _ in pairs)
        runs.append(f'<span style="{_MARK}">{text}</span>' if differs else text)
    return gap.join(runs)


def as_html(result: Answer) -> str:
    rows, footer = _rows(result, WIDEST)
    body = "".join(
        f'<tr><th>{label}</th><td>{cost}</td><td style="text-align:left">'
        f'<code style="white-space:pre;background:none">{_marked(word, rows[0][1])}</code>'
        "</td></tr>"
        for label, word, cost in rows
    )
    # Inside <code>, a dollar sign in a user's text is not taken for mathematics.
    lines = "<br>".join(f"<code>{escape(s)}</code>" if "$" in s else escape(s) for s in footer)
    return (
        f"<div><b>{escape(headline(result))}</b><table><tr><th></th><th>cost</th>"
        '<th style="text-align:left">string (departures from the median are marked)</th></tr>'
        f"{body}</table><small>{lines}</small></div>"
    )
