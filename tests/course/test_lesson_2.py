"""Lesson 2: wrong answers are caught, and the numbers in its prose are true."""

import pytest
from lessons import assert_caught

#: The exercise, a piece of its printed solution, and what a hurried learner writes instead.
SLIPS = [
    ("letter_costs", "max(counts) - count", "len(column) - count"),
    ("count_medians", "counts.count(max(counts))", "min(2, counts.count(max(counts)))"),
    ("count_within", "sum(ways)", "ways[-1]"),
]


@pytest.mark.parametrize("exercise, right, wrong", SLIPS)
def test_a_slip_is_caught(exercise, right, wrong):
    assert_caught(exercise, right, wrong)
