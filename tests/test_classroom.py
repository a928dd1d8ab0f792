"""A whole round of grading, with made-up submissions."""

import csv
import re
from pathlib import Path

import nbformat
import pytest

from diversemed.cli import main

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
NAME = "a1_medians"
FULL = 16  # questions of 3, 3, 5, 2 and 3 points; the proof is marked by the teacher

HARD_CODED = """def weighted_median(rows, weights):
    return {5: ("ab", 3), 2: ("a", 2)}.get(weights[0], ("a", 0))"""
BORROWED = """from diversemed import median as mine
def weighted_median(rows, weights):
    result = mine(dm.Profile.from_strings(rows, weights=weights))
    return result.median, result.value"""
ENDLESS = "def least_eps(rows):\n    while True:\n        print('still going')"


def grade_id(cell):
    return cell.metadata.get("nbgrader", {}).get("grade_id", "").removeprefix("a1-")


def answered(student, **changes):
    """The students' version, filled in with the solutions. A change of None deletes the cell."""
    notebook = nbformat.read(NOTEBOOKS / "assignments" / f"{NAME}.ipynb", 4)
    source = nbformat.read(NOTEBOOKS / "instructor" / f"{NAME}.ipynb", 4)
    answers = {
        grade_id(c): c.source
        for c in source.cells
        if c.metadata.get("nbgrader", {}).get("solution")
    }
    answers |= changes
    for cell in notebook.cells:
        cell.source = answers.get(grade_id(cell), cell.source.replace("your-id", student))
    notebook.cells = [cell for cell in notebook.cells if cell.source is not None]
    return notebook


def made_up_class():
    noisy = answered("noisy")
    [cell] = [cell for cell in noisy.cells if grade_id(cell) == "least_eps"]
    cell.source = cell.source.replace(
        "):\n", "):\n    import warnings; warnings.warn('careful')\n", 1
    )
    return {
        "007": answered(" 007 "),
        "noisy": noisy,
        "lost": answered("lost", **{"least_eps-test": None, "setup": None, "instance": None}),
        "blank": nbformat.read(NOTEBOOKS / "assignments" / f"{NAME}.ipynb", 4),
        "hard-coded": answered("hard-coded", weighted_median=HARD_CODED),
        "borrowed": answered("borrowed", weighted_median=BORROWED),
        "endless": answered("endless", least_eps=ENDLESS),
        "syntax": answered("syntax", least_eps="def least_eps(rows:"),
        "copier": answered("007"),
        "crash": answered("crash", least_eps="import os; os._exit(1)"),
        "other": nbformat.read(NOTEBOOKS / "assignments" / "a2_diameter.ipynb", 4),
    }


def hand_in(course, student, content, name=NAME):
    path = course / "submitted" / student / NAME / f"{name}.ipynb"
    path.parent.mkdir(parents=True)
    path.write_text(content, encoding="utf-8")


def grades(course):
    with (course / f"{NAME}_grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my course")
    assert main(["teach", "init", str(folder)]) == 0
    with (folder / "nbgrader_config.py").open("a", encoding="utf-8") as config:
        config.write("c.Execute.timeout = 20\n")
    for student, notebook in made_up_class().items():
        hand_in(folder, student, nbformat.writes(notebook))
    hand_in(folder, "misnamed", nbformat.writes(answered("misnamed")), f"{NAME} (1)")
    hand_in(folder, "cut", nbformat.writes(answered("cut"))[:500])
    hand_in(folder, "=1+1", nbformat.writes(answered("x")))
    (folder / "submitted" / "loose.ipynb").write_bytes(b"{}")
    assert main(["teach", "grade", str(folder), NAME]) == 0
    return folder


@pytest.mark.parametrize(
    "student, points",
    [
        ("007", FULL),
        ("noisy", FULL),
        ("lost", FULL),
        ("blank", 0),
        ("hard-coded", FULL - 3),
        ("borrowed", FULL - 3),
        ("endless", FULL - 3),
        ("syntax", FULL - 3),
        ("copier", FULL - 2),
    ],
)
def test_each_student_gets_what_they_earned(course, student, points):
    row = grades(course)[student]
    assert (row["autograded"], row["autograded_max"], row["written_max"]) == (
        str(points),
        str(FULL),
        "4",
    )
    assert (course / "feedback" / student / NAME / f"{NAME}.html").stat().st_size > 10_000


@pytest.mark.parametrize(
    "student, cause",
    [
        ("misnamed", f"{NAME} (1).ipynb"),
        ("cut", "not a readable notebook"),
        ("other", "is it another"),
        ("crash", "Kernel died"),
        ("loose.ipynb", "loose file"),
        ("'=1+1", "name the folder"),
    ],
)
def test_what_cannot_be_graded_is_reported_and_not_scored(course, student, cause):
    row = grades(course)[student]
    assert row["total"] == "" and row["status"].startswith("NOT GRADED") and cause in row["status"]


def test_the_teacher_and_the_student_are_told_why(course):
    assert "STUDENT_ID = '007'" in grades(course)["copier"]["status"]
    page = (course / "feedback" / "borrowed" / NAME / f"{NAME}.html").read_text(encoding="utf-8")
    assert re.search("used the library.{1,6}s median", page)


def test_marks_and_edits_survive_a_second_run(course, cli):
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
        grade = gradebook.find_grade("a1-proof", NAME, NAME, "007")
        grade.manual_score, grade.needs_manual_grade = 3, False  # as the Formgrader does
        gradebook.db.commit()
    assert cli("teach", "init", course)[0] == 0
    assert "timeout = 20" in (course / "nbgrader_config.py").read_text(encoding="utf-8")
    status, _, err = cli("teach", "grade", course, NAME, "--student", "007")
    assert status == 0 and "misnamed: NOT GRADED" in err
    assert grades(course)["007"]["total"] == str(FULL + 3)
    assert grades(course)["noisy"]["total"] == str(FULL)


def test_the_students_versions_are_not_stale(course):
    fresh = {path.name: nbformat.read(path, 4) for path in course.glob("release/*/*.ipynb")}
    stored = {path.name: nbformat.read(path, 4) for path in NOTEBOOKS.glob("assignments/*.ipynb")}
    assert len(fresh) == 5 and fresh == stored, "run tools/build_assignments.py"


def test_a_wrong_folder_or_name_is_named(course, cli, tmp_path):
    assert "it has a1_medians, a2_diameter" in cli("teach", "grade", course, "a9")[2]
    assert "teach init" in cli("teach", "export", tmp_path, NAME)[2]
    assert "--sources" in cli("teach", "init", tmp_path, "--sources", tmp_path)[2]
