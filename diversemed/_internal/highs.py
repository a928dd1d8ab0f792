"""Writing linear and integer programs row by row, for SciPy's HiGHS solver."""

import math
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from diversemed._internal.types import Array

#: HiGHS works in floating point. Its proofs are believed only for budgets up to this size,
#: where one unit of cost is well above its tolerance.
MAX_TRUSTED_BUDGET = 100_000


@dataclass(frozen=True)
class Outcome:
    #: The best solution found, if any.
    x: Array | None
    #: No solution is better than this; -inf when there is none at all.
    bound: float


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
        deadline = time.monotonic() + seconds
        finished: list[Any] = []

        def run() -> None:
            try:
                finished.append(self._run(nodes, deadline))
            except Exception as error:
                finished.append(error)

        # HiGHS ignores Ctrl-C and can overrun its time limit, so we wait for it from outside.
        worker = threading.Thread(target=run, name="HiGHS", daemon=True)
        worker.start()
        while worker.is_alive() and (left := deadline - time.monotonic()) > 0:
            worker.join(min(left, 0.1))
        if not finished:
            return Outcome(None, math.inf)
        if isinstance(finished[0], Exception):
            raise finished[0]
        return finished[0]

    def _run(self, nodes: int | None, deadline: float) -> Outcome:
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import coo_array

        rows, variables, coefficients = map(np.concatenate, zip(*self._entries))
        matrix = coo_array(
            (coefficients.astype(float), (rows.astype(np.int32), variables.astype(np.int32))),
            shape=(self._row_count, self._variable_count),
        )
        lower, upper, whole = np.concatenate(self._columns, axis=1)
        goal = np.zeros(self._variable_count)
        goal[self._goal] = -1
        seconds = max(0.9 * (deadline - time.monotonic()), 0)
        answer = milp(
            goal,
            constraints=LinearConstraint(matrix, *np.concatenate(self._rows, axis=1)),
            bounds=Bounds(lower, upper),
            integrality=whole,
            options={"node_limit": nodes, "time_limit": seconds, "mip_rel_gap": 0},
        )
        if answer.status == 2:
            return Outcome(None, -math.inf)
        if answer.status == 0:
            return Outcome(answer.x, -answer.fun)
        dual = answer.get("mip_dual_bound")
        return Outcome(answer.x, math.inf if dual is None or not math.isfinite(dual) else -dual)
