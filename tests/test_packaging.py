import ast
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def test_the_conda_environments_agree_with_pyproject():
    environment = (ROOT / "environment.yml").read_text(encoding="utf-8")
    assert (ROOT / "binder" / "environment.yml").read_text(encoding="utf-8") == environment
    listed = environment.partition("dependencies:\n")[2].replace("  - ", "").split()
    assert listed[1:] == ["pip", *PROJECT["project"]["dependencies"]]
    assert listed[0].removeprefix("python=") in SpecifierSet(PROJECT["project"]["requires-python"])


def test_the_wheel_names_every_lesson():
    included = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    lessons = {f"notebooks/{path.name}" for path in (ROOT / "notebooks").glob("*.ipynb")}
    assert {name for name in included if name.count("/") == 1 and "ipynb" in name} == lessons


def test_importing_loads_numpy_and_nothing_heavier():
    code = (
        "import sys; before = set(sys.modules); import diversemed;"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert set(loaded.stdout.split()) - set(sys.stdlib_module_names) == {"diversemed", "numpy"}


@pytest.mark.parametrize(
    "files, later",
    [
        ("profile.py rows.py tally.py menu.py result.py brute.py", "paper solve io teach cli"),
        ("paper/*.py", "solve io teach cli"),
        ("solve/*.py", "io teach cli"),
        ("io/*.py", "teach cli"),
    ],
)
def test_imports_run_one_way(files, later):
    banned = [f"diversemed.{name}" for name in later.split()] + ["matplotlib", "ipywidgets"]
    paths = [path for pattern in files.split() for path in (ROOT / "diversemed").glob(pattern)]
    imported = set()
    for node in (n for path in paths for n in ast.walk(ast.parse(path.read_bytes()))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            imported |= {prefix + alias.name for alias in node.names}
    assert imported and not [name for name in imported if name.startswith(tuple(banned))]
