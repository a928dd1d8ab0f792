"""The exercises of lesson 9."""

import math
from fractions import Fraction
from typing import Any

from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise
from diversemed.teach.exercises.referees import (
    Table,
    net_score,
)


def _bound_at(table: Table, k: int, budget: int, rate: Any) -> Any:
    return rate * k * budget + sum(net_score(costs, k, rate) for costs in table)


def _lowest_bound(table: Table, k: int, budget: int) -> int:
    rates = {Fraction(gain, cost) for gain in range(k) for cost in range(1, 7)}
    return math.floor(min(_bound_at(table, k, budget, rate) for rate in rates))


EXERCISES: dict[str, Exercise] = {
    "min_bound": Exercise(
        lambda rng, size: (
            rng.randint(0, 12 * size),
            rng.randint(2, size + 1),
            rng.randint(1, 2 * size),
        ),
        lambda total, k, diameter: max(
            t for t in range(diameter + 1) if t * math.comb(k, 2) <= total
        ),
    ),
    "bound_at_rate": Exercise(
        lambda rng, size: (
            inputs.cost_table(rng, size),
            rng.randint(2, 4),
            rng.randint(0, size),
            rng.randint(0, 8) / 4,
        ),
        _bound_at,
    ),
    "lowest_bound": Exercise(
        lambda rng, size: (inputs.cost_table(rng, size), rng.randint(2, 4), rng.randint(0, size)),
        _lowest_bound,
    ),
}
