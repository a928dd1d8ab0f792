"""How long the search may go on."""

import math
import time

from diversemed._internal.arguments import positive_number
from diversemed._internal.progress import Progress


class Effort:
    """Work is counted in steps, so that answers repeat. Only `time_limit` looks at the clock."""

    def __init__(self, effort: float = 1, time_limit: float | None = None) -> None:
        self.scale = positive_number(effort, "effort")
        self.is_timed = time_limit is not None
        seconds = math.inf if time_limit is None else positive_number(time_limit, "time_limit")
        self._deadline = time.monotonic() + seconds
        self.progress = Progress("searching", unit=" steps")

    def steps(self, default: int) -> int:
        return math.ceil(min(default * self.scale, 1e18))

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def step(self) -> bool:
        """Count one step, and say whether there is time for it."""
        self.progress.advance()
        return self.seconds_left > 0
