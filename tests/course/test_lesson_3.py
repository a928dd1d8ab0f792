"""Lesson 3: wrong answers are caught, and the numbers in its prose are true."""

import random
from itertools import combinations, product

import numpy as np
import pytest
from lessons import assert_caught, code_cells, define, says

import diversemed as dm
from diversemed.paper.two_budgets import fill_two_budgets
from diversemed.teach import check

LESSON = "03_diameter.ipynb"
#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("exact_diameter", " > 1", " - 1"),
    ("exact_diameter", " > 1", " == 2"),
    ("exact_diameter", "counts.count(max(counts)) > 1", "len(set(counts)) < len(counts)"),
    ("exact_diameter", "set(column)", "'abc'"),
    ("greedy_columns", "<= left", "< left"),
    ("greedy_columns", "sorted(weights)", "weights"),
    ("greedy_columns", "range(2):\n        left = budget", "range(1):\n        left = 2 * budget"),
    ("greedy_columns", "taken += 1", "pass"),
    ("subset_sum_row", "or above[u - weight]", "or row[u - weight]"),
    ("subset_sum_row", "range(weight, ", "range("),
    ("subset_sum_row", "range(weight, ", "range(weight + 1, "),
    ("subset_sum_row", "above[u] or ", ""),
    ("most_columns", "total - max(sums) > budget", "total > 2 * budget"),
    ("most_columns", "sorted(weights)", "weights"),
    ("most_columns", "weight <= budget", "weight < budget"),
]
#: Right answers in other forms.
VARIANTS = [
    ("exact_diameter", "counts.count(max(counts)) > 1", "sorted([0, *counts])[-2] == max(counts)"),
    ("greedy_columns", "return taken", "return float(taken)"),
    ("subset_sum_row", "return row", "return map(int, row)"),
    ("most_columns", "total - max(sums) > budget", "all(total - u > budget for u in sums)"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)


@pytest.mark.parametrize("exercise, printed, other", VARIANTS)
def test_another_right_answer_passes(exercise, printed, other):
    assert check(define(exercise, printed, other))


def first_fit(weights, budget):
    first = 0
    for weight in sorted(weights, reverse=True):
        first += weight * (first + weight <= budget)
    return sum(weights) - first <= budget


def to_the_lighter(weights, budget):
    spends = [0, 0]
    for weight in sorted(weights, reverse=True):
        spends = sorted([spends[0] + weight, spends[1]])
    return spends[1] <= budget


def either_heuristic(weights, budget):
    return first_fit(weights, budget) or to_the_lighter(weights, budget)


def any_split(weights, budget):
    total, subsets = sum(weights), product(*((0, weight) for weight in weights))
    return any(total - budget <= sum(subset) <= budget for subset in subsets)


def most(weights, budget, fits=any_split):
    return next(m for m in range(len(weights), -1, -1) if fits(sorted(weights)[:m], budget))


@pytest.mark.parametrize(
    "fits, words", [(first_fit, "smallest"), (to_the_lighter, "smallest"), (any_split, "too slow")]
)
def test_a_heuristic_or_a_search_is_no_answer(fits, words):
    def most_columns(weights, budget):
        return most(weights, budget, fits)

    assert words in check(most_columns).message


def test_the_best_of_three_heuristics_is_no_answer():
    greedy_columns = define("greedy_columns")

    def most_columns(weights, budget):
        return max(greedy_columns(weights, budget), most(weights, budget, either_heuristic))

    assert "smallest" in check(most_columns).message


def greedy(weights, budget):
    return [[weights[i] for i in part] for part in fill_two_budgets(np.array(weights), budget)]


def test_the_packings():
    assert greedy([1, 1, 2, 2], 3) == [[1, 1], [2], [2]] and most([1, 1, 2, 2], 3) == 4
    seven = [3, 3, 4, 4, 5, 5, 6]
    assert greedy(seven, 13) == [[3, 3, 4], [4, 5], [5, 6]] and most(seven, 13) == 6
    assert says(LESSON, f"they weigh ${sum(seven)} > 26$") and says(LESSON, f"W = {sum(seven[:6])}")
    six = [2, 2, 2, 3, 4, 7]  # neither wrong option of the prediction packs these
    assert greedy(six, 10)[2] == [7] and any_split(six, 10) and not to_the_lighter(six[::-1], 10)
    assert sum(six) == 20 and all(sum(half) != 10 for half in combinations(six, 3))
    assert any_split([3, 3, 2, 2, 2], 6) and not to_the_lighter([3, 3, 2, 2, 2], 6)
    assert not any_split([2, 2, 2], 3)
    assert any_split([3, 4, 2, 7], 9) and not any_split([3, 4, 2, 7], 8)
    ticks = sorted({u + extra for u in (0, 2, 5, 7) for extra in (0, 3)} & set(range(9)))
    assert says(LESSON, f'answer="{", ".join(map(str, ticks))}"')


def test_the_running_example_and_the_binding_sites():
    tiny, crp = dm.datasets.load("tiny"), dm.datasets.load("crp")
    weights, crp_weights = (np.sort(p.cost_table, axis=1)[:, 1].tolist() for p in (tiny, crp))
    assert says(LESSON, f"the weights are ${', '.join(map(str, weights))}$")
    assert says(LESSON, f"get them {dm.brute.diameter(tiny, 0.12).value} apart")
    assert [B for B in range(26) if 7 - len(greedy(weights, B)[2]) < most(weights, B)] == [3]
    first, second, rest = greedy(crp_weights, 240)
    assert sum(first) + sum(second) + rest[0] <= 2 * 240 and says(LESSON, "such as 240")
    assert dm.paper.diameter(crp, f"240/{crp.opt}").value == len(first + second) + 1
    first, second, rest = greedy(crp_weights, 20)
    left = f"have {20 - sum(first)} and {20 - sum(second)} left"
    assert says(LESSON, f"{left}, but the next column weighs {rest[0]}")
    steps = {}  # for each diameter, whether the greedy ever falls short of it
    for B in range(0, 600, 2):
        best = dm.paper.diameter(crp, f"{B}/{crp.opt}").value
        steps[best] = steps.get(best) or 26 - len(greedy(crp_weights, B)[2]) < best
    assert sum(steps.values()) > len(steps) / 2


def test_the_program_built_in_the_lesson_matches_brute_force():
    lesson, rng = {}, random.Random(0)
    for cell in code_cells(LESSON):
        exec(cell.source, lesson)
        if "farthest_pair" in lesson:
            break
    for _ in range(150):
        d, B = rng.randint(1, 6), rng.randint(0, 6)
        rows = ["a" * d, "b" * d, *("".join(rng.choices("aab", k=d)) for _ in range(5))]
        profile, pair = dm.Profile.from_strings(rows), lesson["farthest_pair"](rows, "ab", B)
        assert max(map(profile.cost, pair)) <= profile.opt + B
        assert dm.hamming(*pair) == dm.brute.diameter(rows, f"{B}/{profile.opt}").value
