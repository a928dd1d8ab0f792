"""Lesson 1: the numbers in its prose are true."""

import numpy as np
from lessons import says

import diversemed as dm

LESSON = "01_introduction.ipynb"


def test_the_threes():
    rows, threes = dm.datasets.rows("digit3"), dm.datasets.load("digit3")
    assert says(LESSON, f"$n = {threes.n}$ and $d = {threes.d}$")
    assert says(LESSON, f"costs {threes.opt}, which is about {round(threes.opt / threes.n)} pixels")
    assert threes.opt < min(map(threes.cost, rows)) <= 2 * threes.opt
    for name, (blank, ink) in zip(("fifth pixel", "sixth"), threes.counts[4:6]):
        assert says(LESSON, f"The {name} is inked by {ink} votes to {blank}")
    assert says(LESSON, f"the pixel's margin is {threes.cost_table.max(axis=1).min()}.")
    assert says(LESSON, f"**budget** of {threes.budget(0.08)}")
    assert dm.paper.count_near_medians(threes) == 1
    assert all(threes.cost_table[corner].max() > 120 for corner in (0, 7, 56, 63))


def test_the_margins_of_the_binding_sites():
    crp = dm.datasets.load("crp")
    votes, margins = crp.counts.max(axis=1), np.sort(crp.cost_table, axis=1)[:, 1]
    assert says(LESSON, f"{crp.n} places where it is known to bind, each {crp.d} letters")
    assert (crp.median[5:10], crp.median[16:21]) == ("TGTGA", "TCACA")
    assert says(
        LESSON, f"column 7 has {votes[6]} votes and the `T` of column 6 has only {votes[5]}"
    )
    assert says(LESSON, f"at {margins[6]} against {margins[5]}")
    assert list(np.flatnonzero(margins == 0)) == [4] and crp.median[4] == "A"
    assert crp.cost_table[4, 3] == 0 and dm.paper.count_near_medians(crp) == 2
    assert says(LESSON, "Column 5 is an exact tie between `A` and `T`")
    least = min(*margins[5:10], *margins[16:21])
    assert says(LESSON, f"at least {least} of the {crp.budget(0.05)}")


def test_the_values_quoted_from_the_solver_are_proved():
    crp = dm.datasets.load("crp")
    four = dm.diverse_medians(crp, 4, 0.05)
    six = dm.diverse_medians(crp, 6, 0.05, "sum", effort=0.2)
    assert (four.value, six.value) == (four.upper_bound, six.upper_bound)
    assert says(LESSON, f"differ in at least {four.value} of their 26")
    assert says(LESSON, f"sum is {six.value},") and six.value < 15 * 9
    assert says(LESSON, f"the upper bound of {six.value // 15} ")


def test_a_tiny_eps_admits_every_string():
    voters = dm.Profile.from_strings(["1" * 20] * 502 + ["0" * 20] * 500)
    assert says(LESSON, f"500 = {voters.opt}$") and says(LESSON, f"just {voters.budget(0.004)},")
    assert dm.paper.count_near_medians(voters, 0.004) == 2**20
    assert dm.diameter(voters, 0.002).value == 20
