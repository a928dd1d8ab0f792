"""Writing linear and integer programs row by row, for SciPy's HiGHS solver."""

import math
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from diversemed._internal.types import Array

#: HiGHS works in floating point. Its proofs are believed only for budgets up to this size,
#: where one unit of cost is well above its tolerance.
MAX_TRUSTED_BUDGET = 100_000
#: HiGHS is told to stop after this share of the time, so that its answer arrives before we go.
_OWN_SHARE = 0.9
#: SciPy cannot cancel HiGHS. So a run that is allowed longer than this gets a process to kill...
_LONG_RUN_SECONDS = 30
#: ...but only after a try in a thread, since most programs take less time than starting Python.
_FIRST_TRY_SECONDS = 2
#: What that process runs: it replaces the arguments in a file with the answer.
_SOLVE_A_FILE = """
import pathlib, pickle, sys
from scipy.optimize import milp
path = pathlib.Path(sys.argv[1])
path.write_bytes(pickle.dumps(milp(**pickle.loads(path.read_bytes()))))
"""
#: Statuses of `milp`.
_OPTIMAL, _OUT_OF_TIME, _INFEASIBLE = 0, 1, 2


@dataclass(frozen=True)
class Outcome:
    #: The best solution found, if any.
    x: Array | None
    #: No solution is better than this: -inf when there is none at all, inf when nothing is known.
    bound: float
    #: Whether more time might tell us more.
    timed_out: bool = False

    @property
    def is_infeasible(self) -> bool:
        """Whether it is proved that there is no solution. Finding none does not prove that."""
        return self.bound == -math.inf


_TIMED_OUT = Outcome(None, math.inf, timed_out=True)


class Program:
    """A variable is its number, so a block of variables is an array of numbers.

    >>> program = Program()
    >>> x = program.variables((1, 2), upper=3, whole=True)
    >>> program.require([(x, [2, 3])], high=10)
    >>> program.maximize(x)
    >>> program.solve().bound
    4.0
    """

    def __init__(self) -> None:
        self._columns: list[Array] = []  # lower bound, upper bound, is whole
        self._entries: list[tuple[Array, Array, Array]] = []  # row, variable, coefficient
        self._rows: list[Array] = []  # low, high
        self._variable_count = self._row_count = 0
        self._goal = np.zeros(0, np.intp)

    def variables(
        self, shape: tuple[int, ...], upper: ArrayLike, lower: float = 0, whole: bool = False
    ) -> Array:
        block = self._variable_count + np.arange(math.prod(shape)).reshape(shape)
        self._variable_count += block.size
        parts = [np.broadcast_to(part, shape).ravel() for part in (lower, upper, whole)]
        self._columns.append(np.array(parts, float))
        return block

    def require(
        self, terms: Sequence[tuple[Array, ArrayLike]], low: float = -np.inf, high: float = np.inf
    ) -> None:
        """Add rows low <= sum of terms <= high. A term is (variables by row, coefficients)."""
        count = len(terms[0][0])
        rows = self._row_count + np.arange(count)[:, None]
        for variables, coefficients in terms:
            row, variable, coefficient = np.broadcast_arrays(rows, variables, coefficients)
            self._entries.append((row.ravel(), variable.ravel(), coefficient.ravel()))
        self._rows.append(np.tile([[low], [high]], count))
        self._row_count += count

    def maximize(self, variables: Array) -> None:
        """The goal is the sum of these variables."""
        self._goal = variables.ravel()

    def solve(self, nodes: int | None = None, seconds: float = math.inf) -> Outcome:
        """Stop after so many branch-and-bound nodes or seconds, with what is known by then."""
        start = time.monotonic()
        if not _LONG_RUN_SECONDS < seconds < math.inf:
            return self._in_a_thread(nodes, start + seconds)
        first = self._in_a_thread(nodes, start + _FIRST_TRY_SECONDS)
        if not first.timed_out:
            return first
        second = self._in_a_process(nodes, start + seconds)
        return first if second.x is None and not second.is_infeasible else second

    def _in_a_thread(self, nodes: int | None, deadline: float) -> Outcome:
        """Quick to start, but if we stop waiting, HiGHS runs on until its own limit."""
        finished: list[Outcome | Exception] = []
        abandoned = threading.Event()

        def run() -> None:
            try:
                from scipy.optimize import milp

                arguments = self._arguments(nodes, deadline)
                if not abandoned.is_set():  # importing SciPy may have taken all the time
                    finished.append(_outcome(milp(**arguments)))
            except Exception as error:
                finished.append(error)

        # HiGHS ignores Ctrl-C and can overrun its time limit, so we wait for it from outside.
        worker = threading.Thread(target=run, name="HiGHS", daemon=True)
        try:
            worker.start()
            while worker.is_alive() and (left := deadline - time.monotonic()) > 0:
                worker.join(min(left, 0.1))
        finally:
            abandoned.set()
        if not finished:
            return _TIMED_OUT
        if isinstance(finished[0], Exception):
            raise finished[0]
        return finished[0]

    def _in_a_process(self, nodes: int | None, deadline: float) -> Outcome:
        """Slow to start, but `subprocess.run` kills it at the deadline, and on Ctrl-C."""
        with TemporaryDirectory() as folder:
            path = Path(folder, "program")
            path.write_bytes(pickle.dumps(self._arguments(nodes, deadline)))
            command = [sys.executable, "-P", "-c", _SOLVE_A_FILE, str(path)]
            try:
                left = deadline - time.monotonic()
                subprocess.run(command, capture_output=True, timeout=left, check=True)
            except (OSError, subprocess.SubprocessError):
                return _TIMED_OUT
            return _outcome(pickle.loads(path.read_bytes()))

    def _arguments(self, nodes: int | None, deadline: float) -> dict[str, Any]:
        """The program as `milp` takes it."""
        from scipy.optimize import Bounds, LinearConstraint
        from scipy.sparse import coo_array

        rows, variables, coefficients = map(np.concatenate, zip(*self._entries))
        matrix = coo_array(
            (coefficients.astype(float), (rows.astype(np.int32), variables.astype(np.int32))),
            shape=(self._row_count, self._variable_count),
        )
        lower, upper, whole = np.concatenate(self._columns, axis=1)
        goal = np.zeros(self._variable_count)
        goal[self._goal] = -1
        seconds = max(_OWN_SHARE * (deadline - time.monotonic()), 0)
        return {
            "c": goal,
            "constraints": LinearConstraint(matrix, *np.concatenate(self._rows, axis=1)),
            "bounds": Bounds(lower, upper),
            "integrality": whole,
            "options": {"node_limit": nodes, "time_limit": seconds, "mip_rel_gap": 0},
        }


def _outcome(answer: Any) -> Outcome:
    """What `milp`'s answer proves. Anything that we do not recognize proves nothing."""
    if answer.status == _OPTIMAL:
        return Outcome(answer.x, -answer.fun)
    # A model that HiGHS rejects has the same status, and only the message tells them apart.
    if answer.status == _INFEASIBLE and answer.message.startswith("The problem is infeasible"):
        return Outcome(None, -math.inf)
    dual = answer.get("mip_dual_bound")
    has_bound = answer.x is not None and dual is not None and math.isfinite(dual)
    return Outcome(answer.x, -dual if has_bound else math.inf, answer.status == _OUT_OF_TIME)
