"""Figures for lessons 8 and 8b."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from diversemed.paper.regimes import regime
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
from diversemed.teach.figures.retired.min_approx import budget_states, hoeffding, mixture, rounding
from diversemed.teach.grids import tint
from diversemed.teach.views.trace import Question, Trace

__all__ = [
    "budget_states",
    "chord_and_parabola",
    "difference_table",
    "half_is_kept",
    "hoeffding",
    "mixture",
    "regime_map",
    "rounding",
    "tiny_program",
    "tiny_relaxation",
    "worst_mixture",
]

#: The tiny program of lesson 8b: what each of its two changes costs, and the budget.
_COSTS, _BUDGET = (2, 3), 4


@course_style
def worst_mixture(first: Sequence[int], second: Sequence[int], budget: int) -> Picture:
    """The extra costs that two strings pay, and those of the mixture that takes them all."""
    picture, (ax,) = panels(
        f"y spends {sum(first)} and z spends {sum(second)}. Laid end to end, their changes make a "
        f"spend of {sum(first) + sum(second)}, which is within twice the budget of {budget}.",
        height=2.4,
        left=1.7,
    )
    of_y, of_z = [(cost, SKY) for cost in first], [(cost, ORANGE) for cost in second]
    for row, changes in enumerate([of_y, of_z, of_y + of_z]):
        spend = 0
        for cost, colour in changes:
            ax.barh(row, cost, 0.7, spend, color=tint(colour, 0.6), edgecolor=INK)
            ax.text(spend + cost / 2, row, str(cost), ha="center", va="center")
            spend += cost
    for limit, name in [(budget, "B"), (2 * budget, "2B")]:
        ax.axvline(limit, color=INK, linestyle="--")
        ax.text(limit + 0.02 * budget, 0, name, va="center", weight="bold")
    ax.set_yticks(range(3), ["y", "z", "the worst mixture"])
    ax.set(xlim=(0, 2.2 * budget), ylim=(2.6, -0.6))
    label(ax, "Each box is one changed letter, as wide as its extra cost", "spend")
    return picture


def _draw_square(ax: Axes, title: str, *, is_relaxed: bool) -> None:
    """The four whole choices of the tiny program, and its budget line."""
    if is_relaxed:
        ax.fill([0, 1, 1, 1 / 2, 0], [0, 0, 2 / 3, 1, 1], color=tint(SKY, 0.35))
    ends = np.array([0.35, 1.15])
    ax.plot(ends, (_BUDGET - _COSTS[0] * ends) / _COSTS[1], color=INK)
    ax.text(0.33, 1.11, "2u₁ + 3u₂ = 4", fontsize=9, ha="right")
    ax.plot([0, 1, 0], [0, 0, 1], "o", color=BLUE, markersize=8)
    ax.plot([1], [1], "X", color=RED, markersize=9)
    ticks, names = [0, 1 / 3, 2 / 3, 1], ["0", "1/3", "2/3", "1"]
    ax.set_xticks(ticks, names)
    ax.set_yticks(ticks, names)
    ax.set(xlim=(-0.1, 1.2), ylim=(-0.1, 1.2))
    label(ax, title, "u₁", "u₂")


@course_style
def tiny_program(u1: Fraction | str, u2: Fraction | str) -> Picture:
    """One point of the tiny program's relaxation, with its spend and its value."""
    first, second = Fraction(u1), Fraction(u2)
    spend = _COSTS[0] * first + _COSTS[1] * second
    verdict = "within the budget of 4" if spend <= _BUDGET else "over the budget of 4: not allowed"
    lines = [
        f"u₁ = {first} and u₂ = {second}",
        f"spend: 2u₁ + 3u₂ = {spend}",
        verdict,
        f"value: u₁ + u₂ = {first + second}",
    ]
    picture, (ax, words) = panels("; ".join(lines), (1, 1.2), height=3.9, gap=0.4)
    _draw_square(ax, "Your point is the star", is_relaxed=True)
    ax.plot([float(first)], [float(second)], "*", color=ORANGE, markersize=18, mec=INK)
    words.axis("off")
    words.text(0, 0.5, "\n\n".join(lines), va="center", fontsize=12)
    return picture


@course_style
def tiny_relaxation() -> Picture:
    picture, (whole, relaxed) = panels(
        "The integer program allows three points, and its best value is 1. The relaxation allows a "
        "polygon, whose corner (1, 2/3) has the best value, 5/3.",
        (1, 1),
        height=4,
    )
    _draw_square(whole, "Whole numbers: the best value is 1", is_relaxed=False)
    _draw_square(relaxed, "The relaxation: the best value is 5/3", is_relaxed=True)
    across = np.array([-0.1, 1.2])
    for ax, values in [(whole, ["1"]), (relaxed, ["1/3", "1", "5/3"])]:
        for value in values:
            level = float(Fraction(value))
            ax.plot(across, level - across, "--", color=GREY)
            x = level / 2 - 0.05 if level <= 1 else 0.58
            y = level - x
            box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
            ax.text(x, y, f"value {value}", fontsize=9, ha="center", va="center", bbox=box)
    relaxed.plot([1], [2 / 3], "*", color=ORANGE, markersize=18, mec=INK)
    return picture


