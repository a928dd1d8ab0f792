"""A teacher's course folder, in nbgrader's layout."""

import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

CONFIG_NAME = "nbgrader_config.py"
_CONFIG = '''"""nbgrader's settings for this course."""

from diversemed.classroom.settings import configure

c = get_config()  # noqa: F821
configure(c)

# Seconds for one cell. An endless loop is stopped after this long.
c.Execute.timeout = 30
'''


def nbgrader(course: Path, *words: str, seconds: float | None = None) -> str | None:
    """Run one nbgrader command in the course folder. Returns what went wrong, if anything."""
    if find_spec("nbgrader") is None:
        raise ValueError('grading needs nbgrader; in the repository, run pip install ".[teach]"')
    if not (course / CONFIG_NAME).is_file():
        raise ValueError(f"{course} is not a course folder; make one with `diversemed teach init`")
    settings = {"PYTHONUTF8": "1", "DIVERSEMED_PROGRESS": "0"}
    try:
        done = subprocess.run(
            [sys.executable, "-m", "nbgrader", *words],
            cwd=course, env=os.environ | settings, stdin=subprocess.DEVNULL, capture_output=True,
            encoding="utf-8", errors="replace", timeout=seconds,
        )  # fmt: skip
    except subprocess.TimeoutExpired:
        return f"it was still running after {seconds:.0f} seconds"
    if done.returncode == 0:
        return None
    causes = re.findall(r"(?m)^\s*([\w.]+Error: .*)", done.stderr) or done.stderr.splitlines()
    return causes[-1][:300] if causes else f"nbgrader stopped with status {done.returncode}"


def assignments(course: Path) -> list[str]:
    return sorted(
        path.stem for path in course.glob("source/*/*.ipynb") if path.stem == path.parent.name
    )


def init(course: Path, sources: Path) -> None:
    """Make a course folder from the instructor's notebooks, overwriting nothing."""
    notebooks = sorted(sources.glob("*.ipynb"))
    if not notebooks:
        raise ValueError(
            f"there are no notebooks in {sources}; the solutions are not in the installed package, "
            "so pass --sources with the folder notebooks/instructor of the repository"
        )
    files = {course / "source" / path.stem / path.name: path.read_bytes() for path in notebooks}
    for target, content in {**files, course / CONFIG_NAME: _CONFIG.encode()}.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        if not target.exists():
            target.write_bytes(content)
    (course / "submitted").mkdir(exist_ok=True)
    if not (course / "release").exists():
        release(course)


def release(course: Path, assignment: str = "*") -> None:
    """Write the students' versions afresh from the sources."""
    if assignment != "*":
        check_assignment(course, assignment)
    if problem := nbgrader(course, "generate_assignment", assignment, "--force"):
        raise ValueError(f"the students' versions could not be made: {problem}")


def check_assignment(course: Path, assignment: str) -> None:
    if assignment not in (known := assignments(course)):
        choices = ", ".join(known) or "none; run `diversemed teach init` first"
        raise ValueError(f"{course} has no assignment {assignment!r}; it has {choices}")
