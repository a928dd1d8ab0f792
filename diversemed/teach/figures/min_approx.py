"""Figures for lesson 8."""

import numpy as np
from matplotlib.colors import ListedColormap

from diversemed.paper.regimes import regime
from diversemed.teach.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    SKY,
    Picture,
    course_style,
    label,
    panels,
    powers_of_ten,
)
from diversemed.teach.figures.retired.min_approx import budget_states, hoeffding, mixture, rounding
from diversemed.teach.grids import tint

__all__ = ["budget_states", "half_is_kept", "hoeffding", "mixture", "regime_map", "rounding"]


@course_style
def half_is_kept() -> Picture:
    picture, (ax,) = panels(
        "The chance that exactly one string draws a letter is never below half of the LP's z, "
        "and touches it at one half.",
        height=2.9,
    )
    u = np.linspace(0, 1, 101)
    z = np.minimum(2 * u, 2 - 2 * u)
    ax.plot(u, z, "--", color=ORANGE, label="what the LP may claim: z")
    ax.plot(u, 2 * u * (1 - u), color=BLUE, label="the true chance")
    ax.plot(u, z / 2, ":", color=INK, label="z/2")
    ax.set(xticks=[0, 0.25, 0.5, 0.75, 1], yticks=[0, 0.5, 1])
    label(
        ax,
        "Two strings with the same weight on one letter",
        "weight u = u′",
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
