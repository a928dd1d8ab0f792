"""Local search for min dispersion among many strings, which moves dozens of them in one step.

With hundreds of strings, thousands of pairs are too close at once, and `min_search` mends them
one at a time. Here a string is a row of 0s and 1s, with a 1 for each letter that it holds. One
matrix product then weighs every change to a whole batch of strings.
"""

from __future__ import annotations

import math

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu
from diversemed.solve.bound import PooledBound
from diversemed.solve.effort import Effort

# These steer the search only. No bound or budget depends on them.

#: A step's time grows with the letters on offer. Besides those in use, it takes this many...
_BEST_LETTERS = 600
#: ...of those that cost at most this many times what the pooled bound would pay.
_DEAREST = 2.5
#: Strings that move together do not see each other's moves. So only this many move...
_BATCH = 32
#: ...and only this share of those in trouble, or both of a close pair would often make one move.
_SHARE = 0.5
#: The weight of a pair that is too close. All pair weights are small whole numbers, so that
#: matrix products are exact in whatever order they add up, and answers repeat.
_PAIR = 16
_HEAVIEST_PAIR = 2**13
#: The weight of a pair that has one unit of distance to spare.
_SPARE_PAIR = 1
#: Going a typical letter over budget is as bad as ten close pairs.
_OVERSPENDING = 10 * _PAIR
#: Noise of less than a pair, so that the strings do not all rush to one letter.
_NOISE = 0.9 * _PAIR
#: The weight of keeping the sum high. It is divided by the root of k, since the letter
#: counts vary by about that much.
_SUM_WEIGHT = 7
#: Budget is priced above the pooled rate, since a string needs some to spare in order to move.
_THRIFT = 1.6
#: Every so many steps the raised weights lose a quarter, so that old troubles fade.
_FADING_STEPS = 100
#: Patience is renewed whenever the faults fall to this share of their last mark.
_PROGRESS = 0.8
#: More than any true distance.
_FAR = 2**24


