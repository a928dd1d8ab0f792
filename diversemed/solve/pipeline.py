"""The order of work: bound, deal, search, and only then the dearer proofs. Stop when they meet."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import islice

import numpy as np

from diversemed._internal.highs import MAX_TRUSTED_BUDGET
from diversemed._internal.types import Picks
from diversemed.dispersion import dispersion_of_rows, distance_matrix
from diversemed.menu import Menu
from diversemed.solve.bound import pooled_bound
from diversemed.solve.clique import search_cliques
from diversemed.solve.deal import deal_apart, deal_evenly
from diversemed.solve.distinct import separate_repeats
from diversemed.solve.effort import Effort
from diversemed.solve.even_out import even_out
from diversemed.solve.integer_model import model_size, solve_model
from diversemed.solve.listing import list_at_most, list_picks, most_changes
from diversemed.solve.min_search import MinSearch
from diversemed.solve.multisets import best_multiset
from diversemed.solve.pair import widest_pair
from diversemed.solve.prices import priced_bound
from diversemed.solve.sum_search import SumSearch

# Why a bound holds, as a result's guarantee puts it.
POOLED = "pooling the k budgets"
PRICED = "pricing the letters against each string's own budget"
DIAMETER = "the diameter"
SEARCHED = "a search of all near-medians"
BRANCHED = "branch and bound in HiGHS"

# The numbers below trade time for better answers and tighter bounds. They are choices, and not
# derived: with other values, every string is still within budget and every bound still true.
# A search's patience is how many steps in a row may gain nothing.

#: A step of the sum search replans one string, so its patience is a few passes over them all,
#: and some steps more for the sake of a small k.
_SUM_PASSES = 3
_SUM_EXTRA_STEPS = 10
_BRIEF_EXTRA_STEPS = 4
#: A pass counts at most this many strings, so that a large k does not wait long for nothing.
_LONGEST_PASS = 20
#: The priced mix is rounded at random, so it is worth several tries.
_RESTARTS = 6

#: A step of the min search moves one letter or two, so it needs far more patience. As for the
#: sum, that grows with k only up to a point.
_MIN_STEPS_A_STRING = 25
_MIN_EXTRA_STEPS = 100
_MIN_COUNTED_STRINGS = 40
#: The longer wait comes after pricing, which may show that there is nothing left to find.
_MIN_SECOND_PATIENCE = 700
#: With so few strings, or so small a gap, mending pairs one by one needs no evening out first.
_FEW_STRINGS = 24
_SMALL_GAP = 2

#: An exhaustive search holds the distances of all the listed near-medians: this number squared.
_MOST_LISTED = 1_000
#: The clique search recurses once for each string, and is unlikely to finish for a large k.
_LARGEST_CLIQUE = 100
#: Multisets * k * k. This keeps the search of all multisets to a moment...
_MULTISET_WORK = 1_000_000
#: ...but it cannot be interrupted, so it starts only with this much time left.
_MULTISET_SECONDS = 0.1

#: A string that can pay for more changes than this wastes little budget, so pooling is tight.
_PRICING_CHANGES = 20
#: Letters * k, which is about the size of each linear program.
_PRICING_VARIABLES = 5_000
#: Letters * the spends that a string can have, which limits the size of each knapsack.
_PRICING_STATES = 5_000_000
#: Importing SciPy can take most of a second.
_PRICING_SECONDS = 1

#: Without a time limit HiGHS gets only tiny models, in variables, since even its first node can
#: be slow. The model for the minimum has more variables for the same input.
_MODEL_SIZE = {"sum": 200, "min": 600}
#: It is then stopped by a count of nodes, and not by the clock, so that answers repeat.
_HIGHS_NODES = 300
#: With a time limit the clock stops it, so it may try a far larger model.
_TIMED_MODEL_SIZE = 20_000
#: Its share of the time left. Local search gets the rest, in case HiGHS finds nothing.
_HIGHS_SHARE = 0.6
#: A patience that never runs out.
_ENDLESS = 2**62


@dataclass
class BestSoFar:
    """The best picks so far, the best bound so far, and where that bound comes from."""

    objective: str
    picks: Picks
    value: int
    bound: int
    #: The argument for the bound, in words. It is only ever shown.
    proof: str

    @property
    def is_open(self) -> bool:
        """Whether a better answer might still exist."""
        return self.value < self.bound

    def offer(self, picks: Picks | None) -> None:
        """Keep these picks, which must be within budget, if they are better."""
        if picks is None:
            return
        value = dispersion_of_rows(picks, self.objective)
        if value > self.value:
            self.picks, self.value = picks.copy(), value

    def limit(self, bound: int, proof: str) -> None:
        """Keep this proved bound if it is lower."""
        if bound < self.bound:
            self.bound, self.proof = bound, proof


def maximize_sum(menu: Menu, k: int, rng: np.random.Generator, effort: Effort) -> BestSoFar:
    """k near-medians with a high sum dispersion, and a bound on the best.

    Deal the pooled bound's letters, and improve them by local search. While a gap remains, try
    every multiset, then the priced bound with fresh starts from its mix, then HiGHS, each only
    if the input is small enough. Last, remove what repeats can go without lowering the sum.
    """
    pooled = pooled_bound(menu, k)
    rate = float(pooled.rate)
    search = SumSearch(menu, deal_evenly(menu, pooled.counts, k, rng), rate, rng)
    patience = _SUM_PASSES * min(k, _LONGEST_PASS) + _SUM_EXTRA_STEPS
    search.improve(pooled.bound, effort.steps(patience), effort)
    best = BestSoFar("sum", search.picks.copy(), search.value, pooled.bound, POOLED)
    if best.is_open:
        _try_every_multiset(menu, best, effort)
    if best.is_open and _is_worth_pricing(menu, k, effort):
        priced = priced_bound(menu, best.picks, rate, best.bound, best.value, effort)
        best.limit(priced.bound, PRICED)
        for _ in range(effort.steps(_RESTARTS)):
            if not best.is_open:
                break
            restart = SumSearch(menu, priced.round(k, rng), rate, rng)
            restart.improve(best.bound, _brief_patience(k), effort)
            best.offer(restart.picks)
    _close_the_gap(menu, best, search, effort)
    best.picks = separate_repeats(menu, best.picks, rng, effort)
    if len({row.tobytes() for row in best.picks}) < k:
        _try_every_multiset(menu, best, effort)
    return best


def maximize_min(menu: Menu, k: int, rng: np.random.Generator, effort: Effort) -> BestSoFar:
    """k near-medians with a high min dispersion, and a bound on the best.

    Deal the pooled bound's letters so that the distances are even, and improve them by local
    search. While a gap remains, try the priced bound, then a longer search, then a clique search,
    then HiGHS. The proofs are tried only if the input is small enough.

    The menu must offer at least k near-medians.
    """
    pairs = math.comb(k, 2)
    pooled = pooled_bound(menu, k)
    rate = float(pooled.rate)
    # A minimum is at most a mean, and at most the diameter.
    best = BestSoFar("min", menu.medians(k), 0, pooled.bound // pairs, POOLED)
    best.limit(widest_pair(menu)[1], DIAMETER)
    best.offer(deal_apart(menu, pooled.counts, k, rng, effort))
    if k > _FEW_STRINGS and best.value < best.bound - _SMALL_GAP:
        best.offer(even_out(menu, best.picks, effort))
    if best.value == 0:  # any k distinct near-medians do better
        best.offer(np.array(list(islice(list_picks(menu), k))))
    search = MinSearch(menu, best.picks, rate, rng)
    patience = _MIN_EXTRA_STEPS + _MIN_STEPS_A_STRING * min(k, _MIN_COUNTED_STRINGS)
    search.improve(best.bound, effort.steps(patience), effort)
    best.offer(search.best)
    if best.is_open and _is_worth_pricing(menu, k, effort):
        goal = pairs * (best.value + 1) - 1  # a sum this low would prove the minimum optimal
        sum_search = SumSearch(menu, deal_evenly(menu, pooled.counts, k, rng), rate, rng)
        sum_search.improve(pairs * best.bound, _brief_patience(k), effort)
        if sum_search.value < pairs * best.bound:
            priced = priced_bound(menu, sum_search.picks, rate, pooled.bound, goal, effort)
            best.limit(priced.bound // pairs, PRICED)
    search.improve(best.bound, effort.steps(_MIN_SECOND_PATIENCE), effort)
    best.offer(search.best)
    listed = list_at_most(menu, _MOST_LISTED) if best.is_open and k <= _LARGEST_CLIQUE else None
    if listed is not None:
        picks, bound = search_cliques(listed, k, best.value, best.bound, effort)
        best.offer(picks)
        best.limit(bound, SEARCHED)
    _close_the_gap(menu, best, search, effort)
    return best


def _try_every_multiset(menu: Menu, best: BestSoFar, effort: Effort) -> None:
    """Where the multisets of near-medians are very few, take the best, with fewest repeats."""
    k = len(best.picks)
    most = 1
    while math.comb(most + k, k) * k * k <= effort.steps(_MULTISET_WORK) and most < _MOST_LISTED:
        most += 1
    listed = list_at_most(menu, most) if effort.seconds_left > _MULTISET_SECONDS else None
    if listed is not None:
        best.picks = listed[best_multiset(distance_matrix(listed), k)]
        best.value = dispersion_of_rows(best.picks, best.objective)
        best.limit(best.value, SEARCHED)


def _brief_patience(k: int) -> int:
    """For a sum search that only polishes a start: about one idle pass over the strings."""
    return min(k, _LONGEST_PASS) + _BRIEF_EXTRA_STEPS


def _is_worth_pricing(menu: Menu, k: int, effort: Effort) -> bool:
    """Pooling is loose only when a string holds few letters, so that they pack badly."""
    paid_changes = most_changes(menu) - int((menu.runner_up_costs == 0).sum())
    letters = int(menu.sizes.sum())
    return (
        paid_changes <= effort.steps(_PRICING_CHANGES)
        and letters * k <= effort.steps(_PRICING_VARIABLES)
        and letters * min(menu.budget, math.prod(menu.sizes.tolist()))
        <= effort.steps(_PRICING_STATES)
        and effort.seconds_left > _PRICING_SECONDS
    )


def _close_the_gap(
    menu: Menu, best: BestSoFar, search: SumSearch | MinSearch, effort: Effort
) -> None:
    """Hand a tiny instance to HiGHS. With a time limit, use up the time on any instance."""
    k = len(best.picks)
    size = model_size(menu, k, best.objective)
    largest = _TIMED_MODEL_SIZE if effort.is_timed else effort.steps(_MODEL_SIZE[best.objective])
    fits = size <= largest
    if best.is_open and fits and menu.budget <= MAX_TRUSTED_BUDGET and effort.seconds_left > 0:
        nodes = None if effort.is_timed else effort.steps(_HIGHS_NODES)
        seconds = _HIGHS_SHARE * effort.seconds_left
        picks, bound = solve_model(menu, k, best.objective, best.value, best.bound, nodes, seconds)
        best.offer(picks)
        best.limit(bound, BRANCHED)
    if best.is_open and effort.is_timed:
        search.improve(best.bound, _ENDLESS, effort)
        best.offer(search.picks if isinstance(search, SumSearch) else search.best)


Standing = BestSoFar  # its name in version 0.1
