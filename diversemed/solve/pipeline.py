"""The order of work: bound, deal, search, and only then the dearer proofs. Stop when they meet.

A run is one endless sequence of stages, written as a generator. Before each stage it yields the
effort that the stage needs. No stage is told the caller's effort, so the effort and the time limit
decide only where the sequence is cut. A longer run thus does all that a shorter one does, and
cannot end worse.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.solve import proofs, starts
from diversemed.solve.batch_search import BatchSearch
from diversemed.solve.best import (
    BRANCHED,
    DELSARTE,
    DIAMETER,
    GREEDY,
    POOLED,
    PRICED,
    SEARCHED,
    SHORTENED,
    BestSoFar,
)
from diversemed.solve.bound import PooledBound, pooled_bound
from diversemed.solve.codes import best_code
from diversemed.solve.deal import deal_apart, deal_evenly
from diversemed.solve.delsarte import delsarte_bound
from diversemed.solve.distinct import separate_repeats
from diversemed.solve.effort import Effort
from diversemed.solve.even_out import even_out
from diversemed.solve.listing import list_picks
from diversemed.solve.min_search import MinSearch
from diversemed.solve.pair import widest_pair
from diversemed.solve.prices import priced_bound
from diversemed.solve.shortening import shortening_bound
from diversemed.solve.sum_search import SumSearch

__all__ = ["BRANCHED", "SEARCHED", "BestSoFar", "maximize_min", "maximize_sum"]

#: Yields the least effort at which the work that follows is done.
Stages = Iterator[float]

# The numbers below trade time for better answers and tighter bounds. They are choices, and not
# derived: with other values, every string is still within budget and every bound still true.
# A search's patience is how many steps in a row may gain nothing.

#: Building codes can take a second, so the very lowest efforts go without.
_CODES_EFFORT = 0.1
#: One light round comes before the default one, for callers who want an answer quickly.
_FIRST_ROUND = 0.2

#: A step of the sum search replans one string, so its patience is a few passes over them all,
#: and some steps more for the sake of a small k.
_SUM_PASSES = 3
_SUM_EXTRA_STEPS = 10
_BRIEF_EXTRA_STEPS = 4
#: A pass counts at most this many strings, so that a large k does not wait long for nothing.
_LONGEST_PASS = 20
#: The priced mix is rounded at random, so it is worth several tries.
_RESTARTS = 6

#: A step of the min search moves one letter or two, so it needs far more patience: this much at
#: an effort of 1. A step of the batch search moves many.
_MIN_PATIENCE = 500
_BATCH_PATIENCE = 250
#: The effort of a first look, which ends most easy inputs sooner than the other starts would.
_GLANCE = 0.2
#: With so few strings, or so small a gap, pairs can be mended one by one.
_FEW_STRINGS = 24
_SMALL_GAP = 2
#: With more strings than this, that is too slow to add anything after the batch search.
_MANY_STRINGS = 64
#: A search climbs one distance at a time, which is too slow a start for distances this long.
_LONG_DISTANCE = 64
#: The batch search weighs every letter in use at every step, so it is not for long inputs.
_MOST_BATCH_LETTERS = 5_000

#: Each paired mixing keeps its promise at least half the time, so all fail once in a million.
_MOST_MIXINGS = 20
#: First-fit needs a pool many times the size of k, but only this many letters are drawn for it.
_DRAWS_A_STRING = 100
_FEWEST_DRAWS_A_STRING = 10
_MOST_DRAWN_CELLS = 1_000_000


def maximize_sum(menu: Menu, k: int, rng: np.random.Generator, effort: Effort) -> BestSoFar:
    """k near-medians with a high sum dispersion, and a bound on the best.

    Deal the pooled bound's letters, and improve them by local search. While a gap remains, try
    every multiset, then the priced bound with fresh starts from its mix, then HiGHS, each only
    if the input is small enough. Last, remove what repeats can go without lowering the sum.
    """
    pooled = pooled_bound(menu, k)
    search = SumSearch(menu, deal_evenly(menu, pooled.counts, k, rng), float(pooled.rate), rng)
    search.improve(pooled.bound, _sum_patience(k), effort)
    best = BestSoFar("sum", search.picks.copy(), search.value, pooled.bound, POOLED)
    _follow(_sum_stages(menu, best, search, rng, effort.at(1)), best, effort)
    best.picks = separate_repeats(menu, best.picks, rng, effort.at(1))
    if len({row.tobytes() for row in best.picks}) < k and effort.step():
        proofs.try_multisets(menu, best)
    return best


def maximize_min(menu: Menu, k: int, rng: np.random.Generator, effort: Effort) -> BestSoFar:
    """k near-medians with a high min dispersion, and a bound on the best.

    Take the best of several starts, and improve it by local search. While a gap remains, try the
    bounds of coding theory and the priced bound, then a clique search, then HiGHS, each only if
    the input is small enough.

    The menu must offer at least k near-medians.
    """
    run = _MinRun(menu, k, rng, effort.at(1))
    _follow(run.stages(), run.best, effort)
    return run.best


def _follow(stages: Stages, best: BestSoFar, effort: Effort) -> None:
    """Run stages until the gap closes, or the time or, with no time limit, the effort is spent."""
    for needed in stages:
        has_effort = effort.is_timed or needed <= effort.scale
        if not (best.is_open and has_effort and effort.step()):
            return


def _rounds(effort: Effort) -> Iterator[Effort]:
    """The efforts of the rounds: a light one, then 1, 2, 4 and so on, for ever."""
    yield effort.at(_FIRST_ROUND)
    scale = 1.0
    while True:
        yield effort.at(scale)
        scale *= 2


def _sum_stages(
    menu: Menu, best: BestSoFar, search: SumSearch, rng: np.random.Generator, effort: Effort
) -> Stages:
    """What follows the first search for the sum."""
    k = len(best.picks)
    yield 0
    proofs.try_multisets(menu, best)
    for work in _rounds(effort):
        if work.scale > 1:
            yield work.scale
            # The time may run out in this round, and leave none to remove repeats at the end.
            best.picks = separate_repeats(menu, best.picks, rng, effort)
            search.improve(best.bound, work.steps(_sum_patience(k)), work)
            if search.value > best.value:
                best.offer(separate_repeats(menu, search.picks, rng, effort))
        yield work.scale
        if proofs.is_worth_pricing(menu, k, work):
            priced = priced_bound(menu, best.picks, search.rate, best.bound, best.value, work)
            best.limit(priced.bound, PRICED)
            for _ in range(work.steps(_RESTARTS)):
                yield work.scale
                restart = SumSearch(menu, priced.round(k, rng), search.rate, rng)
                restart.improve(best.bound, _brief_patience(k), work)
                best.offer(restart.picks)
        yield work.scale
        proofs.try_highs(menu, best, work)


def _sum_patience(k: int) -> int:
    return _SUM_PASSES * min(k, _LONGEST_PASS) + _SUM_EXTRA_STEPS


def _brief_patience(k: int) -> int:
    """For a sum search that only polishes a start: about one idle pass over the strings."""
    return min(k, _LONGEST_PASS) + _BRIEF_EXTRA_STEPS


class _MinRun:
    """The stages for min dispersion, and what they share. It begins with a bound and a deal."""

    def __init__(self, menu: Menu, k: int, rng: np.random.Generator, effort: Effort) -> None:
        self.menu, self.k, self.rng, self.effort = menu, k, rng, effort
        self.pooled: PooledBound = pooled_bound(menu, k)
        counts = self.pooled.counts
        letters_in_use = np.count_nonzero(counts[counts[:, 0] < k])
        self.uses_batches = k > _FEW_STRINGS and letters_in_use <= _MOST_BATCH_LETTERS
        self.uses_single_moves = k <= _MANY_STRINGS or not self.uses_batches
        self.batch_search: BatchSearch | None = None
        self.min_search: MinSearch | None = None

        # A minimum is at most a mean, and at most the diameter.
        self.best = best = BestSoFar(
            "min", menu.medians(k), 0, self.pooled.bound // math.comb(k, 2), POOLED
        )
        best.limit(widest_pair(menu)[1], DIAMETER)
        is_long = best.bound >= _LONG_DISTANCE or not self.uses_batches
        self.needs_evening = k > _FEW_STRINGS and is_long
        if self.uses_single_moves or self.needs_evening:
            self.dealt = deal_apart(menu, counts, k, rng, effort)
        else:  # the batch search evens the distances sooner than a careful deal does
            self.dealt = deal_evenly(menu, counts, k, rng)
        best.offer(self.dealt)
        if best.value == 0:  # any k distinct near-medians do better
            best.offer(np.array(list(islice(list_picks(menu), k))))

    def stages(self) -> Stages:
        """The starts and the cheap bounds, at any effort. Then rounds of search and proof."""
        menu, k, best, effort = self.menu, self.k, self.best, self.effort
        yield 0
        if not self.needs_evening:
            self.search(effort.at(_GLANCE))
        for stage in (self.mix_pairs, self.pick_from_a_pool):
            yield 0
            stage()
        yield 0
        self.bound_as_a_code(effort)
        yield _CODES_EFFORT
        if self.needs_evening:
            if best.value < best.bound - _SMALL_GAP:
                # Another start may have a higher minimum, but the deal has the highest mean.
                best.offer(even_out(menu, self.dealt, effort))
            self.search(effort.at(_GLANCE))
        yield _CODES_EFFORT
        best.offer(best_code(menu, k, best.value, best.bound, self.rng, effort))
        for work in _rounds(effort):
            if work.scale > 1:
                yield work.scale
                best.offer(best_code(menu, k, best.value, best.bound, self.rng, work))
            for dear_stage in (self.search, self.price, self.search):
                yield work.scale
                dear_stage(work)
            for proof in (proofs.try_cliques, proofs.try_highs):
                yield work.scale
                proof(menu, best, work)

    def mix_pairs(self) -> None:
        """Offer paired mixings, until the best answer is as good as they promise."""
        pairs = starts.column_pairs(self.menu)
        promise = starts.paired_promise(len(pairs), self.k)
        for _ in range(_MOST_MIXINGS):
            self.best.offer(starts.paired_mixing(self.menu, self.k, pairs, self.rng))
            if self.best.value >= promise or not self.effort.step():
                return

    def pick_from_a_pool(self) -> None:
        """Offer the farthest points of a short list, then first-fit on that list or a sample."""
        menu, k, best = self.menu, self.k, self.best
        pool = starts.short_list(menu, k)
        if pool is not None:
            greedy = starts.farthest_points(pool, k, self.effort)
            if greedy is not None:
                best.offer(greedy)
                best.limit(2 * dispersion_of_rows(greedy, "min"), GREEDY)
        else:
            draws = min(_DRAWS_A_STRING * k, _MOST_DRAWN_CELLS // menu.m)
            if draws < _FEWEST_DRAWS_A_STRING * k:
                return
            pool = starts.sample_near_medians(menu, draws, self.rng)
        while best.is_open:
            fitted = starts.first_fit(pool, k, best.value + 1, self.effort)
            if fitted is None:
                return
            best.offer(fitted)

    def bound_as_a_code(self, effort: Effort) -> None:
        """Lower the bound by the two arguments from coding theory."""
        best = self.best
        best.limit(shortening_bound(self.menu, self.k, best.value, best.bound, effort), SHORTENED)
        best.limit(delsarte_bound(self.menu, self.k, best.value, best.bound, effort), DELSARTE)

    def search(self, effort: Effort) -> None:
        """Search on. A search that another stage has overtaken starts again from the best."""
        menu, best = self.menu, self.best
        if self.uses_batches:
            if self.batch_search is None or self.batch_search.value < best.value:
                self.batch_search = BatchSearch(menu, best.picks, self.pooled, self.rng)
            self.batch_search.improve(best.bound, effort.steps(_BATCH_PATIENCE), effort)
            best.offer(self.batch_search.best)
        if not self.uses_batches or (self.uses_single_moves and effort.scale >= 1):
            if self.min_search is None or self.min_search.value < best.value:
                self.min_search = MinSearch(menu, best.picks, float(self.pooled.rate), self.rng)
            self.min_search.improve(best.bound, effort.steps(_MIN_PATIENCE), effort)
            best.offer(self.min_search.best)

    def price(self, effort: Effort) -> None:
        """Lower the bound on the sum, and so on the minimum, unless some sum shows it futile."""
        menu, k, best, pooled = self.menu, self.k, self.best, self.pooled
        if not proofs.is_worth_pricing(menu, k, effort):
            return
        pairs, rate = math.comb(k, 2), float(pooled.rate)
        search = SumSearch(menu, deal_evenly(menu, pooled.counts, k, self.rng), rate, self.rng)
        search.improve(pairs * best.bound, _brief_patience(k), effort)
        if search.value < pairs * best.bound:
            goal = pairs * (best.value + 1) - 1  # a sum this low would prove the minimum optimal
            priced = priced_bound(menu, search.picks, rate, pooled.bound, goal, effort)
            best.limit(priced.bound // pairs, PRICED)


Standing = BestSoFar  # its name in version 0.1
