"""The lessons as linked HTML pages, with live views, which need no Python and no network."""

import json
import re
from html import escape
from pathlib import Path
from typing import Any

from diversemed.cli.course_copy import LESSONS, START_PAGE, course_folder

_MARK = '<meta name="generator" content="diversemed">'
_CODE_OR_MATH = re.compile(r"(```.*?```|`[^`\n]*`)|\$\$(.+?)\$\$|\$([^$\n]+)\$", re.DOTALL)
_NEEDS_SCRIPTS = "This is a still. To wake it, let this page run scripts."
_NEEDS_PYTHON = "This is a still. Its controls need Python: run <code>diversemed lab</code>."
#: The lessons' advice for Jupyter, which a page does not need.
_RUN_ALL = "Choose **Run ▸ Run All Cells** to wake the pictures. "
_SCROLLS = 'style="overflow-x:auto"'
_STYLE = """
body { max-width: 56rem; margin: 0 auto; padding: 1rem; font: 17px/1.55 system-ui, sans-serif;
       color: #111; background: #fff; }
nav { display: flex; justify-content: space-between; margin: 1rem 0; }
img { max-width: 100%; height: auto; }
pre { overflow-x: auto; font-size: 0.8rem; line-height: 1.35; }
code { font-size: 0.9em; }
.highlight { padding: 0.1rem 0.8rem; margin: 0.6rem 0; border-radius: 4px; }
.output_text pre { white-space: pre-wrap; padding-left: 0.8rem; }
.anchor-link { display: none; }
blockquote { margin: 1rem 0; padding: 0.1rem 1rem; border-left: 4px solid #0072B2;
             background: #f2f8fc; }
table { border-collapse: collapse; display: block; overflow-x: auto; margin: 1rem 0; }
th, td { padding: 0.3rem 0.7rem; border-bottom: 1px solid #ddd; text-align: left; }
details { margin: 0.6rem 0; } summary { cursor: pointer; color: #0072B2; }
math[display="block"] { margin: 0.8rem 0; overflow-x: auto; overflow-y: hidden; padding: 0.3rem 0; }
"""


def _body(notebook: Any) -> str:
    from latex2mathml.converter import convert
    from nbconvert import HTMLExporter

    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        """Browsers draw MathML themselves. Markdown must not see it, so it goes in afterwards."""
        if match[1]:
            return match[1]
        formulas.append(convert(match[2] or match[3], display="block" if match[2] else "inline"))
        return f"FORMULA{len(formulas) - 1}END"

    for cell in notebook.cells:
        if cell.metadata.get("jupyter", {}).get("source_hidden"):  # it holds a prediction's answer
            cell.metadata["transient"] = {"remove_source": True}
        if cell.cell_type == "markdown":
            cell.source = _CODE_OR_MATH.sub(set_aside, cell.source.replace(_RUN_ALL, ""))
    kinds = [kind for cell in notebook.cells for kind in _mark_views(cell)]
    exporter = HTMLExporter(
        template_name="basic", exclude_input_prompt=True, exclude_output_prompt=True
    )
    html, _ = exporter.from_notebook_node(notebook)
    html = re.sub(r"FORMULA(\d+)END", lambda match: formulas[int(match[1])], html)
    html = html.replace(f'href="{START_PAGE}', 'href="index.html')
    return re.sub(r'href="(\w+)\.ipynb', r'href="\1.html', html) + _waker(sorted(set(kinds)))


def _mark_views(cell: Any) -> list[str]:
    """Give each view's still the data that wakes it. Returns the kinds of view in the cell."""
    from diversemed.teach.outputs import WAKE_IT
    from diversemed.teach.views.view import VIEW_TYPE

    kinds = []
    for forms in (output.get("data", {}) for output in cell.get("outputs", [])):
        if saved := forms.get(VIEW_TYPE):
            still = forms["text/html"].replace(WAKE_IT, _NEEDS_SCRIPTS)
            forms["text/html"] = f'<div data-view="{escape(json.dumps(saved))}">{still}</div>'
            kinds.append(saved["view"])
        elif "text/html" in forms:
            html = forms["text/html"].replace(WAKE_IT, _NEEDS_PYTHON)
            forms["text/html"] = html.replace(_SCROLLS, f'{_SCROLLS} tabindex="0"')
    return kinds


def _waker(kinds: list[str]) -> str:
    from diversemed.teach.views import scripts

    code = scripts.page_script(kinds)
    return f'<style>{scripts.style()}</style><script type="module">{code}</script>' if kinds else ""


def _page(title: str, body: str, before: str | None, after: str | None) -> str:
    from pygments.formatters import HtmlFormatter

    links = [(before, "← Previous"), ("index.html", "Contents"), (after, "Next →")]
    items = (f'<a href="{to}">{text}</a>' if to else "<span></span>" for to, text in links)
    nav = f"<nav>{''.join(items)}</nav>"
    note = (
        "<p><i>The views on this page are live. To run the code and the exercises too, use "
        "<code>diversemed lab</code>.</i></p>"
    )
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">{_MARK}'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title>"
        f"<style>{HtmlFormatter().get_style_defs('.highlight')}{_STYLE}</style></head>"
        f"<body>{nav}{note}<main>{body}</main>{nav}</body></html>\n"
    )


def export_pages(destination: Path) -> Path:
    """Write a page for each lesson, replacing only pages that we wrote. Returns the index."""
    import nbformat

    notebooks = {
        "index.html" if path.name == START_PAGE else f"{path.stem}.html": nbformat.read(path, 4)
        for path in sorted(course_folder().glob(LESSONS))
    }
    for path in map(destination.joinpath, notebooks):
        if path.exists() and _MARK.encode() not in path.read_bytes():
            raise FileExistsError(f"{path} is not one of our pages; name another folder")
    destination.mkdir(parents=True, exist_ok=True)
    order = [None, *notebooks, None]
    for (name, notebook), before, after in zip(notebooks.items(), order, order[2:]):
        title = notebook.cells[0].source.partition("\n")[0].lstrip("# ")
        (destination / name).write_text(_page(title, _body(notebook), before, after), "utf-8")
    return destination / "index.html"
