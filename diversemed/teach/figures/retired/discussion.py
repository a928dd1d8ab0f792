"""The retired figures of `figures.discussion`."""

from collections.abc import Sequence

import numpy as np

from diversemed._internal.types import Array
from diversemed.teach.canvas import (
    ORANGE,
    RED,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.grids import draw_numbers


@course_style
def bound_curve(
    rates: Sequence[float],
    bounds: Sequence[float],
    rate: float,
    counts: Array,
    letters: Sequence[str],
    spent: int,
    pool: int,
) -> Picture:
    """The bound at each rate, and the letter counts that the chosen rate buys."""
    here = float(np.interp(rate, rates, bounds))
    picture, (left, right) = panels(
        f"The bound is {here:.2f} at the rate {rate}, and {min(bounds):.2f} at its lowest.",
        (2, 3),
        3.0,
        gap=0.5,
    )
    left.plot(rates, bounds, color=ORANGE)
    left.plot([rate], [here], "D", color=RED)
    left.locator_params(axis="x", integer=False, nbins=4)
    label(left, f"Bound {here:.2f}", "rate λ", "bound on the sum")
    draw_numbers(right, np.where(counts.T > 0, counts.T, np.nan), letters)
    label(right, f"Its letter counts spend {spent:,}; the pool is {pool:,}", "column")
    return picture
