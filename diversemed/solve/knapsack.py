"""The most valuable strings within one budget: a knapsack with a choice in each column."""

import numpy as np

from diversemed._internal.types import Array, Costs, Picks


def best_strings(
    values: Array, costs: Costs, budget: int, most: int = 1
) -> tuple[Array, Picks, int]:
    """Up to `most` strings, the very best first: their totals, their picks, and the work done.

    Each row of `costs` rises from 0. Of two equally valuable strings, the cheaper is chosen.

    >>> totals, picks, _ = best_strings(np.array([[0, 5], [0, 4]]), np.array([[0, 3], [0, 2]]), 4)
    >>> totals.tolist(), picks.tolist()
    ([5], [[1, 0]])
    """
    # A dearer letter is worth a look only if it is more valuable than all the cheaper ones.
    useful = costs <= budget
    useful[:, 1:] &= values[:, 1:] > np.maximum.accumulate(values, axis=1)[:, :-1]
    gains = values - values[:, :1]
    # The front: prefixes in rising order of cost, each more valuable than all before it.
    spent, total = np.zeros(1, np.int64), np.zeros(1, np.int64)
    trail, work = [], 0
    for i in np.flatnonzero(useful[:, 1:].any(axis=1)):
        ranks = useful[i].nonzero()[0]
        new_spent = (costs[i, ranks, None] + spent).ravel()
        new_total = (gains[i, ranks, None] + total).ravel()
        order = new_spent.argsort(kind="stable")[: np.count_nonzero(new_spent <= budget)]
        record = np.maximum.accumulate(new_total[order])
        order = order[np.concatenate([[True], record[1:] > record[:-1]])]
        rising = new_spent[order]
        order = order[np.concatenate([rising[:-1] < rising[1:], [True]])]
        trail.append((i, ranks, len(spent), order))
        spent, total, work = new_spent[order], new_total[order], work + len(new_spent)
    state = np.arange(len(total))[::-1][:most]
    totals = total[state] + values[:, 0].sum()
    picks = np.zeros((len(state), len(values)), np.int16)
    for i, ranks, width, order in reversed(trail):
        choice, state = np.divmod(order[state], width)
        picks[:, i] = ranks[choice]
    return totals, picks, work
