"""Figures for lesson 1."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from diversemed._internal.display import headline
from diversemed.profile import Profile
from diversemed.result import Result
from diversemed.teach.canvas import BLUE, INK, ORANGE, PALE, Picture, course_style, label, panels
from diversemed.teach.figures.retired.introduction import course_map
from diversemed.teach.grids import draw_cells, tint

__all__ = ["course_map", "digits_and_changes", "leads", "vote_margins"]

#: A vote is drawn as close if its margin is at most this share of the voters.
_CLOSE = 1 / 3


def _ink(string: Sequence[str]) -> np.ndarray:
    return (np.array(list(string)) == "1").reshape(8, 8)


def _draw_pixels(ax: Axes, numbers: np.ndarray | None, colours: np.ndarray, title: str) -> None:
    texts = np.full((8, 8), "") if numbers is None else numbers.astype(str)
    names = [str(j) for j in range(1, 9)]
    draw_cells(ax, texts.tolist(), colours, names, names)
    label(ax, title)


@course_style
def vote_margins(images: Sequence[str]) -> Picture:
    """The votes for ink in each pixel, the picture that they elect, and each vote's margin."""
    n, votes = len(images), np.sum([_ink(image) for image in images], axis=0)
    margins = abs(2 * votes - n)
    is_close = margins <= _CLOSE * n
    picture, (left, middle, right) = panels(
        f"The votes of {n} images, their median, and margins from {margins.min()} to "
        f"{margins.max()}. {is_close.sum()} of the 64 votes are close.",
        (1, 1, 1), 3.3, left=0.35, right=0.15, bottom=0.35, gap=0.4,
    )  # fmt: skip
    shares = 1 - (votes / n)[..., None] * (1 - tint(INK, 0.9))
    _draw_pixels(left, None, shares, "Darker: more votes for ink")
    elected = np.where((2 * votes > n)[..., None], tint(INK, 0.9), tint(PALE, 0.5))
    _draw_pixels(middle, None, elected, "The winners: a median")
    shades = np.where(is_close[..., None], tint(ORANGE, 0.7), tint(PALE, 0.5))
    _draw_pixels(right, margins, shades, "Margins (close votes in orange)")
    return picture


@course_style
def digits_and_changes(result: Result) -> Picture:
    """Each image with its corners smoothed, above its pixels with the changes marked."""
    strings = [result.median, *result.strings]
    slots, base = max(len(strings), 7), _ink(result.median)
    picture, (ax,) = panels(
        f"{headline(result)}: the median and {result.k} images, plain and with changes marked.",
        height=0.75 + 17 / slots, left=0.2, right=0.2, bottom=0.35,
    )  # fmt: skip
    for slot, string in enumerate(strings):
        ink, left = _ink(string), 9 * slot
        centres = np.arange(10) - 0.5
        ax.contourf(left + centres, centres, np.pad(ink, 1).astype(float), [0.45, 2], colors=INK)
        colours = np.where(ink[..., None], tint(INK, 0.45), tint(PALE, 0.5))
        for changed, colour, marker, shade in [
            (ink & ~base, tint(BLUE, 1), "+", "white"),
            (base & ~ink, tint(ORANGE, 0.5), "_", "black"),
        ]:
            colours[changed] = colour
            y, x = changed.nonzero()
            ax.plot(left + x + 0.5, y + 9.5, marker, color=shade, ms=42 / slots)
        ax.pcolormesh(left + np.arange(9), 9 + np.arange(9), colours)
    ax.set(xlim=(0, 9 * slots - 1), ylim=(17, -0.2), yticks=[])
    captions = [f"median {result.opt}", *(f"cost {cost}" for cost in result.costs)]
    ax.set_xticks(9 * np.arange(len(strings)) + 4, captions, fontsize=9)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    label(ax, headline(result))
    return picture


@course_style
def leads(profile: Profile) -> Picture:
    """How far each column's winner is ahead of its runner-up."""
    margins, columns = np.sort(profile.cost_table, axis=1)[:, 1], range(1, profile.d + 1)
    picture, (ax,) = panels(
        f"The margins of {profile.d} votes run from {margins.min()} to {margins.max()}.",
        height=2.2, bottom=0.5,
    )  # fmt: skip
    colours = [ORANGE if margin <= _CLOSE * profile.n else BLUE for margin in margins]
    ax.bar_label(ax.bar(columns, margins, color=colours), fontsize=8)
    ax.set_xticks(columns, [f"{a}\n{i}" for i, a in zip(columns, profile.median)], fontsize=9)
    ax.set(xlim=(0.5, profile.d + 0.5), ylim=(0, 1.15 * max(1, margins.max())))
    label(ax, "Each column's winner, and its margin over the runner-up", y="margin")
    return picture