def difference_table() -> Trace:
    """How large the two rules let h be, for each letter of one column of two strings."""
    cases = [("a,a", "a"), ("a,a", "b"), ("a,b", "a"), ("a,b", "b")]
    trace = Trace(
        [f"{held}: {letter}" for held, letter in cases],
        ["u", "u′", "u+u′", "2−u−u′", "h"],
        code="h <= u + u′\nh <= 2 - u - u′",
        caption="The letters held: the letter asked about",
    )
    facts = [[int(each == letter) for each in held.split(",")] for held, letter in cases]
    trace.step(
        "u is 1 if the first string holds the letter asked about, and u′ is 1 if the second does.",
        write={(row, j): fact[j] for row, fact in enumerate(facts) for j in range(2)},
    )
    reasons = [
        "Neither string holds the letter, so the first rule forces h to be 0.",
        "Exactly one string holds the letter, and both rules allow h to be 1.",
        "Both strings hold the letter, so the second rule forces h to be 0.",
    ]
    for row, ((held, letter), fact) in enumerate(zip(cases, facts)):
        total = sum(fact)
        most = min(total, 2 - total)
        question = (
            f"The strings hold {held[0]} and {held[2]}. For the letter {letter}, u = {fact[0]} and"
            f" u′ = {fact[1]}. How large may h be?"
        )
        trace.step(
            reasons[total],
            line=2 if total == 2 else 1,
            write={(row, 2): total, (row, 3): 2 - total, (row, 4): most},
            look={(row, 4): "answer"},
            read=[(row, 0), (row, 1)],
            ask=Question(question, [0, 1, 2], most, "Work out both limits, and take the smaller."),
        )
    return trace


@course_style
def chord_and_parabola() -> Picture:
    """The two steps of Hoeffding's lemma."""
    picture, (chord, parabola) = panels(
        "Left: between 0 and 1 the exponential lies under its chord. Right: for p = 1/2 and "
        "p = 1/10, the function phi lies under the parabola theta squared over 8.",
        (1, 1),
    )
    values = np.linspace(0, 1, 51)
    chord.plot(values, 1 - values + values * np.exp(2), "--", color=ORANGE, label="the chord")
    chord.plot(values, np.exp(2 * values), color=BLUE, label="exp(θY)")
    chord.set_xticks([0, 0.5, 1])
    label(chord, "Step 1, drawn for θ = 2", "the value of Y", legend="upper left")
    thetas = np.linspace(0, 4, 51)
    parabola.plot(thetas, thetas**2 / 8, "--", color=ORANGE, label="θ²/8")
    for p, name, colour, dashes in [(1 / 2, "1/2", BLUE, "-"), (1 / 10, "1/10", GREEN, ":")]:
        phi = np.log(1 - p + p * np.exp(thetas)) - p * thetas
        parabola.plot(thetas, phi, dashes, color=colour, label=f"φ(θ) for p = {name}")
    label(parabola, "Step 2", "the exponent θ", legend="upper left")
    return picture


@course_style
def half_is_kept() -> Picture:
    picture, (ax,) = panels(
        "The chance that exactly one string draws a letter is never below half of the LP's h, "
        "and touches it at one half.",
        height=2.9,
    )
    u = np.linspace(0, 1, 101)
    h = np.minimum(2 * u, 2 - 2 * u)
    ax.plot(u, h, "--", color=ORANGE, label="what the LP may claim: h")
    ax.plot(u, 2 * u * (1 - u), color=BLUE, label="the true chance")
    ax.plot(u, h / 2, ":", color=INK, label="h/2")
    ax.set(xticks=[0, 0.25, 0.5, 0.75, 1], yticks=[0, 0.5, 1])
    label(
        ax,
        "Two strings with the same fraction on one letter",
        "the fraction u = u′",
        "exactly one draws it",
        legend="upper right",
    )
    return picture


@course_style
def regime_map(delta: float, exact: bool) -> Picture:
    """Which algorithm the theorems choose, for each k and diameter."""
    looks = {
        "dp": ("DP: optimal", GREEN),
        "greedy": ("greedy: 1/2", SKY),
        "gap": ("the gap: an open problem", GREY),
        "sampling": ("sampling: 1 − 2δ", ORANGE),
        "mixing": ("mixing: (1 − δ)/2", ORANGE),
    }
    ks, diameters = np.unique(np.geomspace(2, 1024, 60).round()), np.geomspace(1, 10**5, 100)
    cells = np.array(
        [[list(looks).index(regime(k, D, delta, exact)) for k in ks] for D in diameters]
    )
    kind = "exact medians" if exact else "near-medians"
    names = [name for j, (name, _) in enumerate(looks.values()) if (cells == j).any()]
    picture, (ax,) = panels(f"The regimes for {kind}: {', '.join(names)}.", height=3.7)
    colours = ListedColormap([tint(colour, 0.45) for _, colour in looks.values()])
    ax.pcolormesh(np.log2(ks), np.log10(diameters), cells, cmap=colours, vmin=-0.5, vmax=4.5)
    for j, (name, _) in enumerate(looks.values()):
        if (cells == j).any():
            rows, columns = (cells == j).nonzero()
            x = (np.log2(ks[columns.min()]) + np.log2(ks[columns.max()])) / 2
            y = np.log10(diameters[rows]).mean()
            ax.text(x, y, name, ha="center", va="center", rotation=90 * (j == 0))
    ax.set_xticks(range(1, 11), [str(2**power) for power in range(1, 11)])
    powers_of_ten(ax, 0, 5)
    ax.set_ylim(0, 5)
    label(ax, f"Min dispersion of {kind}, δ = {delta}", "k (log scale)", "diameter D* (log scale)")
    return picture
