"""Lesson 7: wrong answers are caught, and the numbers in its prose are true."""

import pytest
from lessons import assert_caught

#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("inner_product", "sum(1 - 1 / q for q in sizes)", "len(sizes) / 2"),
    ("distance_limit", "mu * k / (k - 1)", "mu"),
    ("half_distance_code", "x.translate(flip)", "x[::-1]"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)
