"""The shortening bound and Delsarte's, each alone, against exhaustive search and known codes."""

import math
import random
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np
import pytest
import referee

import diversemed as dm
from diversemed.menu import Menu
from diversemed.solve import delsarte, shortening
from diversemed.solve.bound import pooled_bound
from diversemed.solve.columns import drop_dominated
from diversemed.solve.delsarte import delsarte_bound, krawtchouk
from diversemed.solve.effort import Effort
from diversemed.solve.shortening import shortening_bound

BOUNDS = [shortening_bound, delsarte_bound]


def most_words(words, distance):
    """The size of the largest code among these words, by branch and bound. None if slow."""
    nodes = iter(range(500))
    far = [
        sum(1 << j for j, y in enumerate(words) if referee.distance(x, y) >= distance)
        for x in words
    ]

    def grow(size, left, best):
        next(nodes)
        # Words of one colour are all close, so a code takes at most one of them.
        coloured, uncoloured, colour = [], left, 0
        while uncoloured:
            colour, free = colour + 1, uncoloured
            while free:
                i = free.bit_length() - 1
                coloured.append((i, colour))
                uncoloured ^= 1 << i
                free &= ~far[i] & uncoloured
        for i, colour in reversed(coloured):
            if size + colour <= best:
                break
            best = grow(size + 1, left & far[i], max(best, size + 1))
            left ^= 1 << i
        return best

    try:
        return grow(0, (1 << len(words)) - 1, 0)
    except StopIteration:
        return None


def affordable_words(costs, budget):
    words = [((), 0)]
    for column in costs:
        longer = (((*w, a), spend + c) for w, spend in words for a, c in enumerate(column))
        words = [(word, spend) for word, spend in longer if spend <= budget]
    return [word for word, _ in words]


def menu_of(costs, budget, k):
    """The menu that the solver would see. A last column with no choice makes opt positive."""
    top = 2 * max(budget, *map(max, costs)) + 2
    counts = [[top - cost for cost in column] for column in costs] + [[top, 1]]
    width = max(map(len, counts))
    counts = [row + [0] * (width - len(row)) for row in counts]
    profile = dm.Profile.from_counts(counts, "abcdefgh"[:width])
    menu = Menu.of(profile, Fraction(budget, profile.opt), k)
    assert menu.budget == budget
    return drop_dominated(menu, k)


@cache
def solved_cases():
    """(costs, budget, distance, the most strings at that distance), tied, paid and mixed."""
    rng, cases = random.Random(1), []
    while len(cases) < 300:
        prices = rng.choice([[0], [0, 0, 1, 3], [0, 0, 0, 5], [1, 2, 3], [1], [0, 2, 5, 6, 7]])
        sizes = rng.choice([[2], [2], [2, 3], [3], [2, 2, 4], [2, 5]])
        costs = [
            [0, *sorted(rng.choices(prices, k=rng.choice(sizes) - 1))]
            for _ in range(rng.randint(3, 9))
        ]
        budget = rng.randint(0, 9)
        words = affordable_words(costs, budget) if math.prod(map(len, costs)) < 9_999 else []
        if 12 <= len(words) <= 100:
            for distance in range(2, len(costs) + 1):
                most = most_words(words, distance)
                if most not in (None, 1):
                    cases.append((costs, budget, distance, most))
    return cases


@pytest.mark.parametrize("bound_of", BOUNDS)
def test_the_largest_code_is_allowed_and_one_more_word_is_often_not(bound_of):
    beats_pooling = 0
    for costs, budget, distance, most in solved_cases():
        assert bound_of(menu_of(costs, budget, most), most, 0, distance, Effort()) == distance
        k = most + 1
        menu = menu_of(costs, budget, k)
        if pooled_bound(menu, k).bound >= distance * math.comb(k, 2):
            beats_pooling += bound_of(menu, k, 0, distance, Effort()) < distance
    assert beats_pooling >= 20


def test_rounding_the_costs_down_loses_no_code(monkeypatch):
    for costs, budget, distance, most in solved_cases()[::3]:
        dear = [[cost * 100_003 for cost in column] for column in costs]
        menu = menu_of(dear, budget * 100_003, most)
        assert shortening_bound(menu, most, 0, distance, Effort()) == distance
    monkeypatch.setattr(shortening, "_MOST_SPEND", 3)
    for costs, budget, distance, most in solved_cases()[::3]:
        menu = menu_of(costs, budget, most)
        assert shortening_bound(menu, most, 0, distance, Effort()) == distance


