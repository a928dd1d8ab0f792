"""Figures for lesson 4."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import combinations

import numpy as np

from diversemed.dispersion import sum_dispersion
from diversemed.teach.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    Picture,
    course_style,
    label,
    letter_colour,
    panels,
)
from diversemed.teach.figures.retired.sum_exact import column_pairs
from diversemed.teach.grids import (
    draw_cells,
    draw_distances,
    draw_numbers,
    draw_strings,
    outline_cell,
    tint,
)

__all__ = ["column_pairs", "groups", "landscape", "move", "recipe", "separations", "shares"]


@course_style
def separations(strings: Sequence[str]) -> Picture:
    """Which column separates which pair, added up in both directions."""
    pairs, d = list(combinations(range(len(strings)), 2)), len(strings[0])
    marks = np.array([[strings[r][i] != strings[t][i] for r, t in pairs] for i in range(d)], int)
    table = np.vstack([marks, marks.sum(axis=0)])
    table = np.column_stack([table, table.sum(axis=1)])
    picture, (ax,) = panels(
        f"A table of columns against pairs. Both the scores and the distances add up to "
        f"{marks.sum()}.",
        height=2.7, left=0.9,
    )  # fmt: skip
    colours = np.tile(tint(GREY, 0.25), (*table.shape, 1))
    colours[:-1, :-1] = np.where(marks[..., None], tint(BLUE, 0.45), tint(GREY, 0.05))
    rows = [*(f"column {i + 1}" for i in range(d)), "distance"]
    names = [*(f"{r + 1},{t + 1}" for r, t in pairs), "score"]
    draw_cells(ax, table.astype(str).tolist(), colours, rows)
    ax.set_xticks(range(len(names)), names)
    label(ax, f"The strings {', '.join(strings)}", "pair of strings")
    return picture


@course_style
def move(old: int, new: int) -> Picture:
    """One string goes from A, which `old` strings hold, to C, which `new` strings hold."""
    picture, (ax,) = panels(
        f"The string that moves parts from {old - 1} strings and joins {new}.",
        height=2.4, left=0.3, bottom=0.1,
    )  # fmt: skip
    sides = [
        ("A", -1, old - 1, BLUE, "-", f"{old - 1} pairs become separated"),
        ("C", 1, new, RED, "--", f"{new} pairs stop being separated"),
    ]
    for letter, x, count, colour, style, words in sides:
        for y in np.arange(count) - (count - 1) / 2:
            ax.plot([0, x], [0, y], style, color=colour)
            disc = {"boxstyle": "circle", "fc": tint(letter_colour(letter), 0.5), "ec": "none"}
            ax.text(x, y, letter, ha="center", va="center", bbox=disc)
        ax.text(1.15 * x, 0, words, ha="left" if x > 0 else "right", va="center", color=colour)
    frame = {"boxstyle": "round", "fc": "white", "ec": INK}
    ax.text(0, 0, "A → C", ha="center", va="center", bbox=frame)
    reach = max(old - 1, new) / 2 + 0.2
    ax.set(xlim=(-2.5, 2.5), ylim=(-reach, reach))
    ax.axis("off")
    label(ax, f"The gain is {old - 1} − {new} = {old - 1 - new}")
    return picture


@course_style
def groups(strings: Sequence[str]) -> Picture:
    """The groups of strings that are equal so far, after each column."""
    d = len(strings[0])
    picture, (ax,) = panels(
        "Each column splits every group of equal strings into parts of nearly equal size.",
        height=2.7, left=1.4, bottom=0.15,
    )  # fmt: skip
    for i in range(d + 1):
        start = 0
        for beginning, size in sorted(Counter(string[:i] for string in strings).items()):
            colour = tint(letter_colour(beginning[-1]) if i else GREY, 0.45)
            ax.barh(i, size, 0.8, start, color=colour, ec="white", lw=3)
            words = f"{size} × {beginning or 'empty'}"
            ax.text(start + size / 2, i, words, ha="center", va="center")
            start += size
    ax.set_yticks(range(d + 1), ["at the start", *(f"after column {i + 1}" for i in range(d))])
    ax.set(xticks=[], xlim=(0, len(strings)), ylim=(d + 0.5, -0.5))
    ax.spines[["left", "bottom"]].set_visible(False)
    label(ax, "The groups of strings that are equal so far")
    return picture


@course_style
def landscape(k: int, score: Callable[[Sequence[int]], int]) -> Picture:
    """Every way to share k strings among three letters."""
    table = np.array(
        [
            [score((k - c - g, c, g)) if c + g <= k else np.nan for c in range(k + 1)]
            for g in range(k + 1)
        ]
    )
    best = np.nanmax(table)
    picture, (ax,) = panels(
        f"The score of every split of {k} strings among three letters peaks at {best:.0f}, in "
        "the middle.",
        height=3.6, right=3.5,
    )  # fmt: skip
    names = [str(count) for count in range(k + 1)]
    draw_numbers(ax, table, names, names)
    for row, column in np.argwhere(table == best):
        outline_cell(ax, row, column)
    label(ax, f"Scores for k = {k}; the other strings have A", "strings with C", "strings with G")
    return picture


@course_style
def recipe(strings: Sequence[str], best: int, medians: int) -> Picture:
    """What a recipe made, against the best sum and the most distinct strings possible."""
    title = (
        f"Sum {sum_dispersion(strings)} (best {best}); "
        f"{len(set(strings))} distinct (best {min(len(strings), medians)})"
    )
    picture, (left, right) = panels(f"{title}.", (3, 2), 3.5, left=1.3)
    names = [
        f"{s + 1}" + (" (repeat)" if word in strings[:s] else "") for s, word in enumerate(strings)
    ]
    draw_strings(left, strings, names)
    label(left, title, "column", "string")
    draw_distances(right, strings)
    return picture


@course_style
def shares(best_score: Callable[[int, int], int]) -> Picture:
    picture, (ax,) = panels(
        "The share of pairs that a column separates falls with k, towards that of random letters.",
        height=2.9,
    )
    ks = range(2, 25)
    for q, marker in [(4, "^"), (3, "s"), (2, "o")]:
        [line] = ax.plot(
            ks,
            [best_score(q, k) / math.comb(k, 2) for k in ks],
            f"{marker}-",
            ms=4,
            label=f"{q} winners",
        )
        ax.axhline(1 - 1 / q, color=line.get_color(), ls=":", lw=1)
    ax.set(ylim=(0.4, 1.03), yticks=[0.5, 0.75, 1])
    label(
        ax,
        "The best that a column can do (dotted: letters chosen at random)",
        "k",
        "share of pairs separated",
        legend="upper right",
    )
    return picture
