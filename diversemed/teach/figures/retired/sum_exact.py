"""The retired figures of `figures.sum_exact`."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from diversemed.teach.canvas import BLUE, GREY, RED, Picture, course_style, label, panels
from diversemed.teach.grids import (
    draw_cells,
    tint,
)


@course_style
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
