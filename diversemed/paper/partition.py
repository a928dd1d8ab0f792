"""Splitting weights into two halves that are as equal as possible (App. C.1)."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from diversemed._internal.arguments import whole_number
from diversemed.paper.preparation import Step, Trace, refuse_above

#: A cell is one bit, so the table stays near 50 MB.
MAX_CELLS = 400_000_000
#: A trace spells every cell out in a list.
MAX_TRACED_CELLS = 2_000_000

#: A set of sums, kept as the bits of one integer: bit s is 1 if s is in the set. Python's own
#: sets would do, but would take minutes on the largest tables.
Sums: TypeAlias = int
_ONLY_ZERO: Sums = 0b1


def min_diff_partition(
    weights: Iterable[int], *, trace: Trace = None
) -> tuple[list[int], list[int]]:
    """Two lists of indices whose weights differ as little as possible, the lighter first.

    Parameters
    ----------
    weights : collection of int
        Whole numbers, 0 or more.
    trace : list, optional
        Receives a dict for each row of the table, and for each step of the walk back.

    Returns
    -------
    lighter, heavier : list of int
        The indices of the weights in each half, in rising order.

    Notes
    -----
    Guarantee: optimal.
    Time: O(t W) for t weights that add up to W, and as much memory.
    Paper: App. C.1, with row 0 of the table filled in.

    Examples
    --------
    >>> min_diff_partition([1, 1, 3])
    ([0, 1], [2])
    """
    items = _checked_weights(weights, trace)
    target = sum(items) // 2

    # reachable[j] holds the sums, up to the target, that some of the first j items add up to.
    reachable = [_ONLY_ZERO]
    for weight in items:
        reachable.append(_with_or_without(reachable[-1], weight, target))

    lighter, heavier = [], []
    total = _largest(reachable[-1])
    for j in reversed(range(len(items))):
        if _holds(reachable[j], total):  # the earlier items can manage without this one
            heavier.append(j)
        else:
            lighter.append(j)
            total -= items[j]
    if trace is not None:
        trace.extend(_steps(items, reachable, set(lighter)))
    return sorted(lighter), sorted(heavier)


def _with_or_without(sums: Sums, weight: int, target: int) -> Sums:
    """Each sum s, and each s + weight that does not pass the target."""
    up_to_target = (1 << (target + 1)) - 1
    return (sums | sums << weight) & up_to_target


def _holds(sums: Sums, s: int) -> bool:
    return (sums >> s) & 1 == 1


def _largest(sums: Sums) -> int:
    return sums.bit_length() - 1


def _checked_weights(weights: Iterable[int], trace: Trace) -> list[int]:
    items = [whole_number(weight, "each of weights", least=0) for weight in weights]
    cells = (len(items) + 1) * (sum(items) // 2 + 1)
    limit = MAX_CELLS if trace is None else MAX_TRACED_CELLS
    refuse_above(limit, cells, "the partition table would have {} cells")
    return items


def _steps(items: list[int], reachable: list[Sums], lighter: set[int]) -> Iterator[Step]:
    width = sum(items) // 2 + 1
    for weight, sums in zip(items, reachable[1:]):
        row = [bit == "1" for bit in reversed(f"{sums:0{width}b}")]
        yield {"step": "row", "weight": weight, "reachable": row}
    total = _largest(reachable[-1])
    for j in reversed(range(len(items))):
        yield {"step": "back", "item": j, "sum": total, "taken": j in lighter}
        if j in lighter:
            total -= items[j]
