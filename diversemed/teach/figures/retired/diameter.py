"""The retired figures of `figures.diameter`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from diversemed.paper.partition import min_diff_partition
from diversemed.paper.two_budgets import fill_two_budgets
from diversemed.teach.bars import draw_budgets
from diversemed.teach.canvas import (
    BLUE,
    GREEN,
    INK,
    ORANGE,
    RED,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.grids import draw_cells, outline_cell, tint


@course_style
def one_more(weights: Sequence[int], budget: int) -> Picture:
    """The greedy's packing, and the most even split of its columns with the next one added."""
    items = np.array(weights)
    first, second, rest = fill_two_budgets(items, budget)
    more = items[np.concatenate([first, second, rest[:1]])]
    halves = [more[half].tolist() for half in min_diff_partition(more)]
    taken, fits = len(first) + len(second), max(map(sum, halves)) <= budget
    verdict = "No column is left to add"
    if len(rest):
        verb = ("fit" if fits else "do not fit") if taken else ("fits" if fits else "does not fit")
        verdict = f"Split evenly, {taken + 1} {verb}"
    picture, (left, right) = panels(
        f"The greedy packs {taken} columns. {verdict}.", (1, 1), 2.3, left=1.3, gap=1.4
    )
    greedy = [items[first].tolist(), items[second].tolist()]
    for ax, packing, title in [
        (left, greedy, f"The greedy packs {taken}"),
        (right, halves, verdict),
    ]:
        draw_budgets(ax, packing, budget, [BLUE, ORANGE])
        for s, part in enumerate(packing):
            for end, weight in zip(np.cumsum(part), part):
                ax.text(
                    end - weight / 2,
                    s,
                    str(weight or ""),
                    ha="center",
                    va="center",
                    color=INK if s else "white",
                )
        label(ax, title, f"spend (B = {budget}, dashed)")
    return picture


@course_style
def partition_table(trace: Sequence[dict[str, Any]], step: int) -> Picture:
    """The table after `step` cells. Further steps walk back through it."""
    rows = [event for event in trace if event["step"] == "row"]
    weights, width = [row["weight"] for row in rows], len(rows[0]["reachable"])
    table = np.array([[s == 0 for s in range(width)], *(row["reachable"] for row in rows)])
    shown = np.arange(table.size).reshape(table.shape) < width + step
    walked = [event for event in trace if event["step"] == "back"][
        : max(0, step - len(rows) * width)
    ]
    j, s = divmod(width + min(step, len(rows) * width) - 1, width)
    if walked:
        item, total = walked[-1]["item"], walked[-1]["sum"]
        reason = (
            "not reachable above, so take" if walked[-1]["taken"] else "reachable above, so skip"
        )
        taken = [weights[event["item"]] for event in walked if event["taken"]]
        title = f"Walking back: {total} is {reason} the {weights[item]}. Taken so far: {taken}"
    elif j == 0:
        title = "With no items, only the sum 0 is reachable"
    else:
        weight = weights[j - 1]
        title = f"Sum {s}: without the {weight}, {'yes' if table[j - 1, s] else 'no'}; with it, "
        title += (
            "too heavy"
            if weight > s
            else f"we need {s - weight}: {'yes' if table[j - 1, s - weight] else 'no'}"
        )
    picture, (ax,) = panels(f"The partition table. {title}.", height=3.0, left=1.3)
    colours = np.where(
        (table & shown)[..., None], tint(GREEN, 0.5), np.where(shown, 0.88, 0.97)[..., None]
    )
    marks = np.where(shown, np.where(table, "yes", "no"), "").tolist()
    draw_cells(
        ax,
        marks,
        colours,
        ["no items", *(f"add the {w}" for w in weights)],
        [str(s) for s in range(width)],
    )
    for event in walked:
        outline_cell(
            ax, event["item"] + 1, event["sum"], RED if event["taken"] else BLUE, not event["taken"]
        )
    if not walked and j:
        outline_cell(ax, j, s)
        for source in {s, s - weights[j - 1]} & set(range(width)):
            outline_cell(ax, j - 1, source, BLUE, dashed=True)
    label(ax, title, "sum s", "row j")
    return picture
