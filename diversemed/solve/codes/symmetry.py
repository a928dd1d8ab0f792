"""Short codes with symmetries. Many of the best codes are not linear, but have some.

Shuffling the columns, and the letters within each, changes no distance. A few such maps split all
words into orbits, and a code that is made of whole orbits takes far fewer choices.
"""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cache

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.solve.codes.words import all_words
from diversemed.solve.effort import Effort

#: Each draw maps every word, so there must be few.
_MOST_WORDS = 20_000
#: A word is held as 64 bits with a sign, one for each letter of each column.
_MOST_LETTERS = 63
#: How many groups of symmetries are drawn. Few suit a given code, but most are dismissed at once.
_DRAWS = 1_500
#: The chance that a cycle of columns is as long as it can be.
_FULL_CYCLES = 0.8
#: With more orbits than this, the symmetry has not made the search small enough.
_MOST_ORBITS = 700
#: How many steps in a row may gain nothing, and how many once this share of k words is reached.
_PATIENCE, _LONG_PATIENCE, _PROMISING = 15, 150, 0.88
#: An orbit that is put out stays out for this many steps.
_BANNED_STEPS = 7

#: For each column: the column that it moves to, and its letters' new names.
Symmetry = tuple[Array, list[Array]]


def symmetric_code(
    sizes: Array, k: int, distance: int, rng: np.random.Generator, effort: Effort
) -> Picks | None:
    """k words at this distance that are made of whole orbits, or None if none are found.

    >>> symmetric_code(np.full(9, 2), 20, 4, np.random.default_rng(0), Effort()).shape
    (20, 9)
    """
    if math.prod(sizes.tolist()) > _MOST_WORDS or sizes.sum() > _MOST_LETTERS:
        return None
    space = _Space(sizes)
    for _ in range(effort.steps(_DRAWS)):
        if not effort.step():
            break
        code = _pack_orbits(space, space.leaders(_draw_symmetries(sizes, rng)), k, distance, rng)
        if code is not None:
            return code[:k]
    return None


class _Space:
    """All words with sizes[i] letters in column i, numbered in dictionary order."""

    def __init__(self, sizes: Array) -> None:
        self.words = all_words(sizes.tolist())
        self.place_values = len(self.words) // np.cumprod(sizes)
        # Two words share a bit for each column in which they agree.
        self.bits = (1 << (np.cumsum(sizes) - sizes + self.words)).sum(axis=1)

    def leaders(self, symmetries: list[Symmetry]) -> Array:
        """For each word, the first word of its orbit."""
        images = []
        for moved, renamed in symmetries:
            image = np.zeros(1, np.intp)
            for column, letters in zip(moved[::-1], renamed[::-1]):
                image = np.add.outer(self.place_values[column] * letters, image).ravel()
            images.append(image)
        leaders = np.arange(len(self.words))
        while True:
            before = leaders
            for image in images:
                leaders = np.minimum(leaders, leaders[image])
            leaders = leaders[leaders]
            if (leaders == before).all():
                return leaders


def _draw_symmetries(sizes: Array, rng: np.random.Generator) -> list[Symmetry]:
    """One map that turns cycles of columns, and up to two that shuffle those cycles.

    Maps drawn with no such pattern would nearly always join all words into one orbit.
    """
    period = int(rng.integers(2, np.bincount(sizes).max() + 2))
    cycles = []
    for size in np.unique(sizes):
        left = np.flatnonzero(sizes == size)
        while len(left):
            lengths = [n for n in range(1, len(left) + 1) if period % n == 0]
            length = lengths[-1 if rng.random() < _FULL_CYCLES else rng.integers(len(lengths))]
            cycles.append(left[:length])
            left = left[length:]
    shuffles = [_shuffle(sizes, cycles, period, rng) for _ in range(rng.integers(3))]
    return [_turn(sizes, cycles, rng), *shuffles]


def _turn(sizes: Array, cycles: list[Array], rng: np.random.Generator) -> Symmetry:
    """Move each column on in its cycle. Some cycles rename letters, in one column or in all."""
    moved, renamed = np.arange(len(sizes)), [np.arange(size) for size in sizes]
    renaming_chance = rng.integers(3) / 2
    for cycle in cycles:
        moved[cycle[:-1]], moved[cycle[-1]] = cycle[1:], cycle[0]
        if rng.random() < renaming_chance:
            letters = rng.permutation(sizes[cycle[0]])
            for column in cycle if rng.integers(2) else cycle[:1]:
                renamed[column] = letters
    return moved, renamed


def _shuffle(sizes: Array, cycles: list[Array], period: int, rng: np.random.Generator) -> Symmetry:
    """Send place i of each cycle to place a * i + b of a like cycle, and rename its letters."""
    moved, renamed = np.arange(len(sizes)), [np.arange(size) for size in sizes]
    factors = [a for a in range(1, period) if math.gcd(a, period) == 1]
    factor = factors[rng.integers(len(factors))]
    is_swapped, is_shifted, is_renamed_alike = rng.integers(2, size=3)
    common = {size: rng.permutation(size) for size in np.unique(sizes)}
    alike = defaultdict(list)
    for cycle in cycles:
        alike[len(cycle), sizes[cycle[0]]].append(cycle)
    for (length, size), group in alike.items():
        for cycle, target in zip(group, rng.permutation(group) if is_swapped else group):
            shift = is_shifted * rng.integers(length)
            moved[cycle] = target[(factor * np.arange(length) + shift) % length]
            letters = common[size] if is_renamed_alike else rng.permutation(size)
            for column in cycle:
                renamed[column] = letters
    return moved, renamed


def _pack_orbits(
    space: _Space, leaders: Array, k: int, distance: int, rng: np.random.Generator
) -> Picks | None:
    """Orbits that hold k words or more between them, all at this distance, or None.

    An orbit looks the same from each of its words, so only distances from leaders are needed.
    Each step takes in the orbit that gains most, and puts out those that clash with it.
    """
    bits, most_shared = space.bits, space.words.shape[1] - distance
    is_close = (np.bitwise_count(bits & bits[leaders]) > most_shared) & (bits != bits[leaders])
    counts = np.bincount(leaders, minlength=len(bits))
    counts[leaders[is_close]] = 0
    sound, members = np.flatnonzero(counts), np.flatnonzero(counts[leaders])
    if len(members) < k or len(sound) > _MOST_ORBITS:
        return None
    counts, orbit, member_bits = counts[sound], sound.searchsorted(leaders[members]), bits[members]

    @cache
    def clashes(i: int) -> Array:
        row = np.zeros(len(sound), bool)
        row[orbit[np.bitwise_count(member_bits & bits[sound[i]]) > most_shared]] = True
        return row

    chosen, banned_until, gains = np.zeros(len(sound), bool), np.zeros_like(sound), counts.copy()
    total = best = step = idle = 0
    while idle < min(len(sound), _LONG_PATIENCE if best >= _PROMISING * k else _PATIENCE):
        step, idle = step + 1, idle + 1
        free = np.flatnonzero(~chosen & (banned_until <= step))
        if not len(free):
            break
        taken = free[(gains[free] + rng.random(len(free))).argmax()]
        total += gains[taken]
        for rival in np.flatnonzero(clashes(taken) & chosen):
            chosen[rival], banned_until[rival] = False, step + _BANNED_STEPS
            gains += counts[rival] * clashes(rival)
        chosen[taken] = True
        gains -= counts[taken] * clashes(taken)
        if total >= k:
            return space.words[members[chosen[orbit]]]
        if total > best:
            best, idle = total, 0
    return None
