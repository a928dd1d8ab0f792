"""One table of mismatches, added up by rows and by columns."""

from collections.abc import Iterable, Sequence
from typing import Any

from diversemed._internal.arguments import whole_number
from diversemed._internal.types import Word
from diversemed.counting.rows import as_word
from diversemed.profile import Profile
from diversemed.teach.views.view import View, check_room, spell, symbols


class CountingTable(View):
    """Edit a candidate, or the input itself, and see its cost counted in two ways.

    Parameters
    ----------
    rows : collection of strings
        The input: up to 10 strings of 10 columns, over 5 letters.
    candidate : str, optional
        Where the candidate starts. By default, at the first input string.
    medians : int, optional
        If given, the cost table is shown too, and the goal is an input with this many medians.
        Otherwise the goal is a candidate of least cost.

    Examples
    --------
    >>> table = CountingTable(["AC", "AG", "TG"], candidate="AG")
    >>> table.candidate, table.done
    ('AG', True)
    """

    script = "counting_table"

    def __init__(
        self,
        rows: Iterable[Any],
        candidate: Sequence[str] | None = None,
        *,
        medians: int | None = None,
    ) -> None:
        if isinstance(rows, str | Profile):
            raise TypeError("rows must be a collection of strings; the table shows each of them")
        words = [as_word(row, "each of rows") for row in rows]
        profile = self._profile = Profile.from_strings(words)
        alphabet = profile.alphabet
        check_room(
            "The table",
            strings=(profile.n, 10),
            columns=(profile.d, 10),
            letters=(len(alphabet), 5),
        )
        first = words[0] if candidate is None else as_word(candidate, "candidate")
        if len(first) != profile.d or not set(first) <= set(alphabet):
            raise ValueError(f"candidate must have {profile.d} letters, from {', '.join(alphabet)}")
        if medians is None:
            title = "Count the mismatches"
            goal = (
                "Click the candidate's letters, in the top row, until its total is as small as it"
                " can be."
            )
        else:
            medians = whole_number(medians, "medians", least=1)
            title = "From votes to costs"
            goal = (
                f"Click letters of the input to change the votes, until there are exactly {medians}"
                " medians."
            )
        codes = [[alphabet.index(letter) for letter in word] for word in (first, *words)]
        start = {"candidate": codes[0], "rows": codes[1:]}
        super().__init__(title, goal, start, alphabet=symbols(alphabet), medians=medians)

    @property
    def rows(self) -> list[Word]:
        """The input, as it now stands."""
        return [spell(self._profile, codes) for codes in self.state["rows"]]

    @property
    def candidate(self) -> Word:
        """The candidate, as it now stands."""
        return spell(self._profile, self.state["candidate"])
