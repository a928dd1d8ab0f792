"""Showing the library's real source in a lesson, so that the two cannot drift apart."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# A docstring's reference sections and doctests, and lines that only record a trace, would
# distract from the algorithm.
_REFERENCE = re.compile(r'\n\n +(?:>>> |\w+\n +-{4,}\n).*?\n +"""', re.DOTALL)
_TRACING = re.compile(r"^( +)if trace is not None:\n(?:\1 .*\n)+", re.MULTILINE)


@dataclass(frozen=True, repr=False)
class Listing:
    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_markdown_(self) -> str:
        return f"```python\n{self.code}\n```"


def show_source(*functions: Callable[..., Any]) -> Listing:
    """The functions as they are written, less their reference sections and tracing.

    Parameters
    ----------
    *functions : callable
        Functions of the library.

    Returns
    -------
    Listing
        Their code. A notebook shows it highlighted.
    """
    sources = (inspect.getsource(function) for function in functions)
    code = "\n\n".join(_TRACING.sub("", _REFERENCE.sub('"""', source)) for source in sources)
    return Listing(code.replace("  # fmt: skip", "").rstrip())
