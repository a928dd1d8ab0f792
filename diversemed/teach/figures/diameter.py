"""Figures for lesson 3."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from diversemed.dispersion import hamming
from diversemed.paper.partition import min_diff_partition
from diversemed.paper.two_budgets import fill_two_budgets
from diversemed.profile import Profile
from diversemed.teach.bars import draw_boxes, draw_budgets
from diversemed.teach.canvas import BLUE, GREEN, INK, ORANGE, PALE, RED, Picture, label, panels
from diversemed.teach.grids import draw_cells, draw_strings, outline_cell, tint


def pairs(profile: Profile, titled_pairs: dict[str, Sequence[str]]) -> Picture:
    """Some pairs of strings side by side, each under the median."""
    spends = {s: profile.cost(s) - profile.opt for pair in titled_pairs.values() for s in pair}
    distances = ", then ".join(str(hamming(*pair)) for pair in titled_pairs.values())
    picture, axes = panels(
        f"Pairs of strings under the median, at distance {distances}.",
        [1] * len(titled_pairs), 2.0, left=1.1, gap=1.3, right=0.25 if len(titled_pairs) > 1 else 4,
    )  # fmt: skip
    for ax, (title, (y, z)) in zip(axes, titled_pairs.items()):
        names = ["w", f"y spends {spends[y]}", f"z spends {spends[z]}"]
        draw_strings(ax, [profile.median, y, z], names, against=profile.median)
        label(ax, f"{title}: distance {hamming(y, z)}", "column")
    return picture


def two_budgets(weights: Sequence[int], budget: int) -> Picture:
    """The columns in order of weight, and the two budgets that they fill."""
    items = np.array(weights)
    first, second, rest = fill_two_budgets(items, budget)
    taken = len(first) + len(second)
    picture, (left, right) = panels(
        f"Two budgets of {budget} take the {len(first)} lightest columns and the next "
        f"{len(second)}.",
        (3, 2), gap=1.1,
    )  # fmt: skip
    place = 1
    for part, colour, name in [
        (first, BLUE, "string 1"),
        (second, ORANGE, "string 2"),
        (rest, PALE, "left out"),
    ]:
        draw_boxes(
            left, [(place + j - 0.5, 0, 1, items[i]) for j, i in enumerate(part)], colour, name
        )
        left.plot(place + np.arange(len(part)), items[part], "_", color=INK)
        place += len(part)
    left.set(xlim=(0.4, len(items) + 0.6), ylim=(-0.02 * items.max(), 1.1 * items.max()))
    title = f"{len(first)} + {len(second)} = {taken} columns taken"
    label(left, title, "columns, lightest first", "weight", legend="upper left")
    draw_budgets(right, [items[first].tolist(), items[second].tolist()], budget, [BLUE, ORANGE])
    label(right, f"B = {budget} (dashed)", "spend")
    return picture


def one_more(weights: Sequence[int], budget: int) -> Picture:
    """The greedy's packing, and the most even split of its columns with the next one added."""
    items = np.array(weights)
    first, second, rest = fill_two_budgets(items, budget)
    more = items[np.concatenate([first, second, rest[:1]])]
    halves = [more[half].tolist() for half in min_diff_partition(more)]
    taken, fits = len(first) + len(second), max(map(sum, halves)) <= budget
    verdict = "No column is left to add"
    if len(rest):
        verdict = f"Split evenly, {taken + 1} {'fit' if fits else 'do not fit'}"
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


def greedy_against_exact(
    budgets: Sequence[int], greedy: Sequence[int], exact: Sequence[int]
) -> Picture:
    short = np.array(greedy) < np.array(exact)
    picture, (ax,) = panels(
        f"The greedy is one short of the diameter at {short.sum()} of {len(short)} budgets.",
        height=2.9,
    )
    ax.fill_between(
        budgets, greedy, exact, step="post", color=ORANGE, label="the greedy is one short"
    )
    ax.step(budgets, exact, where="post", color=INK, lw=1, label="diameter D*")
    label(ax, "The CRP sites", "budget B", "distance", legend="lower right")
    return picture
