"""Showing a view in a page from disk, with no Jupyter, and working it as a learner would."""

import re
from html import escape
from itertools import count
from json import dumps

from diversemed.teach.views import scripts

_PAGE = """<!DOCTYPE html><html lang="en" style="color-scheme:light dark"><title>A view</title>
<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<style>{style}</style><main data-saved="{saved}"><h1 hidden>A view</h1></main>
<script type="module">{code}
const main = document.querySelector("main");
window.model = modules["kit/page.js"].standIn(JSON.parse(main.dataset.saved));
modules["kit/mount.js"].mount(modules["{script}.js"].draw, window.model, main);
</script></html>"""
_NUMBERS = count()


class Shown:
    """A view on a page. Reading `view` gives it the page's state first, as a kernel would."""

    def __init__(self, page, view, folder):
        self.page, self._view = page, view
        view.reset()
        saved = {"view": view.script, "data": view.data, "state": view.state}
        code = scripts.linked("kit/page.js", f"{view.script}.js")
        html = _PAGE.format(
            style=scripts.style(), saved=escape(dumps(saved)), code=code, script=view.script
        )
        path = folder / f"view{next(_NUMBERS)}.html"
        path.write_text(html, encoding="utf-8")
        page.goto(path.as_uri())
        self.root = page.locator(".dm-view")
        self.root.wait_for()

    @property
    def view(self):
        self._view.state = self.page.evaluate("model.get('state')")
        return self._view

    @property
    def status(self):
        """The feedback, with nothing being pointed at."""
        self.page.mouse.move(0, 0)
        return self.root.get_by_role("status").inner_text()

    @property
    def done(self):
        return "dm-done" in self.root.get_attribute("class")

    def find(self, label):
        """The shape with this accessible name, or else the first whose name starts like it."""
        quoted = dumps(label, ensure_ascii=False)
        exact = self.root.locator(f"svg [aria-label={quoted}]")
        return (exact if exact.count() else self.root.locator(f"svg [aria-label^={quoted}]")).first

    def labels(self, start):
        shapes = self.root.locator(f"svg [aria-label^={dumps(start, ensure_ascii=False)}]")
        return shapes.evaluate_all("all => all.map(each => each.getAttribute('aria-label'))")

    def texts(self, panel):
        return self.root.locator("svg").nth(panel).locator("text").all_text_contents()

    def click(self, label):
        self.page.mouse.click(*self.centre(label))

    def press(self, name, times=1):
        for _ in range(times):
            self.root.locator("button").get_by_text(name, exact=True).click()

    def slide(self, name, value):
        self.root.locator(f"input[aria-label='{name}']").fill(f"{value:g}")

    def centre(self, label):
        shape = self.find(label)
        shape.scroll_into_view_if_needed()
        grip = shape.locator(".ring, .tile")
        box = (grip.first if grip.count() else shape).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def point(self, panel, x, y):
        """Where a panel's own coordinates are on the page."""
        box = self.root.locator("svg").nth(panel).bounding_box()
        return box["x"] + x * box["width"] / 340, box["y"] + y * box["width"] / 340

    def drag(self, label, to, release=True):
        self.page.mouse.move(*self.centre(label))
        self.page.mouse.down()
        self.page.mouse.move(*to, steps=4)
        if release:
            self.page.mouse.up()


def numbers(text):
    """The numbers in a sentence, with true minus signs and powers of ten understood."""
    plain = (
        text.replace("−", "-")
        .replace(" × 10⁻", "e-")
        .translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))
    )
    return [float(number) for number in re.findall(r"-?\d+(?:\.\d+)?(?:e-\d+)?", plain)]
