"""Lesson 8: wrong answers are caught, and the numbers in its prose are true."""

import pytest
from lessons import assert_caught

#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("dearest_mixture", "min(", "max("),
    ("expected_apart", "1 - sum(u * v", "sum(abs(u - v) / 2"),
    ("chance_over_budget", "1 - sum(within)", "1 - sum(within[:-1])"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)
