"""Figures for lesson 6."""

from collections.abc import Sequence

import numpy as np

from diversemed.teach.canvas import (
    BLUE,
    ORANGE,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.figures.retired.min_exact import chernoff, farthest_first, states, union

__all__ = ["chernoff", "farthest_first", "sampling_ratio", "states", "union"]


@course_style
def sampling_ratio(
    lengths: Sequence[int], ratios: Sequence[float], promised: Sequence[float]
) -> Picture:
    picture, (ax,) = panels(
        f"Sampling reaches {ratios[0]:.0%} of the upper bound at first, and {ratios[-1]:.0%} "
        "in the end.",
        height=2.9,
    )
    places = np.log10(lengths)
    ax.plot(places, ratios, "o-", color=BLUE, label="reached")
    ax.plot(
        places, promised, "s--", color=ORANGE, label="promised, with the least δ that D* allows"
    )
    ax.set_xticks(places, [f"{length:,}" for length in lengths])
    ax.set(ylim=(0, 1), yticks=[0, 0.25, 0.5, 0.75, 1])
    label(
        ax,
        "Ten random medians",
        "tied columns D* (log scale)",
        "share of the upper bound",
        legend="lower right",
    )
    return picture
