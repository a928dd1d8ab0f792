"""Delsarte's linear programming bound on min dispersion, checked in exact integers."""

import math
from collections import Counter
from functools import lru_cache, reduce

import numpy as np

from diversemed._internal.types import Array
from diversemed.menu import Menu
from diversemed.solve.effort import Effort

#: The program has this many rows at most. Beyond that, floating point seldom finds a good dual.
_MOST_ROWS = 200
#: The simplex method nearly always ends within this many pivots for each row.
_PIVOTS_A_ROW = 4
#: A smaller entry of the tableau is taken for a rounding error.
_TOLERANCE = 1e-10
#: The dual is rounded to fractions with this denominator, which keeps all of a float's digits.
_DENOMINATOR = 2**60


def delsarte_bound(menu: Menu, k: int, value: int, bound: int, effort: Effort) -> int:
    """Bound the min dispersion by treating the strings as an error-correcting code.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    k : int
        How many strings.
    value : int
        A min dispersion that is already attained, so that no lower bound is tried.
    bound : int
        A bound that is already proved.
    effort : Effort
        Stops the work at its time limit.

    Returns
    -------
    int
        A proved bound, at most `bound`.

    Notes
    -----
    Paid letters are handled in two ways, and the lower bound is kept. Either they count as free,
    or they are left out, and the most distance that two budgets can buy is added afterwards.

    Examples
    --------
    >>> from diversemed import Profile
    >>> menu = Menu.of(Profile.from_strings(["a" * 16, "b" * 16]), eps=0)
    >>> delsarte_bound(menu, k=256, value=0, bound=8, effort=Effort())
    6
    """
    bound = code_bound(menu.sizes, k, value, bound, effort)
    paid = menu.affordable & (menu.costs > 0)
    if paid.any() and value < bound:
        cheapest = np.where(paid, menu.costs, menu.budget).min(axis=1)[paid.any(axis=1)]
        bought = int((np.cumsum(np.sort(cheapest)) <= 2 * menu.budget).sum())
        tied = (menu.costs == 0).sum(axis=1)
        bound = bought + code_bound(tied, k, max(value - bought, 0), bound - bought, effort)
    return bound


def code_bound(sizes: Array, k: int, value: int, bound: int, effort: Effort) -> int:
    """Lower `bound` towards `value`, for k words that have sizes[i] letters in column i."""
    sizes = sizes[sizes > 1]
    if bound <= value:
        return bound
    bound = min(bound, len(sizes))
    if len(sizes) >= _MOST_ROWS:
        return bound
    lengths = Counter(sizes.tolist())
    while math.prod(length + 1 for length in lengths.values()) > _MOST_ROWS:
        # Give the rarest size more letters, which only adds codes.
        rarest = min(sorted(lengths)[:-1], key=lengths.__getitem__)
        larger = min(size for size in lengths if size > rarest)
        lengths[larger] += lengths.pop(rarest)
    while bound > value and effort.step() and _is_impossible(lengths, k, bound):
        bound -= 1
    return bound


def _is_impossible(lengths: dict[int, int], k: int, distance: int) -> bool:
    """Whether it is proved that no k words are this far apart, with lengths[q] columns of q."""
    is_binary = set(lengths) == {2}
    if is_binary and distance % 2:  # a parity column adds one to every odd distance
        lengths, distance = {2: lengths[2] + 1}, distance + 1
    if (k - 1) * _ball(lengths, distance - 1) < math.prod(q**n for q, n in lengths.items()):
        return False  # k - 1 balls cannot cover all words, so first-fit would find such a code
    # A pair's kind is how many columns of each size it differs in.
    table = reduce(np.kron, [krawtchouk(n, q) for q, n in lengths.items()])
    apart = reduce(np.add.outer, [np.arange(n + 1) for n in lengths.values()]).ravel()
    allowed = apart >= distance
    if is_binary:  # the last column can be made a parity column, so that all distances are even
        allowed &= apart % 2 == 0
    at_zero, at_allowed = table[1:, 0], table[1:, allowed]
    dual = _solve_dual(-(at_allowed / at_zero[:, None]).astype(float))
    largest = max(at_zero)
    weights = [int(y * _DENOMINATOR) * largest // scale for y, scale in zip(dual, at_zero)]
    return is_certificate(np.array(weights, object), at_zero, at_allowed, k)


def is_certificate(weights: Array, at_zero: Array, at_allowed: Array, k: int) -> bool:
    """The whole proof, in Python's integers: the weighted inequalities fail for k words.

    Each row of Krawtchouk values adds up to at least 0 over all ordered pairs of words. Of those
    pairs k are at distance 0, and k(k - 1) at an allowed distance.
    """
    return min(weights) >= 0 and weights @ at_zero + (k - 1) * max(weights @ at_allowed) < 0


@lru_cache(maxsize=16)
def krawtchouk(n: int, q: int) -> Array:
    """table[j, i] is the coefficient of z^j in (1 + (q - 1)z)^(n - i) (1 - z)^i.

    >>> krawtchouk(2, 2).tolist()
    [[1, 1, 1], [2, 0, -2], [1, -1, 1]]
    """
    i = np.arange(n + 1).astype(object)
    rows = [0 * i, 0 * i + 1]
    for j in range(n):
        slope = (n - j) * (q - 1) + j - q * i
        rows.append((slope * rows[-1] - (q - 1) * (n - j + 1) * rows[-2]) // (j + 1))
    return np.array(rows[1:])


def _ball(lengths: dict[int, int], radius: int) -> int:
    """How many words lie within this distance of one word."""
    shells = np.ones(1, object)
    for q, n in lengths.items():
        shell = [math.comb(n, i) * (q - 1) ** i for i in range(min(n, radius) + 1)]
        shells = np.convolve(shells, np.array(shell, object))[: radius + 1]
    return int(shells.sum())


def _solve_dual(matrix: Array) -> Array:
    """Maximize sum(x) with matrix @ x <= 1 and x >= 0, and return the rows' multipliers.

    This is the simplex method in floating point, so its answer is only a suggestion. On programs
    this small it takes far less time than importing SciPy.
    """
    rows, columns = matrix.shape
    tableau = np.block(
        [[matrix, np.eye(rows), np.ones((rows, 1))], [-np.ones(columns), np.zeros(rows + 1)]]
    )
    for _ in range(_PIVOTS_A_ROW * rows):
        gains = tableau[-1, :-1] / np.linalg.norm(tableau[:, :-1], axis=0)  # the steepest edge
        entering = gains.argmin()
        limiting = np.flatnonzero(tableau[:-1, entering] > _TOLERANCE)
        if gains[entering] > -_TOLERANCE or not len(limiting):
            break
        leaving = limiting[(tableau[limiting, -1] / tableau[limiting, entering]).argmin()]
        pivot_row = tableau[leaving] / tableau[leaving, entering]
        tableau -= np.outer(tableau[:, entering], pivot_row)
        tableau[leaving] = pivot_row
    dual = np.nan_to_num(tableau[-1, columns:-1], posinf=0).clip(min=0)
    return dual / max(1.0, dual.max())
