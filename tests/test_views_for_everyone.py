"""What every view owes: it fits, holds still, and works by keyboard, by touch and in the dark."""

import random

import pytest
from axe_playwright_python.sync_playwright import Axe
from view_samples import SAMPLES, sample

from diversemed.teach import views

#: What JupyterLab's bars leave of a window that is 768 pixels high.
LAB_HEIGHT = 640
ONE_OF_EACH = [
    "board",
    "board_pixels",
    "counting_costs",
    "packing",
    "dealing",
    "partition",
    "graph",
    "tails",
    "exponent",
    "union",
    "code",
    "arrows",
    "price_pooled",
    "balls",
    "mixing",
]

_LAYOUT = """root => {
    const {x, y} = root.getBoundingClientRect();
    return [root, ...root.querySelectorAll("svg, button, input, p")].map(each => {
        const box = each.getBoundingClientRect();
        return [box.x - x, box.y - y, box.width, box.height].map(Math.round);
    });
}"""
_CUT_OFF = """root => [...root.querySelectorAll("svg text")].filter(text => {
    const [inner, outer] = [text, text.ownerSVGElement].map(each => each.getBoundingClientRect());
    return text.textContent && Math.max(outer.left - inner.left, inner.right - outer.right,
        outer.top - inner.top - 2, inner.bottom - outer.bottom - 2) > 1.5;
}).map(text => text.textContent)"""


def fiddle(shown, rng):
    """Do anything that a learner could: click, press a button, or slide to an extreme."""
    things = shown.root.locator(rng.choice(["[data-grip]", ".dm-controls :is(button, input)"]))
    if not (count := things.count()):
        return
    thing = things.nth(rng.randrange(count))
    if thing.get_attribute("aria-valuetext"):
        thing.press(rng.choice(["Home", "End", "PageUp", "ArrowRight"]))
    else:
        thing.press("Enter")


@pytest.mark.parametrize("width", [1366, 400])
@pytest.mark.parametrize("name", SAMPLES)
def test_a_view_fits_never_jumps_and_resets(show, name, width):
    shown, rng = show(sample(name), width=width), random.Random(f"{name}{width}")
    layout, first = shown.root.evaluate(_LAYOUT), shown.root.inner_text()
    assert shown.page.evaluate("document.documentElement.scrollWidth") <= width
    assert width == 400 or layout[0][3] <= LAB_HEIGHT
    seen = {first}
    for _ in range(14):
        fiddle(shown, rng)
        seen.add(words := shown.root.inner_text())
        assert shown.root.evaluate(_LAYOUT) == layout, words
        assert not shown.root.evaluate(_CUT_OFF)
        assert not any(slip in shown.root.inner_html() for slip in ("NaN", "undefined", "Infinity"))
    assert len(seen) > 1
    shown.press("Reset")
    assert shown.root.inner_text() == first


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_a_view_passes_an_accessibility_audit(show, name, theme):
    shown, rng = show(sample(name), color_scheme=theme), random.Random(0)
    for _ in range(4):
        fiddle(shown, rng)
    report = Axe().run(shown.page, context=".dm-view")
    assert report.violations_count == 0, report.generate_report()
    paper = shown.root.evaluate("root => getComputedStyle(root).backgroundColor")
    assert (paper == "rgb(255, 255, 255)") == (theme == "light")


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_the_keyboard_reaches_everything(show, name):
    shown = show(sample(name))
    if name in ("partition", "graph"):
        shown.press("Skip", 3)
    unreached = shown.root.evaluate("""root => {
        const left = new Set(root.querySelectorAll("[data-grip]"));
        const next = [...root.querySelectorAll("[data-grip][tabindex='0']")];
        for (const item of next) {
            if (!left.delete(item) || item.role === "slider") continue;
            for (const key of ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"]) {
                item.focus();
                item.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
                next.push(document.activeElement);
            }
        }
        return [...left].map(item => item.ariaLabel);
    }""")
    assert shown.root.locator("[data-grip]").count() and not unreached


def test_a_finger_taps_and_drags_without_scrolling(show):
    packing = show(sample("packing"), width=400, height=500, has_touch=True, is_mobile=True)
    packing.page.touchscreen.tap(*packing.centre("weight 1: on"))
    assert packing.view.packed == [[1], []]
    touch = packing.page.context.new_cdp_session(packing.page)

    def swipe(start, end):
        for kind, share in [("Start", 0), *(("Move", j / 8) for j in range(1, 9))]:
            x, y = (a + share * (b - a) for a, b in zip(start, end))
            touch.send(
                "Input.dispatchTouchEvent",
                {"type": f"touch{kind}", "touchPoints": [{"x": x, "y": y}]},
            )
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(packing.centre("weight 2: on"), packing.point(0, 100, 200))
    assert packing.view.packed == [[1], [2]]
    swipe(packing.centre("weight 2: string 2"), packing.point(0, 100, 20))
    assert packing.view.packed == [[1], []] and packing.page.evaluate("scrollY") == 0
    swipe(packing.point(1, 150, 100), packing.point(0, 150, 30))
    packing.page.wait_for_function("scrollY > 0")  # elsewhere, a swipe still scrolls


@pytest.mark.parametrize("name", ["graph", "code", "union"])
def test_a_view_fills_the_screen(show, name):
    shown = show(sample(name), width=1920, height=1080)
    before = shown.root.locator("svg").first.bounding_box()["width"]
    shown.press("Full screen")
    shown.page.wait_for_function("document.fullscreenElement")
    assert shown.root.locator("svg").first.bounding_box()["width"] > 1.5 * before
    assert shown.root.evaluate("root => root.scrollHeight <= root.clientHeight")


def test_a_learners_symbols_stay_text(show):
    odd = ["<img src=x onerror=alert(1)>", "</script>", "$x$ & \0"]
    trace = views.Trace(odd, odd, odd[0], odd[1])
    trace.step(odd[0], write={(0, 0): odd[0]})
    trace.step("", ask=views.Question(odd[0], odd, odd[0]))
    rows = [odd[:2], odd[1:]]
    for view in [
        views.Board(rows, 2, title=odd[0]),
        views.CountingTable(rows),
        views.StateGraph(rows, 2),
        views.Balls(rows, 2),
        views.Coins(rows, 2),
        views.PriceLine([*rows, rows[0]], 2, 1),
        views.Player(trace, odd[0], odd[1]),
    ]:
        shown = show(view)
        fiddle(shown, random.Random(1))
        assert shown.root.locator("img, script").count() == 0
        assert "&lt;" in shown.root.inner_html()
        forms, _ = view._repr_mimebundle_()
        assert "<img src=x" not in forms["text/html"] + forms["image/svg+xml"]
