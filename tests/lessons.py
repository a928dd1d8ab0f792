"""Finding the lessons, and running one inside the test process."""

import ast
from functools import cache
from pathlib import Path

import nbformat

FOLDER = Path(__file__).parents[1] / "notebooks"
LESSONS = sorted(path.name for path in FOLDER.glob("*.ipynb"))[1:]
START = "00_start.ipynb"


@cache
def notebook(name):
    return nbformat.read(FOLDER / name, as_version=4)


def prose(name):
    return "\n\n".join(cell.source for cell in notebook(name).cells if cell.cell_type == "markdown")


def code_cells(name):
    return [cell for cell in notebook(name).cells if cell.cell_type == "code"]


def displayed_values(name):
    """What each cell would display. Taken one by one, each is fresh from its own cell."""
    namespace = {}
    for cell in code_cells(name):
        body = ast.parse(cell.source).body
        last = body.pop() if isinstance(body[-1], ast.Expr) else None
        exec(compile(ast.Module(body, []), name, "exec"), namespace)
        if last:
            yield eval(compile(ast.Expression(last.value), name, "eval"), namespace)
