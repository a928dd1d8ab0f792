"""The retired figures of `figures.plotkin`."""

import math
from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from diversemed.dispersion import hamming, min_dispersion
from diversemed.paper.plotkin import mean_distance, plotkin_bound
from diversemed.teach.canvas import (
    BLUE,
    INK,
    ORANGE,
    PALE,
    RED,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.grids import draw_distances, draw_numbers, draw_strings


@course_style
def arrows(degrees: Sequence[int]) -> Picture:
    """Unit vectors in the plane, their sum, and their inner products."""
    if len(degrees) < 2:
        raise ValueError("Type at least two angles.")
    m, angles = len(degrees), np.radians(degrees)
    points = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    products = np.round(points @ points.T, 9) + 0.0
    np.fill_diagonal(products, np.nan)
    largest, total = np.nanmax(products), points.sum(axis=0)
    picture, (left, right) = panels(
        f"{m} unit vectors whose largest inner product is {largest:.2f}.", (1, 1.3), 3.6, left=0.3
    )
    style: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1}
    left.quiver(np.zeros(m), np.zeros(m), *points.T, color=BLUE, **style)
    left.quiver(0, 0, *total, color=ORANGE, **style)
    circle = np.linspace(0, 2 * np.pi, 90)
    left.plot(np.cos(circle), np.sin(circle), color=PALE, zorder=0)
    for number, (x, y) in enumerate(1.15 * points, start=1):
        left.text(x, y, str(number), ha="center", va="center")
    reach = max(1.3, 1.05 * float(np.abs(total).max()))
    left.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    left.set_axis_off()
    label(left, f"Their sum (orange) has length {np.linalg.norm(total):.2f}")
    draw_numbers(right, products, [str(j + 1) for j in range(m)], form="{:.2f}", span=(-1, 1))
    label(
        right,
        f"Largest inner product {largest:.2f}; the floor is {-1 / (m - 1):.2f}",
        "vector",
        "vector",
    )
    return picture


@course_style
def code(words: Sequence[str], sizes: Sequence[int], distance: int) -> Picture:
    """A code under construction, with the bound and the room that is left."""
    space = list(map("".join, product(*("abcde"[:size] for size in sizes))))
    if stray := next((word for word in words if word not in space), None):
        letters = " ".join("abcde"[:size] for size in sizes)
        raise ValueError(f"{stray!r} is not a word here. The positions allow: {letters}")
    bound = plotkin_bound(sizes, distance)
    room = [word for word in space if all(hamming(word, other) >= distance for other in words)]
    if len(words) > 1 and min_dispersion(words) < distance:
        status = f"Not a code: a pair is closer than {distance}"
    else:
        status = (
            f"{len(room)} more could be next, such as {room[0]}" if room else "No word can be added"
        )
    limit = "the bound is silent" if bound is None else f"the bound is {bound}"
    picture, (left, right) = panels(
        f"{len(words)} words, and {limit}. {status}.", (3, 2), 3.5, top=0.6, left=0.6
    )
    draw_strings(left, words)
    label(
        left,
        f"μ = {float(mean_distance(sizes)):.2f}, so {limit}. You have {len(words)}.\n{status}",
        "position",
        "word",
    )
    if len(words) > 1:
        draw_distances(right, words)
    else:
        right.set_axis_off()
    return picture


@course_style
def cliff(length: int, largest_codes: dict[int, int]) -> Picture:
    """The size of some good binary codes, as their distance passes half the length."""
    picture, (ax,) = panels(
        f"Binary codes of length {length} shrink from {max(largest_codes.values())} words to 2 "
        "as the distance grows.",
        height=2.8,
    )
    bars = ax.bar(list(largest_codes), np.log2(list(largest_codes.values())), color=BLUE, width=0.6)
    ax.bar_label(
        bars, [str(size) for size in largest_codes.values()], padding=4, backgroundcolor="white"
    )
    ax.axvline(length / 2, color=RED, ls="--", zorder=0, label="μ, half the length")
    ax.set_yticks(range(0, length + 2, 2), [str(2**power) for power in range(0, length + 2, 2)])
    ax.set(xticks=list(largest_codes), ylim=(0, length + 1.6))
    label(
        ax,
        f"Binary words of length {length}",
        "distance t",
        "words found (log scale)",
        legend="upper right",
    )
    return picture


@course_style
def against_optimum(sizes: Sequence[int], optima: dict[int, int]) -> Picture:
    """The largest distance of k words, and what the bound allows."""
    mu, ks = mean_distance(sizes), list(optima)
    tight = sum(optima[k] == math.floor(mu * k / (k - 1)) for k in ks)
    picture, (ax,) = panels(
        f"Rounded down, the bound is the true optimum for {tight} of {len(ks)} values of k."
    )
    ax.plot(
        ks, [float(mu * k / (k - 1)) for k in ks], "v--", color=ORANGE, label="bound: μ k/(k − 1)"
    )
    ax.plot(ks, list(optima.values()), "o", color=BLUE, label="true optimum t*")
    ax.axhline(float(mu), color=INK, ls=":", label="μ, the mean distance of random words")
    ax.set(ylim=(0, 2 * float(mu) + 0.5), xticks=ks)
    label(
        ax,
        f"Alphabet sizes {tuple(sizes)}",
        "number of words k",
        "min dispersion",
        legend="upper right",
    )
    return picture
