"""A second referee, for sums on inputs too long to enumerate: an LP over whole columns."""

from itertools import combinations, combinations_with_replacement

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import block_diag, coo_array


def pooled_optimum(counts, k, budget):
    """No k strings beat the best fractional choice of a multiset of letters for each column."""
    gains, spends, blocks = [], [], []
    for column in counts:
        costs = [max(column) - count for count in column if max(column) - count <= budget]
        choices = list(combinations_with_replacement(range(len(costs)), k))
        gains += [sum(a != b for a, b in combinations(choice, 2)) for choice in choices]
        spends += [sum(costs[a] for a in choice) for choice in choices]
        blocks.append(coo_array(np.ones((1, len(choices)))))
    one_each = {"A_eq": block_diag(blocks), "b_eq": np.ones(len(blocks))}
    return -linprog(-np.array(gains), [spends], [k * budget], **one_each).fun


def random_counts(rng, d, letters):
    """Columns of 12 votes: a few kinds repeated, which is where wrong greedies lose most."""
    kinds = [
        rng.multinomial(12, rng.dirichlet(np.ones(letters) * rng.choice([0.3, 1, 10]))).tolist()
        for _ in range(rng.choice([1, 2, 3, d]))
    ]
    return [kinds[j] for j in rng.integers(len(kinds), size=d)]
