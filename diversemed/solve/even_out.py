"""Making all the distances nearly equal, by swaps that keep their sum.

With many strings, thousands of pairs are too close at first. Lowering the variance of all the
distances at once is much quicker than mending those pairs one by one.
"""

import numpy as np

from diversemed._internal.types import Array
from diversemed.dispersion import distance_matrix
from diversemed.menu import Menu
from diversemed.solve.deal import trim
from diversemed.solve.effort import Effort

_SWEEPS = 12
_SWAPS_A_COLUMN = 3
_LOAD_WEIGHT = 20  # of a typical letter's cost, against a unit of distance; both are squared


def even_out(menu: Menu, picks: Array, effort: Effort) -> Array:
    picks, k = picks.copy(), len(picks)
    distances = distance_matrix(picks).astype(float)
    loads = (menu.loads(picks) - menu.budget).astype(float)
    load_weight = _LOAD_WEIGHT / (1 + float(menu.runner_up_costs.mean())) ** 2
    columns = np.flatnonzero(picks.any(axis=0))
    visits = effort.steps(min(_SWEEPS * len(columns), 6_000, 10**8 // k**2, 10**10 // k**3))
    for i in np.resize(columns, visits):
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
