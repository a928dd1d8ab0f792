"""Every exercise of the lessons. Expected values come from exhaustive search where they can."""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, count, product
from random import Random
from typing import Any

import numpy as np

from diversemed import brute, paper
from diversemed.dispersion import hamming, min_dispersion, sum_dispersion
from diversemed.paper.plotkin import mean_distance
from diversemed.paper.two_budgets import fill_two_budgets
from diversemed.profile import Profile
from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise

Table = Sequence[Sequence[int]]


def column_score(counts: Sequence[int]) -> int:
    return sum(a * b for j, a in enumerate(counts) for b in counts[:j])


def fillings(costs: Sequence[int], k: int) -> set[tuple[int, int]]:
    """The (score, spend) of every way to give k strings a letter in one column."""
    return {
        (column_score(list(Counter(ranks).values())), sum(costs[r] for r in ranks))
        for ranks in combinations_with_replacement(range(len(costs)), k)
    }


def tied_profile(sizes: Sequence[int]) -> Profile:
    return Profile.from_counts([[a < size for a in range(4)] for size in sizes], "abcd")


def _most_columns(weights: list[int], budget: int) -> int:
    return max(
        sum(map(bool, owners))
        for owners in product(range(3), repeat=len(weights))
        if all(sum(w for w, o in zip(weights, owners) if o == s) <= budget for s in (1, 2))
    )


def _tight_weights(rng: Random, size: int) -> tuple[list[int], int]:
    weights = inputs.numbers(rng, size)
    return weights, max(0, sum(weights) // 2 + rng.randint(-2, 1))


def _spread_facts(strings: Sequence[str], tied: list[str], k: int) -> dict[str, Any]:
    are_medians = all(len(s) == len(tied) and all(map(str.__contains__, tied, s)) for s in strings)
    facts = {"strings": len(strings), "all medians": are_medians}
    return {**facts, "sum": sum_dispersion(strings), "distinct": len(set(strings))}


def _best_spread(tied: list[str], k: int) -> dict[str, Any]:
    return _spread_facts(paper.sum_exact(tied_profile(list(map(len, tied))), k).strings, tied, k)  # type: ignore[arg-type]


def _dealt_loads(columns: Table) -> list[int]:
    loads = np.zeros(len(columns[0]), int)
    for costs in columns:
        loads = np.sort(loads + np.sort(costs)[::-1])
    return loads.tolist()


def _two_words(rng: Random, size: int) -> tuple[list[int], list[int], list[int]]:
    sizes = inputs.sizes(rng, size)
    return [rng.randrange(q) for q in sizes], [rng.randrange(q) for q in sizes], sizes


def _code_facts(words: Sequence[str], _m: int) -> dict[str, Any]:
    lengths, letters = sorted({len(word) for word in words}), "".join(sorted(set("".join(words))))
    return {
        "words": len(words),
        "length": lengths,
        "letters": letters,
        "distance": min_dispersion(words),
    }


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


def _net_score(costs: Sequence[int], k: int, rate: Any) -> Any:
    return max(score - rate * spend for score, spend in fillings(costs, k))


def _bound_at(table: Table, k: int, budget: int, rate: Any) -> Any:
    return rate * k * budget + sum(_net_score(costs, k, rate) for costs in table)


def _lowest_bound(table: Table, k: int, budget: int) -> int:
    rates = {Fraction(gain, cost) for gain in range(k) for cost in range(1, 7)}
    return math.floor(min(_bound_at(table, k, budget, rate) for rate in rates))


EXERCISES = {
    # Lesson 2
    "letter_costs": Exercise(
        lambda rng, size: ("".join(rng.choices("abc", k=size)), "abc"),
        lambda column, alphabet: (
            Profile.from_strings(list(column), alphabet).cost_table[0].tolist()
        ),
    ),
    "count_medians": Exercise(
        lambda rng, size: (inputs.rows(rng, size),), lambda rows: len(brute.near_medians(rows))
    ),
    "count_within": Exercise(
        lambda rng, size: (inputs.cost_table(rng, size), rng.randint(0, 2 * size)),
        lambda table, budget: sum(sum(costs) <= budget for costs in product(*table)),
    ),
    # Lesson 3
    "exact_diameter": Exercise(
        lambda rng, size: (inputs.rows(rng, size),), lambda rows: brute.diameter(rows).value
    ),
    "greedy_columns": Exercise(
        _tight_weights,
        lambda weights, budget: len(weights) - len(fill_two_budgets(np.array(weights), budget)[2]),
    ),
    "most_columns": Exercise(_tight_weights, _most_columns),
    # Lesson 4
    "gain_of_change": Exercise(
        lambda rng, size: (
            "".join(rng.choices("abc", k=size + 1)),
            rng.randint(0, size),
            rng.choice("abc"),
        ),
        lambda column, s, letter: (
            sum_dispersion([*column[:s], letter, *column[s + 1 :]]) - sum_dispersion(list(column))
        ),
    ),
    "best_column_score": Exercise(
        lambda rng, size: (rng.randint(1, 4), rng.randint(2, 2 * size)),
        lambda q, k: max(fillings([0] * q, k))[0],
    ),
    "spread": Exercise(
        lambda rng, size: (
            ["abcd"[:q] for q in inputs.sizes(rng, (size + 1) // 2)],
            rng.randint(2, 2 * size),
        ),
        _best_spread,
        _spread_facts,
    ),
    # Lesson 5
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
        _net_score,
    ),
    # Lesson 6
    "expected_distance": Exercise(
        lambda rng, size: (inputs.sizes(rng, size),), lambda sizes: float(mean_distance(sizes))
    ),
    "rounds_needed": Exercise(
        lambda rng, size: (rng.choice([0.1, 0.5, 0.6, 0.9]), 3 / 10**size),
        lambda failure, eta: next(r for r in count(1) if failure**r <= eta),
    ),
    "best_three": Exercise(
        lambda rng, size: (inputs.sizes(rng, size),),
        lambda sizes: paper.min_dp(tied_profile(sizes), 3).value,
    ),
    # Lesson 7
    "inner_product": Exercise(
        _two_words,
        lambda x, y, sizes: float(np.prod(paper.simplex_vectors([x, y], sizes), axis=0).sum()),
    ),
    "distance_limit": Exercise(
        lambda rng, size: (inputs.sizes(rng, size), rng.randint(2, 2 * size)),
        lambda sizes, k: math.floor(mean_distance(sizes) * k / (k - 1)),
    ),
    "half_distance_code": Exercise(
        lambda rng, size: (min(size, 5),),
        lambda m: {
            "words": 2 ** (m + 1),
            "length": [2**m],
            "letters": "01",
            "distance": 2 ** (m - 1),
        },
        _code_facts,
    ),
    # Lesson 8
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
    # Lesson 9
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
