"""From submissions to a table of grades and feedback pages."""

import csv
import json
import shutil
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from diversemed.classroom.course import check_assignment, nbgrader
from diversemed.classroom.submissions import Submission, submissions

#: For one student's whole notebook, in case its code ignores the interrupt that ends a cell.
MAX_SECONDS = 900
_COLUMNS = ["student", "autograded", "autograded_max", "written", "written_max", "total", "status"]


def _failures_file(course: Path, assignment: str) -> Path:
    return course / "autograded" / f"{assignment}.failures.json"


def grade(
    course: Path, assignment: str, say: Callable[[str], None], only: str | None = None
) -> None:
    """Run each student's notebook in a process of its own, so that one cannot stop the others."""
    check_assignment(course, assignment)
    handed_in = [s for s in submissions(course, assignment) if only in (None, s.student)]
    if not handed_in:
        where = course / "submitted" / (only or "<student>") / assignment / f"{assignment}.ipynb"
        raise ValueError(f"there is nothing to grade; put each notebook at {where}")
    failures = _failures(course, assignment)
    for submission in handed_in:
        if submission.problem is None:
            say(f"Grading {submission.student}")
            words = ["autograde", assignment, f"--student={submission.student}", "--force"]
            failures[submission.student] = nbgrader(course, *words, seconds=MAX_SECONDS)
            _failures_file(course, assignment).parent.mkdir(exist_ok=True)
            _failures_file(course, assignment).write_text(json.dumps(failures), encoding="utf-8")


def _failures(course: Path, assignment: str) -> dict[str, str | None]:
    """For each student whose notebook was run: what went wrong, or None."""
    path = _failures_file(course, assignment)
    return json.loads(path.read_bytes()) if path.exists() else {}


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def _row(course: Path, assignment: str, submission: Submission) -> list[object]:
    if submission.problem:
        return [_as_text(submission.student), *[""] * 5, f"NOT GRADED: {submission.problem}"]
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{(course / 'gradebook.db').resolve()}") as gradebook:
        work = gradebook.find_submission(assignment, submission.student)
        written = work.written_score + work.task_score, work.max_written_score + work.max_task_score
        status = "written answers await marking" if work.needs_manual_grade else "complete"
        scores = (work.code_score, work.max_code_score, *written, work.score)
    remark = f"; {submission.remark}" if submission.remark else ""
    return [_as_text(submission.student), *(f"{score:g}" for score in scores), status + remark]


def export(course: Path, assignment: str, say: Callable[[str], None]) -> Path:
    """Write the grades as CSV, and a feedback page for each student. Returns the CSV's path."""
    check_assignment(course, assignment)
    failures, rows, graded = _failures(course, assignment), [], 0
    for submission in submissions(course, assignment):
        student = submission.student
        submission = replace(
            submission, problem=submission.problem or failures.get(student, "not run yet")
        )
        if submission.problem:
            # What an earlier run made for this student no longer stands.
            for folder in ("autograded", "feedback"):
                shutil.rmtree(course / folder / student / assignment, ignore_errors=True)
            say(f"{student}: NOT GRADED: {submission.problem}")
        elif submission.remark:
            say(f"{student}: {submission.remark}")
        graded += not submission.problem
        rows.append(_row(course, assignment, submission))
    table = course / f"{assignment}_grades.csv"
    with table.open("w", encoding="utf-8-sig", newline="") as file:  # the mark is for Excel
        csv.writer(file).writerows([_COLUMNS, *rows])
    if graded and (problem := nbgrader(course, "generate_feedback", assignment, "--force")):
        say(f"Some feedback pages could not be made: {problem}")
    say(f"{graded} of {len(rows)} graded. See {table}, and the pages in {course / 'feedback'}.")
    return table
