"""Figures for lessons 9 and 9b."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement

import numpy as np
from matplotlib.axes import Axes

from diversemed.dispersion import distance_matrix
from diversemed.result import Result
from diversemed.teach.bars import draw_budgets, draw_named_bars
from diversemed.teach.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    PALETTE,
    RED,
    SKY,
    Picture,
    course_style,
    label,
    panels,
    powers_of_ten,
)
from diversemed.teach.figures.retired.discussion import bound_curve, stage
from diversemed.teach.grids import draw_numbers
from diversemed.teach.views import Question, Trace

__all__ = [
    "bound_curve",
    "bounds",
    "column_by_hand",
    "contest",
    "distances_and_spends",
    "list_lengths",
    "next_neighbours",
    "pairing",
    "stage",
    "under_the_line",
]

Table = Sequence[Sequence[int]]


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


def column_by_hand(costs: Sequence[int], price: float) -> Trace:
    """The best net score of one column of up to five letters, for four strings, with questions."""
    k, pairs, letters = 4, 6, "abcde"[: len(costs)]
    trace = Trace(
        [f"{letter}: {cost}" for letter, cost in zip(letters, costs)],
        ["1st", "2nd", "3rd", "4th"],
        code="""
            charge = earlier_copies + price * cost
            take the 4 smallest charges
            net = 6 - their sum
        """,
        caption=f"The charge for each copy, at the price {price:g}",
    )
    trace.step(f"Each row is a letter, with its extra cost. The price is {price:g}.")
    amounts = {(a, j): j + price * cost for a, cost in enumerate(costs) for j in range(k)}
    for a, (letter, cost) in enumerate(zip(letters, costs)):
        j = a % 2 + 1
        options = sorted({j, cost + j, price * cost, amounts[a, j], amounts[a, j] + 1})
        trace.step(
            f"Each copy of {letter} is charged {price:g} × {cost} for its extra cost,"
            " and 1 for each earlier copy.",
            line=1,
            write={(a, j): f"{amounts[a, j]:g}" for j in range(k)},
            ask=Question(
                f"What is the charge for the {trace.columns[j]} copy of {letter}?",
                [f"{option:g}" for option in options],
                f"{amounts[a, j]:g}",
                f"Count the earlier copies of {letter}, and add {price:g} × {cost}.",
            ),
        )
    taken = sorted(amounts, key=lambda copy: (amounts[copy], costs[copy[0]]))[:k]
    filling = "".join(sorted(letters[a] for a, _ in taken))
    trace.step(
        f"The four smallest charges belong to the letters {filling}.",
        line=2,
        write={copy: f"{amounts[copy]:g}" for copy in taken},
        look="answer",
        ask=Question(
            "Which letters have the four smallest charges?",
            sorted({"aaaa", "aaab", "aabb", "aabc", filling}),
            filling,
            "Find the four smallest numbers in the table, and read off their rows.",
        ),
    )
    total = sum(amounts[copy] for copy in taken)
    trace.step(
        f"They add up to {total:g}. So the best net score is 6 − {total:g} = {pairs - total:g}.",
        line=3,
        read=taken,
        ask=Question(
            "What is the best net score of this column?",
            [f"{n:g}" for n in sorted({pairs - total - 1, pairs - total, total, pairs})],
            f"{pairs - total:g}",
            "Start from 6 pairs, and subtract the four marked charges.",
        ),
    )
    return trace


@course_style
def under_the_line(table: Table, k: int, budget: int, price: Fraction) -> Picture:
    """The total spend and sum of every choice of k strings, under the line that a price gives."""
    points = {(0, 0)}
    for costs in table:
        column = {
            (sum(costs[a] for a in letters), sum(a != b for a, b in combinations(letters, 2)))
            for letters in combinations_with_replacement(range(len(costs)), k)
        }
        points = {(x + spend, y + score) for x, y in points for spend, score in column}
    net, pool = max(y - price * x for x, y in points), k * budget
    bound, end = float(net + price * pool), 1.6 * pool
    picture, (ax,) = panels(
        f"Every choice of strings is under a line, whose height at the pooled budget is {bound:g}."
    )
    for is_within, colour in [(True, BLUE), (False, PALE)]:
        shown = [(x, y) for x, y in sorted(points) if (x <= pool) == is_within and x <= end]
        ax.plot(*zip(*shown), "o", ms=4, color=colour)
    ax.plot(
        [0, end],
        [float(net), float(net + price * end)],
        color=ORANGE,
        label=f"{net} + {price} × total spend",
    )
    ax.axvline(pool, color=INK, ls="--", label=f"pooled budget, {pool}")
    ax.plot([pool], [bound], "s", color=RED, label=f"the bound, {bound:g}")
    label(ax, "No dot is above the line", "total spend", "sum dispersion", legend="upper left")
    return picture


def _stack(ax: Axes, row: int, weights: Sequence[int], names: Sequence[str]) -> None:
    """Weights laid end to end, each in the colour of its column pair."""
    start = 0
    for j, (weight, name) in enumerate(zip(weights, names)):
        ax.barh(row, weight, 0.6, start, color=PALETTE[j % 4], ec="white")
        ax.text(start + weight / 2, row, name, ha="center", va="center", fontsize=9)
        start += weight


@course_style
def pairing(weights: Sequence[int], pairs: Sequence[tuple[int, int]], budget: int) -> Picture:
    """The least and the most that a string can spend on these pairs of weights."""
    unused = list(weights)
    for pair in pairs:
        if len(pair) != 2:
            raise ValueError(f"a pair must hold two weights; got {pair!r}")
        for weight in pair:
            if weight not in unused:
                raise ValueError(f"{weight!r} is used twice, or is not one of {list(weights)}")
            unused.remove(weight)
    lighter, heavier = [min(pair) for pair in pairs], [max(pair) for pair in pairs]
    verdict = "within" if sum(heavier) <= budget else "over"
    title = f"At worst a string spends {sum(heavier)}, which is {verdict} the budget of {budget}"
    picture, (ax,) = panels(f"{title}.", height=2.0, left=2.1)
    for row, chosen in enumerate([lighter, heavier]):
        _stack(ax, row, chosen, [str(weight) for weight in chosen])
    ax.set_yticks([0, 1], ["the lighter of each pair", "the heavier of each pair"])
    ax.axvline(budget, color=INK, ls="--")
    ax.set(xlim=(0, 1.1 * max(budget, sum(heavier), 1)), ylim=(1.6, -0.6))
    label(ax, title, "spend (dashed: the budget)")
    return picture


@course_style
def next_neighbours(weights: Sequence[int], budget: int) -> Picture:
    """The heavier column of each pair, above the next column in order of weight."""
    g = sorted(weights)
    rows = [range(1, len(g) - 1, 2), range(2, len(g), 2)]
    upper, lower = (sum(g[i] for i in row) for row in rows)
    title = f"The upper bar is the shorter, and {upper} + {lower} is at most 2B = {2 * budget}"
    picture, (ax,) = panels(f"{title}.", height=2.0, left=2.1)
    lowered = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
    for place, row in enumerate(rows):
        names = [f"g{str(i + 1).translate(lowered)} = {g[i]}" for i in row]
        _stack(ax, place, [g[i] for i in row], names)
    ax.set_yticks([0, 1], ["the heavier of each pair", "the next column up"])
    ax.axvline(budget, color=INK, ls="--")
    ax.set(xlim=(0, 1.1 * max(budget, lower, 1)), ylim=(1.6, -0.6))
    label(ax, title, "total weight (dashed: the budget B)")
    return picture


@course_style
def distances_and_spends(strings: Table, table: Table, budget: int) -> Picture:
    """Every pair's distance and every string's spend. A string is a list of letter numbers."""
    distances = distance_matrix(np.array(strings)).astype(float)
    np.fill_diagonal(distances, np.nan)
    bought = [[costs[a] for costs, a in zip(table, string)] for string in strings]
    summary = f"min {np.nanmin(distances):.0f}, sum {np.nansum(distances) / 2:.0f}"
    over = sum(sum(costs) > budget for costs in bought)
    spends = f"{over} of {len(strings)} strings over the budget of {budget}"
    picture, (left, right) = panels(
        f"Distances: {summary}. Spends: {spends}.", (1, 1), 3.2, left=0.6, gap=2.0
    )
    names = [str(r + 1) for r in range(len(strings))]
    draw_numbers(left, distances, names, span=(0, max(1, np.nanmax(distances))))
    label(left, f"Distances: {summary}", "string", "string")
    draw_budgets(right, bought, budget)
    ticks = [f"string {name} spends {sum(costs)}" for name, costs in zip(names, bought)]
    right.set_yticks(range(len(strings)), ticks, fontsize=9)
    right.set_ylabel("")
    label(right, spends, "spend (dashed: the budget)")
    return picture
