"""Figures for lesson 2."""

import math
from collections.abc import Sequence

import numpy as np

from diversemed.profile import Profile
from diversemed.teach.bars import draw_boxes
from diversemed.teach.canvas import (
    BLUE,
    INK,
    PALE,
    Picture,
    course_style,
    label,
    panels,
    powers_of_ten,
)
from diversemed.teach.figures.retired.preliminaries import bill, two_measures
from diversemed.teach.grids import draw_numbers

__all__ = ["bill", "explosion", "growth", "two_measures"]


@course_style
def growth(profile: Profile, eps: float, ways: Sequence[int]) -> Picture:
    """`ways[b]` strings spend exactly b. Those within the budget are near-medians."""
    budget = profile.budget(eps)
    count = sum(ways[: budget + 1])
    picture, (left, right) = panels(
        f"With a budget of {budget}, {count:,} of the {sum(ways):,} strings are near-medians.",
        (3, 2),
    )
    boxes = [(spend - 0.5, 0.0, 1.0, float(number)) for spend, number in enumerate(ways)]
    draw_boxes(left, boxes, [BLUE if spend <= budget else PALE for spend in range(len(ways))])
    left.axvline(budget + 0.5, color=INK, ls="--")
    left.set_ylim(0)
    label(left, f"B = {budget} admits {count:,} of {sum(ways):,} strings", "spend", "strings")
    costs = profile.cost_table.T
    draw_numbers(
        right, np.where(costs <= budget, costs, np.nan), profile.alphabet, span=(0, costs.max())
    )
    label(right, "Costs of the letters in reach", "column i", "letter a")
    return picture


@course_style
def explosion(percents: Sequence[float], counts: Sequence[int]) -> Picture:
    picture, (ax,) = panels(
        f"The number of near-medians of the CRP sites climbs from {counts[0]} to {counts[-1]:,}.",
        height=2.8,
    )
    ax.plot(percents, [math.log10(count) for count in counts], "o-", color=BLUE, ms=4)
    powers_of_ten(ax, 0, math.ceil(math.log10(counts[-1])))
    label(ax, "Near-medians of the CRP sites", "eps, in per cent", "how many (log scale)")
    return picture
