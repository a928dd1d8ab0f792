"""What students are given, and what their checks tell them."""

import re
from pathlib import Path

import nbformat
import pytest

import diversemed as dm
from diversemed.teach.homework import examples, own_work, student_rng

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
SECRET = re.compile(r"### BEGIN (SOLUTION|HIDDEN TESTS)\n(.*?)### END \1", re.DOTALL)


@pytest.mark.parametrize("name", sorted(path.name for path in NOTEBOOKS.glob("instructor/*.ipynb")))
def test_a_students_version_holds_no_solution_hidden_test_or_output(name):
    source = nbformat.read(NOTEBOOKS / "instructor" / name, 4)
    given = nbformat.read(NOTEBOOKS / "assignments" / name, 4)
    secrets = 0
    for original, cell in zip(source.cells, given.cells, strict=True):
        assert not cell.get("outputs") and "### " not in cell.source
        role = cell.metadata.get("nbgrader", {})
        if role.get("solution") and cell.cell_type == "markdown":
            assert cell.source == "YOUR ANSWER HERE"
        elif role.get("solution"):
            assert SECRET.search(original.source), "a solution is not marked as one"
        for _, secret in SECRET.findall(original.source):
            assert secret.strip() not in cell.source
            secrets += 1
    assert secrets >= 8 and "widgets" not in given.metadata


def test_lab_copies_the_students_versions_only(cli, tmp_path):
    cli("lab", tmp_path, "--no-launch")
    assert len(list(tmp_path.glob("assignments/*.ipynb"))) == 5
    assert not any(b"BEGIN SOLUTION" in path.read_bytes() for path in tmp_path.rglob("*.ipynb"))


def test_a_visible_check_names_the_input_and_the_fault():
    def double(x):
        return x + 2 if x else 1 / x

    with pytest.raises(AssertionError, match=r"double\(3\)\n  expected: 6\n  actual:   5"):
        examples(double, [((2,), 4), ((3,), 6)])
    with pytest.raises(AssertionError, match=r"double\(0\) raised ZeroDivisionError"):
        examples(double, [((0,), 0)])


def test_the_library_may_count_for_a_student_but_not_solve():
    assert (
        own_work(lambda rows: dm.Profile.from_strings(rows).opt + dm.hamming(*rows), ["a", "b"])
        == 2
    )
    with pytest.raises(AssertionError, match="library's min_diff_partition"):
        own_work(dm.paper.min_diff_partition, [1, 2])


def test_an_instance_depends_on_the_id_alone():
    draws = [student_rng(name, "topic").random() for name in ("ab1", " AB1 ", "ab2")]
    assert draws[0] == draws[1] != draws[2]
