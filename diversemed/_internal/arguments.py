"""Checks on the arguments that many functions share, and the limits on their size."""

import math
import numbers
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np

from diversemed._internal.types import Eps, Seed

MAX_K = 1_000
MAX_LENGTH = 20_000_000
MAX_SYMBOLS = 4_096
MAX_TABLE_CELLS = 120_000_000  # d * alphabet
MAX_ANSWER_CELLS = 250_000_000  # k * d
MAX_VOTES = 10**12  # n * d; with MAX_K, this keeps every bound exact in 64 bits

#: A message does not spell out a number of more digits than this.
_MOST_DIGITS_SHOWN = 30


class TooLargeError(ValueError):
    """The input is past a stated limit, or the method would need too much time or memory."""


def number_text(value: object, style: str = "") -> str:
    """A number for a message. Python refuses to print one of thousands of digits.

    >>> number_text(1200, ","), number_text(-(10**5000))
    ('1,200', 'about -10^5000')
    """
    if isinstance(value, int | Fraction) and value:
        size, unit = abs(value.numerator), value.denominator
        if max(size, unit) > 10**_MOST_DIGITS_SHOWN:
            return f"about {'-' * (value < 0)}10^{round(math.log10(size) - math.log10(unit))}"
    return format(value, style)


def exact_fraction(value: Eps, name: str = "eps") -> Fraction:
    """A non-negative number as a fraction. A float means the decimal that it prints as.

    >>> exact_fraction(0.29) * 100, int(0.29 * 100)
    (Fraction(29, 1), 28)
    """
    if isinstance(value, bool) or not isinstance(value, numbers.Real | str | Decimal):
        raise TypeError(f"{name} must be a number such as 0.05 or '1/20', not {value!r}")
    try:
        text = str(value).strip()
    except ValueError:
        raise ValueError(f"{name} has too many digits; got {number_text(value)}") from None
    problem = f"{name} must be a finite number, 0 or more, such as 0.05 or 1/20; got {text!r}"
    if re.search(r"[eE][-+]?[\d_]{4}", text):  # Fraction would write out every digit
        raise ValueError(problem)
    try:
        fraction = Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise ValueError(problem) from None
    if fraction < 0:
        raise ValueError(problem)
    return fraction


def fraction_text(value: Fraction) -> str:
    """The fraction as a short decimal where that is exact.

    >>> fraction_text(Fraction(1, 20)), fraction_text(Fraction(1, 3))
    ('0.05', '1/3')
    """
    if value.denominator > 1 and value < 10**15 and Fraction(str(float(value))) == value:
        return str(float(value))
    return str(value)


def whole_number(value: object, name: str, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}; got {number_text(value)}")
    return int(value)


def positive_number(value: object, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(f"{name} must fit in a float; got {number_text(value)}") from None
    if not 0 < number < math.inf:
        raise ValueError(f"{name} must be a finite number above 0; got {number_text(value)}")
    return number


def check_k(k: int, d: int) -> int:
    k = whole_number(k, "k", least=2)
    if k > MAX_K:
        raise TooLargeError(f"k must be at most {MAX_K:,}; got {number_text(k, ',')}")
    if k * d > MAX_ANSWER_CELLS:
        raise TooLargeError(
            f"k = {k:,} strings of length {d:,} pass the limit of {MAX_ANSWER_CELLS:,} letters "
            f"in an answer; use k = {MAX_ANSWER_CELLS // d:,} or less"
        )
    return k


def check_objective(objective: str) -> None:
    if objective not in ("min", "sum"):
        raise ValueError(f"objective must be 'min' or 'sum'; got {objective!r}")


def check_table_size(d: int, symbols: int) -> None:
    if d > MAX_LENGTH:
        raise TooLargeError(f"the strings pass the limit of {MAX_LENGTH:,} columns; split them")
    if symbols > MAX_SYMBOLS:
        raise TooLargeError(
            f"there are more than {MAX_SYMBOLS:,} different symbols, which is the limit; "
            "leave out any column of names or measurements"
        )
    if d * symbols > MAX_TABLE_CELLS:
        raise TooLargeError(
            f"{d:,} columns by {symbols:,} symbols pass the limit of {MAX_TABLE_CELLS:,} counts; "
            "split the columns"
        )


def random_generator(rng: Seed) -> "tuple[np.random.Generator, int | None]":
    """A generator, and the seed to record: None when the caller gave no number."""
    if rng is None or isinstance(rng, np.random.Generator):
        return np.random.default_rng(rng), None
    seed = whole_number(rng, "rng (the seed)", least=0)
    return np.random.default_rng(seed), seed
