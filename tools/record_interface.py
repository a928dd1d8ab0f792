"""Write the interface of this checkout to tests/saved/. Run it once, when a version is released.

It lists what users can have relied on: the modules, the exported and documented names, the names
that a lesson or an assignment uses, and the commands. `--root` names another checkout to record.
"""

import argparse
import ast
import inspect
import json
import pkgutil
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parents[1]


def names_in_notebook(path: Path) -> Iterator[str]:
    """What the code imports from the package, and each dotted name that starts from that."""
    cells = json.loads(path.read_bytes())["cells"]
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    nodes = list(ast.walk(ast.parse(code)))
    imported = {"dm": "diversemed"}
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and str(node.module).startswith("diversemed"):
            imported |= {a.asname or a.name: f"{node.module}.{a.name}" for a in node.names}
    yield from imported.values()
    for node in nodes:
        if isinstance(node, ast.Attribute):
            first, _, rest = ast.unparse(node).partition(".")
            if first in imported and re.fullmatch(r"[\w.]+", rest):
                yield f"{imported[first]}.{rest}"


def names_in_page(path: Path) -> Iterator[str]:
    text = path.read_text(encoding="utf-8")
    yield from (
        f"diversemed{rest}" for rest in re.findall(r"\b(?:dm|diversemed)((?:\.\w+)+)", text)
    )
    yield from (f"diversemed.paper.{name}" for name in re.findall(r"`(as_printed\.\w+)", text))


def record(root: Path) -> dict[str, Any]:
    sys.path[:0] = [str(root), str(HERE / "tests")]
    from interface import commands, members, parameters

    package = pkgutil.resolve_name("diversemed")
    found = pkgutil.walk_packages(package.__path__, "diversemed.")
    modules = ["diversemed", *(m.name for m in found if m.name != "diversemed.__main__")]
    names = {f"{m}.{n}" for m in modules for n in getattr(pkgutil.resolve_name(m), "__all__", [])}
    names |= {f"diversemed.datasets.{n}" for n in vars(package.datasets) if is_own(package, n)}
    names |= {"diversemed.cli.main", "diversemed.cli.run"}
    names.add("diversemed.classroom.settings.configure")  # every course folder's settings call it
    for path in [*root.glob("notebooks/*.ipynb"), *root.glob("notebooks/instructor/*.ipynb")]:
        names.update(names_in_notebook(path))
    for path in [root / "README.md", *root.glob("docs/*.md")]:
        names.update(names_in_page(path))

    signatures, classes = {}, {}
    for name in sorted(names - set(modules)):
        value = pkgutil.resolve_name(name)
        is_exception = inspect.isclass(value) and issubclass(value, BaseException)
        signatures[name] = parameters(value) if callable(value) and not is_exception else None
        if inspect.isclass(value):
            classes[name] = members(value)
            for member in classes[name]:
                if inspect.isroutine(method := getattr(value, member, None)) and callable(method):
                    signatures[f"{name}.{member}"] = parameters(method)
    parser = pkgutil.resolve_name("diversemed.cli.parser.build_parser")()
    return {
        "version": package.__version__,
        "modules": dict.fromkeys(modules),
        "names": signatures,
        "members": classes,
        "commands": commands(parser),
    }


def is_own(package: Any, name: str) -> bool:
    """Whether this is a public function that `datasets` defines."""
    home = getattr(getattr(package.datasets, name), "__module__", None)
    return home == "diversemed.datasets" and not name.startswith("_")


def one_entry_a_line(interface: dict[str, Any]) -> str:
    parts = [f'"version": {json.dumps(interface["version"])}']
    for part in ("modules", "names", "members", "commands"):
        entries = (f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in interface[part].items())
        parts.append(f'"{part}": {{\n' + ",\n".join(entries) + "\n}")
    return "{\n" + ",\n".join(parts) + "\n}\n"


if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--root", type=Path, default=HERE)
    interface = record(options.parse_args().root.resolve())
    target = HERE / "tests" / "saved" / f"interface_{interface['version']}.json"
    with target.open("x", encoding="utf-8") as file:  # a released list never changes
        file.write(one_entry_a_line(interface))
    print(f"{target.name}: {len(interface['names'])} names")
