"""Figures for lesson 7."""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np
from matplotlib.collections import LineCollection

from diversemed.dispersion import distance_matrix
from diversemed.paper.embeddings import simplex_vectors
from diversemed.paper.plotkin import mean_distance
from diversemed.teach.canvas import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE,
    RED,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.figures.retired.plotkin import arrows, code

__all__ = ["against_optimum", "arrows", "cliff", "code", "vectors"]


def _all_words(sizes: Sequence[int]) -> list[str]:
    return ["".join(word) for word in product(*("abcde"[:size] for size in sizes))]


@course_style
def vectors(sizes: Sequence[int], turn: int) -> Picture:
    """All words of a tiny space as arrows, and their inner products against their distances."""
    words, mu = _all_words(sizes), mean_distance(sizes)
    points = simplex_vectors(list(product(*map(range, sizes))), sizes)
    # Coordinates in the space that the vectors span, which has three dimensions at most.
    axes: list[np.ndarray] = []
    for step in points[1:] - points[0]:
        step = step - sum((step @ axis) * axis for axis in axes)
        if np.linalg.norm(step) > 1e-9:
            axes.append(step / np.linalg.norm(step))
    x, y, z = np.pad(points @ np.transpose(axes), [(0, 0), (0, 3 - len(axes))]).T
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    across, deep = (
        cos * x - sin * (z if len(axes) == 3 else y),
        sin * x + cos * (z if len(axes) == 3 else y),
    )
    flat = np.stack([across, 0.94 * y + 0.34 * deep if len(axes) == 3 else deep], axis=1)
    picture, (left, right) = panels(
        f"The {len(words)} words as unit vectors; the inner product is 0 at distance {mu}.",
        (1, 1.3),
        3.9,
        left=0.3,
    )
    distances = distance_matrix(words)
    left.add_collection(
        LineCollection([flat[pair] for pair in np.argwhere(distances == 1)], colors=PALE, zorder=0)
    )
    left.quiver(
        0 * across,
        0 * across,
        *flat.T,
        angles="xy",
        scale_units="xy",
        scale=1,
        color=BLUE,
        width=0.007,
    )
    for word, place in zip(words, flat):
        outward = place / max(float(np.linalg.norm(place)), 1e-9)
        left.text(*(place + 0.15 * outward), word, ha="center", va="center")  # type: ignore[call-arg]
    left.set(xlim=(-1.3, 1.3), ylim=(-1.3, 1.3), aspect="equal")
    left.set_axis_off()
    label(left, f"{len(words)} words in {len(axes)} dimensions")
    right.axhline(0, color=GREY, lw=1)
    right.plot([0, len(sizes)], [1, 1 - len(sizes) / float(mu)], color=ORANGE, label="1 − H/μ")
    right.plot(
        distances.ravel(), (points @ points.T).ravel(), "o", color=BLUE, label="pairs of words"
    )
    right.set(ylim=(-1.1, 1.1), yticks=[-1, -0.5, 0, 0.5, 1])
    label(right, f"μ = {mu}", "Hamming distance H", "inner product", legend="upper right")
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
