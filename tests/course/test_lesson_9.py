"""Lesson 9: wrong answers are caught, and the numbers in its prose are true."""

import pytest
from lessons import assert_caught

#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("min_bound", "math.comb(k, 2)", "k"),
    ("bound_at_rate", "rate * k * budget", "rate * budget"),
    ("lowest_bound", "Fraction(gain, gap)", "Fraction(gain)"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)
