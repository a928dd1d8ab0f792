"""Make the students' versions from notebooks/instructor: `python tools/build_assignments.py`."""

import tempfile
from pathlib import Path

from diversemed.classroom import course

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        course.init(Path(folder), NOTEBOOKS / "instructor")
        for path in sorted(Path(folder).glob("release/*/*.ipynb")):
            (NOTEBOOKS / "assignments" / path.name).write_bytes(path.read_bytes())
            print(path.name)
