"""Each bound and reduction of the solver on its own, since exact search would hide its faults."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest
import referee
from count_referee import pooled_optimum, random_counts

import diversemed as dm
from diversemed.menu import Menu
from diversemed.solve.bound import pooled_bound
from diversemed.solve.clique import search_cliques
from diversemed.solve.columns import drop_dominated
from diversemed.solve.deal import count_letters, deal_apart
from diversemed.solve.effort import Effort
from diversemed.solve.even_out import even_out
from diversemed.solve.integer_model import solve_model
from diversemed.solve.listing import list_picks
from diversemed.solve.prices import bound_at, priced_bound


def small_menus(count, seed):
    for rows, alphabet, k, eps, near in referee.small_cases(count, seed):
        if len(near) > 1:
            yield Menu.of(dm.Profile.from_strings(rows, alphabet), eps, k), k, near


def test_the_pooled_bound_is_the_optimum_of_an_independent_lp():
    rng = np.random.default_rng(1)
    for _ in range(60):
        k, counts = int(rng.integers(2, 7)), random_counts(rng, int(rng.integers(5, 80)), 4)
        menu = Menu.of(
            dm.Profile.from_counts(counts, "abcd"), float(rng.choice([0.05, 0.2, 0.7])), k
        )
        if menu.m:
            pooled = pooled_bound(menu, k)
            assert pooled.bound == math.floor(pooled_optimum(counts, k, menu.budget) + 1e-6)
            assert (pooled.counts * menu.costs).sum() <= k * menu.budget


def test_any_prices_give_a_bound_and_good_ones_beat_pooling():
    rng, tightened = np.random.default_rng(2), 0
    for menu, k, near in small_menus(150, seed=10):
        best, pooled = referee.optimum(near, k, "sum"), pooled_bound(menu, k)
        assert bound_at(menu, k, rng.normal(1, 1, menu.costs.shape))[0] >= best
        priced = priced_bound(menu, menu.medians(k), float(pooled.rate), pooled.bound, 0, Effort())
        assert best <= priced.bound <= pooled.bound
        assert menu.loads(priced.round(k, rng)).max() <= menu.budget
        tightened += priced.bound < pooled.bound
    assert tightened >= 5


@pytest.mark.parametrize("objective", ["min", "sum"])
def test_dropping_dominated_columns_keeps_the_optimum(objective):
    rng, dropped = random.Random(3), 0
    for _ in range(60):
        k, d = rng.randint(2, 3), rng.randint(5, 12)
        counts = [[9, 9 - rng.randint(3, 6), 9 - rng.randint(3, 9)] for _ in range(d)]
        profile = dm.Profile.from_counts(counts, "abc")
        menu = Menu.of(profile, Fraction(rng.randint(3, 7), profile.opt))
        smaller = drop_dominated(menu, k)
        whole, reduced = (
            [each.string(picks) for picks in list_picks(each)] for each in (menu, smaller)
        )
        assert referee.optimum(reduced, k, objective) == referee.optimum(whole, k, objective)
        dropped += smaller.m < menu.m
    assert dropped > 20


def test_the_clique_search_finds_and_proves_the_optimum():
    for menu, k, near in small_menus(150, seed=11):
        best = referee.optimum(near, k, "min")
        picks, bound = search_cliques(np.array(list(list_picks(menu))), k, 0, menu.m, Effort())
        assert bound == best == (0 if picks is None else dm.min_dispersion(picks.tolist()))


@pytest.mark.parametrize("objective", ["min", "sum"])
def test_the_integer_model_finds_and_proves_the_optimum(objective):
    for menu, k, near in small_menus(40, seed=12):
        best = referee.optimum(near, k, objective)
        picks, bound = solve_model(menu, k, objective, -1, 1000, None, math.inf)
        assert bound == best == referee.measure(picks.tolist(), objective)
        assert solve_model(menu, k, objective, best, 1000, None, math.inf) == (None, best)


@pytest.mark.parametrize("objective", ["min", "sum"])
def test_long_inputs_come_close_to_an_independent_bound(objective):
    rng = np.random.default_rng(4)
    for d, k in [(300, 3), (1500, 6), (5000, 4)]:
        counts = rng.multinomial(30, rng.dirichlet([1, 1, 1], size=d)).tolist()
        profile = dm.Profile.from_counts(counts, "abc")
        result = dm.diverse_medians(profile, k, 0.2, objective)
        ceiling = pooled_optimum(counts, k, profile.budget(0.2)) / (
            math.comb(k, 2) if objective == "min" else 1
        )
        assert 0.99 * ceiling <= referee.measure(result.strings, objective) <= ceiling + 1e-6
        assert max(map(profile.cost, result.strings)) <= profile.opt + profile.budget(0.2)


def test_evening_out_narrows_the_distances_and_keeps_the_budget():
    k, menu = 30, Menu.of(dm.Profile.from_strings(dm.datasets.clades(d=300)), 0.3, 30)
    dealt = deal_apart(menu, pooled_bound(menu, k).counts, k, np.random.default_rng(0), Effort())
    evened = even_out(menu, dealt, Effort())
    before, after = (dm.distance_matrix(picks)[np.triu_indices(k, 1)] for picks in (dealt, evened))
    assert after.std() < 0.6 * before.std() and menu.loads(evened).max() <= menu.budget
    assert np.abs(count_letters(evened, 4) - count_letters(dealt, 4)).sum() <= 4 * k


@pytest.mark.parametrize("objective", ["min", "sum"])
@pytest.mark.parametrize("limit", [1e-9, 0.02, 0.3])
def test_a_search_that_is_cut_short_is_still_valid(objective, limit):
    rows = dm.datasets.rows("crp")
    cut = dm.diverse_medians(rows, 20, 0.2, objective, time_limit=limit)
    referee.check_result(cut, rows, 20, 0.2, objective)
    assert cut.upper_bound >= {"min": 13, "sum": 2753}[objective]  # values that have been reached


def test_a_time_limit_ends_with_a_proof_where_one_is_in_reach(monkeypatch):
    monkeypatch.setattr(dm.solve.proofs, "is_worth_pricing", lambda *_: False)  # or it would prove
    problem = dm.datasets.load("digit3"), 4, 0.05, "sum"
    assert not dm.diverse_medians(*problem, effort=0.001).optimal
    result = dm.diverse_medians(*problem, effort=0.001, time_limit=600)
    assert (result.value, result.optimal) == (26, True) and "HiGHS" in result.guarantee


def test_renamed_names_keep_their_old_ones():
    solve = dm.solve
    assert solve.clique.spread_exactly is search_cliques and solve.prices.tighten is priced_bound
    assert solve.prices.Blend is solve.prices.PricedBound
    assert solve.bound.Pooled is solve.bound.PooledBound
    assert solve.pipeline.Standing is solve.pipeline.BestSoFar
