"""The exercises of lesson 3."""

from itertools import product
from random import Random

import numpy as np

from diversemed import brute
from diversemed.paper.two_budgets import fill_two_budgets
from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise


def _most_columns(weights: list[int], budget: int) -> int:
    return max(
        sum(map(bool, owners))
        for owners in product(range(3), repeat=len(weights))
        if all(sum(w for w, o in zip(weights, owners) if o == s) <= budget for s in (1, 2))
    )


def _tight_weights(rng: Random, size: int) -> tuple[list[int], int]:
    weights = inputs.numbers(rng, size)
    return weights, max(0, sum(weights) // 2 + rng.randint(-2, 1))


EXERCISES: dict[str, Exercise] = {
    "exact_diameter": Exercise(
        lambda rng, size: (inputs.rows(rng, size),), lambda rows: brute.diameter(rows).value
    ),
    "greedy_columns": Exercise(
        _tight_weights,
        lambda weights, budget: len(weights) - len(fill_two_budgets(np.array(weights), budget)[2]),
    ),
    "most_columns": Exercise(_tight_weights, _most_columns),
}
