"""Bar charts that several lessons share."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from diversemed.teach.canvas import INK, RED, SKY


def draw_boxes(
    ax: Axes,
    boxes: Sequence[tuple[float, float, float, float]],
    colours: str | Sequence[str],
    name: str = "",
) -> None:
    """Rectangles given as (left, bottom, width, height): much quicker to draw than `ax.bar`."""
    corners = [[(x, y), (x + w, y), (x + w, y + h), (x, y + h)] for x, y, w, h in boxes]
    edge = 1 if len(boxes) < 80 else 0
    ax.add_collection(PolyCollection(corners, fc=colours, ec="white", lw=edge, label=name or None))
    ax.autoscale_view()


def draw_budgets(
    ax: Axes, purchases: Sequence[Sequence[int]], budget: int, colours: Sequence[str] | None = None
) -> None:
    """One bar for each string, made of what it bought, against the budget line."""
    boxes, fills = [], []
    for s, costs in enumerate(purchases):
        for start, cost in zip(np.cumsum([0, *costs]), costs):
            if cost:
                boxes.append((start, s - 0.35, cost, 0.7))
                fills.append(RED if start + cost > budget else colours[s] if colours else SKY)
    draw_boxes(ax, boxes, fills)
    loads = [int(sum(costs)) for costs in purchases]
    names = [f"{s + 1}: {load}{' over!' if load > budget else ''}" for s, load in enumerate(loads)]
    ax.axvline(budget, color=INK, ls="--")
    ax.set(xlim=(0, 1.08 * max(budget, *loads, 1)), ylim=(len(loads) - 0.4, -0.6))
    ax.set_yticks(range(len(loads)), names, fontsize=9)
    ax.set_ylabel("string: its spend")


def draw_named_bars(
    ax: Axes, values: dict[str, float], colours: Sequence[str], form: str = "{:g}"
) -> None:
    """A few labelled amounts, from the top down."""
    bars = ax.barh(range(len(values)), list(values.values()), color=colours, height=0.6)
    ax.bar_label(bars, [form.format(value) for value in values.values()], padding=3, fontsize=9)
    ax.set_yticks(range(len(values)), list(values), fontsize=9)
    ax.set(xlim=(0, 1.22 * max(*values.values(), 1e-9)), ylim=(len(values) - 0.4, -0.6))
