"""Where nbgrader's defaults would give zero to a right answer."""

from pathlib import Path
from typing import Any

import nbformat
from nbgrader.converters import Autograde
from nbgrader.preprocessors import Execute, NbGraderPreprocessor


class ForgiveWarnings(NbGraderPreprocessor):  # type: ignore[misc]
    """nbgrader fails a test cell that writes to standard error, even if every check passed."""

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> tuple[Any, Any]:
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                output["name"] = "stdout"
        return cell, resources


class RestoreGivenCells(NbGraderPreprocessor):  # type: ignore[misc]
    """nbgrader puts back a lost test cell, but not the imports or given code that it needs."""

    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        about = resources["nbgrader"]
        source = Path("source", about["assignment"], f"{about['notebook']}.ipynb")
        place = len(nb.cells)
        for cell in reversed(nbformat.read(source, as_version=4).cells):
            role = cell.metadata.get("nbgrader", {})
            names = [c.metadata.get("nbgrader", {}).get("grade_id") for c in nb.cells]
            if role.get("grade_id", "") in names:
                place = names.index(role["grade_id"])
            elif role.get("locked") and not role["grade"]:
                nb.cells.insert(place, cell)
        return nb, resources


def configure(config: Any) -> None:
    steps = list(Autograde.autograde_preprocessors.default())
    steps.insert(steps.index(Execute) + 1, ForgiveWarnings)
    config.Autograde.autograde_preprocessors = steps
    tidying = list(Autograde.sanitize_preprocessors.default())
    config.Autograde.sanitize_preprocessors = [RestoreGivenCells, *tidying]
    config.OverwriteCells.add_missing_cells = True  # a deleted test cell is put back
    config.CourseDirectory.course_id = "diversemed"
