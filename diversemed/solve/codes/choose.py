"""Finding the columns of a menu that can hold a code, and trying each construction on them."""

import math
from collections.abc import Iterator

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu
from diversemed.solve.bound import best_counts, pairs_separated
from diversemed.solve.codes.hadamard import hadamard_code
from diversemed.solve.codes.linear import linear_code, z4_code
from diversemed.solve.codes.words import is_prime, min_distance
from diversemed.solve.delsarte import code_bound
from diversemed.solve.effort import Effort

_LONGEST = 500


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
    """
    sizes = (menu.costs == 0).sum(axis=1)
    columns = np.flatnonzero(sizes > 1)
    sizes = sizes[columns]
    if not value < len(columns) <= _LONGEST:
        return None
    usable = np.arange(sizes.max()) < sizes[:, None]
    counts = best_counts(np.zeros(usable.shape, np.int64), 1, usable, k)
    bound = min(bound, int(pairs_separated(counts, k).sum()) // math.comb(k, 2))
    bound = code_bound(sizes, k, value, bound, effort)
    picks = None
    while value < bound:
        for code in _attempts(sizes, k, value + 1, rng, effort):
            if code is not None and min_distance(code) > value:
                value, picks = min_distance(code), menu.medians(k)
                picks[:, columns] = code
                break
        else:
            break
    return picks


def _attempts(
    sizes: Array, k: int, distance: int, rng: np.random.Generator, effort: Effort
) -> Iterator[Picks | None]:
    yield hadamard_code(len(sizes), k)
    for p in filter(is_prime, range(sizes.max(), 1, -1)):
        yield linear_code(p, sizes, k, distance, rng, effort)
    yield z4_code(len(sizes), k, distance, rng, effort)
