"""Min dispersion, exactly, by dynamic programming over the columns (App. F and G)."""

import math
from collections import Counter
from collections.abc import Callable
from itertools import combinations, product
from operator import add, sub

from diversemed._internal.types import Eps
from diversemed.menu import Menu
from diversemed.paper.preparation import Trace, column_costs, prepare, refuse_above, too_large
from diversemed.profile import Strings
from diversemed.result import Result

#: A step extends one state in one way. This many take some seconds.
MAX_STEPS = 4_000_000
#: The estimate can be far too high, so a hopeless-looking input still gets this many steps.
TRIAL_STEPS = 200_000
#: A state has a number for each pair, so a step counts once more each time k^2 grows by this.
_K_SQUARED_PER_EXTRA_STEP = 30
#: Working out what a way to fill a column does takes about as long as this many steps.
_STEPS_PER_WAY = 3
#: The estimate stops here: it is hopeless, and only its order of size is reported.
_HOPELESS_STEPS = 10**30
#: The count of mixes is capped far above that, so that the arithmetic stays quick.
_MOST_MIXES = 10**100

Numbers = tuple[int, ...]
#: The distance of each pair so far, and the budget that each string has left.
State = tuple[Numbers, Numbers]


def column_effects(costs: Numbers, k: int) -> dict[State, Numbers]:
    """What the ways to hand out a column's letters add to a state, each with one such way.

    Parameters
    ----------
    costs : tuple of int
        What each of the column's letters costs.
    k : int
        How many strings.

    Returns
    -------
    dict
        From (1 or 0 for each pair as it differs or not, what each string spends) to the ranks.
    """
    effects: dict[State, Numbers] = {}
    for ranks in product(range(len(costs)), repeat=k):
        apart = tuple(int(a != b) for a, b in combinations(ranks, 2))
        spent = tuple(costs[rank] for rank in ranks)
        if (apart, spent) not in effects:
            effects[apart, spent] = ranks
    return effects


def next_layer(
    states: list[State], effects: dict[State, Numbers], spendable: int
) -> dict[State, tuple[State, Numbers]]:
    """The states after one more column, each with a state and the letters that lead to it.

    Parameters
    ----------
    states : list of State
        The states before the column: each pair's distance, and each string's budget left.
    effects : dict
        The column's `column_effects`.
    spendable : int
        The most that a string could spend in the later columns.

    Returns
    -------
    dict
        From each new state to (an old state, the ranks that the strings take in this column).
    """
    layer: dict[State, tuple[State, Numbers]] = {}
    for state in states:
        distances, budgets = state
        for (apart, spent), ranks in effects.items():
            left = _minus(budgets, spent)
            if min(left) < 0:
                continue  # some string cannot afford its letter
            if max(left) > spendable:  # more than the later columns could cost: forget it
                left = tuple(min(budget, spendable) for budget in left)
            new_state = (_plus(distances, apart), left)
            if new_state not in layer:
                layer[new_state] = (state, ranks)
    return layer


def _plus(xs: Numbers, ys: Numbers) -> Numbers:
    return tuple(map(add, xs, ys))


def _minus(xs: Numbers, ys: Numbers) -> Numbers:
    return tuple(map(sub, xs, ys))


def min_dp(X: Strings, k: int, eps: Eps = 0, *, trace: Trace = None) -> Result:
    """k near-medians with the greatest min dispersion.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    k : int
        How many strings, from 2.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.
    trace : list, optional
        Receives a dict with each column's states, and one for each step of the walk back.

    Returns
    -------
    Result
        The k near-medians. Its `value` is the closest pair's distance.

    Notes
    -----
    Guarantee: optimal.
    Time: O(q^k d^(C(k,2) + 1) (B + 1)^k) for q letters and a budget of B: polynomial for fixed k.
    Paper: App. F for eps = 0, where every budget is 0, and App. G.

    Examples
    --------
    >>> min_dp(["aaa", "bbb"], k=4).value
    2
    """
    menu, k = prepare(X, k, eps)
    columns = [tuple(costs) for costs in column_costs(menu)]
    effects, check_steps = _plan(menu, k, columns)
    spendable = sum(max(costs) for costs in columns)
    no_distances, full_budgets = (0,) * math.comb(k, 2), (menu.budget,) * k
    states: list[State] = [(no_distances, full_budgets)]
    layers = []
    for i, costs in enumerate(columns):
        check_steps(len(states) * len(effects[costs]))
        spendable -= max(costs)
        layers.append(next_layer(states, effects[costs], spendable))
        states = list(layers[-1])
        if trace is not None:
            trace.append({"step": "column", "column": int(menu.columns[i]), "states": states})

    # Walk back from the state whose closest pair is farthest apart.
    state = max(states, key=lambda state: min(state[0]))
    picks = menu.medians(k)
    for i in reversed(range(menu.m)):
        if trace is not None:
            trace.append({"step": "back", "column": int(menu.columns[i]), "state": state})
        state, ranks = layers[i][state]
        picks[:, i] = ranks
    return Result.of(
        menu,
        picks,
        eps,
        "min",
        method="dynamic programming",
        upper_bound=None,
        guarantee="Every string is within 1 + eps, and every reachable state was compared.",
        may_overspend=False,
    )


def _plan(
    menu: Menu, k: int, columns: list[Numbers]
) -> tuple[dict[Numbers, dict[State, Numbers]], Callable[[int], None]]:
    """Each kind of column's effects, and a counter that refuses once the steps are used up."""
    weight = 1 + k * k // _K_SQUARED_PER_EXTRA_STEP
    ways = sum(len(costs) ** k for costs in set(columns))
    most_ways = TRIAL_STEPS // (_STEPS_PER_WAY * weight)
    refuse_above(most_ways, ways, "the DP would try {} ways to fill its columns")
    effects = {costs: column_effects(costs, k) for costs in set(columns)}
    estimate = weight * _estimate_steps(menu, k, columns, effects)
    steps_left = MAX_STEPS if estimate <= MAX_STEPS else TRIAL_STEPS

    def check_steps(steps: int) -> None:
        nonlocal steps_left
        steps_left -= weight * steps
        if steps_left < 0:
            raise too_large(estimate, "the DP could take as many as {} steps", MAX_STEPS)

    return effects, check_steps


def _estimate_steps(
    menu: Menu, k: int, columns: list[Numbers], effects: dict[Numbers, dict[State, Numbers]]
) -> int:
    """An upper bound, unless it is astronomical. Equal columns count in any order."""
    seen: Counter[Numbers] = Counter()
    steps, mixes = 0, 1  # a mix says how often each effect was used so far
    for i, costs in enumerate(columns):
        ways = len(effects[costs])
        possible_states = (i + 1) ** math.comb(k, 2) * (menu.budget + 1) ** k
        steps += ways * min(mixes, possible_states)
        seen[costs] += 1
        mixes = min(mixes * (seen[costs] + ways - 1) // seen[costs], _MOST_MIXES)
        if steps > _HOPELESS_STEPS:
            break
    return steps
