"""The farthest-point greedy, and the balls that prove its ratio."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from diversemed._internal.arguments import whole_number
from diversemed._internal.types import Word
from diversemed.counting.rows import as_word
from diversemed.dispersion import distance_matrix
from diversemed.profile import Profile
from diversemed.teach.views.view import View, check_room, symbols


class Balls(View):
    """Pick farthest points from a list, and see why two optimal strings must share a ball.

    Parameters
    ----------
    candidates : collection of strings
        Up to 64 different strings of up to 16 letters. They are laid out row by row.
    k : int
        How many to pick, up to 6.
    across : int, optional
        How many to put in a row. By default, they fill a square.

    Examples
    --------
    >>> balls = Balls(["aa", "ab", "ba", "bb"], k=2)
    >>> balls.picks, balls.optimal
    ([], ['aa', 'bb'])
    """

    script = "balls"

    def __init__(self, candidates: Iterable[Any], k: int, across: int | None = None) -> None:
        if isinstance(candidates, str):
            raise TypeError("candidates must be a collection of strings, not one bare string")
        words = self._words = [as_word(word, "each of candidates") for word in candidates]
        profile, k = Profile.from_strings(words), whole_number(k, "k", least=2)
        across = (
            math.isqrt(len(words) - 1) + 1
            if across is None
            else whole_number(across, "across", least=1)
        )
        check_room(
            "This view",
            candidates=(len(words), 64),
            picks=(k, 6),
            columns=(profile.d, 16),
            cells_in_a_line=(max(across, math.ceil(len(words) / across)), 12),
        )
        if len(set(words)) < len(words) or len(words) < k:
            raise ValueError(f"candidates must all differ, and there must be at least k = {k}")
        super().__init__(
            "Pick the farthest",
            "Pick any string. Then keep picking one that is farthest from its nearest pick, until"
            f" you have {k}. How far below the best can that end?",
            {"picks": [], "refused": None, "proof": 0},
            strings=[symbols(word) for word in words],
            k=k,
            across=across,
            optimal=_most_spread(distance_matrix(words).tolist(), k),
        )

    @property
    def picks(self) -> list[Word]:
        """The learner's picks, in order."""
        return [self._words[j] for j in self.state["picks"]]

    @property
    def optimal(self) -> list[Word]:
        """k candidates with the greatest min dispersion."""
        return [self._words[j] for j in self.data["optimal"]]


def _most_spread(distances: list[list[int]], k: int) -> list[int]:
    """Try each distance from the greatest down, by backtracking."""

    def extend(chosen: list[int], far: Sequence[int], t: int) -> list[int] | None:
        if len(chosen) == k:
            return chosen
        for place in range(len(far) - (k - len(chosen)) + 1):
            still_far = [j for j in far[place + 1 :] if distances[far[place]][j] >= t]
            if found := extend([*chosen, far[place]], still_far, t):
                return found
        return None

    attempts = (
        extend([], range(len(distances)), t) for t in range(max(map(max, distances)), 0, -1)
    )
    return next(found for found in attempts if found)
