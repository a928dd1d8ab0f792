"""The retired figures of `figures.min_approx`."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from diversemed._internal.types import Array
from diversemed.menu import Menu
from diversemed.result import Result
from diversemed.teach.bars import draw_boxes, draw_budgets
from diversemed.teach.canvas import (
    BLUE,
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
from diversemed.teach.grids import draw_numbers, draw_strings, outline_cell


@course_style
def budget_states(trace: Sequence[dict[str, Any]], column: int, budget: int) -> Picture:
    """For two strings: the best distance at each pair of budgets left, after this column."""
    layers = [event for event in trace if event["step"] == "column"]
    states = [event["states"] for event in layers if event["column"] < column][-1]
    table = np.full((budget + 1, budget + 1), np.nan)
    for (distance,), (first, second) in states:
        table[second, first] = np.fmax(table[second, first], distance)
    picture, (left, right) = panels(
        f"After column {column} there are {len(states)} states; the best distance is "
        f"{np.nanmax(table):.0f}.",
        (1, 1), 3.5,
    )  # fmt: skip
    names = [str(amount) for amount in range(budget + 1)]
    draw_numbers(left, table, names, names, span=(0, 6))
    label(
        left,
        f"Best distance after column {column}",
        "budget left to string 1",
        "budget left to string 2",
    )
    right.plot(
        [e["column"] + 1 for e in layers], [len(e["states"]) for e in layers], "o-", color=BLUE
    )
    right.axvline(column, color=RED, lw=1)
    right.set_ylim(0)
    label(right, f"{len(states)} states", "column", "states")
    return picture


@course_style
def mixture(pair: Result, mixed: Result) -> Picture:
    """The farthest pair, its mixtures, and what each of those spends."""
    over = sum(cost > mixed.opt + mixed.budget for cost in mixed.costs)
    picture, (left, right) = panels(
        f"{mixed.k} mixtures of a pair at distance {pair.value} have min dispersion "
        f"{mixed.value}; {over} overspend.",
        (5, 2), 3.6, left=0.45, gap=1.35,
    )  # fmt: skip
    names = ["y", "y′", *(str(s + 1) for s in range(mixed.k))]
    draw_strings(left, [*pair.strings, *mixed.strings], names, against=pair.median)
    left.axhline(1.5, color=INK)
    label(left, f"D* = {pair.value}; the mixtures have min dispersion {mixed.value}", "column")
    draw_budgets(right, [[cost - mixed.opt] for cost in mixed.costs], mixed.budget)
    right.axvline(2 * mixed.budget, color=INK, ls=":")
    right.set_xlim(0, 2.1 * mixed.budget)
    right.set_xticks([0, mixed.budget, 2 * mixed.budget], ["0", "B", "2B"])
    label(right, f"B = {mixed.budget}", "spend")
    return picture


@course_style
def rounding(menu: Menu, weights: Array, picks: Array) -> Picture:
    """One string's weights from the LP, with the letters that one rounding drew."""
    profile = menu.profile
    table = np.zeros((profile.d, len(profile.alphabet)))
    table[np.arange(profile.d), profile.median_codes] = 1
    table[menu.columns[:, None], menu.letters] = weights
    expected, spent = float((weights * menu.costs).sum()), int(menu.loads(picks[None])[0])
    picture, (ax,) = panels(
        "The LP's weight on each letter of one string, with the letters of one rounding framed.",
        height=2.4,
        left=0.6,
    )
    draw_numbers(
        ax, np.where(table.T > 0.005, 100 * table.T, np.nan), profile.alphabet, span=(0, 100)
    )
    for column, code in enumerate(menu.codes(picks)):
        outline_cell(ax, code, column)
    title = f"Weights in %. Mean spend {expected:.0f}; this draw spends {spent}; B = {menu.budget}"
    label(ax, title, "column", "letter")
    return picture


@course_style
def hoeffding(slack: Array, delta: float, exponent: float, sharper: float) -> Picture:
    """`slack` is each rounding's overspend as a share of opt. A bound is exp(-exponent x²)."""
    seen, bound = float((slack >= delta).mean()), math.exp(-exponent * delta**2)
    picture, (left, right) = panels(
        f"Roundings that overspend by δ·opt, simulated and by Hoeffding's bound, for δ = {delta}.",
        (1, 1),
        3.2,
    )
    counts, edges = np.histogram(100 * slack, bins=60, range=(-6, 6))
    draw_boxes(left, [(x, 0, 0.2, count / len(slack)) for x, count in zip(edges, counts)], SKY)
    left.axvspan(100 * delta, 6, color=RED, alpha=0.15)
    left.set(xlim=(-6, 6), ylim=0)
    left.locator_params(axis="y", integer=False)
    label(
        left,
        f"{seen:.1%} pass δ (shaded)",
        "spend above its mean, in % of opt",
        "share of roundings",
    )
    xs = np.linspace(0, 0.05, 101)
    tails = np.array([(slack >= x).mean() for x in xs])
    right.plot(
        100 * xs, -exponent * xs**2 / math.log(10), "--", color=ORANGE, label="Hoeffding, R = n"
    )
    right.plot(
        100 * xs, -sharper * xs**2 / math.log(10), ":", color=INK, label="each column's true range"
    )
    right.plot(100 * xs[tails > 0], np.log10(tails[tails > 0]), color=BLUE, label="simulated")
    right.axvline(100 * delta, color=RED, lw=1)
    powers_of_ten(right, -4, 0)
    label(
        right,
        f"With R = n, the bound at δ is {bound:.2g}",
        "δ, in per cent",
        "chance of passing δ",
        legend="lower left",
    )
    return picture
