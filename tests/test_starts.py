"""The solver's starts and its search at large k, and the guarantees that it inherits."""

import math
from itertools import combinations

import numpy as np
import pytest
import referee

import diversemed as dm
from diversemed.menu import Menu
from diversemed.solve import pipeline, starts
from diversemed.solve.batch_search import BatchSearch
from diversemed.solve.bound import pooled_bound
from diversemed.solve.effort import Effort

LEAST_EFFORT = 1e-9


@pytest.fixture
def without_deal_or_search(monkeypatch):
    """Leave the starts with guarantees on their own, or the rest would hide their faults."""
    for deal in ("deal_apart", "deal_evenly"):
        monkeypatch.setattr(pipeline, deal, lambda menu, counts, k, *_: menu.medians(k))
    monkeypatch.setattr(pipeline._MinRun, "search", lambda *_: None)
    monkeypatch.setattr(starts, "first_fit", lambda *_: None)


def test_half_the_optimum_is_inherited_from_the_greedy(without_deal_or_search):
    bites = 0
    for rows, alphabet, k, eps, near in referee.small_cases(200, seed=11):
        profile = dm.Profile.from_strings(rows, alphabet)
        result = dm.diverse_medians(profile, k, eps, effort=LEAST_EFFORT)
        referee.check_result(result, rows, k, eps, "min")
        best = referee.optimum(near, k, "min")
        assert best <= result.upper_bound <= 2 * result.value
        bites += k > 2 and best > 2
    assert bites >= 10


def test_the_list_is_short_enough_whenever_it_is_for_the_paper(without_deal_or_search):
    rows = ["a" * 16, "b" * 16]  # 65,536 medians, and the paper takes up to 100,000
    ours = dm.diverse_medians(rows, 32, effort=LEAST_EFFORT)
    assert ours.value >= dm.paper.min_greedy(rows, 32).value >= 4


@pytest.mark.parametrize("seed", range(5))
def test_half_the_diameter_is_inherited_from_paired_mixing(without_deal_or_search, seed):
    rows, k, eps = dm.datasets.clades(12, 1500), 6, 0.5
    pairs = (dm.diameter(rows, eps).value - 1) // 2
    result = dm.diverse_medians(rows, k, eps, rng=seed, effort=LEAST_EFFORT)
    referee.check_result(result, rows, k, eps, "min")
    assert result.value > pairs - 2 * math.sqrt(pairs * math.log(k)) > pairs / 2


def test_paired_mixing_draws_the_same_strings_as_its_twin():
    rows, eps = ["aaaaaaa"] * 5 + ["bbbbbaa", "abbbbbb", "aabbbbb", "aaaabbb"], 0.6
    menu, rng = Menu.of(dm.Profile.from_strings(rows), eps), np.random.default_rng(0)
    ours = starts.paired_mixing(menu, 200, starts.column_pairs(menu), rng)
    plain = set(dm.paper.min_paired(rows, 200, eps).strings)
    assert {menu.string(row) for row in ours} == plain and len(plain) == 8


def test_the_greedy_picks_the_same_strings_as_its_twin():
    for rows, alphabet, k, eps, _ in referee.small_cases(60, seed=12):
        profile = dm.Profile.from_strings(rows, alphabet)
        menu = Menu.of(profile, eps)
        picks = starts.farthest_points(starts.short_list(menu, k), k, Effort())
        assert tuple(map(menu.string, picks)) == dm.paper.min_greedy(profile, k, eps).strings


@pytest.mark.parametrize("distance", [1, 2, 3, 5])
def test_first_fit_keeps_what_a_plain_loop_keeps(distance):
    pool, kept = np.random.default_rng(distance).integers(3, size=(300, 7)), []
    for row in sorted(pool.tolist()):
        if all(referee.distance(row, other) >= distance for other in kept):
            kept.append(row)
    assert starts.first_fit(pool, len(kept), distance, Effort()).tolist() == kept
    assert starts.first_fit(pool, len(kept) + 1, distance, Effort()) is None


def test_a_sample_holds_every_near_median_and_nothing_else():
    rows, eps = ["aaaaa", "aaaab", "aabbc", "abbca", "bacaa"], 0.4
    menu = Menu.of(dm.Profile.from_strings(rows), eps)
    sample = starts.sample_near_medians(menu, 20_000, np.random.default_rng(0))
    assert set(map(menu.string, sample)) == set(referee.near_medians(rows, eps))
    assert len(sample) > 8_000


@pytest.mark.parametrize(
    "eps, k, least", [(0.02, 30, 2), (0.1, 60, 7), (0.5, 150, 16), (9, 40, 19)]
)
def test_the_batch_search_climbs_from_nothing_within_budget(eps, k, least):
    rows = dm.datasets.rows("crp")
    menu = Menu.of(dm.Profile.from_strings(rows), eps, k)
    search = BatchSearch(menu, menu.medians(k), pooled_bound(menu, k), np.random.default_rng(0))
    search.improve(least, 1_000, Effort())
    strings = [menu.string(row) for row in search.best]
    assert search.value == min(referee.distance(*pair) for pair in combinations(strings, 2))
    assert search.value >= least
    assert max(referee.cost(rows, s) for s in strings) <= (1 + eps) * referee.least_cost(rows)


def test_a_full_plate_is_no_worse_than_the_papers_greedy():
    problem = dm.datasets.load("ww"), 384, 0.02
    ours = dm.diverse_medians(*problem, effort=LEAST_EFFORT)
    assert ours.value >= dm.paper.min_greedy(*problem).value >= 3 and ours.within_budget
