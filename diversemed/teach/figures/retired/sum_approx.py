"""The retired figures of `figures.sum_approx`."""

import math
from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np

from diversemed.dispersion import sum_dispersion
from diversemed.menu import Menu
from diversemed.paper.density_greedy import Move, counts_after, deal, hull_moves
from diversemed.teach.bars import draw_boxes, draw_budgets
from diversemed.teach.canvas import (
    BLUE,
    GREY,
    INK,
    PALE,
    Picture,
    course_style,
    label,
    panels,
)


@course_style
def hull(costs: Sequence[int], k: int) -> Picture:
    """Every way to fill one column, and the path that the densest moves take."""
    costs = sorted(cost - min(costs) for cost in costs)

    def point(ranks: Sequence[int]) -> tuple[int, int]:
        return sum(costs[r] for r in ranks), sum_dispersion([[r] for r in ranks])

    ranks = [j % costs.count(0) for j in range(k)]
    path, names = [point(ranks)], ["".join("abcde"[r] for r in sorted(ranks))]
    for move in hull_moves(0, costs, [ranks.count(r) for r in range(len(costs))]):
        ranks[ranks.index(move.old)] = move.new
        path.append(point(ranks))
        names.append("".join("abcde"[r] for r in sorted(ranks)))
    picture, (ax,) = panels(
        f"The densest moves pass through {', '.join(names)}, along the upper edge."
    )
    points = {point(choice) for choice in combinations_with_replacement(range(len(costs)), k)}
    ax.plot(*zip(*points), "o", color=GREY, alpha=0.5, ms=5, label="a way to fill the column")
    ax.plot(*zip(*path), "D-", color=BLUE, label="densest moves")
    for name, place in zip(names, path):
        ax.annotate(name, place, (-6, 5), textcoords="offset points", ha="right", fontsize=9)
    widest = max(1, k * costs[-1])
    ax.set(xlim=(-0.11 * widest, 1.03 * widest), ylim=(-0.3, 1.15 * math.comb(k, 2) + 0.3))
    prices = ", ".join(f"{letter} costs {cost}" for letter, cost in zip("abcde", costs))
    label(ax, prices, f"total spend of the {k} strings", "score", legend="upper right")
    return picture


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
