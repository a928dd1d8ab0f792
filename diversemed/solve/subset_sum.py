"""Subset sums, for moving load between two strings and for the diameter's last column."""

import numpy as np

from diversemed._internal.types import Array, Costs

#: Meeting in the middle handles this many items, whatever their size, with 2**20 sums a side.
MOST_ITEMS = 40
#: A cheap try: 2**12 sums a side, which still covers 2**24 subsets.
_QUICK_ITEMS = 24
#: The largest table of reachable sums. At five bytes a sum, it takes 250 MB.
_MOST_SUMS = 50_000_000


def _all_sums(values: Array) -> Array:
    """Entry j is the sum of the items named by the bits of j."""
    sums = np.zeros(1 << len(values), np.int64)
    for bit, value in enumerate(values.tolist()):
        sums[1 << bit : 2 << bit] = sums[: 1 << bit] + value
    return sums


def fullest_subset(values: Array, limit: int) -> Array:
    """Which of a few items, of either sign, add up to the most without passing limit >= 0.

    >>> fullest_subset(np.array([8, -3, 4]), limit=6).tolist()
    [True, True, False]
    """
    half = len(values) // 2
    left, right = _all_sums(values[:half]), _all_sums(values[half:])
    order = right.argsort(kind="stable")
    partner = right[order].searchsorted(limit - left, side="right") - 1
    best = int(np.where(partner >= 0, left + right[order[partner]], -1).argmax())
    bits = best | int(order[partner[best]]) << half
    return np.array([bits >> j & 1 for j in range(len(values))], bool)


def subset_between(weights: Costs, low: int, high: int) -> tuple[Array | None, bool]:
    """A subset of positive weights whose sum lies in [low, high], and whether that is settled.

    The answer is unsettled only when there are many weights, they are huge, and no subset was
    found: the problem is NP-hard there.
    """
    unit = int(np.gcd.reduce(weights))
    weights, low, high = weights // unit, -(-low // unit), high // unit
    if low > high:
        return None, True
    if len(weights) <= MOST_ITEMS:
        chosen = fullest_subset(weights, high)
        return (chosen if weights[chosen].sum() >= low else None), True
    # Start from a shuffled prefix that nearly fills `high`, and look for items to flip.
    rng = np.random.default_rng(0)
    chosen = np.zeros(len(weights), bool)
    order = rng.permutation(len(weights))
    chosen[order[np.cumsum(weights[order]) <= high]] = True
    heaviest = int(weights.max())
    reach = min(2 * heaviest**2, high)
    table_fits = reach <= _MOST_SUMS // 2
    # With no table to fall back on, the second try is as large as it can be.
    for items in (_QUICK_ITEMS, _QUICK_ITEMS if table_fits else MOST_ITEMS):
        few = rng.choice(len(weights), items, replace=False)
        room = high - int(weights[chosen].sum())
        chosen[few] ^= fullest_subset(np.where(chosen[few], -1, 1) * weights[few], room)
        if weights[chosen].sum() >= low:
            return chosen, True
    if not table_fits:
        return None, False
    total = int(weights[chosen].sum())
    return _flip_into(weights, chosen, low - total, high - total, reach), True


def _flip_into(weights: Costs, chosen: Array, low: int, high: int, reach: int) -> Array | None:
    """Flip items so that the sum changes by between low and high, if that can be done.

    With weights up to W, the flips can be ordered so that the running sum stays within W of the
    target. If a running sum repeats, the flips between cancel out. So fewer than 2W flips are
    needed, and equal weights can be bundled by powers of two.
    """
    signed = np.where(chosen, -weights, weights)
    order = np.argsort(signed, kind="stable")
    bundles = []
    for items in np.split(order, np.flatnonzero(np.diff(signed[order])) + 1):
        items = items[: 2 * int(weights.max())]
        bundles += np.split(items, 2 ** np.arange(1, len(items).bit_length()) - 1)
    bundles.sort(key=lambda items: len(items) * weights[items[0]])
    steps = [int(signed[items].sum()) for items in bundles]
    last_bundle = np.zeros(2 * reach + 1, np.int32)  # by which each change was first reached
    reached = np.zeros(2 * reach + 1, bool)
    reached[reach] = True
    start, stop = reach, reach + 1  # all that is reached lies in this range
    for number, step in enumerate(steps):
        first, last = max(start + step, 0), min(stop + step, len(reached))
        if first >= last:
            continue
        new = first + np.flatnonzero(reached[first - step : last - step] > reached[first:last])
        reached[new], last_bundle[new] = True, number
        start, stop = min(start, first), max(stop, last)
        hits = np.flatnonzero(reached[reach + low : reach + high + 1])
        if len(hits):
            at = reach + low + int(hits[0])
            while at != reach:
                chosen[bundles[last_bundle[at]]] ^= True
                at -= steps[last_bundle[at]]
            return chosen
    return None
