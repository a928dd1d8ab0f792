"""The exercises of lesson 5."""

import numpy as np

from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise
from diversemed.teach.exercises.referees import Table, fillings, net_score


def _dealt_loads(columns: Table) -> list[int]:
    loads = np.zeros(len(columns[0]), int)
    for costs in columns:
        loads = np.sort(loads + np.sort(costs)[::-1])
    return loads.tolist()


EXERCISES: dict[str, Exercise] = {
    "two_camps": Exercise(
        lambda rng, size: (rng.randint(1, size), rng.randint(2, 2 * size)),
        lambda diameter, k: diameter * max(fillings([0, 0], k))[0],
    ),
    "dealt_loads": Exercise(
        lambda rng, size: (
            [inputs.numbers(rng, 2 + size // 4) for _ in range(rng.randint(1, size))],
        ),
        _dealt_loads,
    ),
    "best_net_score": Exercise(
        lambda rng, size: (
            inputs.column_costs(rng, size),
            rng.randint(2, size + 1),
            rng.randint(0, 8) / 4,
        ),
        net_score,
    ),
}
