"""Figures for lesson 9."""

import math
from collections.abc import Sequence

import numpy as np

from diversemed._internal.types import Array
from diversemed.dispersion import distance_matrix
from diversemed.menu import Menu
from diversemed.result import Result
from diversemed.teach.bars import draw_budgets, draw_named_bars
from diversemed.teach.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    SKY,
    Picture,
    course_style,
    label,
    panels,
    powers_of_ten,
)
from diversemed.teach.figures.retired.discussion import bound_curve
from diversemed.teach.grids import draw_numbers

__all__ = ["bound_curve", "bounds", "contest", "list_lengths", "stage"]


@course_style
def list_lengths(counts: dict[int, Sequence[int]], diameters: Sequence[int]) -> Picture:
    """For each length d, the number of near-medians at each diameter."""
    picture, (ax,) = panels(
        "At a fixed diameter, the list of near-medians grows as a power of d.", height=3.0
    )
    for (d, numbers), marker in zip(counts.items(), "os^"):
        ax.plot(
            diameters,
            [math.log10(number) for number in numbers],
            f"{marker}-",
            ms=4,
            label=f"d = {d:,}",
        )
    powers_of_ten(ax, 0, math.ceil(max(math.log10(numbers[-1]) for numbers in counts.values())))
    label(
        ax, "Every change costs 1", "diameter D*", "near-medians (log scale)", legend="upper left"
    )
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


@course_style
def bounds(values: dict[str, float], title: str) -> Picture:
    listed = ", ".join(f"{name} {value:g}" for name, value in values.items())
    picture, (ax,) = panels(f"{title}: {listed}.", height=2.4, left=2.6)
    draw_named_bars(ax, values, [*[ORANGE] * (len(values) - 1), BLUE])
    label(ax, title, "dispersion")
    return picture


@course_style
def contest(results: dict[str, Result | None], title: str) -> Picture:
    """Each method's value against the best bound. None is a method that refused."""
    ran = {name: result for name, result in results.items() if result is not None}
    eps = max(result.eps for result in ran.values())  # a bound for exact medians does not count
    bound = min(result.upper_bound for result in ran.values() if result.eps == eps)
    picture, (ax,) = panels(f"{title}: each method against the upper bound of {bound}.", left=3.0)
    values, colours = {}, []
    for name, result in results.items():
        remark = (
            " (refused)" if result is None else "" if result.within_budget else " (over budget)"
        )
        values[name + remark] = float(result.value if result else 0)
        colours.append(
            GREY if result is None else RED if remark else GREEN if result.value == bound else SKY
        )
    draw_named_bars(ax, values, colours)
    for text, result in zip(ax.texts, results.values()):
        text.set_visible(result is not None)
    ax.axvline(bound, color=INK, ls="--", zorder=0)
    ax.set_xlim(0, 1.15 * max(bound, *values.values()))
    label(ax, title, f"dispersion (dashed: the upper bound, {bound})")
    return picture
