"""Weights into two budgets, and letters into k hands."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from diversemed._internal.arguments import whole_number
from diversemed.paper.partition import min_diff_partition
from diversemed.paper.two_budgets import fill_two_budgets
from diversemed.teach.views.view import View, check_room

#: The place of an item that no string holds.
SHELF = -1
_HEAVIEST = 999  # three digits fit on a chip


def _weights(values: Iterable[int], name: str) -> list[int]:
    weights = [whole_number(value, f"each of {name}", least=0) for value in values]
    if not weights:
        raise ValueError(f"{name} must hold at least one number")
    check_room("A chip", units_of_weight=(max(weights), _HEAVIEST))
    return weights


def _start(items: int) -> dict[str, Any]:
    return {"places": [SHELF] * items, "shown": None, "held": None}


class Packing(View):
    """Drag weights into two budgets. Then watch the greedy, and the exchange that mends it.

    Parameters
    ----------
    weights : collection of int
        What it costs to change each column: up to 10 numbers.
    budget : int
        What each of the two strings may spend.
    exchange : bool
        Whether watching the greedy goes on to the exchange. Without it, that stays a puzzle.

    Examples
    --------
    >>> Packing([1, 1, 2, 2], budget=3).packed
    [[], []]
    """

    script = "packing"

    def __init__(self, weights: Iterable[int], budget: int, *, exchange: bool = True) -> None:
        items = _weights(weights, "weights")
        budget = whole_number(budget, "budget", least=0)
        check_room("Packing", weights=(len(items), 10), units_of_budget=(budget, 10 * _HEAVIEST))
        shown = _greedy_then_exchange(items, budget)
        super().__init__(
            "Fill two budgets",
            f"Drag as many weights as you can into the two budgets of {budget}. A click moves one"
            " too.",
            _start(len(items)),
            items=[{"weight": weight, "slot": j} for j, weight in enumerate(items)],
            hands=2,
            budget=budget,
            best=sum(place != SHELF for place in shown[-1]["places"]),
            shown=shown if exchange else [frame for frame in shown if not frame["exchange"]],
        )

    @property
    def packed(self) -> list[list[int]]:
        """The weights that each of the two strings now holds."""
        placed = list(zip(self.data["items"], self.state["places"]))
        return [[item["weight"] for item, place in placed if place == hand] for hand in (0, 1)]


def _greedy_then_exchange(weights: list[int], budget: int) -> list[dict[str, Any]]:
    *hands, left_over = (part.tolist() for part in fill_two_budgets(np.array(weights), budget))
    places, frames = [SHELF] * len(weights), []

    def show(sentence: str, exchange: bool = False) -> None:
        frames.append({"places": list(places), "say": sentence, "exchange": exchange})

    show("The greedy starts with nothing, and always takes the lightest weight that is left.")
    for hand, items in enumerate(hands):
        for count, j in enumerate(items, start=1):
            places[j] = hand
            left = budget - sum(weights[item] for item in items[:count])
            turn = f"The {weights[j]} does not fit string 1. " if (hand, count) == (1, 1) else ""
            show(f"{turn}String {hand + 1} takes the {weights[j]}, and has {left} left.")
    taken = hands[0] + hands[1]
    if not left_over:
        show("Nothing is left on the shelf, so the greedy is optimal.")
        return frames
    extra = weights[left_over[0]]
    show(
        f"The {extra} fits in neither, so the greedy stops with {len(taken)} of the weights. Could"
        " it have had one more?"
    )
    one_more = [*taken, left_over[0]]
    halves = min_diff_partition(weights[j] for j in one_more)
    light, heavy = (sum(weights[one_more[j]] for j in half) for half in halves)
    split = f"The most even split of the {len(one_more)} lightest is {light} against {heavy}."
    if heavy > budget:
        show(
            f"No. {split} That does not fit, so no split does, and the greedy was optimal.",
            exchange=True,
        )
        return frames
    for hand, half in enumerate(halves):
        for j in half:
            places[one_more[j]] = hand
    show(
        f"Yes. {split} Exchanging weights gathers the unspent amounts, which pay for the {extra}.",
        exchange=True,
    )
    return frames


class Dealing(View):
    """Deal each column's letters to k strings, and keep their spends close.

    Parameters
    ----------
    columns : collection of lists of int
        For each of up to 6 columns, the costs of its k letters. k is from 2 to 4.

    Examples
    --------
    >>> Dealing([[0, 1, 3], [0, 2, 2]]).loads
    [0, 0, 0]
    """

    script = "packing"

    def __init__(self, columns: Iterable[Iterable[int]]) -> None:
        table = [_weights(column, "a column's costs") for column in columns]
        k = len(table[0]) if table else 0
        if k < 2 or any(len(column) != k for column in table):
            raise ValueError("columns must each hold the same number of costs, from 2")
        check_room("Dealing", columns=(len(table), 6), strings=(k, 4))
        most = max(map(max, table))
        super().__init__(
            "Deal the letters",
            "Drag the letters, shown by their costs, so that each string gets one from each"
            f" column. After every column, keep all the spends within {most} of each other.",
            _start(k * len(table)),
            items=[{"weight": c, "slot": i} for i, column in enumerate(table) for c in column],
            hands=k,
            budget=None,
            best=most,
            shown=_deal_by_rule(table),
        )

    @property
    def loads(self) -> list[int]:
        """What each string now spends."""
        placed = list(zip(self.data["items"], self.state["places"]))
        return [
            sum(item["weight"] for item, place in placed if place == hand)
            for hand in range(self.data["hands"])
        ]


def _deal_by_rule(table: list[list[int]]) -> list[dict[str, Any]]:
    k = len(table[0])
    places, loads = [SHELF] * (k * len(table)), [0] * k
    rule = "The rule: in each column, the most expensive letter goes to whoever has spent least."
    frames = [{"places": list(places), "say": rule}]
    for i, costs in enumerate(table):
        lightest_first = sorted(range(k), key=loads.__getitem__)
        for hand, j in zip(lightest_first, sorted(range(k), key=lambda j: -costs[j])):
            places[i * k + j] = hand
            loads[hand] += costs[j]
        say = (
            f"Column {i + 1}: string {lightest_first[0] + 1} had spent least, so it gets the "
            f"{max(costs)}. The spends are now {', '.join(map(str, loads))}, "
            f"at most {max(loads) - min(loads)} apart."
        )
        frames.append({"places": list(places), "say": say})
    return frames