def test_large_codes_with_budgets_are_allowed():
    """First-fit builds the codes. Among words with few changes, the bound is often met."""
    rng, met = random.Random(2), 0
    for _ in range(25):
        costs = [[0, *sorted(rng.choices(range(1, 8), k=rng.randint(1, 3)))] for _ in range(12)]
        budget, distance = rng.randint(6, 10), rng.randint(2, 5)
        left, k = np.array(affordable_words(costs, budget)), 0
        while len(left) and k < 1000:
            left, k = left[(left != left[0]).sum(axis=1) >= distance], k + 1
        if k == 1:
            continue
        bounds = [bound_of(menu_of(costs, budget, k), k, 0, 12, Effort()) for bound_of in BOUNDS]
        assert min(bounds) >= distance
        met += bounds[0] == distance
    assert met >= 5


@pytest.mark.parametrize(
    ("q", "length", "polynomial", "distance"),
    [
        (2, 7, [1, 1, 0, 1], 3),  # Hamming
        (2, 15, [1, 1, 1, 0, 1, 1, 0, 0, 1, 0, 1], 7),  # Bose, Chaudhuri and Hocquenghem
        (2, 20, [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 7),  # Golay, shortened
        (3, 11, [2, 0, 1, 2, 1, 1], 5),  # Golay
    ],
)
def test_delsarte_meets_the_classical_codes(q, length, polynomial, distance):
    messages = product(range(q), repeat=length - len(polynomial) + 1)
    code = [np.convolve(message, polynomial) % q for message in messages]
    assert min(map(np.count_nonzero, code[1:])) == distance
    k, costs = len(code), [[0] * q] * length
    assert delsarte_bound(menu_of(costs, 0, k), k, 0, length, Effort()) == distance
    assert shortening_bound(menu_of(costs, 0, k), k, 0, length, Effort()) >= distance


def test_a_perfect_code_has_no_room_for_another_word():
    for q, length, words, distance in [(2, 7, 16, 3), (3, 4, 9, 3), (3, 11, 729, 5), (4, 5, 64, 3)]:
        menu = menu_of([[0] * q] * length, 0, words + 1)
        assert delsarte_bound(menu, words + 1, 0, length, Effort()) == distance - 1


def test_paid_columns_add_only_what_two_budgets_can_buy():
    menu = menu_of([[0, 0]] * 16 + [[0, 5]] * 300, 5, 256)
    assert delsarte_bound(menu, 256, 0, 18, Effort()) == 6 + 2


def test_krawtchouk_values_are_sums_of_characters():
    for n, q in [(5, 2), (4, 3), (3, 5)]:
        words = np.array(list(product(range(q), repeat=n)))
        for j, i in product(range(n + 1), repeat=2):
            phases = words[np.count_nonzero(words, axis=1) == j, :i].sum(axis=1)
            assert krawtchouk(n, q)[j, i] == round(np.cos(2 * np.pi * phases / q).sum())


def test_a_wrong_dual_proves_nothing_false(monkeypatch):
    rng, solve = np.random.default_rng(3), delsarte._solve_dual
    for spoil in (lambda y: 0 * y, lambda y: -y, lambda y: y + rng.normal(0, 0.3, len(y))):
        monkeypatch.setattr(delsarte, "_solve_dual", lambda table, f=spoil: f(solve(table)))
        for costs, budget, distance, most in solved_cases()[::2]:
            menu = menu_of(costs, budget, most)
            assert delsarte_bound(menu, most, 0, distance, Effort()) == distance


@pytest.mark.parametrize("bound_of", BOUNDS)
def test_a_bound_stops_at_the_value_and_gives_up_without_a_claim(bound_of):
    class Tiring(Effort):
        def step(self):
            self.left -= 1
            return self.left >= 0

    menu = menu_of([[0, 0]] * 16, 0, 256)
    assert bound_of(menu, 256, 7, 8, Effort()) == 7
    found = []
    for steps in range(0, 50, 4):
        effort = Tiring()
        effort.left = steps
        found.append(bound_of(menu, 256, 0, 12, effort))
    assert found == sorted(found, reverse=True) and (found[0], found[-1]) == (12, 6)
