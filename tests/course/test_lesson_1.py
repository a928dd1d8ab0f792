"""Lesson 1: wrong answers are caught, and the numbers in its prose are true."""

import pytest
from lessons import assert_caught

#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = []


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)
