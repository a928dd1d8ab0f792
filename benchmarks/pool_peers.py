"""What a practitioner would try at large k: sample near-medians, and choose k of them.

Both peers get our reduced table and our sampler.
"""

import time

import numpy as np

from diversemed._internal.types import Picks
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.solve.effort import Effort
from diversemed.solve.starts import farthest_points, sample_near_medians

#: About half the draws are within budget, and max-div holds the distances of all those.
MAX_DIV_DRAWS = 8_000
FIRST_DRAWS_A_STRING = 8


def greedy(menu: Menu, k: int, seconds: float) -> int:
    """The farthest-point greedy on pools of doubling size. The last may finish over the time."""
    rng, deadline = np.random.default_rng(0), time.perf_counter() + seconds
    best, draws = 0, FIRST_DRAWS_A_STRING * k
    while time.perf_counter() < deadline:
        picks = farthest_points(sample_near_medians(menu, draws, rng), k, Effort())
        best, draws = max(best, checked_value(menu, picks)), 2 * draws
    return best


def max_div(menu: Menu, k: int, seconds: float) -> int:
    """The max-div package. Sampling its pool and measuring the distances are not timed."""
    import max_div as package

    pool = np.unique(sample_near_medians(menu, MAX_DIV_DRAWS, np.random.default_rng(0)), axis=0)
    if len(pool) < k:
        return 0
    distances = np.zeros((len(pool), len(pool)), np.float32)
    for rank in np.unique(pool):
        holds = (pool == rank).astype(np.float32)
        distances -= holds @ holds.T
    problem = package.MaxDivProblem.from_distances(
        distances + menu.m, k=k, diversity_metric=package.DiversityMetric.MIN_SEPARATION
    )
    solver = package.MaxDivSolverBuilder(problem).with_preset(package.seconds(seconds)).build()
    return checked_value(menu, pool[solver.solve(verbosity=0).i_selected])


def checked_value(menu: Menu, picks: Picks) -> int:
    assert menu.loads(picks).max() <= menu.budget
    return dispersion_of_rows(picks, "min")


POOL_PEERS = {"Greedy": greedy, "max-div": max_div}
