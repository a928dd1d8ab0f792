"""Finding the letters of a menu that can hold a code, and trying each construction on them."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu
from diversemed.solve.bound import best_counts, pairs_separated, pooled_bound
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
#: The share of the effort that each of two codes side by side gets.
_PART_EFFORT = 0.1
#: The patience of the local search that adds the letters which a code leaves unused.
_FINISHING_PATIENCE = 300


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
    code = _climb(sizes[columns], k, start, limit, rng, effort)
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
    usable = np.arange(sizes.max()) < sizes[:, None]
    counts = best_counts(np.zeros(usable.shape, np.int64), 1, usable, k)
    bound = min(bound, int(pairs_separated(counts, k).sum()) // math.comb(k, 2))
    bound = code_bound(sizes, k, math.ceil(least) - 1, bound, effort)
    return bound if bound >= least else 0


def _climb(
    sizes: Array, k: int, value: int, limit: int, rng: np.random.Generator, effort: Effort
) -> Picks | None:
    """Ask for one more than the best distance so far, until no construction gives it."""
    best = None
    while value < limit and effort.step():
        attempts = (
            code for code in _attempts(sizes, k, value + 1, rng, effort) if code is not None
        )
        better = next((code for code in attempts if min_distance(code) > value), None)
        if better is None:
            break
        best, value = better, min_distance(better)
    return best


def _attempts(
    sizes: Array, k: int, distance: int, rng: np.random.Generator, effort: Effort
) -> Iterator[Picks | None]:
    """What each construction gives, the quickest first. Some may fall short of the distance."""
    primes = [p for p in range(sizes.max(), 1, -1) if is_prime(p)]
    # Most constructions want q letters in every column, and so take the columns with q or more.
    for q in sorted({*sizes.tolist(), *primes}, reverse=True):
        wide = sizes >= q
        length = int(wide.sum())
        if length * k * (q - 1) < distance * (k - 1) * q:  # Plotkin's bound
            continue
        for code in _equal_columns(q, length, k, distance, rng, effort):
            if code is not None:
                whole = np.zeros((k, len(sizes)), np.int16)
                whole[:, wide] = code
                yield whole
    for p in primes:
        yield linear_code(p, sizes, k, distance, rng, effort)
    yield _side_by_side(sizes, k, distance, rng, effort.at(_PART_EFFORT * effort.scale))
    yield symmetric_code(sizes, k, distance, rng, effort)


def _equal_columns(
    q: int, length: int, k: int, distance: int, rng: np.random.Generator, effort: Effort
) -> Iterator[Picks | None]:
    """The attempts for columns that all have q letters."""
    if q == 2:
        yield hadamard_code(length, k)
        yield conference_code(length, k)
    else:
        yield difference_code(q, length, k, distance, rng, effort)
    if is_prime(q):
        yield polynomial_code(q, length, k, distance, effort)
    if q == 2:
        yield z4_code(length, k, distance, rng, effort)


def _side_by_side(
    sizes: Array, k: int, distance: int, rng: np.random.Generator, effort: Effort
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
        left = _climb(sizes[widest], k, needed - 1, limit, rng, effort)
    if left is None:
        return None
    code, rest = np.zeros((k, len(sizes)), np.int16), np.ones(len(sizes), bool)
    used = widest[: left.shape[1]]
    code[:, used], rest[used] = left, False
    lack = distance - min_distance(left)
    if lack > 0:
        limit = _limit(sizes[rest], k, lack, lack, effort)
        right = _climb(sizes[rest], k, lack - 1, limit, rng, effort)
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
