"""Codes that are closed under addition, by local search on their generator matrices.

In such a code the distance of two words is the weight of their difference, which is a word too.
So the search has k weights to raise, and not k * k distances.
"""

from __future__ import annotations

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.solve.codes.words import all_words, count_digits, shorten
from diversemed.solve.effort import Effort

#: The search holds a table with this number of messages, squared.
_MOST_MESSAGES = 1_400
#: Steps in one search, each of which replaces a column of the generator matrix.
_STEPS = 1_500
#: A step weighs only this many light messages, the most urgent, so that it stays quick.
_MOST_WEIGHED = 128
#: Gray's map writes 0, 1, 2, 3 as two bits, so that neighbours differ in one.
_GRAY = np.array([[0, 0], [0, 1], [1, 1], [1, 0]], np.int16)
#: A code over Z4 may be this much longer than asked for, and then be shortened.
_MOST_SHORTENED = 3


def linear_code(
    p: int, sizes: Array, k: int, distance: int, rng: np.random.Generator, effort: Effort
) -> Picks | None:
    """k words at this distance that are linear modulo the prime p, or None if none are found.

    A column with at least p^e letters holds e digits, so four letters are two bits.

    >>> linear_code(3, np.full(4, 3), 9, 3, np.random.default_rng(0), Effort()).shape
    (9, 4)
    """
    rank = count_digits(k - 1, p)
    digits = np.array([count_digits(size, p) - 1 for size in sizes.tolist()])
    count = p**rank
    # Plotkin's bound for the whole code, of which only k words will be used.
    total_weight = (count - count // p ** np.minimum(digits, rank)).sum()
    if count > _MOST_MESSAGES or total_weight < distance * (count - 1):
        return None
    # Griesmer's bound, which holds where each column is one digit.
    if digits.max() == 1 and sum(-(-distance // p**i) for i in range(rank)) > digits.sum():
        return None
    values = _products([p] * rank)
    column = np.repeat(np.arange(len(sizes)), digits)
    chosen = _search(values != 0, column, distance, rng, effort)
    if chosen is None:
        return None
    code = np.zeros((k, len(sizes)), np.int16)
    for i, choice in zip(column, chosen):
        code[:, i] = p * code[:, i] + values[choice, :k]
    return code


def z4_code(
    length: int, k: int, distance: int, rng: np.random.Generator, effort: Effort
) -> Picks | None:
    """k binary words at this distance, from a code that is linear modulo 4, or None."""
    for cut in range(length % 2, _MOST_SHORTENED + 1, 2):
        bits = count_digits(k - 1, 2) + cut
        count = 2**bits
        if count > _MOST_MESSAGES or (length + cut) * count < 2 * distance * (count - 1):
            continue
        values = _products([4] * (bits // 2) + [2] * (bits % 2))
        weights = _GRAY.sum(axis=1)[values]
        chosen = _search(weights, np.arange((length + cut) // 2), distance, rng, effort)
        if chosen is not None:
            return shorten(_GRAY[values[chosen].T].reshape(count, -1), length)[:k]
    return None


def _products(orders: list[int]) -> Array:
    """values[c, m] is the digit that a generator column c gives to a message m.

    Digit i of a message counts modulo orders[i], and the first order is the largest.
    """
    vectors = all_words(orders).astype(np.float32)  # exact at this size, and faster to multiply
    steps = orders[0] // np.array(orders, np.float32)
    return (((vectors * steps) @ vectors.T).astype(np.int32) % orders[0]).astype(np.int16)


def _search(
    weights: Array, column: Array, distance: int, rng: np.random.Generator, effort: Effort
) -> Array | None:
    """Choose a row of `weights` for each digit, so that every message but 0 is heavy enough.

    Digit j belongs to column[j], which weighs as much as its heaviest digit. Each step replaces
    one digit by the best row. Messages that stay light count for more and more.
    """
    by_row = weights[:, 1:].astype(np.int16)
    by_message = by_row.T.copy()
    chosen = rng.integers(len(weights), size=len(column))
    together = {i: np.flatnonzero(column == i) for i in set(column.tolist())}
    totals = np.sum([by_row[chosen[digits]].max(axis=0) for digits in together.values()], axis=0)
    urgency = np.ones(len(by_message))
    for _ in range(effort.steps(_STEPS)):
        if totals.min() >= distance:
            return chosen
        if not effort.step():
            break
        j = rng.integers(len(column))
        digits = together[column[j]]
        others = by_row[chosen[digits[digits != j]]].max(axis=0, initial=0)
        rest = totals - np.maximum(others, by_row[chosen[j]])
        light = np.flatnonzero((rest < distance) & (others == 0))
        if len(light) > _MOST_WEIGHED:
            order = np.argsort(urgency[light] * (rest[light] - distance), kind="stable")
            light = light[order[:_MOST_WEIGHED]]
        lack = np.maximum((distance - rest[light]).astype(np.int16)[:, None] - by_message[light], 0)
        penalty = urgency[light] @ lack
        best = np.flatnonzero(penalty == penalty.min())
        is_stuck = penalty[chosen[j]] == penalty[best[0]]
        chosen[j] = best[rng.integers(len(best))]
        totals = rest + np.maximum(others, by_row[chosen[j]])
        if is_stuck:
            urgency += totals < distance
    return None
