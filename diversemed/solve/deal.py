"""From letter counts to k strings: who gets which letter in each column."""

from __future__ import annotations

import numpy as np

from diversemed._internal.types import Array, Counts, Picks
from diversemed.dispersion import distance_matrix
from diversemed.menu import Menu
from diversemed.solve.effort import Effort

#: Each hand is a turn of a Python loop, so the columns of a long input are dealt in groups.
_MOST_HANDS = 1_000
#: One try at a hand weighs k * k distances. A hand gets as many tries as this pays for...
_DISTANCES_A_HAND = 40_000
#: ...but enough to have a choice, and not so many that a small k is slow.
_FEWEST_TRIES, _MOST_TRIES = 2, 32


def count_letters(picks: Picks, ranks: int) -> Counts:
    """counts[i, r]: how many strings use rank r in column i."""
    return np.stack([(picks == rank).sum(axis=0) for rank in range(ranks)], axis=1)


def _hands(
    menu: Menu, counts: Counts, k: int, rng: np.random.Generator
) -> tuple[Picks, list[Array]]:
    """Shuffled picks with these counts, and their columns in groups, dearest first.

    A hand is dealt as one piece. It is a single column unless there are very many.
    """
    ranks = np.tile(np.arange(counts.shape[1], dtype=np.int16), menu.m)
    by_column = rng.permuted(np.repeat(ranks, counts.ravel()).reshape(menu.m, k), axis=1)
    used = np.flatnonzero(counts[:, 0] < k)
    dearest = np.where(counts[used] > 0, menu.costs[used], 0).max(axis=1)
    order = used[np.argsort(-dearest, kind="stable")]
    return by_column.T.copy(), np.array_split(order, max(1, min(len(order), _MOST_HANDS)))


def deal_evenly(menu: Menu, counts: Counts, k: int, rng: np.random.Generator) -> Picks:
    """Give the dearest letter to the least loaded string, and so on, column by column.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    counts : Counts
        How many strings are to take each letter. Each row adds up to k.
    k : int
        How many strings.
    rng : numpy.random.Generator
        The source of chance.

    Returns
    -------
    Picks
        k strings within budget. One that was dealt too much gives some letters back.

    Examples
    --------
    >>> from diversemed import Profile
    >>> menu = Menu.of(Profile.from_strings(["aaa", "bbb"]), eps=0)
    >>> counts, rng = np.full((3, 2), 2), np.random.default_rng(0)
    >>> deal_evenly(menu, counts, 4, rng).sum(axis=0).tolist()
    [2, 2, 2]
    """
    picks, hands = _hands(menu, counts, k, rng)
    loads = np.zeros(k, np.int64)
    for hand in hands:
        cards = picks[:, hand]
        costs = menu.costs[hand, cards].sum(axis=1)
        takers, order = loads.argsort(kind="stable"), (-costs).argsort(kind="stable")
        picks[takers[:, None], hand] = cards[order]
        loads[takers] += costs[order]
    return trim(menu, picks)


def deal_apart(
    menu: Menu, counts: Counts, k: int, rng: np.random.Generator, effort: Effort
) -> Picks:
    """Deal each column in the one of several ways that best evens distances and loads.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    counts : Counts
        How many strings are to take each letter. Each row adds up to k.
    k : int
        How many strings.
    rng : numpy.random.Generator
        The source of chance.
    effort : Effort
        Counts the steps, and stops the work at its time limit.

    Returns
    -------
    Picks
        k strings within budget. One that was dealt too much gives some letters back.

    Examples
    --------
    >>> from diversemed import Profile
    >>> menu = Menu.of(Profile.from_strings(["aaa", "bbb"]), eps=0)
    >>> counts, rng = np.full((3, 2), 2), np.random.default_rng(0)
    >>> deal_apart(menu, counts, 4, rng, Effort()).sum(axis=0).tolist()
    [2, 2, 2]
    """
    picks, hands = _hands(menu, counts, k, rng)
    loads, distances = np.zeros(k), np.zeros((k, k), np.float32)
    tries = int(np.clip(_DISTANCES_A_HAND // k**2, _FEWEST_TRIES, _MOST_TRIES))
    for hand in hands:
        if not effort.step():
            break
        cards = picks[:, hand]
        costs = menu.costs[hand, cards].sum(axis=1)
        apart = cards != cards.T if len(hand) == 1 else distance_matrix(cards)
        # Each try is the even deal with some noise on the loads.
        noise = rng.normal(size=(tries, k)) * (costs.std() + loads.std() + 1)
        deals = np.empty((tries, k), np.intp)
        np.put_along_axis(deals, (loads + noise).argsort(), (-costs).argsort(kind="stable"), 1)
        gains = apart.ravel()[(deals * k)[:, :, None] + deals[:, None, :]]
        unevenness = gains.reshape(tries, -1) @ distances.ravel()
        unevenness = unevenness + costs[deals] @ loads * (k / max(costs.max(), 1) ** 2)
        best = unevenness.argmin()
        picks[:, hand] = cards[deals[best]]
        distances += gains[best]
        loads += costs[deals[best]]
        # Only differences matter, and small numbers keep the float sums exact.
        distances -= distances[0, 1]
        np.fill_diagonal(distances, 0)
        loads -= loads.min()
    return trim(menu, picks)


def trim(menu: Menu, picks: Picks) -> Picks:
    """Bring each string within budget, giving up the letters that buy least for their cost."""
    excess = menu.loads(picks) - menu.budget
    for s in np.flatnonzero(excess > 0):
        costs = menu.costs[np.arange(menu.m), picks[s]]
        paid = np.flatnonzero(costs)
        others = picks[:, paid]
        pairs_lost = (others == 0).sum(axis=0) - (others == others[s]).sum(axis=0) + 1
        order = paid[np.argsort(pairs_lost / np.minimum(costs[paid], excess[s]), kind="stable")]
        picks[s, order[: np.cumsum(costs[order]).searchsorted(excess[s]) + 1]] = 0
    return picks
