"""Splitting weights into two halves that are as equal as possible (App. C.1)."""

from collections.abc import Iterable

import numpy as np

from diversemed._internal.arguments import whole_number
from diversemed.paper.preparation import Trace, refuse_above

MAX_CELLS = 400_000_000
MAX_TRACED_CELLS = 2_000_000


def min_diff_partition(
    weights: Iterable[int], *, trace: Trace = None
) -> tuple[list[int], list[int]]:
    """Two lists of indices whose weights differ as little as possible, the lighter first.

    Guarantee: optimal.
    Time: O(t W) for t weights that add up to W, and as much memory.
    Paper: App. C.1, with row 0 of the table filled in.

    >>> min_diff_partition([1, 1, 3])
    ([0, 1], [2])
    """
    items = [whole_number(weight, "each of weights", least=0) for weight in weights]
    target = sum(items) // 2
    limit = MAX_CELLS if trace is None else MAX_TRACED_CELLS
    refuse_above(limit, (len(items) + 1) * (target + 1), "the partition table would have {} cells")

    # reachable[j, s]: do some of the first j items add up to s?
    reachable = np.zeros((len(items) + 1, target + 1), bool)
    reachable[0, 0] = True
    for j, weight in enumerate(items):
        reachable[j + 1] = reachable[j]
        if weight <= target:
            reachable[j + 1, weight:] |= reachable[j, : target + 1 - weight]
        if trace is not None:
            trace.append({"step": "row", "weight": weight, "reachable": reachable[j + 1].tolist()})

    lighter, heavier = [], []
    total = target - int(reachable[-1, ::-1].argmax())  # the largest sum reached
    for j in reversed(range(len(items))):
        taken = not reachable[j, total]  # the earlier items cannot manage without this one
        if trace is not None:
            trace.append({"step": "back", "item": j, "sum": total, "taken": taken})
        if taken:
            lighter.append(j)
            total -= items[j]
        else:
            heavier.append(j)
    return lighter[::-1], heavier[::-1]
