"""Lesson 5: wrong answers are caught, and the numbers in its prose are true."""

import pytest
from lessons import assert_caught

#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("two_camps", "(k - k // 2)", "(k // 2)"),
    ("dealt_loads", ", reverse=True", ""),
    ("best_net_score", "for r in range(k)", "for r in range(1, k + 1)"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)
