"""Strings made by tossing coins: mixing a farthest pair, rounding an LP, and pairing columns."""

from typing import Any

import numpy as np

from diversemed._internal.arguments import check_k, whole_number
from diversemed._internal.types import Eps, Word
from diversemed.menu import Menu
from diversemed.paper.lp_rounding import relax
from diversemed.paper.two_budgets import farthest_pair
from diversemed.profile import Strings, as_profile
from diversemed.teach.views.view import View, check_room, symbols

#: A side of a coin: the rank that it gives to each of its columns of the menu.
Side = dict[int, int]
_TITLES = {
    "mixing": "Mix a farthest pair",
    "rounding": "Round the weights",
    "pairing": "Pair the columns",
}
_MOST_COINS, _MOST_COLUMNS = 14, 1_000
#: An LP weight below this is the solver's rounding error.
_NO_WEIGHT = 1e-6


class Coins(View):
    """Make k strings by tossing coins, and watch spend and distance against their limits.

    Parameters
    ----------
    X : Profile or collection of strings
        The input. There is room for 14 coins a string.
    k : int
        How many strings, up to 6.
    eps : int, float, str or Fraction
        Sets each string's budget.
    method : {"mixing", "rounding", "pairing"}
        A coin copies one of a farthest pair, or draws a letter by the LP's weights, or changes
        one of two columns that are neighbours in order of cost.
    seed : int
        The same seed gives the same tosses.

    Examples
    --------
    >>> Coins(["aaa", "bbb"], k=2).strings
    ['aaa', 'aaa']
    """

    script = "coins"

    def __init__(
        self, X: Strings, k: int, eps: Eps = 0, method: str = "mixing", *, seed: int = 0
    ) -> None:
        if method not in _TITLES:
            raise ValueError(f"method must be one of {', '.join(_TITLES)}; got {method!r}")
        profile = as_profile(X)
        k = check_k(k, profile.d)
        check_room("This view", strings=(k, 6), columns=(profile.d, _MOST_COLUMNS))
        menu = self._menu = Menu.of(profile, eps, k)
        check_room("This view", units_of_budget=(menu.budget, 600))
        claimed = None
        if method == "rounding":
            check_room("This view", coins=(menu.m, _MOST_COINS))
            claimed, weights = relax(menu, k) if menu.m else (0, np.zeros((k, 0, 0)))
            ranks = [
                np.flatnonzero(weights[:, i].max(axis=0) > _NO_WEIGHT).tolist()
                for i in range(menu.m)
            ]
            coins = [[{i: rank} for rank in used] for i, used in enumerate(ranks)]
            chances = [
                [row[i, used].round(6).tolist() for i, used in enumerate(ranks)] for row in weights
            ]
        else:
            coins = _mixing(menu) if method == "mixing" else _pairing(menu)
            chances = [[[0.5, 0.5]] * len(coins)] * k
        if not coins:
            raise ValueError("this budget leaves no coin to toss; raise eps")
        check_room("This view", coins=(len(coins), _MOST_COINS))
        self._coins = coins
        cheapest = [[next(j for j, p in enumerate(coin) if p) for coin in row] for row in chances]
        super().__init__(
            _TITLES[method],
            "Click the coins to make one string as expensive as it can be. Then toss 100 rounds,"
            " and see what chance does.",
            {
                "sides": cheapest,
                "foundWorst": False,
                "rounds": 0,
                "spends": {},
                "distances": {},
                "seed": whole_number(seed, "seed", least=0),
            },
            coins=[_described(menu, sides) for sides in coins],
            chances=chances,
            budget=menu.budget,
            claimed=claimed and round(claimed, 2),
        )

    @property
    def strings(self) -> list[Word]:
        """The strings that the coins now spell."""
        picks = self._menu.medians(len(self.state["sides"]))
        for row, sides in zip(picks, self.state["sides"]):
            for coin, side in zip(self._coins, sides):
                row[list(coin[side])] = list(coin[side].values())
        return [self._menu.string(row) for row in picks]


def _mixing(menu: Menu) -> list[list[Side]]:
    """Where a farthest pair differs, one of them has the median's letter and the other has not."""
    return [[{i: 0}, {i: 1}] for i in np.flatnonzero(farthest_pair(menu).any(axis=0)).tolist()]


def _pairing(menu: Menu) -> list[list[Side]]:
    """The D* lightest columns in pairs. The heaviest is left out, which keeps the budget."""
    lightest = np.argsort(menu.runner_up_costs, kind="stable")[: farthest_pair(menu).sum()].tolist()
    return [[{a: 1, b: 0}, {a: 0, b: 1}] for a, b in zip(lightest[::2], lightest[1:-1:2])]


def _described(menu: Menu, sides: list[Side]) -> dict[str, Any]:
    letters = [[int(menu.letters[i, rank]) for i, rank in side.items()] for side in sides]
    return {
        "columns": [int(menu.columns[i]) + 1 for i in sides[0]],
        "faces": ["".join(symbols(menu.profile.alphabet[a] for a in face)) for face in letters],
        "costs": [int(sum(menu.costs[i, rank] for i, rank in side.items())) for side in sides],
    }
