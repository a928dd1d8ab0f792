"""The exercises of lesson 8."""

import math
from collections.abc import Sequence
from itertools import product
from random import Random

import numpy as np

from diversemed.dispersion import hamming
from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise
from diversemed.teach.exercises.referees import (
    Table,
)


def _rows_and_pair(rng: Random, size: int) -> tuple[list[str], str, str]:
    rows = inputs.rows(rng, size)
    return (
        rows,
        "".join(rng.choices("ab", k=len(rows[0]))),
        "".join(rng.choices("ab", k=len(rows[0]))),
    )


def _two_weight_tables(rng: Random, size: int) -> tuple[list[list[float]], list[list[float]]]:
    widths = inputs.numbers(rng, (size + 1) // 2, 2, 3)
    return [inputs.weights(rng, q) for q in widths], [inputs.weights(rng, q) for q in widths]


def _weighted_costs(rng: Random, size: int) -> tuple[list[list[int]], list[list[float]], int]:
    table = inputs.cost_table(rng, size)
    return table, [inputs.weights(rng, len(costs)) for costs in table], rng.randint(0, 2 * size)


def _chance_over(table: Table, weights: Sequence[Sequence[float]], budget: int) -> float:
    draws = product(*(zip(costs, chances) for costs, chances in zip(table, weights)))
    return math.fsum(
        math.prod(p for _, p in draw) for draw in draws if sum(c for c, _ in draw) > budget
    )


EXERCISES: dict[str, Exercise] = {
    "dearest_mixture": Exercise(
        _rows_and_pair,
        lambda rows, y, z: max(sum(hamming(s, x) for x in rows) for s in product(*zip(y, z))),
    ),
    "expected_apart": Exercise(
        _two_weight_tables,
        lambda first, second: float(
            sum(np.outer(u, v).sum() - np.dot(u, v) for u, v in zip(first, second))
        ),
    ),
    "chance_over_budget": Exercise(_weighted_costs, _chance_over),
}
