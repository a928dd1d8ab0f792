"""A figure that carries its own description, and the course's colours."""

import io
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from PIL import Image

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
GREEN, BLUE, ORANGE, RED = "#009E73", "#0072B2", "#E69F00", "#D55E00"
PINK, SKY, YELLOW, GREY, PALE, INK = (
    "#CC79A7",
    "#56B4E9",
    "#F0E442",
    "#767676",
    "#DDDDDD",
    "#111111",
)
PALETTE = (GREEN, SKY, ORANGE, PINK, YELLOW, RED, BLUE)
_LETTERS = {
    **dict(zip("ACGTU", (GREEN, SKY, ORANGE, PINK, PINK))),
    **dict(zip("abcde", PALETTE[:5])),
    **dict(zip("01234", PALETTE[:5])),
    "-": "#BBBBBB",
}
WIDTH = 9.0  # inches; every figure has the same width, so text is the same size throughout


def letter_colour(letter: str) -> str:
    return _LETTERS.get(letter) or PALETTE[sum(map(ord, letter)) % 6]


class Picture(Figure):
    """A figure with alt text. It needs no pyplot, so it leaves no global state behind."""

    def __init__(self, alt: str, height: float) -> None:
        super().__init__(figsize=(WIDTH, height), dpi=96, facecolor="white")
        self.alt = alt

    def png(self) -> bytes:
        canvas = FigureCanvasAgg(self)
        canvas.draw()
        pixels = Image.frombuffer("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba()))
        file = io.BytesIO()
        pixels.convert("RGB").save(file, "png", compress_level=4)
        return file.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return {"image/png": self.png(), "text/plain": self.alt}, {"image/png": {"alt": self.alt}}


def panels(
    alt: str,
    widths: Sequence[float] = (1,),
    height: float = 3.2,
    *,
    left: float = 0.8,
    right: float = 0.25,
    top: float = 0.4,
    bottom: float = 0.55,
    gap: float = 0.85,
) -> tuple[Picture, list[Axes]]:
    """A row of panels. Margins are fixed, in inches, since automatic layout slows a slider."""
    picture = Picture(alt, height)
    unit = (WIDTH - left - right - gap * (len(widths) - 1)) / sum(widths)
    axes = []
    for share in widths:
        box = (left / WIDTH, bottom / height, share * unit / WIDTH, 1 - (top + bottom) / height)
        ax = picture.add_axes(box)
        ax.spines[["top", "right"]].set_visible(False)
        ax.xaxis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]))
        ax.yaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        axes.append(ax)
        left += share * unit + gap
    return picture, axes


def label(ax: Axes, title: str, x: str = "", y: str = "", *, legend: str | None = None) -> None:
    """Title and axis names, always as plain text. `legend` is a place, such as "upper left"."""
    ax.set_title(title, loc="left", fontsize=11, y=1, parse_math=False)
    ax.set_xlabel(x, parse_math=False)
    ax.set_ylabel(y, parse_math=False)
    if legend:
        ax.legend(loc=legend, fontsize=9, framealpha=0.85, edgecolor="none")  # type: ignore[call-overload]
