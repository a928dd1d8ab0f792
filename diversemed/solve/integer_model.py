"""Both objectives as integer programs for HiGHS: exact, but only for small instances."""

import math
from itertools import combinations

import numpy as np

from diversemed._internal.highs import MAX_TRUSTED_BUDGET, Program
from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu

#: Added before rounding HiGHS's bound down, so that 6.9999999 is not taken as a proof of 6.
_TOLERANCE = 1e-6


def model_size(menu: Menu, k: int, objective: str) -> int:
    """About how many variables the model has."""
    return int(menu.sizes.sum()) * (k if objective == "sum" else math.comb(k + 1, 2))


def build_model(menu: Menu, k: int, objective: str, low: int, high: int) -> tuple[Program, Array]:
    """The program for a value in [low, high], and its variables uses[string, column, rank]."""
    program = Program()
    uses = program.variables((k, *menu.costs.shape), upper=menu.affordable, whole=True)
    program.require([(uses.reshape(k * menu.m, -1), 1)], low=1, high=1)
    program.require([(uses.reshape(k, -1), menu.costs.ravel())], high=menu.budget)
    value = program.variables((1, 1), lower=low, upper=high, whole=True)
    program.maximize(value)
    column, rank = menu.affordable.nonzero()
    holders = uses[:, column, rank].T  # a row for each letter
    if objective == "sum":
        # Copy number r of a letter loses r pairs.
        copies = program.variables(holders.shape, upper=1)
        program.require([(holders, 1), (copies, -1)], low=0, high=0)
        lost = (copies.reshape(1, -1), np.tile(np.arange(k), len(holders)))
        program.require([(value, 1), lost], high=menu.m * math.comb(k, 2))
        return program, uses
    agreements = []
    for s, t in combinations(range(k), 2):
        agree = program.variables((1, menu.m), upper=1)
        program.require([(holders[:, [s, t]], 1), (agree[0, column, None], -1)], high=1)
        program.require([(value, 1), (agree, 1)], high=menu.m)
        agreements.append(agree[0])
    # Implied, but it gives the relaxation the strength of the pooled bound: a column has as
    # many agreeing pairs as its letter counts dictate.
    copies = program.variables((*menu.costs.shape, k), upper=1)
    program.require([(holders, 1), (copies[column, rank], -1)], low=0, high=0)
    lost = (copies.reshape(menu.m, -1), np.tile(np.arange(k), menu.costs.shape[1]))
    program.require([(np.stack(agreements, axis=1), -1), lost], high=0)
    return program, uses


def solve_model(
    menu: Menu, k: int, objective: str, value: int, bound: int, nodes: int | None, seconds: float
) -> tuple[Picks | None, int]:
    """Look for picks above `value`. Returns them if found, and the bound, lowered if proved."""
    if menu.budget > MAX_TRUSTED_BUDGET:
        return None, bound  # floating point could blur a unit of cost, and so fake a proof
    program, uses = build_model(menu, k, objective, value + 1, bound)
    outcome = program.solve(nodes=nodes, seconds=seconds)
    picks = None if outcome.x is None else outcome.x[uses].argmax(axis=2).astype(np.int16)
    if picks is not None and menu.loads(picks).max() > menu.budget:
        return None, bound  # rounding error in HiGHS: believe none of it
    return picks, int(max(value, min(bound, outcome.bound + _TOLERANCE)))
