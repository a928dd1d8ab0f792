"""The retired figures of `figures.discussion`."""

from collections.abc import Sequence

import numpy as np

from diversemed._internal.types import Array
from diversemed.dispersion import distance_matrix
from diversemed.menu import Menu
from diversemed.teach.bars import draw_budgets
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


@course_style
def stage(menu: Menu, picks: Array, bound: int) -> Picture:
    """The distances and loads of k strings at one stage of the solver."""
    distances = distance_matrix(picks).astype(float)
    np.fill_diagonal(distances, np.nan)
    summary = f"min {np.nanmin(distances):.0f} (bound {bound}), sum {np.nansum(distances) / 2:.0f}"
    picture, (left, right) = panels(
        f"Distances and loads: {summary}.", (1, 1), 3.5, left=0.6, gap=1.4
    )
    names = [str(s + 1) for s in range(len(picks))]
    draw_numbers(left, distances, names, span=(0, np.nanmax(distances)))
    label(left, summary.capitalize(), "string", "string")
    draw_budgets(right, [menu.costs[np.arange(menu.m), row].tolist() for row in picks], menu.budget)
    label(right, f"B = {menu.budget} (dashed)", "spend")
    return picture
