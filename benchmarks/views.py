"""Input to paint in JupyterLab, for each kind of dragging, beside an Explorer.

Run `python benchmarks/views.py`, with the `dev` extra and Chromium installed. The clock starts at
the browser's timestamp of the input, and stops after the frame that shows its effect.
"""

import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from jupyterlab_driver import (
    QUIET,
    find_browser,
    open_lesson,
    run_all,
    running_lab,
)

MOVES = 30
SETUP = """
import diversemed as dm
from diversemed.teach import Explorer, slider, views
from diversemed.teach.figures.diameter import partition_table
crp, trace = dm.datasets.load("crp"), []
dm.paper.min_diff_partition([3, 4, 2, 7], trace=trace);
"""
#: The name, the code, what to take hold of, and how far to drag it each way, in pixels.
CASES = [
    ("Partition table, scrubbed", "views.partition_table([3, 4, 2, 7])", "input", (90, 0)),
    ("State graph, scrubbed", "views.StateGraph(['aaa', 'bbb'], 3)", "input", (90, 0)),
    ("Threshold, 400 columns", "views.Tails(400)", ".ring", (-60, 0)),
    ("Exponent, 400 columns", "views.Exponent(400)", "[aria-label='the exponent'] .ring", (200, 0)),
    (
        "Price line, 26 columns",
        "views.PriceLine(crp, 4, 0.05)",
        "[aria-label='the price'] .ring",
        (200, 0),
    ),
    ("Packing", "views.Packing([3, 3, 4, 4, 5, 5], 12)", "[data-grip]", (60, 150)),
    ("Arrows", "views.Arrows()", ".ring", (-90, -90)),
]
EXPLORER = "Explorer(lambda step: partition_table(trace, step), step=slider(0, 40, 0))"

# A task posted from an animation frame runs once that frame is painted.
TIMER = """(output, type) => {
    window.delays = [];
    let input = null;
    output.addEventListener(type, (event) => { input = event.timeStamp; }, true);
    function stop() {
        const start = input;
        input = null;
        if (start === null) return;
        requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - start)));
    }
    if (type === "keydown") return output.addEventListener("load", stop, true);
    const changes = { subtree: true, attributes: true, childList: true };
    const watcher = new MutationObserver(stop);
    for (const svg of output.querySelectorAll("svg")) watcher.observe(svg, changes);
}"""


def dragged(page: Any, output: Any, grip: str, reach: tuple[int, int]) -> list[float]:
    output.locator(grip).first.scroll_into_view_if_needed()
    box = output.locator(grip).first.bounding_box()
    x, y = box["x"] + min(box["width"] / 2, 10), box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    output.evaluate(TIMER, "pointermove")
    for move in range(MOVES):
        share = (move % 10 + 1) / 10
        page.mouse.move(x + share * reach[0], y + share * reach[1])
        page.wait_for_timeout(80)
    page.mouse.up()
    return page.evaluate("delays")


def stepped(page: Any, output: Any) -> list[float]:
    output.get_by_role("slider").focus()
    output.evaluate(TIMER, "keydown")
    for move in range(MOVES):
        page.keyboard.press("ArrowRight")
        page.wait_for_function(f"delays.length > {move}")
    return page.evaluate("delays")


def main() -> None:
    cells = [SETUP, *(code for _, code, _, _ in CASES), EXPLORER]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    with (
        tempfile.TemporaryDirectory() as folder,
        running_lab(Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        nbformat.write(notebook, Path(folder, "course", "timing.ipynb"))
        browser = playwright.chromium.launch(executable_path=find_browser(), args=QUIET)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        open_lesson(page, address, "timing.ipynb")
        run_all(page)
        outputs = page.locator(".jp-OutputArea")
        rows = {"Explorer of the partition table": stepped(page, outputs.last)}
        for place, (name, _, grip, reach) in enumerate(CASES, start=1):
            rows[name] = dragged(page, outputs.nth(place), grip, reach)
    explorer = statistics.median(next(iter(rows.values())))
    print("| Moving | Inputs | Median, ms | Slowest, ms | Times faster |\n|---|---|---|---|---|")
    for name, delays in rows.items():
        median = statistics.median(delays)
        figures = (len(delays), median, max(delays), explorer / median)
        print("|", " | ".join([name, *(f"{figure:.0f}" for figure in figures)]), "|")


if __name__ == "__main__":
    main()
