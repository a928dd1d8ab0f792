"""An independent referee. It works from the rows alone and imports nothing of the package."""

import random
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from math import comb

import numpy as np


def distance(x, y):
    assert len(x) == len(y)
    return sum(a != b for a, b in zip(x, y))


def cost(rows, s):
    return sum(distance(row, s) for row in rows)


def least_cost(rows):
    return sum(len(rows) - max(map(column.count, column)) for column in zip(*rows))


def measure(strings, objective):
    distances = [distance(x, y) for x, y in combinations(strings, 2)]
    return sum(distances) if objective == "sum" else min(distances)


def near_medians(rows, eps, alphabet=None):
    """`alphabet` is a string, or a list with the allowed letters of each column."""
    alphabet = alphabet or "".join(sorted(set("".join(rows))))
    columns = [alphabet] * len(rows[0]) if isinstance(alphabet, str) else alphabet
    costs = {"".join(s): cost(rows, s) for s in product(*columns)}
    limit = (1 + Fraction(str(eps))) * min(costs.values())
    return [s for s, c in costs.items() if c <= limit]


def optimum(candidates, k, objective, repeats=True):
    table = np.array([[distance(x, y) for y in candidates] for x in candidates])
    choose = combinations_with_replacement if repeats else combinations
    chosen = np.array(list(choose(range(len(candidates)), k)))
    pairs = np.array([table[chosen[:, s], chosen[:, t]] for s, t in combinations(range(k), 2)])
    return int((pairs.sum(axis=0) if objective == "sum" else pairs.min(axis=0)).max())


def small_cases(count, seed, most_choices=40_000):
    """(rows, alphabet, k, eps, near-medians), with ties, unanimous columns and unused letters."""
    rng = random.Random(seed)
    while count:
        alphabet = "abcde"[: rng.choice([1, 2, 2, 2, 3, 3, 3, 4, 4, 5])]
        d = rng.randint(1, {1: 3, 2: 8, 3: 6, 4: 5, 5: 4}[len(alphabet)])
        n, k = rng.randint(1, 9), rng.randint(2, 5)
        columns = [
            rng.choices(rng.sample(alphabet, rng.randint(1, len(alphabet))), k=n) for _ in range(d)
        ]
        rows = ["".join(row) for row in zip(*columns)]
        eps = rng.choice([0, 0.1, 0.2, 0.29, 0.5, 0.75, 1, 2])
        candidates = near_medians(rows, eps, alphabet)
        is_dull = len(candidates) < 3 and rng.random() < 0.85
        if not is_dull and comb(len(candidates) + k - 1, k) <= most_choices:
            count -= 1
            yield rows, alphabet, k, eps, candidates


def check_result(result, rows, k, eps, objective):
    """The result's numbers are true of its strings, and each string is within 1 + eps."""
    assert len(result.strings) == k
    assert list(result.costs) == [cost(rows, s) for s in result.strings]
    assert max(result.costs) <= (1 + Fraction(str(eps))) * least_cost(rows)
    assert result.value == measure(result.strings, objective) <= result.upper_bound
    assert all(type(x) is int for x in (result.value, result.upper_bound, *result.costs))
    assert type(result.optimal) is bool
