"""Finding the smallest input on which a learner's function goes wrong."""

import contextlib
import copy
import io
import math
import numbers
import random
import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

SHORT = reprlib.Repr()
SHORT.maxlist = SHORT.maxtuple = SHORT.maxdict = 16
SHORT.maxstring = SHORT.maxother = 200


@dataclass(frozen=True)
class Exercise:
    #: Makes the arguments of one case, from a generator and a size from 1 to 6.
    case: Callable[[random.Random, int], tuple[Any, ...]]
    #: The right answer, or what must be true of it.
    expected: Callable[..., Any]
    #: Where many answers are right: what is true of this one, given it and the arguments.
    describe: Callable[..., Any] | None = None


@dataclass(frozen=True, repr=False)
class Verdict:
    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message


class FirstLines(io.StringIO):
    """Keeps the start of what is printed, so that an endless loop cannot fill the memory."""

    def write(self, text: str) -> int:
        return super().write(text) if self.tell() < 1000 else len(text)


def agree(actual: Any, expected: Any) -> bool:
    if isinstance(expected, float):
        return isinstance(actual, numbers.Real) and math.isclose(actual, expected, abs_tol=1e-9)
    if hasattr(actual, "tolist"):
        actual = actual.tolist()
    if isinstance(expected, list) and isinstance(actual, tuple):
        actual = list(actual)
    return bool(actual == expected)


def cases(exercise: Exercise, seed: int = 0, each_size: int = 40) -> list[tuple[Any, ...]]:
    """Different inputs, shortest first, so that the first failure is the smallest found."""
    rng = random.Random(seed)
    made = (exercise.case(rng, size) for size in range(1, 7) for _ in range(each_size))
    by_text = {repr(arguments): arguments for arguments in made}
    return [by_text[text] for text in sorted(by_text, key=lambda text: (len(text), text))]


def judge(
    function: Callable[..., Any], exercise: Exercise, seed: int = 0, each_size: int = 40
) -> Verdict:
    inputs = cases(exercise, seed, each_size)
    for number, arguments in enumerate(inputs):
        expected = exercise.expected(*copy.deepcopy(arguments))
        printed = FirstLines()  # hundreds of calls would bury the verdict
        try:
            with contextlib.redirect_stdout(printed):
                answer = function(*copy.deepcopy(arguments))
        except NotImplementedError:
            answer = None
        except Exception as error:
            return _failure(function, arguments, expected, f"it raised {error!r}", printed)
        if (answer is None or answer is ...) and number == 0:
            return Verdict(False, f"Not attempted yet: {function.__name__} returns nothing.")
        actual = SHORT.repr(answer)
        try:
            facts = exercise.describe(answer, *arguments) if exercise.describe else answer
            if agree(facts, expected):
                continue
            actual += f", which has {facts}" if exercise.describe else ""
        except (TypeError, ValueError, LookupError, AttributeError) as error:
            actual += f", which is not of the form asked for ({error})"
        return _failure(function, arguments, expected, actual, printed)
    return Verdict(True, f"Correct on all {len(inputs)} inputs tried.")


def _failure(
    function: Callable[..., Any],
    arguments: tuple[Any, ...],
    expected: Any,
    actual: str,
    printed: FirstLines,
) -> Verdict:
    lines = [
        "Not yet. The smallest failing input that we found:",
        f"    {function.__name__}({', '.join(map(repr, arguments))})",
        f"    expected: {expected!r}",
        f"    actual:   {actual}",
    ]
    if printed.getvalue():
        lines += ["On this input it printed:", printed.getvalue()[:1000]]
    return Verdict(False, "\n".join(lines))
