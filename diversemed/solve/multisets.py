"""Sum dispersion by exhaustive search, where there are very few ways to choose k near-medians.

`diversemed.brute` judges the solver, so this shares no code with it. That lists every multiset
and measures each afresh. This builds them up, one distinct point with all its copies at a time,
and keeps running totals.
"""

from collections.abc import Iterator

import numpy as np

from diversemed._internal.types import Array

#: Partial choices are extended in blocks, which keeps each table below about this many entries.
_BLOCK_CELLS = 1 << 18


def best_multiset(distances: Array, k: int) -> list[int]:
    """The k points, repeats allowed, whose distances have the greatest sum.

    A tie goes to the choice with the most distinct points, and then to the first in dictionary
    order.

    >>> best_multiset(np.array([[0, 1, 2], [1, 0, 1], [2, 1, 0]]), k=3)
    [0, 1, 2]
    """
    points = np.arange(len(distances))
    block_size = 1 + _BLOCK_CELLS // (len(points) * k)

    def completions(
        chosen: Array, placed: Array, sums: Array, to_chosen: Array, last: Array, distinct: int
    ) -> Iterator[tuple[int, int, list[int]]]:
        """The sum, distinct points and choice of the best way to end each block, depth first.

        Row p is a partial choice. It has filled `placed[p]` places of `chosen[p]`, up to the
        point `last[p]`. The distances from point j to these add up to `to_chosen[p, j]`.
        """
        left, is_later = k - placed, points > last[:, None]
        # Either one later point takes all the places that are left...
        totals = np.where(is_later, sums[:, None] + left[:, None] * to_chosen, -1)
        row, end = divmod(int(totals.argmax()), len(points))
        start = chosen[row, : placed[row]].tolist()
        yield int(totals[row, end]), distinct + 1, start + [end] * int(left[row])
        if distinct + 1 == min(k, len(points)):
            return
        # ...or it takes only some. More copies come first, as they do in dictionary order.
        amounts = np.arange(k - 1 - distinct, 0, -1)
        steps = np.argwhere(is_later[:, :-1, None] & (amounts < left[:, None, None]))
        for begin in range(0, len(steps), block_size):
            rows, point, amount = steps[begin : begin + block_size].T
            copies = amounts[amount]
            yield from completions(
                np.where(np.arange(k) < placed[rows, None], chosen[rows], point[:, None]),
                placed[rows] + copies,
                sums[rows] + copies * to_chosen[rows, point],
                to_chosen[rows] + copies[:, None] * distances[point],
                point,
                distinct + 1,
            )

    zero = np.zeros(1, np.int64)
    found = completions(np.zeros((1, k), int), zero, zero, 0 * distances[:1], zero - 1, 0)
    return max(found, key=lambda completion: completion[:2])[2]
