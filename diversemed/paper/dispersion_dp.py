"""Min dispersion, exactly, by dynamic programming over the columns (App. F and G)."""

import math
from collections import Counter
from collections.abc import Callable
from itertools import combinations, product
from operator import add, sub

from diversemed._internal.types import Eps
from diversemed.menu import Menu
from diversemed.paper.preparation import Trace, prepare, refuse_above, too_large
from diversemed.profile import Strings
from diversemed.result import Result

MAX_STEPS = 4_000_000
#: The estimate can be far too high, so a hopeless-looking input still gets this many steps.
TRIAL_STEPS = 200_000

Numbers = tuple[int, ...]
#: The distance of each pair so far, and the budget that each string has left.
State = tuple[Numbers, Numbers]


def column_effects(costs: Numbers, k: int) -> dict[State, Numbers]:
    """What the ways to hand out a column's letters add to a state, each with one such way."""
    effects: dict[State, Numbers] = {}
    for ranks in product(range(len(costs)), repeat=k):
        apart = tuple(int(a != b) for a, b in combinations(ranks, 2))
        effects.setdefault((apart, tuple(costs[rank] for rank in ranks)), ranks)
    return effects


def next_layer(
    states: list[State], effects: dict[State, Numbers], spendable: int
) -> dict[State, tuple[State, Numbers]]:
    """The states after one more column, each with a state and the letters that lead to it."""
    layer: dict[State, tuple[State, Numbers]] = {}
    for state in states:
        distances, budgets = state
        for (apart, costs), ranks in effects.items():
            left = tuple(map(sub, budgets, costs))
            if min(left) >= 0:
                if max(left) > spendable:  # more than the later columns could cost: forget it
                    left = tuple(min(budget, spendable) for budget in left)
                layer.setdefault((tuple(map(add, distances, apart)), left), (state, ranks))
    return layer


def min_dp(X: Strings, k: int, eps: Eps = 0, *, trace: Trace = None) -> Result:
    """k near-medians with the greatest min dispersion.

    Guarantee: optimal.
    Time: O(q^k d^(C(k,2) + 1) (B + 1)^k) for q letters and a budget of B: polynomial for fixed k.
    Paper: App. F for eps = 0, where every budget is 0, and App. G.

    >>> min_dp(["aaa", "bbb"], k=4).value
    2
    """
    menu, k = prepare(X, k, eps)
    columns = [tuple(costs[:size]) for costs, size in zip(menu.costs.tolist(), menu.sizes)]
    effects, check_steps = _plan(menu, k, columns)
    spendable = sum(costs[-1] for costs in columns)
    states: list[State] = [((0,) * math.comb(k, 2), (menu.budget,) * k)]
    layers = []
    for i, costs in enumerate(columns):
        check_steps(len(states) * len(effects[costs]))
        spendable -= costs[-1]
        layers.append(next_layer(states, effects[costs], spendable))
        states = list(layers[-1])
        if trace is not None:
            trace.append({"step": "column", "column": int(menu.columns[i]), "states": states})

    state = max(states, key=lambda state: min(state[0]))
    picks = menu.medians(k)
    for i in reversed(range(menu.m)):
        if trace is not None:
            trace.append({"step": "back", "column": int(menu.columns[i]), "state": state})
        state, picks[:, i] = layers[i][state]
    return Result.of(
        menu, picks, eps, "min", method="dynamic programming", upper_bound=None,
        guarantee="Every string is within 1 + eps, and every reachable state was compared.",
    )  # fmt: skip


def _plan(
    menu: Menu, k: int, columns: list[Numbers]
) -> tuple[dict[Numbers, dict[State, Numbers]], Callable[[int], None]]:
    """Each kind of column's effects, and a counter that refuses once the steps are used up."""
    weight = 1 + k * k // 30  # a step handles every pair
    ways = sum(len(costs) ** k for costs in set(columns))
    refuse_above(TRIAL_STEPS // (3 * weight), ways, "the DP would try {} ways to fill its columns")
    effects = {costs: column_effects(costs, k) for costs in set(columns)}
    estimate = weight * _estimate_steps(menu, k, columns, effects)
    steps_left = MAX_STEPS if estimate <= MAX_STEPS else TRIAL_STEPS

    def check_steps(steps: int) -> None:
        nonlocal steps_left
        steps_left -= weight * steps
        if steps_left < 0:
            raise too_large(estimate, "the DP could take {} steps or more", MAX_STEPS)

    return effects, check_steps


def _estimate_steps(
    menu: Menu, k: int, columns: list[Numbers], effects: dict[Numbers, dict[State, Numbers]]
) -> int:
    """An upper bound, unless it is astronomical. Equal columns count in any order."""
    seen: Counter[Numbers] = Counter()
    steps, mixes = 0, 1
    for i, costs in enumerate(columns):
        ways = len(effects[costs])
        steps += ways * min(mixes, (i + 1) ** math.comb(k, 2) * (menu.budget + 1) ** k)
        seen[costs] += 1
        mixes = min(mixes * (seen[costs] + ways - 1) // seen[costs], 10**100)
        if steps > 10**30:
            break
    return steps
