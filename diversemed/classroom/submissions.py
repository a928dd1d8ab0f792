"""Looking over what was handed in, so that nothing is scored zero without a word."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from diversemed.classroom.course import assignments


@dataclass(frozen=True)
class Submission:
    student: str
    #: Why it cannot be graded as it stands, if it cannot.
    problem: str | None = None
    #: What the teacher should know, though it can be graded.
    remark: str | None = None


def _cells(path: Path) -> list[tuple[str | None, str]]:
    """Each cell's nbgrader name, if it has one, and its text."""
    cells = json.loads(path.read_bytes())["cells"]
    return [
        (c["metadata"].get("nbgrader", {}).get("grade_id"), "".join(c["source"])) for c in cells
    ]


def _inspect(course: Path, assignment: str, entry: Path) -> Submission:
    student, wanted = entry.name, f"{assignment}/{assignment}.ipynb"
    if not entry.is_dir():
        return Submission(student, f"a loose file; move it to submitted/<student>/{wanted}")
    if not re.fullmatch(r"\w[\w.@+-]*", student):
        return Submission(
            student, "name the folder by the student's ID: letters, digits and . @ + -"
        )
    if not (entry / wanted).is_file():
        others = [f"{name}/{name}.ipynb" for name in assignments(course)]
        found = [
            path.relative_to(entry).as_posix()
            for path in sorted(entry.rglob("*"))
            if path.is_file()
        ]
        strays = [name for name in found if name not in others and not re.search(r"(^|/)\.", name)]
        if strays:
            return Submission(
                student, f"misnamed? Found {', '.join(strays[:5])}; rename to {wanted}"
            )
        return Submission(student, "nothing was handed in")
    try:
        cells = _cells(entry / wanted)
    except (ValueError, LookupError, TypeError, AttributeError):
        return Submission(student, f"{wanted} is not a readable notebook; ask for it again")
    expected = {name for name, _ in _cells(course / "source" / wanted)} - {None}
    lost = sorted(map(str, expected - {name for name, _ in cells}))
    if 2 * len(lost) > len(expected):
        return Submission(
            student, f"{wanted} lacks most of this assignment's cells; is it another?"
        )
    remarks = [f"cells were missing, and were put back: {', '.join(lost)}"] if lost else []
    typed = re.findall(
        r"(?m)^STUDENT_ID\s*=\s*[\"'](.*?)[\"']", "\n".join(text for _, text in cells)
    )
    if typed and typed[-1].strip().casefold() != student.casefold():
        remarks.append(f"the notebook says STUDENT_ID = {typed[-1][:40]!r}")
    return Submission(student, remark="; ".join(remarks) or None)


def submissions(course: Path, assignment: str) -> list[Submission]:
    entries = sorted((course / "submitted").glob("[!.]*"))
    return [_inspect(course, assignment, entry) for entry in entries]
