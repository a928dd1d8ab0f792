"""The retired figures of `figures.min_exact`."""

import math
from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from diversemed._internal.types import Array
from diversemed.dispersion import hamming
from diversemed.teach.bars import draw_boxes
from diversemed.teach.canvas import (
    BLUE,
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
from diversemed.teach.grids import draw_numbers, outline_cell


@course_style
def states(trace: Sequence[dict[str, Any]], columns: int, letters: int) -> Picture:
    """The distance triples of three strings after some columns, and how their number grows."""
    layers = [
        [triple for triple, _ in event["states"]] for event in trace if event["step"] == "column"
    ]
    layer, size = layers[columns - 1], len(layers) + 1
    best = max(layer, key=min)
    picture, (left, right) = panels(
        f"After {columns} columns there are {len(layer)} states, and the best is {best}.",
        (1, 1),
        3.7,
    )
    table = np.full((size, size), np.nan)
    for first, second, third in layer:
        table[second, first] = np.fmax(table[second, first], third)
    names = [str(distance) for distance in range(size)]
    draw_numbers(left, table, names, names, span=(0, size))
    outline_cell(left, best[1], best[0])
    label(left, f"Largest H(2,3); best minimum {min(best)}", "H(1,2)", "H(1,3)")
    lengths = np.arange(1, size)
    right.plot(
        lengths, 3 * lengths * math.log10(letters), "s--", color=GREY, label="triples of strings"
    )
    right.plot(lengths, np.log10([len(each) for each in layers]), "o-", color=BLUE, label="states")
    right.axvline(columns, color=RED, lw=1)
    powers_of_ten(right, 0, math.ceil(3 * len(layers) * math.log10(letters)))
    title = f"{len(layer)} states for {letters ** (3 * columns):,} triples"
    label(right, title, "columns so far", "how many (log scale)", legend="upper left")
    return picture


@course_style
def chernoff(columns: int, letters: int, delta: float, simulated: Array) -> Picture:
    """The distance of two random medians, and three views of its lower tail."""
    from scipy.stats import binom

    p = 1 - 1 / letters
    mu = columns * p
    cut = math.floor((1 - delta) * mu + 1e-9)
    exact, bound = binom.cdf(cut, columns, p), math.exp(-(delta**2) * mu / 2)
    picture, (left, right) = panels(
        f"The chance of a distance of {cut} or less is {exact:.2g}; Chernoff's bound is "
        f"{bound:.2g}.",
        (1, 1), 3.4,
    )  # fmt: skip
    distances = np.arange(columns + 1)
    seen = np.bincount(simulated, minlength=columns + 1) / len(simulated)
    boxes = [(h - 0.5, 0.0, 1.0, seen[h]) for h in np.flatnonzero(seen)]
    draw_boxes(left, boxes, SKY, f"{len(simulated):,} random pairs")
    left.plot(distances, binom.pmf(distances, columns, p), color=INK, lw=1, label="exact")
    left.axvspan(-0.5, cut + 0.5, color=RED, alpha=0.15, label="too close")
    left.set(xlim=(-0.5, columns + 0.5), ylim=(0, 1.5 * seen.max()))
    left.locator_params(axis="y", integer=False)
    label(
        left,
        f"μ = {mu:.1f}; too close in {seen[: cut + 1].sum():.1%}",
        "distance",
        "share of pairs",
        legend="upper left",
    )
    lengths = np.arange(4, 401, 4)
    tails = binom.logcdf(np.floor((1 - delta) * lengths * p + 1e-9), lengths, p) / math.log(10)
    right.plot(
        lengths, -(delta**2) * lengths * p / 2 / math.log(10), "--", color=ORANGE, label="Chernoff"
    )
    right.plot(lengths, tails, color=BLUE, label="exact")
    right.axvline(columns, color=RED, lw=1)
    powers_of_ten(right, -10, 0)
    label(
        right,
        f"Exact {exact:.2g}, bound {bound:.2g}",
        "tied columns D*",
        "chance of too close",
        legend="lower left",
    )
    return picture


@course_style
def union(k: int, cut: float, one_pair: float, minima: Array, rounds: int) -> Picture:
    """The closest pair of many simulated rounds, and how repetition drives failure down."""
    failure, bound = float((minima <= cut).mean()), math.comb(k, 2) * one_pair
    picture, (left, right) = panels(
        f"A round fails {failure:.0%} of the time; the union bound says at most {bound:.2f}.",
        (1, 1),
        3.2,
    )
    seen = np.bincount(minima) / len(minima)
    draw_boxes(left, [(h - 0.5, 0.0, 1.0, seen[h]) for h in np.flatnonzero(seen)], SKY)
    left.axvspan(-0.5, math.floor(cut) + 0.5, color=RED, alpha=0.15, label="failure")
    left.set(xlim=(-0.5, 1.4 * cut), ylim=(0, 1.2 * seen.max()))
    left.locator_params(axis="y", integer=False)
    title = f"Fails {failure:.1%}; union bound {bound:.1%}"
    label(
        left,
        title,
        "distance of the closest pair",
        "share of rounds",
        legend="upper left",
    )
    counts = np.arange(1, 11)
    right.plot(
        counts,
        counts * math.log10(min(bound, 1)),
        "s--",
        color=ORANGE,
        label="from the union bound",
    )
    if failure:
        right.plot(
            counts, counts * math.log10(failure), "o-", color=BLUE, label="from the simulation"
        )
    right.axvline(rounds, color=RED, lw=1)
    powers_of_ten(right, -6, 0)
    title = f"All {rounds} fail: at most {min(bound, 1) ** rounds:.2g}"
    label(right, title, "rounds", "chance that all fail", legend="upper right")
    return picture


@course_style
def farthest_first(chosen: Sequence[str]) -> Picture:
    """All 64 strings of six letters a or b, each with its distance to the nearest chosen one."""
    halves = ["".join(half) for half in product("ab", repeat=3)]
    nearest = np.array([[min(hamming(x + y, s) for s in chosen) for y in halves] for x in halves])
    picture, (left, right) = panels(
        f"After {len(chosen)} picks, every median is within {nearest.max()} of a chosen one.",
        (1, 1),
        3.7,
        left=0.9,
    )
    draw_numbers(left, nearest, halves, halves, span=(0, 6))
    for s in chosen:
        outline_cell(
            left, halves.index(s[:3]), halves.index(s[3:]), RED if s == chosen[-1] else INK
        )
    label(
        left,
        f"Distance to the nearest pick: up to {nearest.max()}",
        "last three letters",
        "first three letters",
    )
    gaps = [min(hamming(s, t) for t in chosen[:j]) for j, s in enumerate(chosen) if j]
    right.plot(range(2, len(chosen) + 1), gaps, "o-", color=BLUE)
    right.set(xlim=(1.5, 12.5), ylim=(0, 6.5))
    label(right, f"Pick {len(chosen)} is {chosen[-1]}", "pick", "its distance to the earlier picks")
    return picture
