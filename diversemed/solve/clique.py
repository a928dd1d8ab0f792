"""Min dispersion by exhaustive search, where the near-medians are few enough to list."""

import numpy as np

from diversemed._internal.types import Picks
from diversemed.dispersion import distance_matrix
from diversemed.solve.effort import Effort

#: The search can take exponential time, so it gives up after looking at this many strings.
_SEARCH_STEPS = 60_000


class _OutOfWork(Exception):
    """Leaves the whole recursion at once, when the steps or the time are used up."""


def search_cliques(
    listed: Picks, k: int, value: int, bound: int, effort: Effort
) -> tuple[Picks | None, int]:
    """Among all the listed near-medians, look for k with a min dispersion above `value`.

    Returns the best picks found, if any are better, and the bound, lowered if that was proved.
    """
    distances = distance_matrix(listed)
    work_left, best = effort.steps(_SEARCH_STEPS), None

    def clique(candidates: int, missing: int) -> list[int] | None:
        """`missing` candidates that are all far apart, or None. A set is an integer's bits."""
        nonlocal work_left
        if missing == 0:
            return []
        # Strings that are all close to each other can supply only one of the k. So cover the
        # candidates with such groups: any answer has a string outside the first missing - 1.
        outside = candidates
        for _ in range(missing - 1):
            group = outside
            while group:
                lowest = group & -group
                outside ^= lowest
                group &= ~(far[lowest.bit_length() - 1] | lowest)
                work_left -= 1
        while outside:
            work_left -= 1
            if work_left < 0 or not effort.step():
                raise _OutOfWork
            string = outside.bit_length() - 1
            outside ^= 1 << string
            candidates ^= 1 << string
            rest = clique(candidates & far[string], missing - 1)
            if rest is not None:
                return [string, *rest]
        return None

    while value < bound:
        far_bits = np.packbits(distances > value, axis=1, bitorder="little")
        far = [int.from_bytes(row.tobytes(), "little") for row in far_bits]
        try:
            chosen = clique((1 << len(listed)) - 1, k)
        except _OutOfWork:
            break
        if chosen is None:
            return best, value
        best = listed[chosen]
        value = int(distances[np.ix_(chosen, chosen)][np.triu_indices(k, 1)].min())
    return best, bound


spread_exactly = search_cliques  # its name in version 0.1
