"""Figures for lesson 4."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from diversemed.dispersion import sum_dispersion
from diversemed.teach.canvas import BLUE, GREY, RED, Picture, label, panels
from diversemed.teach.grids import (
    draw_cells,
    draw_distances,
    draw_numbers,
    draw_strings,
    outline_cell,
    tint,
)


def column_pairs(counts: tuple[int, int, int], score: Callable[[Sequence[int]], int]) -> Picture:
    """The pairs that one column separates, and its score as strings move from A to C."""
    a, c, g = counts
    column = "A" * a + "C" * c + "G" * g
    k = len(column)
    picture, (left, right) = panels(
        f"The column {column} separates {score(counts)} of the {math.comb(k, 2)} pairs.",
        (2, 3),
        3.4,
        left=0.6,
    )
    differ = np.array([[x != y for y in column] for x in column])
    below = np.tri(k, k, -1, bool)
    colours = np.where(
        (differ & below)[..., None], tint(BLUE, 0.5), np.where(below, 0.9, 1.0)[..., None]
    )
    draw_cells(
        left,
        np.where(below, np.where(differ, "1", "0"), "").tolist(),
        colours,
        list(column),
        list(column),
    )
    label(
        left,
        f"{score(counts)} of {math.comb(k, 2)} pairs differ",
        "one string's letter",
        "another's",
    )
    scores = [score((a + c - moved, moved, g)) for moved in range(a + c + 1)]
    right.plot(scores, "o-", color=GREY)
    right.plot([c], [scores[c]], "D", color=RED, ms=9)
    right.set(ylim=(0, math.comb(k, 2)), xlim=(-0.3, k + 0.3))
    title = f"Counts {a}, {c}, {g}"
    if a:
        title += f": one more from A to C gains {scores[c + 1] - scores[c]}"
    label(right, title, f"strings with C ({g} have G, the rest A)", "the column's score")
    return picture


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
