"""A progress bar on standard error, for work that turns out to be long."""

import os
import sys
import time
from types import TracebackType
from typing import Any

#: Quicker work needs no bar, and does not pay for importing tqdm.
DELAY_SECONDS = 1.5


def _is_watched() -> bool:
    if os.environ.get("DIVERSEMED_PROGRESS") == "0" or sys.stderr is None:
        return False
    return sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel")


class Progress:
    """Shows itself only on a terminal or in a notebook, and only after a delay."""

    def __init__(self, label: str, unit: str, total: int | None = None) -> None:
        self._settings = {"desc": label, "unit": unit, "total": total}
        self._done = 0
        self._show_at = time.monotonic() + DELAY_SECONDS if _is_watched() else None
        self._bar: Any = None

    def advance(self, amount: int = 1) -> None:
        self._done += amount
        if self._bar is not None:
            self._bar.update(amount)
        elif self._show_at is not None and time.monotonic() >= self._show_at:
            from tqdm import tqdm

            self._bar = tqdm(
                initial=self._done, unit_scale=True, leave=False, file=sys.stderr, **self._settings
            )

    def __enter__(self) -> "Progress":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if self._bar is not None:
            self._bar.close()
