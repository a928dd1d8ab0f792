"""The constructions for tied columns, alone and on inputs whose ties are scattered."""

import random
from fractions import Fraction

import numpy as np
import pytest
import referee

import diversemed as dm
from diversemed.menu import Menu
from diversemed.solve.codes import best_code
from diversemed.solve.codes.difference import difference_code
from diversemed.solve.codes.hadamard import conference_code, hadamard, hadamard_code
from diversemed.solve.codes.linear import linear_code, z4_code
from diversemed.solve.codes.polynomial import polynomial_code
from diversemed.solve.codes.symmetry import symmetric_code
from diversemed.solve.effort import Effort

LETTERS = "ACDEFG"


def work():
    return np.random.default_rng(0), Effort()


def check(code, sizes, k, distance):
    assert code.shape == (k, len(sizes))
    assert ((code >= 0) & (code < np.array(sizes))).all()
    assert referee.measure(code.tolist(), "min") >= distance


def scattered(ties, leads, seed=0):
    """60 rows. Columns that tie so many random letters lie among columns with these leads."""
    rng = random.Random(seed)
    columns = [rng.sample(LETTERS, q) * (60 // q) for q in ties]
    for lead in leads:
        first, second = rng.sample(LETTERS, 2)
        columns.append([first] * (30 + lead // 2) + [second] * (30 - lead // 2))
    rng.shuffle(columns)
    return ["".join(row) for row in zip(*columns)]


def eps_for(rows, budget):
    return Fraction(budget, referee.least_cost(rows))


@pytest.mark.parametrize("order", [1, 2, *range(4, 49, 4), 60, 76])
def test_hadamard_rows_are_orthogonal(order):
    matrix = hadamard(order).astype(int)
    assert (abs(matrix) == 1).all() and (matrix @ matrix.T == order * np.eye(order)).all()


def test_hadamard_pieces_meet_plotkins_bound():
    """Levenshtein's theorem: with n < 2d and d even, there are 2 * floor(d / (2d - n)) words."""
    for distance in range(2, 25, 2):
        for length in range(3 * distance // 2, 2 * distance + 1):
            k = 2 * length if length == 2 * distance else 2 * (distance // (2 * distance - length))
            check(hadamard_code(length, k, distance), [2] * length, k, distance)
            check(hadamard_code(length - 1, k, distance - 1), [2] * (length - 1), k, distance - 1)


@pytest.mark.parametrize("p", [5, 13, 17, 29])
def test_conference_codes(p):
    check(conference_code(p, 2 * p + 2, 1), [2] * p, 2 * p + 2, (p - 1) // 2)


@pytest.mark.parametrize(
    ("q", "length", "k", "distance"),
    [(3, 12, 36, 8), (3, 11, 36, 7), (3, 11, 12, 8), (4, 12, 48, 9), (4, 6, 8, 5), (5, 10, 50, 8)],
)
def test_difference_codes_whole_punctured_and_shortened(q, length, k, distance):
    check(difference_code(q, length, k, distance, *work()), [q] * length, k, distance)


@pytest.mark.parametrize(
    ("p", "length", "k", "distance"),
    [(2, 20, 256, 8), (2, 15, 128, 5), (2, 31, 32, 16), (3, 11, 243, 6), (5, 6, 125, 4)],
)
def test_polynomial_codes(p, length, k, distance):
    check(polynomial_code(p, length, k, distance, Effort()), [p] * length, k, distance)


@pytest.mark.parametrize(
    ("p", "sizes", "k", "distance"),
    [
        (2, [4] * 6, 64, 4),
        (3, [3] * 9, 27, 6),
        (2, [4] + [2] * 4, 8, 3),
        (3, [2, 3, 4, 5, 3], 9, 3),
    ],
)
def test_linear_codes(p, sizes, k, distance):
    check(linear_code(p, np.array(sizes), k, distance, *work()), sizes, k, distance)


@pytest.mark.parametrize(("length", "k"), [(16, 256), (15, 128), (14, 64)])
def test_z4_gives_the_code_of_nordstrom_and_robinson(length, k):
    check(z4_code(length, k, 6, *work()), [2] * length, k, 6)


@pytest.mark.parametrize(
    ("sizes", "k", "distance"), [([2] * 10, 40, 4), ([3] * 7, 33, 4), ([3, 2] * 4, 28, 4)]
)
def test_symmetric_codes(sizes, k, distance):
    check(symmetric_code(np.array(sizes), k, distance, *work()), sizes, k, distance)


@pytest.mark.parametrize(
    ("ties", "leads", "budget", "k", "optimum"),
    [
        ([2] * 24, [2, 10, 60] * 9, 0, 48, 12),
        ([2] * 16, [10, 60] * 9, 8, 256, 6),
        ([3] * 11, [20] * 7, 0, 243, 6),
        ([3] * 24, [60] * 5, 0, 36, 16),  # two copies of one code
        ([2] * 16 + [3] * 9, [4] * 5, 0, 27, 14),  # a code for each size
        ([2] * 12, [2] * 12, 24, 48, 12),  # near-ties that the budget covers
    ],
)
def test_the_solver_finds_and_proves_codes_among_other_columns(ties, leads, budget, k, optimum):
    rows = scattered(ties, leads)
    eps = eps_for(rows, budget)
    result = dm.diverse_medians(rows, k, eps)
    referee.check_result(result, rows, k, eps, "min")
    assert (result.value, result.optimal) == (optimum, True)


def test_paid_columns_add_to_a_code():
    rows = scattered([2] * 24, [10] * 48)
    menu = Menu.of(dm.Profile.from_strings(rows), eps_for(rows, 10), 48)
    strings = [menu.string(row) for row in best_code(menu, 48, 12, 14, *work())]
    assert referee.measure(strings, "min") == 12 + 2


def test_any_answer_is_affordable_better_and_repeatable():
    rng, found = random.Random(1), 0
    for seed in range(80):
        ties = rng.choices(rng.choice([[2], [3], [4], [2, 3], [2, 4, 5, 6]]), k=rng.randint(0, 14))
        rows = scattered(ties, rng.choices([2, 4, 20], k=rng.randint(1, 6)), seed)
        budget, k = rng.choice([0, 0, 3, 8, 30]), rng.randint(2, 40)
        value, bound = rng.randint(0, 4), len(ties) * 2 // 3 + 1
        menu = Menu.of(dm.Profile.from_strings(rows), eps_for(rows, budget), k)
        picks, again = (
            best_code(menu, k, value, bound, np.random.default_rng(seed), Effort(0.02))
            for _ in range(2)
        )
        assert np.array_equal(picks, again)
        if picks is not None:
            strings = [menu.string(row) for row in picks]
            assert len(strings) == k and referee.measure(strings, "min") > value
            assert max(referee.cost(rows, s) for s in strings) <= referee.least_cost(rows) + budget
            found += 1
    assert found >= 25


def test_no_search_starts_where_ties_are_few_or_time_is_up():
    class Counting(Effort):
        asked = 0

        def step(self):
            self.asked += 1
            return False

    rng, few, late = np.random.default_rng(0), Counting(), Counting()
    rows = scattered([2] * 4, [10] * 60)
    menu = Menu.of(dm.Profile.from_strings(rows), eps_for(rows, 80), 32)
    assert best_code(menu, 32, 1, 16, rng, few) is None and few.asked == 0
    menu = Menu.of(dm.Profile.from_strings(scattered([3] * 6, [])), 0, 38)
    assert best_code(menu, 38, 2, 3, rng, late) is None and late.asked <= 3
