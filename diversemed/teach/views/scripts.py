"""Joining a view's ES modules into one script.

anywidget takes a single module, and a page opened from disk may not import files. So each module
is wrapped in a function, which gives it a scope of its own, and its imports are looked up by name.
"""

import posixpath
import re
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:function|const|class) (\w+))", re.MULTILINE)


def read(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


@cache
def linked(*names: str) -> str:
    """A script after which `modules[name]` holds the exports of each of these files."""
    wrapped: dict[str, str] = {}

    def include(name: str) -> None:
        def look_up(match: re.Match[str]) -> str:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
            include(target)
            return f'const {match[1]} = modules["{target}"];'

        if name not in wrapped:
            source = _IMPORT.sub(look_up, read(name))
            body, exports = _EXPORT.sub("", source), ", ".join(_EXPORT.findall(source))
            wrapped[name] = (
                f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();\n'
            )

    for name in names:
        include(name)
    return '"use strict";\nconst modules = {};\n' + "".join(wrapped.values())


def widget_module(view: str) -> str:
    """What anywidget loads."""
    return linked("kit/mount.js", f"{view}.js") + (
        "export default { render: ({ model, el }) => "
        f'modules["kit/mount.js"].mount(modules["{view}.js"].draw, model, el) }};\n'
    )


def page_script(views: list[str]) -> str:
    """What wakes these kinds of view in a plain page."""
    draws = ", ".join(f'"{view}": modules["{view}.js"].draw' for view in views)
    code = linked("kit/page.js", *(f"{view}.js" for view in views))
    return f'{code}modules["kit/page.js"].wake({{ {draws} }});\n'


def style() -> str:
    return read("kit/marks.css") + read("kit/frame.css")
