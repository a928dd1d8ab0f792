"""Min dispersion within a factor 1/2: list the near-medians, then pick greedily (App. F, G)."""

from collections.abc import Iterator

import numpy as np

from diversemed._internal.types import Array, Eps, Picks
from diversemed.dispersion import dispersion_of_rows
from diversemed.paper.listing import distances_to, list_or_refuse
from diversemed.paper.preparation import Trace, prepare
from diversemed.profile import Strings
from diversemed.result import Result


def farthest_points(candidates: Picks, k: int) -> Iterator[tuple[int, Array]]:
    """Start from the first candidate, and always add one farthest from those chosen.

    Parameters
    ----------
    candidates : Picks
        The strings to choose from, one in each row.
    k : int
        How many to choose.

    Yields
    ------
    choice : int
        The index of the next candidate chosen.
    nearest : ndarray
        Every candidate's distance to its nearest chosen one, after that choice.
    """
    choice = 0
    nearest = distances_to(candidates, choice)
    for _ in range(k):
        yield choice, nearest
        choice = int(nearest.argmax())  # the farthest from its nearest chosen one
        nearest = np.minimum(nearest, distances_to(candidates, choice))


def min_greedy(X: Strings, k: int, eps: Eps = 0, *, trace: Trace = None) -> Result:
    """k near-medians with at least half the greatest min dispersion.

    Parameters
    ----------
    X : Profile or collection of strings
        The input: strings of equal length, or their counts.
    k : int
        How many strings, from 2.
    eps : int, float, str or Fraction
        A near-median may cost (1 + eps) * opt. A float means the decimal that it prints as.
    trace : list, optional
        Receives a dict for each string picked.

    Returns
    -------
    Result
        The k near-medians, in the order picked. Its `value` is the closest pair's distance.

    Notes
    -----
    Guarantee: the ratio 1/2, on every input that is small enough to list.
    Time: O(k d N) for N near-medians, and N is at most (d q)^D*.
    Paper: App. F for eps = 0 and App. G.

    Examples
    --------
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
        menu,
        picks,
        eps,
        "min",
        method="farthest-point greedy",
        upper_bound=2 * dispersion_of_rows(picks, "min"),
        guarantee=f"Every string is within 1 + eps. All {len(candidates):,} near-medians were "
        "listed, so the value is certainly at least 1/2 of the optimum.",
        may_overspend=False,
    )
