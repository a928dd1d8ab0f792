"""At equal sum dispersion, prefer strings that do not repeat."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from diversemed._internal.types import Costs, Picks
from diversemed.menu import Menu
from diversemed.solve.effort import Effort

#: A step samples this many columns and partners, so that a long input does not slow it.
_LOOKED_AT_COLUMNS = 100
_LOOKED_AT_PARTNERS = 6
#: Trades are tried in every one or two of this many columns, and the pairs grow quadratically.
_TRADED_COLUMNS = 8
#: Steps with no repeat removed before giving up. Some repeats cannot be removed at all.
_PATIENCE = 20


Edits = list[tuple[int, int, int]]  # string, column, new rank


def _neutral_moves(
    menu: Menu, picks: Picks, spare: Costs, s: int, rng: np.random.Generator
) -> Iterator[Edits]:
    """Some moves of string s that keep the sum as it is, and every string within budget."""
    columns = rng.choice(menu.m, min(menu.m, _LOOKED_AT_COLUMNS), replace=False)
    letters, costs = picks[:, columns], menu.costs[columns]
    paid = costs[np.arange(len(columns)), letters]
    # Take a letter that has just one holder fewer.
    holders = (letters[:, :, None] == np.arange(costs.shape[1])).sum(axis=0)
    is_neutral = holders == (letters == letters[s]).sum(axis=0)[:, None] - 1
    for i, rank in np.argwhere(is_neutral & (costs - paid[s, :, None] <= spare[s])):
        yield [(s, columns[i], rank)]
    # Or trade one or two letters with another string.
    for t in rng.permutation(len(picks))[:_LOOKED_AT_PARTNERS]:
        differing = np.flatnonzero(letters[t] != letters[s])[:_TRADED_COLUMNS]
        for traded in [*combinations(differing, 1), *combinations(differing, 2)]:
            if -spare[t] <= sum(paid[t, i] - paid[s, i] for i in traded) <= spare[s]:
                yield [(a, columns[i], letters[b, i]) for i in traded for a, b in [(s, t), (t, s)]]


def _after(picks: Picks, seen: Counter[bytes], edits: Edits) -> Counter[bytes]:
    """How often each string would occur after the edits."""
    rows = {s: picks[s].copy() for s, _, _ in edits}
    for s, column, rank in edits:
        rows[s][column] = rank
    after = seen.copy()
    after.subtract(picks[s].tobytes() for s in rows)
    after.update(row.tobytes() for row in rows.values())
    return +after


def separate_repeats(menu: Menu, picks: Picks, rng: np.random.Generator, effort: Effort) -> Picks:
    """Wander among answers of the same sum, never adding a repeat."""
    picks, k = picks.copy(), len(picks)
    seen = Counter(row.tobytes() for row in picks)
    idle = 0
    while len(seen) < k and idle < effort.steps(_PATIENCE) and effort.step():
        idle += 1
        repeated = [s for s in range(k) if seen[picks[s].tobytes()] > 1]
        # Every other turn goes to any string, whose move may make room for a repeated one.
        s = int(rng.choice(repeated) if idle % 2 else rng.integers(k))
        options = []
        for edits in _neutral_moves(menu, picks, menu.budget - menu.loads(picks), s, rng):
            after = _after(picks, seen, edits)
            if len(after) > len(seen):
                options, idle = [(edits, after)], 0
                break
            if len(after) == len(seen):
                options.append((edits, after))
        if options:
            edits, seen = options[rng.integers(len(options))]
            for t, column, rank in edits:
                picks[t, column] = rank
    return picks
