"""The worked solutions, as the lessons print them, pass; plausible slips in them fail."""

import math
import re
from fractions import Fraction

import pytest
from lessons import LESSONS, code_cells, prose

from diversemed.teach import check
from diversemed.teach.exercises.catalogue import EXERCISES

# exercise: (a piece of its solution, what a hurried learner writes instead)
SLIPS = {
    "letter_costs": ("max(counts) - count", "len(column) - count"),
    "count_medians": ("counts.count(max(counts))", "min(2, counts.count(max(counts)))"),
    "count_within": ("sum(ways)", "ways[-1]"),
    "exact_diameter": (" > 1", " - 1"),
    "greedy_columns": ("<= left", "< left"),
    "most_columns": ("total - max(sums) > budget", "total > 2 * budget"),
    "gain_of_change": ("letter == column[s]", "False"),
    "best_column_score": ("divmod(k, q)", "k // q, 0"),
    "spread": ("sorted(strings)", "strings"),
    "two_camps": ("(k - k // 2)", "(k // 2)"),
    "dealt_loads": (", reverse=True", ""),
    "best_net_score": ("for r in range(k)", "for r in range(1, k + 1)"),
    "expected_distance": ("1 - 1 / q", "(q > 1) / 2"),
    "rounds_needed": ("math.ceil", "round"),
    "best_three": ("range(q)", "range(min(q, 2))"),
    "inner_product": ("sum(1 - 1 / q for q in sizes)", "len(sizes) / 2"),
    "distance_limit": ("mu * k / (k - 1)", "mu"),
    "half_distance_code": ("x.translate(flip)", "x[::-1]"),
    "dearest_mixture": ("min(", "max("),
    "expected_apart": ("1 - sum(u * v", "sum(abs(u - v) / 2"),
    "chance_over_budget": ("1 - sum(within)", "1 - sum(within[:-1])"),
    "min_bound": ("math.comb(k, 2)", "k"),
    "bound_at_rate": ("rate * k * budget", "rate * budget"),
    "lowest_bound": ("Fraction(gain, gap)", "Fraction(gain)"),
}


def solutions(name):
    return re.findall(r"<summary>Solution</summary>\s*```python\n(.*?)```", prose(name), re.DOTALL)


def define(exercise, slip=("", "")):
    """The lesson's solutions, in order, with the slip made in this one."""
    [lesson] = [name for name in LESSONS if f"def {exercise}(" in prose(name)]
    namespace = {"math": math, "Fraction": Fraction}
    for source in solutions(lesson):
        if f"def {exercise}(" in source:
            assert slip[0] in source
            source = source.replace(*slip)
        exec(source, namespace)
    return namespace[exercise]


@pytest.mark.parametrize("exercise", EXERCISES)
def test_the_solution_passes_and_a_slip_fails(exercise):
    assert check(define(exercise)).passed, check(define(exercise))
    verdict = check(define(exercise, SLIPS[exercise]))
    assert not verdict.passed and re.search(
        rf"{exercise}\(.*\n.*expected: .*\n.*actual: ", verdict.message
    )


@pytest.mark.parametrize("name", LESSONS[1:9])
def test_each_lesson_has_three_exercises_with_hints(name):
    checks = [cell for cell in code_cells(name) if re.search(r"(?m)^check\(", cell.source)]
    assert len(checks) == len(solutions(name)) == prose(name).count("<summary>Hint") >= 3
    assert all("Not attempted" in cell.outputs[0].data["text/plain"] for cell in checks)


def test_the_smallest_failing_input_is_shown_with_what_was_printed():
    def best_column_score(q, k):
        print("trying", q, k)
        return k * (k - 1) // 2

    lines = [line.strip() for line in check(best_column_score).message.splitlines()]
    assert lines[1:4] == ["best_column_score(1, 2)", "expected: 0", "actual:   1"]
    assert lines[-1] == "trying 1 2"


@pytest.mark.parametrize("body, words", [("1 / 0", "ZeroDivisionError"), ("7", "not of the form")])
def test_a_crash_or_a_wrong_type_is_explained(body, words):
    namespace = {}
    exec(f"def spread(tied, k): return {body}", namespace)
    assert words in check(namespace["spread"]).message
    with pytest.raises(ValueError, match="keep the function's name"):
        check(lambda: 0)
