"""The order of work: bound, deal, search, and only then the dearer proofs. Stop when they meet."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import islice

import numpy as np

from diversemed._internal.highs import MAX_TRUSTED_BUDGET
from diversemed._internal.types import Array
from diversemed.dispersion import dispersion_of_rows, distance_matrix
from diversemed.menu import Menu
from diversemed.solve.bound import pooled_bound
from diversemed.solve.clique import spread_exactly
from diversemed.solve.deal import deal_apart, deal_evenly
from diversemed.solve.distinct import separate_repeats
from diversemed.solve.effort import Effort
from diversemed.solve.even_out import even_out
from diversemed.solve.integer_model import model_size, solve_model
from diversemed.solve.listing import list_at_most, list_picks, most_changes
from diversemed.solve.min_search import MinSearch
from diversemed.solve.multisets import best_multiset
from diversemed.solve.pair import widest_pair
from diversemed.solve.prices import tighten
from diversemed.solve.sum_search import SumSearch


@dataclass
class Standing:
    """The best picks so far, the best bound so far, and where that bound comes from."""

    objective: str
    picks: Array
    value: int
    bound: int
    proof: str

    @property
    def is_open(self) -> bool:
        return self.value < self.bound

    def offer(self, picks: Array | None) -> None:
        if picks is not None and (value := dispersion_of_rows(picks, self.objective)) > self.value:
            self.picks, self.value = picks.copy(), value

    def limit(self, bound: int, proof: str) -> None:
        if bound < self.bound:
            self.bound, self.proof = bound, proof


POOLED = "pooling the k budgets"
PRICED = "pricing the letters against each string's own budget"


def maximize_sum(menu: Menu, k: int, rng: np.random.Generator, effort: Effort) -> Standing:
    pooled = pooled_bound(menu, k)
    rate = float(pooled.rate)
    search = SumSearch(menu, deal_evenly(menu, pooled.counts, k, rng), rate, rng)
    search.improve(pooled.bound, effort.steps(3 * min(k, 20) + 10), effort)
    best = Standing("sum", search.picks.copy(), search.value, pooled.bound, POOLED)
    if best.is_open:
        _try_every_choice(menu, best, effort)
    if best.is_open and _is_worth_pricing(menu, k, effort):
        blend = tighten(menu, best.picks, rate, best.bound, best.value, effort)
        best.limit(blend.bound, PRICED)
        for _ in range(effort.steps(6)):
            if not best.is_open:
                break
            restart = SumSearch(menu, blend.round(k, rng), rate, rng)
            restart.improve(best.bound, min(k, 20) + 4, effort)
            best.offer(restart.picks)
    _finish(menu, best, search, effort)
    best.picks = separate_repeats(menu, best.picks, rng, effort)
    if len({row.tobytes() for row in best.picks}) < k:
        _try_every_choice(menu, best, effort)
    return best


def maximize_min(menu: Menu, k: int, rng: np.random.Generator, effort: Effort) -> Standing:
    pairs = math.comb(k, 2)
    pooled = pooled_bound(menu, k)
    rate = float(pooled.rate)
    # A minimum is at most a mean, and at most the diameter.
    best = Standing("min", menu.medians(k), 0, pooled.bound // pairs, POOLED)
    best.limit(widest_pair(menu)[1], "the diameter")
    best.offer(deal_apart(menu, pooled.counts, k, rng, effort))
    if k > 24 and best.value < best.bound - 2:
        best.offer(even_out(menu, best.picks, effort))
    if best.value == 0:
        best.offer(np.array(list(islice(list_picks(menu), k))))
    search = MinSearch(menu, best.picks, rate, rng)
    search.improve(best.bound, effort.steps(100 + 25 * min(k, 40)), effort)
    best.offer(search.best)
    if best.is_open and _is_worth_pricing(menu, k, effort):
        goal = pairs * (best.value + 1) - 1
        spread = SumSearch(menu, deal_evenly(menu, pooled.counts, k, rng), rate, rng)
        spread.improve(pairs * best.bound, min(k, 20) + 4, effort)
        if spread.value < pairs * best.bound:
            blend = tighten(menu, spread.picks, rate, pooled.bound, goal, effort)
            best.limit(blend.bound // pairs, PRICED)
    search.improve(best.bound, effort.steps(700), effort)
    best.offer(search.best)
    if best.is_open and k <= 100 and (listed := list_at_most(menu, 1_000)) is not None:
        picks, bound = spread_exactly(listed, k, best.value, best.bound, effort)
        best.offer(picks)
        best.limit(bound, "a search of all near-medians")
    _finish(menu, best, search, effort)
    return best


def _try_every_choice(menu: Menu, best: Standing, effort: Effort) -> None:
    """Where there are very few multisets of near-medians, take the best, with fewest repeats."""
    k = len(best.picks)
    most = 1
    while math.comb(most + k, k) * k * k <= effort.steps(1_000_000) and most < 1_000:
        most += 1
    if effort.seconds_left > 0.1 and (listed := list_at_most(menu, most)) is not None:
        best.picks = listed[best_multiset(distance_matrix(listed), k)]
        best.value = dispersion_of_rows(best.picks, best.objective)
        best.limit(best.value, "a search of all near-medians")


def _is_worth_pricing(menu: Menu, k: int, effort: Effort) -> bool:
    """Pooling is loose only when a string holds few letters, so that they pack badly."""
    paid_changes = most_changes(menu) - int((menu.runner_up_costs == 0).sum())
    letters = int(menu.sizes.sum())
    return (
        paid_changes <= effort.steps(20)
        and letters * k <= effort.steps(5_000)
        and letters * min(menu.budget, math.prod(menu.sizes.tolist())) <= effort.steps(5_000_000)
        and effort.seconds_left > 1  # importing SciPy can take most of a second
    )


def _finish(menu: Menu, best: Standing, search: SumSearch | MinSearch, effort: Effort) -> None:
    """Hand a tiny instance to HiGHS. With a time limit, use up the time on any instance."""
    k = len(best.picks)
    size = model_size(menu, k, best.objective)
    fits = size <= (
        20_000 if effort.is_timed else effort.steps(200 if best.objective == "sum" else 600)
    )
    if best.is_open and fits and menu.budget <= MAX_TRUSTED_BUDGET and effort.seconds_left > 0:
        nodes = None if effort.is_timed else effort.steps(300)
        picks, bound = solve_model(
            menu, k, best.objective, best.value, best.bound, nodes, 0.6 * effort.seconds_left
        )
        best.offer(picks)
        best.limit(bound, "branch and bound in HiGHS")
    if best.is_open and effort.is_timed:
        search.improve(best.bound, 2**62, effort)
        best.offer(search.picks if isinstance(search, SumSearch) else search.best)
