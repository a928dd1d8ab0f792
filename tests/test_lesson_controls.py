"""Drive every control of every lesson. nbval sees only the values that the sliders start at."""

import opcode
from fractions import Fraction
from html import escape
from itertools import product
from pathlib import Path

import ipywidgets as widgets
import numpy as np
import pytest
from lessons import LESSONS, displayed_values
from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg

import diversemed as dm
from diversemed.teach import Explorer, show_trade_off
from diversemed.teach.canvas import Picture
from diversemed.teach.text_boxes import words_in
from diversemed.teach.views import View

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
TYPED = ["", "a", "0", "7 7", "<b> $x$ =1+", "$\\x$ $\\y$", "ab abc", "9" * 99]


def assert_not_clipped(picture):
    drawn = picture.get_tightbbox(FigureCanvasAgg(picture).get_renderer())
    width, height = picture.get_size_inches()
    overhang = max(-drawn.x0, -drawn.y0, drawn.x1 - width, drawn.y1 - height)
    assert overhang < 0.02, f"{overhang:.2f} inches are cut off: {picture.alt}"


def is_our_own(error):
    """Whether a `raise` in the package or in a lesson's cell made it, and no library or slip."""
    last = error.__traceback__
    while last.tb_next:
        last = last.tb_next
    code = last.tb_frame.f_code
    path = Path(code.co_filename)
    is_ours = Path(dm.__file__).parent in path.parents or not path.is_file()  # a cell has no file
    return is_ours and code.co_code[last.tb_lasti] == opcode.opmap["RAISE_VARARGS"]


def settings(control):
    if hasattr(control, "options"):
        return [o[1] if isinstance(o, tuple) else o for o in control.options]
    return [control.min, control.max]


def drive(explorer):
    start = explorer.values
    boxes = [name for name, c in explorer.controls.items() if isinstance(c, widgets.Text)]
    choices = {name: settings(c) for name, c in explorer.controls.items() if name not in boxes}
    for name, values in choices.items():
        seen = set()
        for value in values:
            assert_not_clipped(explorer.set(**{name: value}))
            seen.add(bytes(explorer.image.value))
        assert len(seen) > 1, f"{name} changes nothing"
        explorer.set(**{name: start[name]})
    for corner in product(*((values[0], values[-1]) for values in choices.values())):
        assert_not_clipped(explorer.draw(**(start | dict(zip(choices, corner)))))
    for name, typed in product(boxes, TYPED):
        try:
            explorer.set(**{name: typed})
        except ValueError as error:  # it must be our own message, and reach the learner
            assert is_our_own(error), f"{typed!r} in {name} gives {error!r}"
            assert escape(str(error)) in explorer.message.value
            assert "<b>" not in explorer.message.value
        explorer.set(**{name: start[name]})
        assert explorer.message.value == ""


@pytest.mark.parametrize("name", LESSONS)
def test_every_picture_and_control(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    explorers = pictures = views = 0
    for value in displayed_values(name):
        if isinstance(value, Explorer):
            explorers += 1
            assert_not_clipped(value.picture)
            drive(value)
        elif isinstance(value, Picture):
            pictures += 1
            assert_not_clipped(value)
        elif isinstance(value, View):
            views += 1
            assert not value.done, f"there is nothing left to do: {value}"
    assert (views >= 2 or name.startswith("10")) and explorers + pictures + views >= 5
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "call, expected",
    [
        (lambda: words_in("ab abc"), True),
        (lambda: dm.hamming("a", "ab"), True),
        (lambda: Fraction("abc"), False),  # a library's own raise
        (lambda: dm.Profile.from_strings(["a"]).cost_of_codes(np.zeros((1, 1), int)), False),
        (lambda: exec(compile("float('a')", "cell", "exec")), False),  # a slip
    ],
)
def test_the_check_for_our_own_message_can_fail(call, expected):
    with pytest.raises(ValueError) as caught:
        call()
    assert is_our_own(caught.value) == expected


def test_the_clipping_check_can_fail():
    picture = Picture("too long", 2)
    picture.text(0.9, 0.5, "a label that runs off the edge")
    with pytest.raises(AssertionError, match="cut off"):
        assert_not_clipped(picture)


@pytest.mark.parametrize("name", ["01_introduction.ipynb", "04_sum_dispersion_exact.ipynb"])
def test_a_learners_own_style_changes_no_picture(name):
    def pictures():
        values = (getattr(value, "picture", value) for value in displayed_values(name))
        return [value.png() for value in values if isinstance(value, Picture)]

    with style.context("dark_background"):
        in_the_dark = pictures()
    assert in_the_dark and in_the_dark == pictures()


def test_the_trade_off_is_true_between_its_points():
    X, grid = dm.datasets.load("tiny"), [0, 0.08, 0.2, 0.32]
    [axes] = show_trade_off([dm.diverse_medians(X, 3, eps) for eps in grid]).axes
    bound, found = (line.get_path().vertices for line in axes.lines)
    for eps in (0.041, 0.121, 0.161, 0.281):
        best = dm.paper.min_dp(X, 3, eps).value
        assert np.interp(eps, *found.T) <= best <= np.interp(eps, *bound.T)
        assert np.interp(eps, *found.T).is_integer() and np.interp(eps, *bound.T).is_integer()
