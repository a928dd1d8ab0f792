"""Finding the letters of a menu that can hold a code, and trying each construction on them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu
from diversemed.solve.bound import pooled_bound
from diversemed.solve.codes.difference import difference_code
from diversemed.solve.codes.hadamard import conference_code, hadamard_code
from diversemed.solve.codes.linear import linear_code, z4_code
from diversemed.solve.codes.polynomial import polynomial_code
from diversemed.solve.codes.symmetry import symmetric_code
from diversemed.solve.codes.words import is_prime, min_distance
from diversemed.solve.deal import deal_apart
from diversemed.solve.delsarte import code_bound
from diversemed.solve.effort import Effort
from diversemed.solve.min_search import MinSearch

#: Local search finds the best code of fewer words than this by itself.
_FEWEST_WORDS = 6
#: Beyond this many columns a code gains too small a share of the distance to be worth its time.
_LONGEST = 2_000
#: A code is tried only if it might give this share of the bound. Otherwise the paid letters
#: matter most, and local search places those better. Ties leave the whole budget for later.
_SHARE_OF_TIES, _SHARE_OF_CHEAP = 0.5, 0.9
#: Local search seldom gets away from a code, so it starts only from one this near to its bound.
_GOOD_START = 0.92
#: A part of a code may be split again, but no more often, since the work multiplies.
_MOST_SPLITS = 2
#: The share of the effort that each of two codes side by side gets.
_PART_EFFORT = 0.1
#: The patience of the local search that adds the letters which a code leaves unused.
_FINISHING_PATIENCE = 300
#: A method is asked to close one part in so many of the gap, so that a long code takes few tries.
_STRIDES = 5

#: The columns to use, a function from a distance to a code in them, and the most that it can reach.
Method = tuple[Array, Callable[[int], Picks | None], int]


def best_code(
    menu: Menu, k: int, value: int, bound: int, rng: np.random.Generator, effort: Effort
) -> Picks | None:
    """k near-medians that form an error-correcting code in the tied columns.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    k : int
        How many strings.
    value : int
        The min dispersion to beat.
    bound : int
        A proved bound, at which to stop.
    rng : numpy.random.Generator
        The source of chance.
    effort : Effort
        Scales the searches, and stops them at its time limit.

    Returns
    -------
    Picks or None
        Strings within budget whose min dispersion is above `value`, if any were found.

    Notes
    -----
    A code is written in ranks, so it does not matter where the ties are, or between which letters.

    Examples
    --------
    >>> from diversemed import Profile
    >>> menu = Menu.of(Profile.from_strings(["a" * 16, "b" * 16]), eps=0)
    >>> min_distance(best_code(menu, 32, 6, 8, np.random.default_rng(0), Effort()))
    8
    """
    if value >= bound or k < _FEWEST_WORDS:
        return None
    sizes = (menu.costs == 0).sum(axis=1)
    limit = _limit(sizes, k, _SHARE_OF_TIES * bound, bound, effort)
    if menu.budget:
        cheap = _cheap_sizes(menu)
        cheap_limit = _limit(cheap, k, _SHARE_OF_CHEAP * bound, bound, effort)
        if cheap_limit > max(value, limit):
            sizes, limit = cheap, cheap_limit
    if not limit:
        return None
    # Where a code may leave letters unused, even one that falls short of `value` is a good start.
    columns = np.flatnonzero(sizes > 1)
    is_plain = (menu.sizes == sizes[columns[0]]).all() and len(columns) == menu.m
    start = value
    if not is_plain:
        start = max(min(limit - 1, value - (bound - limit) - 1), int(_GOOD_START * limit) - 1, 0)
    code = _climb(sizes[columns], k, start, limit, _MOST_SPLITS, rng, effort)
    if code is None:
        return None
    picks = menu.medians(k)
    picks[:, columns] = code
    if not is_plain:
        picks = _finish(menu, picks, bound, rng, effort)
    return picks if min_distance(picks) > value else None


def _cheap_sizes(menu: Menu) -> Array:
    """How many letters of each column to allow, cheapest first, so that any word is affordable."""
    rises = np.diff(menu.costs, axis=1)  # what each letter adds to the dearest word
    column, rank = menu.affordable[:, 1:].nonzero()
    order = np.argsort(menu.costs[column, rank + 1], kind="stable")
    allowed = order[np.cumsum(rises[column, rank][order]) <= menu.budget]
    return 1 + np.bincount(column[allowed], minlength=menu.m)


def _limit(sizes: Array, k: int, least: float, bound: int, effort: Effort) -> int:
    """A bound on the distance of a code with these letters, or 0 if that is below `least`."""
    sizes = sizes[sizes > 1]
    if not least <= len(sizes) <= _LONGEST:
        return 0
    bound = code_bound(sizes, k, math.ceil(least) - 1, min(bound, _plotkin(sizes, k)), effort)
    return bound if bound >= least else 0


def _plotkin(sizes: Array, k: int) -> int:
    """The mean distance, rounded down, when each column shares its letters evenly."""
    share, extra = np.divmod(k, sizes)
    agreeing = sizes * share * (share - 1) // 2 + extra * share
    return int((math.comb(k, 2) - agreeing).sum()) // math.comb(k, 2)


def _climb(
    sizes: Array,
    k: int,
    value: int,
    limit: int,
    splits: int,
    rng: np.random.Generator,
    effort: Effort,
) -> Picks | None:
    """Let each method raise the best distance so far, until it fails."""
    if value >= limit or not effort.step():
        return None
    best = None
    for columns, method, reach in _methods(sizes, k, splits, rng, effort):
        reach = min(reach, limit)
        while value < reach and effort.step():
            distance = value + 1 + (reach - value) // _STRIDES
            code = method(distance)
            found = 0 if code is None else min_distance(code)
            if code is not None and found > value:
                best, value = np.zeros((k, len(sizes)), np.int16), found
                best[:, columns] = code
            if found < distance:
                reach = distance - 1
    return best


def _methods(
    sizes: Array, k: int, splits: int, rng: np.random.Generator, effort: Effort
) -> Iterator[Method]:
    """Every construction that suits these columns, the quickest first."""
    primes = [p for p in range(sizes.max(), 1, -1) if is_prime(p)]
    # Most constructions want q letters in every column, and so take the columns with q or more.
    for q in sorted({*sizes.tolist(), *primes}, reverse=True):
        wide = np.flatnonzero(sizes >= q)
        n, reach = len(wide), _plotkin(np.full(len(wide), q), k)
        if q == 2:
            yield wide, partial(hadamard_code, n, k), reach
            yield wide, partial(conference_code, n, k), reach
        else:
            yield wide, partial(difference_code, q, n, k, rng=rng, effort=effort), reach
        if q in primes:
            yield wide, partial(polynomial_code, q, n, k, effort=effort), reach
        if q == 2:
            yield wide, partial(z4_code, n, k, rng=rng, effort=effort), reach
    every, n = np.arange(len(sizes)), len(sizes)
    for p in primes:
        yield every, partial(linear_code, p, sizes, k, rng=rng, effort=effort), n
    if splits:
        less = effort.at(_PART_EFFORT * effort.scale)
        yield every, partial(_side_by_side, sizes, k, splits=splits - 1, rng=rng, effort=less), n
    yield every, partial(symmetric_code, sizes, k, rng=rng, effort=effort), n


def _side_by_side(
    sizes: Array, k: int, distance: int, splits: int, rng: np.random.Generator, effort: Effort
) -> Picks | None:
    """A code in some of the widest columns, beside one in the rest. Their distances add up."""
    q = int(sizes.max())
    widest = np.flatnonzero(sizes == q)
    if len(widest) == len(sizes):
        # Copies of a difference matrix meet Plotkin's bound, and leave a shorter problem.
        width = q * math.ceil(k / q**2)
        copies = len(sizes) // width
        piece = difference_code(q, width, k, width - width // q, rng, effort) if copies else None
        left = None if piece is None else np.tile(piece, copies)
    else:
        limit = _limit(sizes[widest], k, 1, distance, effort)
        needed = max(1, distance - _limit(sizes[sizes < q], k, 1, distance, effort))
        left = _climb(sizes[widest], k, needed - 1, limit, splits, rng, effort)
    if left is None:
        return None
    code, rest = np.zeros((k, len(sizes)), np.int16), np.ones(len(sizes), bool)
    used = widest[: left.shape[1]]
    code[:, used], rest[used] = left, False
    lack = distance - min_distance(left)
    if lack > 0:
        limit = _limit(sizes[rest], k, lack, lack, effort)
        right = _climb(sizes[rest], k, lack - 1, limit, splits, rng, effort)
        if right is None:
            return None
        code[:, rest] = right
    return code


def _finish(
    menu: Menu, picks: Picks, bound: int, rng: np.random.Generator, effort: Effort
) -> Picks:
    """Deal the columns that the code leaves alone, with the budget that is left, and search on."""
    k = len(picks)
    if min_distance(picks) >= bound or not effort.step():
        return picks
    left = menu.budget - int(menu.loads(picks).max())
    unused = ~picks.any(axis=0) & (menu.runner_up_costs <= left)
    if unused.any():
        rest = replace(menu.subset(unused), budget=left)
        picks[:, unused] = deal_apart(rest, pooled_bound(rest, k).counts, k, rng, effort)
    search = MinSearch(menu, picks, float(pooled_bound(menu, k).rate), rng)
    search.improve(bound, effort.steps(_FINISHING_PATIENCE), effort)
    return search.best
