"""General solvers on the same problem, each in a process of its own.

They are treated generously. They get our reduced table of columns and letters. They are told the
value to reach, and stop there with no need to prove it. Building their model is not timed.
"""

import multiprocessing
import time
from itertools import combinations
from multiprocessing.connection import Connection

import numpy as np

from diversemed._internal.types import Picks
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.solve.integer_model import build_model

Run = tuple[float, Picks | None]


def cp_sat(menu: Menu, k: int, objective: str, target: int, seconds: float) -> Run:
    """The pairwise model: a pair differs in a column unless both hold one of its letters."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    uses = [[[model.new_bool_var("") for _ in range(q)] for q in menu.sizes] for _ in range(k)]
    for string in uses:
        for column in string:
            model.add_exactly_one(column)
        flat = [letter for column in string for letter in column]
        spend = cp_model.LinearExpr.weighted_sum(flat, menu.costs[menu.affordable].tolist())
        model.add(spend <= menu.budget)
    distances = []
    for first, second in combinations(uses, 2):
        differs = [model.new_bool_var("") for _ in first]
        for apart, ours, theirs in zip(differs, first, second):
            for a, b in zip(ours, theirs):
                model.add_bool_or([~a, ~b, ~apart])
        distances.append(cp_model.LinearExpr.sum(differs))
    value = model.new_int_var(0, target, "")
    for total in distances if objective == "min" else [cp_model.LinearExpr.sum(distances)]:
        model.add(value <= total)
    model.maximize(value)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 8
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return solver.wall_time, None
    picks = [[np.argmax([solver.value(a) for a in column]) for column in s] for s in uses]
    return solver.wall_time, np.array(picks)


def highs(menu: Menu, k: int, objective: str, target: int, seconds: float) -> Run:
    """Letter counts for the sum. For the minimum, pairs with cuts from the letter counts."""
    import scipy.optimize  # noqa: F401 (so that importing it is not timed)

    program, uses = build_model(menu, k, objective, 0, target)
    start = time.perf_counter()
    outcome = program.solve(seconds=seconds / 0.9)  # Program gives HiGHS nine tenths of its time
    taken = time.perf_counter() - start
    return taken, None if outcome.x is None else outcome.x[uses].argmax(axis=2)


PEERS = {"CP-SAT": cp_sat, "HiGHS": highs}


def _work(pipe: Connection, peer: str, *problem: object) -> None:
    pipe.send(PEERS[peer](*problem))


def race(
    peer: str, menu: Menu, k: int, objective: str, target: int, limit: float
) -> tuple[float, int | None]:
    """The seconds taken, counting a miss as the limit, and the value reached, checked by us."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(sender, peer, menu, k, objective, target, limit))
    process.start()
    sender.close()
    seconds, picks = receiver.recv()
    process.kill()  # HiGHS can outlive its time limit, and would slow the next run
    process.join()
    if picks is None or menu.loads(picks).max() > menu.budget:
        return limit, None
    value = dispersion_of_rows(picks, objective)
    return min(seconds, limit) if value >= target else limit, value
