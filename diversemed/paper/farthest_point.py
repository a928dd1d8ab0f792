"""Min dispersion within a factor 1/2: list the near-medians, then pick greedily (App. F, G)."""

from collections.abc import Iterator

import numpy as np

from diversemed._internal.types import Array, Eps
from diversemed.dispersion import dispersion_of_rows
from diversemed.paper.listing import list_or_refuse
from diversemed.paper.preparation import Trace, prepare
from diversemed.profile import Strings
from diversemed.result import Result


def farthest_points(candidates: Array, k: int) -> Iterator[tuple[int, Array]]:
    """Start from the first candidate, and always add one farthest from those chosen.

    Gives each choice, with every candidate's distance to its nearest chosen one afterwards.
    """
    nearest = np.full(len(candidates), candidates.shape[1] + 1)
    for _ in range(k):
        choice = int(nearest.argmax())
        nearest = np.minimum(nearest, (candidates != candidates[choice]).sum(axis=1))
        yield choice, nearest


def min_greedy(X: Strings, k: int, eps: Eps = 0, *, trace: Trace = None) -> Result:
    """k near-medians with at least half the greatest min dispersion.

    Guarantee: the ratio 1/2, on every input that is small enough to list.
    Time: O(k d N) for N near-medians, and N is at most (d q)^D*.
    Paper: App. F for eps = 0 and App. G.

    >>> min_greedy(["aaa", "bbb"], k=4).value  # the optimum is 2
    1
    """
    menu, k = prepare(X, k, eps, all_letters=True)
    candidates = list_or_refuse(menu, k)
    chosen = []
    for choice, nearest in farthest_points(candidates, k):
        chosen.append(choice)
        if trace is not None:
            string = menu.string(candidates[choice])
            trace.append({"step": "pick", "string": string, "radius": int(nearest.max())})
    picks = candidates[chosen]
    return Result.of(
        menu, picks, eps, "min", method="farthest-point greedy",
        upper_bound=2 * dispersion_of_rows(picks, "min"),
        guarantee=f"Every string is within 1 + eps. All {len(candidates):,} near-medians were "
        "listed, so the value is certainly at least 1/2 of the optimum.",
    )  # fmt: skip