class BatchSearch:
    """Aim one above the best so far, with rising weights on close pairs and on overspending.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    picks : Picks
        The k strings to start from, each within budget. They are copied.
    pooled : PooledBound
        The pooled bound, which says what the letters are worth.
    rng : numpy.random.Generator
        The source of chance.

    Attributes
    ----------
    best : Picks
        The best strings so far, each within budget.
    value : int
        Their min dispersion.

    Examples
    --------
    >>> from diversemed import Profile
    >>> from diversemed.solve.bound import pooled_bound
    >>> menu = Menu.of(Profile.from_strings(["a" * 8, "b" * 8]), eps=0)
    >>> rng = np.random.default_rng(0)
    >>> search = BatchSearch(menu, menu.medians(40), pooled_bound(menu, 40), rng)
    >>> search.improve(bound=2, patience=1000, effort=Effort())
    >>> search.value
    2
    """

    def __init__(
        self, menu: Menu, picks: Picks, pooled: PooledBound, rng: np.random.Generator
    ) -> None:
        k = len(picks)
        self.menu, self.rng = menu, rng
        offered = _letters_on_offer(menu, picks, pooled)
        # From here on, a letter is its number among all those on offer.
        self.columns = np.flatnonzero(offered.any(axis=1))
        offered = offered[self.columns]
        self.column_of, self.rank_of = offered.nonzero()
        self.costs = menu.costs[self.columns][offered]
        numbers = np.cumsum(offered).reshape(offered.shape) - 1
        self.letters = numbers[np.arange(len(offered)), picks[:, self.columns]]
        self.holds = np.zeros((k, len(self.costs)), np.float32)
        np.put_along_axis(self.holds, self.letters, 1, axis=1)
        self.holders = self.holds.sum(axis=0)
        self.distances = np.zeros((k, k), np.float32)
        self._measure(np.arange(k))
        self.excess = menu.loads(picks) - menu.budget
        self.best, self.value = picks, int(self.distances.min())

        self.prices = (_THRIFT * float(pooled.rate) * self.costs).astype(np.float32)
        paid_letters = int(pooled.counts[menu.costs > 0].sum())
        typical_cost = int((pooled.counts * menu.costs).sum()) / max(1, paid_letters)
        self.budget_step = _OVERSPENDING / max(1.0, typical_cost)
        self.budget_weights = np.full(k, self.budget_step, np.float32)
        self.pair_weights = np.full((k, k), _PAIR, np.float32)
        self.steps = 0

    def improve(self, bound: int, patience: int, effort: Effort) -> None:
        """Search on from where the last call stopped, updating `best` and `value`.

        Parameters
        ----------
        bound : int
            Stop on reaching this value.
        patience : int
            Stop after this many steps in which the number of faults has not fallen much.
        effort : Effort
            Counts the steps, and stops the work at its time limit.
        """
        idle, fewest = 0, math.inf
        while self.value < bound and idle < patience and effort.step():
            close, over = self.distances <= self.value, self.excess > 0
            wrong = np.flatnonzero(close.any(axis=1) | over)
            if not len(wrong):
                self._keep()
                idle, fewest = 0, math.inf
                continue
            idle += 1
            faults = int(np.count_nonzero(close) + np.count_nonzero(over))
            if faults < _PROGRESS * fewest:
                idle, fewest = 0, faults
            size = min(_BATCH, math.ceil(_SHARE * len(wrong)))
            self._move(self.rng.permutation(wrong)[:size])
            self.steps += 1
            if self.steps % _FADING_STEPS == 0:
                self.pair_weights -= np.floor((self.pair_weights - _PAIR) / 4)
                self.budget_weights -= (self.budget_weights - self.budget_step) / 4

    def _keep(self) -> None:
        """Record strings that have no fault, and start on the next value with fresh weights."""
        self.best = self.menu.medians(len(self.letters))
        self.best[:, self.columns] = self.rank_of[self.letters]
        self.value = int(self.distances.min())
        self.pair_weights[:] = _PAIR
        self.budget_weights[:] = self.budget_step

    def _move(self, batch: Array) -> None:
        """Give each string its best change of one letter. If none helps, its faults weigh more."""
        penalties = self._penalties(batch)
        new, least = penalties.argmin(axis=1), penalties.min(axis=1)

        stuck = batch[least >= 0]
        raised = self.pair_weights[stuck] + np.float32(_PAIR) * (
            self.distances[stuck] <= self.value
        )
        self.pair_weights[stuck] = np.minimum(raised, _HEAVIEST_PAIR)
        self.pair_weights[:, stuck] = self.pair_weights[stuck].T
        self.budget_weights[stuck] += self.budget_step * (self.excess[stuck] > 0)

        movers, new = batch[least < _NOISE], new[least < _NOISE]  # sideways moves too
        old = self.letters[movers, self.column_of[new]]
        self.letters[movers, self.column_of[new]] = new
        self.holds[movers, old], self.holds[movers, new] = 0, 1
        self.holders += np.bincount(new, minlength=len(self.costs))
        self.holders -= np.bincount(old, minlength=len(self.costs))
        self.excess[movers] += self.costs[new] - self.costs[old]
        self._measure(movers)

    def _penalties(self, batch: Array) -> Array:
        """For each string of the batch and each letter, the added penalty of taking it."""
        spare = self.distances[batch] - (self.value + 1)
        weights, slight = self.pair_weights[batch], np.float32(_SPARE_PAIR)
        # Parting from a close string gains that pair's weight; joining a barely far one loses it.
        parting = weights * (spare < 0) + slight * (spare == 0)
        joining = weights * (spare <= 0) + slight * (spare == 1)
        waste = _SUM_WEIGHT / math.sqrt(len(self.letters)) * (self.holders + self.prices)
        rows, own = np.arange(len(batch))[:, None], self.letters[batch]
        gains = (parting @ self.holds + waste)[rows, own]
        penalties = joining @ self.holds + waste - gains[:, self.column_of]

        excess = self.excess[batch, None]
        without = (excess - self.costs[own]).astype(np.float32)
        after = without[:, self.column_of] + self.costs.astype(np.float32)
        overspent = np.maximum(after, 0) - np.maximum(excess, 0).astype(np.float32)
        penalties += self.budget_weights[batch, None] * overspent
        penalties += _NOISE * self.rng.random(penalties.shape, np.float32)
        penalties[rows, own] = np.inf
        return penalties

    def _measure(self, strings: Array) -> None:
        """Bring the distances from these strings up to date."""
        rows = len(self.columns) - self.holds[strings] @ self.holds.T
        self.distances[strings], self.distances[:, strings] = rows, rows.T
        self.distances[strings, strings] = _FAR  # a string is never too close to itself


def _letters_on_offer(menu: Menu, picks: Picks, pooled: PooledBound) -> Array:
    """A mask of the letters in use, and of the best of the others. A column has two, or none."""
    # The pooled bound takes a letter if this is below 1.
    dearness = float(pooled.rate) * menu.costs / pooled.counts[:, :1]
    dearness[~menu.affordable] = dearness[:, 0] = np.inf
    best = np.argsort(dearness, axis=None, kind="stable")[:_BEST_LETTERS]
    offered = np.zeros(menu.costs.shape, bool)
    offered.flat[best] = dearness.flat[best] <= _DEAREST
    offered[np.arange(menu.m), picks] = True
    offered[dearness[:, 1].argmin(), 1] = True  # so that there is always some move
    offered[:, 0] = offered[:, 1:].any(axis=1)
    return offered
