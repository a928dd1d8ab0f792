"""dm.diverse_medians against the referee."""

import dataclasses
import re

import numpy as np
import pytest
import referee

import diversemed as dm


@pytest.mark.parametrize("objective", ["min", "sum"])
def test_small_instances_are_solved_exactly(objective):
    for rows, alphabet, k, eps, candidates in referee.small_cases(300, seed=1):
        profile = dm.Profile.from_strings(rows, alphabet)
        result = dm.diverse_medians(profile, k, eps, objective)
        referee.check_result(result, rows, k, eps, objective)
        best = referee.optimum(candidates, k, objective)
        assert result.value == best == result.upper_bound, (rows, k, eps)
        assert result.optimal
        if len(set(result.strings)) < k:
            assert any("repeat" in note for note in result.notes)
            assert len(candidates) < k or referee.optimum(candidates, k, objective, False) < best


@pytest.mark.parametrize("objective", ["min", "sum"])
def test_public_brute_force_agrees_with_the_referee(objective):
    for rows, alphabet, k, eps, candidates in referee.small_cases(60, seed=2):
        profile = dm.Profile.from_strings(rows, alphabet)
        result = dm.brute.diverse_medians(profile, k, eps, objective)
        referee.check_result(result, rows, k, eps, objective)
        assert result.value == referee.optimum(candidates, k, objective)
        assert dm.brute.near_medians(profile, eps) == candidates


@pytest.mark.parametrize("name", dm.datasets.names())
@pytest.mark.parametrize("objective", ["min", "sum"])
def test_every_example_is_answered_within_budget(name, objective):
    rows, weights = dm.datasets.rows(name), dm.datasets.weights(name)
    profile = dm.datasets.load(name)
    result = dm.diverse_medians(profile, 5, 0.1, objective, effort=0.3)
    if weights is None:
        referee.check_result(result, rows, 5, 0.1, objective)
    else:
        costs = [
            sum(w * referee.distance(x, s) for x, w in zip(rows, weights)) for s in result.strings
        ]
        assert list(result.costs) == costs and max(costs) <= 1.1 * profile.opt
    assert result.value >= 0.8 * result.upper_bound


def test_the_same_call_gives_the_same_strings_whatever_the_row_order():
    rows = dm.datasets.rows("crp")
    first = dm.diverse_medians(rows, 6, 0.1)
    assert first == dm.diverse_medians(rows[::-1], 6, 0.1)
    assert first.strings != dm.diverse_medians(rows, 6, 0.1, rng=1).strings
    assert dm.diverse_medians(rows, 6, 0.1, rng=np.random.default_rng(0)).strings == first.strings
    with pytest.raises(dataclasses.FrozenInstanceError):
        first.value = 0


@pytest.mark.parametrize("objective", ["min", "sum"])
@pytest.mark.parametrize(
    "rows, eps, cause",
    [
        (["ACGT"], 1, "opt is 0"),
        (["AC", "AC"], 5, "opt is 0"),
        (["aaa", "aaa"], 1, "no column has a second letter"),
        (["ACG", "ACT", "TCT"], 0, "second string is 1/2; try 0.5"),
        (["AC", "AG"], 0, "Only 2 near-medians exist"),
    ],
)
def test_a_dull_answer_says_why(rows, eps, cause, objective):
    result = dm.diverse_medians(rows, 3, eps, objective)
    referee.check_result(result, rows, 3, eps, objective)
    assert result.optimal and cause in str(result)


def test_the_eps_that_a_note_names_is_the_least_that_works():
    crp = dm.datasets.load("digit3")
    least, decimal = re.search(r"is (\d+/\d+); try (.*)\.$", dm.diameter(crp).notes[0]).groups()
    assert dm.diameter(crp, least).value > 0 and dm.diameter(crp, decimal).value > 0
    assert dm.diameter(crp, f"{crp.budget(least) - 1}/{crp.opt}").value == 0


def test_an_enormous_eps_admits_every_string():
    assert dm.diverse_medians(["AC", "AG", "AG"], 3, 1e300).value == 2


@pytest.mark.parametrize(
    "arguments, error",
    [
        ({"k": 1}, ValueError),
        ({"k": 2.5}, TypeError),
        ({"k": True}, TypeError),
        ({"k": 10**9}, ValueError),
        ({"eps": -0.1}, ValueError),
        ({"eps": float("nan")}, ValueError),
        ({"eps": float("inf")}, ValueError),
        ({"eps": "5%"}, ValueError),
        ({"eps": "1e999999999"}, ValueError),
        ({"eps": None}, TypeError),
        ({"objective": "max"}, ValueError),
        ({"rng": -1}, ValueError),
        ({"effort": 0}, ValueError),
        ({"time_limit": "1"}, TypeError),
    ],
)
def test_a_bad_argument_is_named(arguments, error):
    with pytest.raises(error, match=f"^{next(iter(arguments))} "):
        dm.diverse_medians(["AC", "AG"], **{"k": 2, **arguments})


def test_brute_force_refuses_a_large_case():
    with pytest.raises(dm.TooLargeError, match="diverse_medians"):
        dm.brute.diameter(dm.datasets.load("crp"), 0.05)


def test_a_result_marks_departures_and_keeps_text_as_text():
    html = dm.diameter(["<b>$x$", "<i>$y$"])._repr_html_()
    assert html.count("<span") == 2 and "<i>" not in html and "&lt;" in html
    assert "\x1b" not in str(dm.median(["\x1b[31m"]))
