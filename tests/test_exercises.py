"""The checker, and the form of every exercise. tests/course/ tries wrong answers on each."""

import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from lessons import LESSONS, code_cells, define, notebook

from diversemed.teach import check, yours_or_ours
from diversemed.teach.exercises.catalogue import EXERCISES
from diversemed.teach.exercises.catalogue import LESSONS as MODULES
from diversemed.teach.exercises.checker import matches


@pytest.mark.parametrize("exercise", EXERCISES)
def test_the_printed_solution_passes(exercise):
    verdict = check(define(exercise))
    assert verdict.passed, verdict


def test_no_two_lessons_share_an_exercise_name():
    assert len(EXERCISES) == sum(len(module.EXERCISES) for module in MODULES)


@pytest.mark.parametrize("name", LESSONS)
def test_stubs_can_be_typed_into_and_hints_do_not_show_solutions(name):
    for cell in code_cells(name):
        if re.search(r"(?m)^check\(", cell.source):
            assert "\n    # Your code here.\n" in cell.source and not re.search(
                r": \.\.\.", cell.source
            )
            assert "Not attempted" in cell.outputs[-1].data["text/plain"]
    for cell in notebook(name).cells:
        assert len(re.findall("<summary>(?:Hint|Solution)", cell.source)) <= 1, cell.source


def verdict(body, exercise="best_column_score(q, k)"):
    namespace = {}
    exec(f"def {exercise}:\n    " + body.replace("\n", "\n    "), namespace)
    return check(namespace[exercise.partition("(")[0]]).message


@pytest.mark.parametrize(
    "body, words",
    [
        ("...", "Not attempted"),
        ("pass", "Not attempted"),
        ("'What it does.'\nraise NotImplementedError", "Not attempted"),
        ("score = k * q", "is a `return` missing?"),
        ("print(k)", "printing is not returning"),
        ("x = 1\nreturn x / 0", "ZeroDivisionError('division by zero') at line 3"),
        ("import sys\nsys.exit()", "SystemExit"),
        ("return best_column_score(q, k)", "RecursionError"),
        ("while True:\n    print('still here')", "so we stopped it"),
        ("while True:\n    try: k += 1\n    except Exception: pass", "so we stopped it"),
        ("while True: yield 1", "so we stopped it"),
        ("return float('nan')", "actual:   nan"),
    ],
)
def test_each_way_to_go_wrong_is_named(body, words):
    assert words in verdict(body)


def test_the_smallest_failing_input_is_shown_with_what_was_printed():
    lines = [line.strip() for line in verdict("print('trying', q, k)\nreturn 1").splitlines()]
    assert lines[1:4] == ["best_column_score(1, 2)", "expected: 0", "actual:   1"]
    assert lines[-1] == "trying 1 2"


def test_a_wrong_form_or_name_is_explained():
    assert "not of the form" in verdict("return 7", "spread(tied, k)")
    with pytest.raises(ValueError, match="keep the function's name"):
        check(lambda: 0)


@pytest.mark.parametrize(
    "actual, expected, is_right",
    [
        (1.0000000000000002, 1, True),
        (np.array(1.0), 1, True),
        (np.float32(1 / 3), 1 / 3, True),
        (round(2 / 3, 6), 2 / 3, True),
        (Decimal("0.5"), Fraction(1, 2), True),
        ({"x": 1, "y": 2}.values(), [1, 2], True),
        (np.array([[1, 2]]), [(1, 2)], True),
        ([["a", "b"]], ["ab"], True),
        ([[0, 1], (0, 1)], {(0, 1)}, True),
        (1.001, 1, False),
        (0.333, 1 / 3, False),
        (10**20 + 1, 10**20, False),
        (0.333333, Fraction(1, 3), False),
        ("1", 1, False),
        ([2, 1], [1, 2], False),
        ([1], [1, 2], False),
        ({1, 2}, [1, 2], False),
        (0, None, False),
    ],
)
def test_rounding_and_containers_are_allowed_for(actual, expected, is_right):
    assert matches(actual, expected) == is_right


def test_a_lesson_goes_on_with_a_right_function(capsys):
    def best_column_score(q, k): ...

    assert yours_or_ours(best_column_score)(3, 9) == 27 and "Using our" in capsys.readouterr().out
    mine = define("best_column_score")
    assert yours_or_ours(mine) is mine
