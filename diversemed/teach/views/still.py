"""A view's still picture, for wherever scripts do not run.

The view's own script draws it, in a small JavaScript engine, so the two cannot drift apart.
"""

import re
from dataclasses import dataclass
from html import escape
from typing import Any

import dukpy

from diversemed.teach.outputs import WAKE_IT, image_html
from diversemed.teach.views import scripts

#: A panel's width in its own units, as in kit/shapes.js, and the margin around a still of it.
_WIDTH, _MARGIN = 340, 6
#: A still is shown as large as the live view is on a laptop.
_ZOOM = 1.15
_COLOUR = re.compile(r"(--[\w-]+): light-dark\((#\w+), (#\w+)\)")
_RULE = re.compile(r"(\.dm-panel[^{]*)\{([^}]*)\}")


@dataclass(frozen=True)
class Still:
    """`panels` holds each panel's label, height and SVG markup."""

    panels: list[dict[str, Any]]
    status: str
    done: bool

    @classmethod
    def of(cls, view: str, data: dict[str, Any], state: dict[str, Any]) -> "Still":
        call = f'modules["kit/still.js"].still(modules["{view}.js"], ...dukpy.given)'
        code = scripts.linked("kit/still.js", f"{view}.js") + call
        return cls(**dukpy.evaljs(code, given=[data, state, state == data["start"]]))

    def svg(self) -> str:
        """All the panels, side by side."""
        return _svg(self.panels)

    def html(self, title: str, goal: str) -> str:
        """A picture for each panel, so that they stack on a phone."""
        pictures = " ".join(image_html(_svg([panel]), panel["label"]) for panel in self.panels)
        return (
            f"<div><p><b>{escape(title)}.</b> {escape(goal)}</p><div>{pictures}</div>"
            f"<p><i>{WAKE_IT}</i></p></div>"
        )


def _svg(panels: list[dict[str, Any]]) -> str:
    step = _WIDTH + 2 * _MARGIN
    width, height = step * len(panels), max(panel["height"] for panel in panels) + 2 * _MARGIN
    body = f'<rect width="{width}" height="{height}" class="f-paper"/>' + "".join(
        f'<g transform="translate({j * step + _MARGIN} {_MARGIN})">{panel["svg"]}</g>'
        for j, panel in enumerate(panels)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="dm-panel" viewBox="0 0 {width} {height}" '
        f'width="{round(_ZOOM * width)}" height="{round(_ZOOM * height)}">'
        f"<style>{_style(body)}</style>{body}</svg>"
    )


def _style(body: str) -> str:
    """The rules that the picture uses, with plain colours, which any SVG viewer understands."""
    sheet = scripts.read("kit/marks.css")
    used = {name for names in re.findall(r'class="([^"]*)"', body) for name in names.split()}
    colours = {name: shades for name, *shades in _COLOUR.findall(sheet)}
    rules = [
        " ".join(f"{selector}{{{settings}}}".split())
        for selector, settings in _RULE.findall(sheet)
        if set(re.findall(r" \.([\w-]+)", selector)) - {"dm-panel"} <= used
    ]

    def coloured(shade: int) -> str:
        return re.sub(r"var\(([\w-]+)\)", lambda match: colours[match[1]][shade], "".join(rules))

    return f"{coloured(0)}@media (prefers-color-scheme: dark){{{coloured(1)}}}"
