"""Figures for lesson 5."""

from collections.abc import Sequence

import numpy as np

from diversemed.dispersion import distance_matrix, sum_dispersion
from diversemed.menu import Menu
from diversemed.paper.density_greedy import Move, counts_after, deal
from diversemed.result import Result
from diversemed.teach.bars import draw_boxes, draw_budgets, draw_named_bars
from diversemed.teach.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    RED,
    SKY,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.figures.retired.sum_approx import hull
from diversemed.teach.grids import draw_numbers, draw_strings

__all__ = ["hull", "ladder", "losses", "trial", "two_teams"]


@course_style
def ladder(menu: Menu, k: int, moves: Sequence[Move], taken: int) -> Picture:
    """Moves as boxes whose area is their gain, and the loads after dealing a prefix."""
    picks = deal(menu, k, counts_after(menu, k, moves[:taken]))
    fits = menu.loads(picks).max() <= menu.budget
    value = sum_dispersion(picks.tolist())
    picture, (left, right) = panels(
        f"After move {taken} the sum is {value}, {'within' if fits else 'over'} the budgets.",
        (3, 2), 3.3, gap=1.35,
    )  # fmt: skip
    starts = np.cumsum([0, *(move.cost for move in moves)])
    boxes = [
        (start, 0.0, float(move.cost), float(move.density)) for start, move in zip(starts, moves)
    ]
    draw_boxes(left, boxes[:taken], BLUE, "taken")
    draw_boxes(left, boxes[taken:], PALE, "left out")
    left.axvline(k * menu.budget, color=INK, ls="--", label="all k budgets")
    left.set(xlim=(0, 1.7 * k * menu.budget), ylim=(0, 3 * float(moves[len(moves) // 7].density)))
    left.locator_params(axis="y", integer=False)
    label(
        left,
        f"Sum dispersion {value}",
        "total spend (a box's area is its gain)",
        "density",
        legend="upper right",
    )
    draw_budgets(right, [menu.costs[np.arange(menu.m), row].tolist() for row in picks], menu.budget)
    label(right, "It fits" if fits else "It does not fit", f"spend (B = {menu.budget}, dashed)")
    return picture


@course_style
def trial(result: Result, best: int) -> Picture:
    """A greedy's strings, and its loss against what the paper allows."""
    loss, allowed = best - result.value, result.k**2 - 1
    picture, (left, right) = panels(
        f"This version gets {result.value} of {best}: a loss of {loss}, where {allowed} is "
        "allowed.",
        (5, 2), 2.9, left=1.1, gap=1.0,
    )  # fmt: skip
    names = [f"spends {cost - result.opt}" for cost in result.costs]
    draw_strings(left, result.strings, names, against=result.median)
    label(left, f"Sum {result.value}, optimum {best} (B = {result.budget})", "column")
    draw_named_bars(
        right, {"loss": loss, "k² − 1": allowed}, [RED if loss > allowed else GREEN, GREY]
    )
    label(right, "Bound broken!" if loss > allowed else "Within the bound", "pairs lost")
    return picture


@course_style
def losses(curves: dict[str, tuple[Sequence[int], Sequence[int], int]]) -> Picture:
    """For each faulty version: the lengths tried, its losses, and the loss allowed."""
    picture, axes = panels(
        "Each faulty version's loss grows in step with the length, and passes k² − 1.",
        [1] * len(curves), 2.8, gap=0.6,
    )  # fmt: skip
    for ax, (name, (lengths, lost, allowed)) in zip(axes, curves.items()):
        ax.plot(lengths, lost, "o-", color=RED, ms=4, label="loss")
        ax.axhline(allowed, color=INK, ls="--", label="k² − 1")
        ax.set(xlim=0, ylim=(0, 1.1 * max(lost)))
        label(ax, name, "length d", "pairs lost" if ax is axes[0] else "", legend="lower right")
    return picture


@course_style
def two_teams(first: Sequence[str], second: Sequence[str]) -> Picture:
    """Distances within two teams of equal size, against distances between them."""
    k, distances = len(first), distance_matrix([*first, *second])
    across, within = int(distances[:k, k:].sum()), (sum_dispersion(first), sum_dispersion(second))
    picture, (left, right) = panels(
        f"The teams have sums {within[0]} and {within[1]}; the distances between them total "
        f"{across}.",
        (2, 3), 3.3, left=0.6, gap=1.4,
    )  # fmt: skip
    names = [f"{team}{j + 1}" for team in "SO" for j in range(k)]
    draw_numbers(left, distances, names, names)
    left.axhline(k - 0.5, color=INK)
    left.axvline(k - 0.5, color=INK)
    label(left, "All distances", "string")
    amounts = {
        "v(S)": within[0],
        "v(O)": within[1],
        "v(S) + v(O)": sum(within),
        "across(S, O)": across,
    }
    draw_named_bars(right, dict(amounts), [SKY, SKY, BLUE, ORANGE])
    label(right, f"Slack: {across - sum(within)}", "total distance")
    return picture
