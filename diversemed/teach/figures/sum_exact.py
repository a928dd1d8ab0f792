"""Figures for lesson 4."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from diversemed.dispersion import sum_dispersion
from diversemed.teach.canvas import Picture, course_style, label, panels
from diversemed.teach.figures.retired.sum_exact import column_pairs
from diversemed.teach.grids import (
    draw_distances,
    draw_numbers,
    draw_strings,
    outline_cell,
)

__all__ = ["column_pairs", "landscape", "recipe", "shares"]


@course_style
def landscape(k: int, score: Callable[[Sequence[int]], int]) -> Picture:
    """Every way to share k strings among three letters."""
    table = np.array(
        [
            [score((k - c - g, c, g)) if c + g <= k else np.nan for c in range(k + 1)]
            for g in range(k + 1)
        ]
    )
    best = np.nanmax(table)
    picture, (ax,) = panels(
        f"The score of every split of {k} strings among three letters peaks at {best:.0f}, in "
        "the middle.",
        height=3.6, right=3.5,
    )  # fmt: skip
    names = [str(count) for count in range(k + 1)]
    draw_numbers(ax, table, names, names)
    for row, column in np.argwhere(table == best):
        outline_cell(ax, row, column)
    label(ax, f"Scores for k = {k}; the other strings have A", "strings with C", "strings with G")
    return picture


@course_style
def recipe(strings: Sequence[str], best: int, medians: int) -> Picture:
    """What a recipe made, against the best sum and the most distinct strings possible."""
    title = (
        f"Sum {sum_dispersion(strings)} (best {best}); "
        f"{len(set(strings))} distinct (best {min(len(strings), medians)})"
    )
    picture, (left, right) = panels(f"{title}.", (3, 2), 3.5, left=1.3)
    names = [
        f"{s + 1}" + (" (repeat)" if word in strings[:s] else "") for s, word in enumerate(strings)
    ]
    draw_strings(left, strings, names)
    label(left, title, "column", "string")
    draw_distances(right, strings)
    return picture


@course_style
def shares(best_score: Callable[[int, int], int]) -> Picture:
    picture, (ax,) = panels(
        "The share of pairs that a column separates falls with k, towards 1 - 1/q.", height=2.9
    )
    ks = range(2, 25)
    for q, marker in [(4, "^"), (3, "s"), (2, "o")]:
        [line] = ax.plot(
            ks,
            [best_score(q, k) / math.comb(k, 2) for k in ks],
            f"{marker}-",
            ms=4,
            label=f"q = {q}",
        )
        ax.axhline(1 - 1 / q, color=line.get_color(), ls=":", lw=1)
    ax.set(ylim=(0.4, 1.03), yticks=[0.5, 0.75, 1])
    label(
        ax,
        "The best that q tied letters can do (dotted: 1 − 1/q)",
        "k",
        "share of pairs separated",
        legend="upper right",
    )
    return picture
