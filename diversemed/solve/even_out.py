"""Making all the distances nearly equal, by swaps that keep their sum.

With many strings, thousands of pairs are too close at first. Lowering the variance of all the
distances at once is much quicker than mending those pairs one by one.
"""

from itertools import cycle, islice

import numpy as np

from diversemed._internal.types import Picks
from diversemed.dispersion import distance_matrix
from diversemed.menu import Menu
from diversemed.solve.deal import trim
from diversemed.solve.effort import Effort

#: A swap in one column opens up swaps in others, so each column is visited this many times.
_SWEEPS = 12
#: A visit makes only the best few swaps, and leaves the rest to later sweeps.
_SWAPS_A_COLUMN = 3
#: Three limits on the visits, one for each part of their cost: the Python loop, the k * k
#: tables, and the k * k * k multiplications of a matrix product.
_MOST_VISITS = 6_000
_MOST_CELLS = 10**8
_MOST_PRODUCTS = 10**10
#: A typical letter's cost against a unit of distance, both squared. It is high because a string
#: that ends over budget loses letters.
_LOAD_WEIGHT = 20


def even_out(menu: Menu, picks: Picks, effort: Effort) -> Picks:
    """Swap letters within columns, to lower the sum of squared distances and squared loads.

    Returns new picks, within budget. Their minimum is not always higher, so the caller compares.
    """
    picks, k = picks.copy(), len(picks)
    distances = distance_matrix(picks).astype(float)
    loads = (menu.loads(picks) - menu.budget).astype(float)
    load_weight = _LOAD_WEIGHT / (1 + float(menu.runner_up_costs.mean())) ** 2
    columns = np.flatnonzero(picks.any(axis=0))
    affordable = min(_MOST_VISITS, _MOST_CELLS // k**2, _MOST_PRODUCTS // k**3)
    visits = effort.steps(min(_SWEEPS * len(columns), affordable))
    for i in islice(cycle(columns), visits):
        if not effort.step():
            break
        letters = picks[:, i]
        for _ in range(_SWAPS_A_COLUMN):
            same = letters[:, None] == letters
            costs = menu.costs[i, letters]
            # to_holders[s, t]: the distances from s to all that have the letter of t, added up.
            to_holders = distances @ same
            # Half the change in the sum of squares, from the side of s, if s and t swap.
            half = to_holders.diagonal()[:, None] - to_holders + distances
            half += same.sum(axis=1, keepdims=True) - 1
            added = costs - costs[:, None]
            change = half + half.T + load_weight * added * (loads[:, None] - loads + added)
            change[same] = 0
            s, t = divmod(int(change.argmin()), k)
            if change[s, t] >= 0:
                break
            shift = same[s].astype(float) - same[t]
            shift[[s, t]] = 0
            for string, sign in ((s, 1), (t, -1)):
                distances[string] += sign * shift
                distances[:, string] += sign * shift
                loads[string] += sign * added[s, t]
            letters[s], letters[t] = letters[t], letters[s]
    return trim(menu, picks)
