"""Released modules that have moved, and the import hook that keeps their old paths working."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

#: Old path to new path, both below `diversemed`.
MOVED = {
    "arguments": "_internal.arguments",
    "display": "_internal.display",
    "highs": "_internal.highs",
    "notes": "_internal.remarks",
    "progress": "_internal.progress",
    "rows": "counting.rows",
    "symbols": "counting.symbols",
    "tally": "counting.tally",
    "cli_parser": "cli.parser",
    "lab": "cli.lab",
    "static_pages": "cli.pages",
    "io.blocks": "io.formats.blocks",
    "io.fasta": "io.formats.fasta",
    "io.jaspar": "io.formats.jaspar",
    "io.nexus": "io.formats.nexus",
    "io.phylip": "io.formats.phylip",
    "io.cells": "io.tables.cells",
    "io.table": "io.tables.reader",
    "io.table_guess": "io.tables.guess",
    "io.table_layout": "io.tables.layout",
    "io.text": "io.tables.plain_text",
    "io.doubts": "io.symbol_warnings",
    "paper.shared": "paper.preparation",
    "solve.answers": "solve.problems",
    "solve.stages": "solve.pipeline",
    "teach.typed": "teach.text_boxes",
}


def _new_path(old: str) -> str | None:
    package, _, rest = old.partition(".")
    return f"{package}.{MOVED[rest]}" if package == "diversemed" and rest in MOVED else None


class OldPaths:
    """A finder and loader for `sys.meta_path`. Both paths give the very same module."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _new_path(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None  # a blank one, which `exec_module` replaces

    def exec_module(self, blank: ModuleType) -> None:
        sys.modules[blank.__name__] = import_module(str(_new_path(blank.__name__)))


def old_attributes(package: str) -> Callable[[str], ModuleType]:
    """A package's `__getattr__`, so that `dm.arguments` needs no import of its own, as before."""

    def look_up(name: str) -> ModuleType:
        if path := _new_path(f"{package}.{name}"):
            return import_module(path)
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return look_up


sys.meta_path.append(OldPaths())
