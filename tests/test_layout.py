"""The shape of the package: a small root, imports that run one way, and old paths that work."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

from diversemed._internal.moved import MOVED

PACKAGE = Path(__file__).parents[1] / "diversemed"
CORE = ["profile", "menu", "dispersion", "result", "brute", "datasets"]
#: A part may import only from itself and from those before it.
ORDER = ["_internal", "counting", *CORE, "paper", "solve", "io", "teach", "classroom", "cli"]
FILES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imports(module):
    """Every dotted name that the module imports, inside functions and for typing too."""
    for node in ast.walk(ast.parse(FILES[module].read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def own_imports(module):
    for name in imports(module):
        if name.startswith("diversemed."):
            name = name.removeprefix("diversemed.")
            yield name if name in FILES else name.rpartition(".")[0] or "__init__"


def python(code):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    return done.stdout.split()


def test_the_root_holds_the_core_alone():
    assert {path.stem for path in PACKAGE.glob("*.py")} == {*CORE, "__init__", "__main__"}


def test_no_module_imports_itself_by_any_route():
    graph = {module: set(own_imports(module)) for module in FILES}
    assert set(TopologicalSorter(graph).static_order()) == set(FILES)  # so no old path is used


@pytest.mark.parametrize("part", ORDER)
def test_imports_run_one_way(part):
    modules = [module for module in FILES if module.partition(".")[0] == part]
    used = {name.partition(".")[0] for module in modules for name in own_imports(module)}
    assert modules and used - {"__init__"} <= set(ORDER[: ORDER.index(part) + 1])
    if ORDER.index(part) < ORDER.index("teach"):
        libraries = {name.partition(".")[0] for module in modules for name in imports(module)}
        assert not libraries & {"matplotlib", "ipywidgets", "anywidget"}


def test_the_referee_lends_no_code_to_what_it_judges():
    users = {module for module in FILES if "brute" in own_imports(module)}
    assert users and not {module for module in users if module.startswith(("paper", "solve"))}


def test_importing_loads_numpy_and_nothing_heavier():
    loaded = python(
        "import sys; before = set(sys.modules); import diversemed;"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    assert set(loaded) - set(sys.stdlib_module_names) == {"diversemed", "numpy"}


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_gives_the_same_module(old):
    module = import_module(f"diversemed.{old}")
    assert module is import_module(f"diversemed.{MOVED[old]}")
    assert module.__name__ == module.__spec__.name == f"diversemed.{MOVED[old]}"


def test_old_paths_work_in_every_form_of_import():
    code = (
        "from diversemed.io.table import read_table; from diversemed import lab;"
        "import diversemed as dm; import diversemed.paper.shared as shared;"
        "print(read_table.__name__, lab.FIRST_LESSON[:2], dm.arguments.MAX_K, shared.__package__)"
    )
    assert python(code) == ["read_table", "01", "1000", "diversemed.paper"]
    with pytest.raises(ModuleNotFoundError):
        import_module("diversemed.nowhere")
