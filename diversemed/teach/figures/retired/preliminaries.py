"""The retired figures of `figures.preliminaries`."""

import math
from collections.abc import Sequence

import numpy as np

from diversemed.dispersion import distance_matrix
from diversemed.profile import Profile
from diversemed.teach.bars import draw_boxes
from diversemed.teach.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.grids import draw_distances, draw_numbers, draw_strings, outline_cell


@course_style
def bill(rows: Sequence[str], candidate: str) -> Picture:
    """The strings, their counts with the winners framed, and the candidate's entries in c."""
    if len(candidate) != len(rows[0]):
        raise ValueError(f"The candidate needs {len(rows[0])} letters, as the strings have.")
    profile = Profile.from_strings(rows, sorted(set("".join(rows) + candidate)))
    cost, medians = profile.cost(candidate), math.prod(profile.tie_sizes.tolist())
    picture, (left, middle, right) = panels(
        f"{len(rows)} strings with opt {profile.opt} and {medians} medians; the candidate "
        f"costs {cost}.",
        (1, 1, 1), left=0.55, gap=0.55,
    )  # fmt: skip
    draw_strings(left, rows)
    label(left, f"Input: opt = {profile.opt}", "column i", "string")
    draw_numbers(middle, profile.counts.T, profile.alphabet)
    for column, letter in np.argwhere(profile.cost_table == 0):
        outline_cell(middle, letter, column, INK)
    label(middle, f"Counts: {medians:,} median{'s' * (medians > 1)}", "column i")
    draw_numbers(right, profile.cost_table.T, profile.alphabet)
    for column, chosen in enumerate(candidate):
        outline_cell(right, profile.alphabet.index(chosen), column, RED)
    label(right, f"Costs: {profile.opt} + {cost - profile.opt} = {cost}", "column i")
    return picture


@course_style
def two_measures(strings: Sequence[str]) -> Picture:
    pairs = np.sort(distance_matrix(strings)[np.triu_indices(len(strings), 1)])
    picture, (left, middle, right) = panels(
        f"{len(strings)} strings with min dispersion {pairs[0]} and sum dispersion {pairs.sum()}.",
        (1, 1, 1), 2.9, left=0.55, gap=0.65,
    )  # fmt: skip
    draw_strings(left, strings)
    label(left, "Your strings", "column", "string")
    draw_distances(middle, strings)
    draw_boxes(right, [(j + 0.6, 0, 0.8, d) for j, d in enumerate(pairs)], BLUE)
    right.axhline(pairs.mean(), color=GREY, ls="--")
    right.set(ylim=(0, len(strings[0]) + 0.2), xlim=(0.4, len(pairs) + 0.6))
    label(right, f"Mean {pairs.mean():.2f} (dashed)", "pair, closest first", "distance")
    return picture
