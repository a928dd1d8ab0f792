"""Making the table of columns smaller without changing the optimum."""

import numpy as np

from diversemed.menu import Menu, column_kinds
from diversemed.solve.listing import most_changes

#: Comparing every kind of column with every other is quadratic. With more kinds than this, a
#: column is compared only with its own copies.
_MOST_KINDS_TO_COMPARE = 1_000


def drop_dominated(menu: Menu, k: int) -> Menu:
    """Drop the columns that some best answer never changes.

    k strings change at most L columns between them. If L earlier columns are each as cheap as
    this one, rank by rank, then one of them is unused, and can take over this one's changes.
    """
    most_changed = k * most_changes(menu)
    if most_changed >= menu.m:
        return menu
    kinds, kind = column_kinds(menu.costs)
    copies = np.bincount(kind)
    order = np.argsort(kind, kind="stable")
    as_cheap = np.arange(menu.m) - (np.cumsum(copies) - copies)[kind[order]]  # earlier copies
    if len(kinds) <= _MOST_KINDS_TO_COMPARE:
        dominates = np.ones((len(kinds), len(kinds)), bool)
        for rank_costs in kinds.T:
            dominates &= rank_costs[:, None] <= rank_costs
        as_cheap += (copies @ dominates - copies)[kind[order]]
    return menu.subset(np.sort(order[as_cheap < most_changed]))
