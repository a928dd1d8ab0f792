"""Min dispersion as an integer linear program (App. G), with its rows repaired."""

import math
from itertools import combinations

import numpy as np

from diversemed._internal.highs import MAX_TRUSTED_BUDGET, Program
from diversemed._internal.types import Array, Eps
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.paper.preparation import prepare, refuse_above
from diversemed.profile import Strings
from diversemed.result import Result

MAX_PAIR_VARIABLES = 1_500
MAX_SECONDS = 20


def differences(program: Program, first: Array, second: Array, whole: bool) -> Array:
    """Variables z that say where exactly one of two strings has a letter."""
    u, v = first.reshape(-1, 1), second.reshape(-1, 1)
    z = program.variables(u.shape, upper=1, whole=whole)
    program.require([(z, 1), (u, -1), (v, -1)], high=0)
    program.require([(z, 1), (u, 1), (v, 1)], high=2)
    # The paper also bounds z from below. We want z large, so those rows never bind.
    return z.T


def dispersion_program(menu: Menu, k: int, copies: Array, whole: bool) -> tuple[Program, Array]:
    """The program, and its variables u[string, column, rank]. Without `whole`, its relaxation.

    Each column of the menu stands for as many equal columns as `copies` says.
    """
    program, times = Program(), np.broadcast_to(copies[:, None], menu.costs.shape)
    u = program.variables((k, *menu.costs.shape), upper=menu.affordable, whole=whole)
    t = program.variables((1, 1), upper=copies.sum(), whole=whole)
    program.maximize(t)
    # One letter in each column, and every string within budget.
    program.require([(u.reshape(k * menu.m, u.shape[2]), 1)], low=1, high=1)
    program.require([(u.reshape(k, times.size), (times * menu.costs).ravel())], high=menu.budget)
    for r, s in combinations(range(k), 2):
        z = differences(program, u[r][menu.affordable], u[s][menu.affordable], whole)
        # A column where two strings differ sets two of the z.
        program.require([(z, times[menu.affordable]), (t, -2)], low=0)
    return program, u


def min_ilp(X: Strings, k: int, eps: Eps = 0) -> Result:
    """k near-medians with the greatest min dispersion, by branch and bound in HiGHS.

    Guarantee: optimal if HiGHS finishes within MAX_SECONDS; otherwise its best, with a bound.
    Time: exponential at worst, on O(k^3 d) variables.
    Paper: App. G, repaired.

    >>> sorted(min_ilp(["aa", "ab", "ba"], k=2, eps=0.5).strings)
    ['ab', 'ba']
    """
    menu, k = prepare(X, k, eps)
    pair_variables = math.comb(k, 2) * max(1, int(menu.sizes.sum()))
    refuse_above(MAX_PAIR_VARIABLES, pair_variables, "the ILP would have {} pair variables")
    refuse_above(MAX_TRUSTED_BUDGET, menu.budget, "floating point would blur a budget of {}")
    program, u = dispersion_program(menu, k, np.ones(menu.m, int), whole=True)
    outcome = program.solve(seconds=MAX_SECONDS)
    picks = menu.medians(k) if outcome.x is None else outcome.x[u].argmax(axis=2)
    picks[menu.loads(picks) > menu.budget] = 0  # HiGHS tolerates rounding errors; we do not
    bound = int(min(menu.m, outcome.bound + 1e-6))
    is_proved = dispersion_of_rows(picks, "min") == bound
    ending = "proved that none do better" if is_proved else f"stopped with the bound at {bound}"
    return Result.of(
        menu, picks, eps, "min", method="integer program", upper_bound=bound,
        guarantee=f"Every string is within 1 + eps. HiGHS {ending}.",
    )  # fmt: skip
