"""The dear proofs, and the sizes of input on which each is worth trying."""

from __future__ import annotations

import math

from diversemed._internal.highs import MAX_TRUSTED_BUDGET
from diversemed.dispersion import dispersion_of_rows, distance_matrix
from diversemed.menu import Menu
from diversemed.solve.best import BRANCHED, SEARCHED, BestSoFar
from diversemed.solve.clique import search_cliques
from diversemed.solve.effort import Effort
from diversemed.solve.integer_model import model_size, solve_model
from diversemed.solve.listing import list_at_most, most_changes
from diversemed.solve.multisets import best_multiset

# These numbers are choices, and not derived: with other values, every bound is still true.

#: An exhaustive search holds the distances of all the listed near-medians: this number squared.
_MOST_LISTED = 1_000
#: The clique search recurses once for each string, and is unlikely to finish for a large k.
_LARGEST_CLIQUE = 100
#: Multisets * k * k. Their search cannot be interrupted, so no effort makes it more than a moment.
_MULTISET_WORK = 1_000_000

#: A string that can pay for more changes than this wastes little budget, so pooling is tight.
_PRICING_CHANGES = 20
#: Letters * k, which is about the size of each linear program.
_PRICING_VARIABLES = 5_000
#: Letters * the spends that a string can have, which limits the size of each knapsack.
_PRICING_STATES = 5_000_000
#: A round of pricing cannot be interrupted either, so those sizes grow only up to this effort.
_PRICING_EFFORT = 8

#: HiGHS gets only tiny models, in variables, since even its first node can be slow. The model for
#: the minimum has more variables for the same input.
_MODEL_SIZE = {"sum": 200, "min": 600}
#: Beyond this it gets nowhere, at any effort.
_LARGEST_MODEL = 20_000
#: It is stopped by a count of nodes, and not by the clock, so that answers repeat.
_HIGHS_NODES = 300


def try_multisets(menu: Menu, best: BestSoFar) -> None:
    """Where the multisets of near-medians are very few, take the best, with fewest repeats."""
    k = len(best.picks)
    most = 1
    while math.comb(most + k, k) * k * k <= _MULTISET_WORK and most < _MOST_LISTED:
        most += 1
    listed = list_at_most(menu, most)
    if listed is not None:
        best.picks = listed[best_multiset(distance_matrix(listed), k)]
        best.value = dispersion_of_rows(best.picks, best.objective)
        best.limit(best.value, SEARCHED)


def try_cliques(menu: Menu, best: BestSoFar, effort: Effort) -> None:
    """Where the near-medians are few, search them all for a greater min dispersion."""
    k = len(best.picks)
    listed = list_at_most(menu, _MOST_LISTED) if k <= _LARGEST_CLIQUE else None
    if listed is not None:
        picks, bound = search_cliques(listed, k, best.value, best.bound, effort)
        best.offer(picks)
        best.limit(bound, SEARCHED)


def try_highs(menu: Menu, best: BestSoFar, effort: Effort) -> None:
    """Hand a tiny instance to HiGHS."""
    k, objective = len(best.picks), best.objective
    largest = min(effort.steps(_MODEL_SIZE[objective]), _LARGEST_MODEL)
    if model_size(menu, k, objective) <= largest and menu.budget <= MAX_TRUSTED_BUDGET:
        nodes, seconds = effort.steps(_HIGHS_NODES), effort.seconds_left
        picks, bound = solve_model(menu, k, objective, best.value, best.bound, nodes, seconds)
        best.offer(picks)
        best.limit(bound, BRANCHED)


def is_worth_pricing(menu: Menu, k: int, effort: Effort) -> bool:
    """Pooling is loose only when a string holds few letters, so that they pack badly."""
    paid_changes = most_changes(menu) - int((menu.runner_up_costs == 0).sum())
    letters = int(menu.sizes.sum())
    scale = min(effort.scale, _PRICING_EFFORT)
    return (
        paid_changes <= scale * _PRICING_CHANGES
        and letters * k <= scale * _PRICING_VARIABLES
        # Last, since this product is slow on a long input.
        and letters * min(menu.budget, math.prod(menu.sizes.tolist())) <= scale * _PRICING_STATES
    )
