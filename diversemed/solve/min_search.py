"""Local search for min dispersion, with rising weights on whatever is still wrong."""

from __future__ import annotations

import numpy as np

from diversemed._internal.types import Array, Costs, Picks
from diversemed.dispersion import distance_matrix
from diversemed.menu import Menu
from diversemed.solve.effort import Effort

# These steer the search only. No bound or budget depends on them.

#: Strings * columns weighed in one step, so that a long input does not slow a step.
_LOOKED_AT_CELLS = 3_000
#: Even with very many strings, a step needs some columns to choose from.
_FEWEST_COLUMNS = 24
#: This many times as many columns are drawn as are weighed, so that the promising can be kept.
_OVERSAMPLING = 4
#: Noise on a column's promise, in pairs, so that not every step weighs the same columns.
_COLUMN_NOISE = 3
#: Going a typical letter over budget is as bad as this many close pairs. So the search may
#: overspend on its way, but seldom does.
_OVERSPENDING_WEIGHT = 15
#: The weight of keeping the sum high, without which no minimum can be.
_SUM_WEIGHT = 0.6
#: The share by which raised weights sink back at each dead end, so that old troubles fade.
_WEIGHT_DECAY = 0.007
#: Penalties this close count as equal, so that rounding errors do not choose the move.
_TOLERANCE = 1e-9
#: More than any true distance.
_FAR = 2**40


class MinSearch:
    """Aim one above the best so far. On the way, pairs may be close and strings over budget.

    Parameters
    ----------
    menu : Menu
        The columns and letters to choose from.
    picks : Picks
        The k strings to start from, each within budget. They are copied.
    rate : float
        What a unit of budget is worth, in pairs: the pooled bound's rate.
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
    >>> menu = Menu.of(Profile.from_strings(["aaa", "bbb"]), eps=0)
    >>> search = MinSearch(menu, menu.medians(4), 0.0, np.random.default_rng(0))
    >>> search.improve(bound=2, patience=100, effort=Effort())
    >>> search.value
    2
    """

    def __init__(self, menu: Menu, picks: Picks, rate: float, rng: np.random.Generator) -> None:
        k = len(picks)
        self.menu, self.picks, self.rate, self.rng = menu, picks.copy(), rate, rng
        self.distances = distance_matrix(picks)
        np.fill_diagonal(self.distances, _FAR)  # a string is never too close to itself
        self.excess = menu.loads(picks) - menu.budget
        self.best, self.value = picks, int(self.distances.min())
        # Two strings at this distance have paid for that many changes with two budgets.
        typical_cost = min(2 * menu.budget / max(1, self.value), menu.runner_up_costs.mean() + 1)
        self.budget_step = _OVERSPENDING_WEIGHT / max(1.0, float(typical_cost))
        self.budget_weights = np.full(k, self.budget_step)
        self.pair_weights = np.ones((k, k))

    def improve(self, bound: int, patience: int, effort: Effort) -> None:
        """Search on from where the last call stopped, updating `best` and `value`.

        Parameters
        ----------
        bound : int
            Stop on reaching this value.
        patience : int
            Stop after this many steps with no better answer.
        effort : Effort
            Counts the steps, and stops the work at its time limit.
        """
        idle = 0
        while self.value < bound and idle < patience and effort.step():
            close, over = self.distances <= self.value, self.excess > 0
            wrong = np.flatnonzero(close.any(axis=1) | over)
            if not len(wrong):
                self.best, self.value, idle = self.picks.copy(), int(self.distances.min()), 0
                continue
            idle += 1
            s = wrong[self.rng.integers(len(wrong))]
            if not self._move(s, close):
                self.pair_weights[s] += close[s]
                self.pair_weights[:, s] += close[s]
                self.budget_weights[s] += over[s] * self.budget_step
                self.pair_weights += _WEIGHT_DECAY * (1 - self.pair_weights)
                self.budget_weights += _WEIGHT_DECAY * (self.budget_step - self.budget_weights)

    def _columns(self, s: int) -> Array:
        """A sample of columns, leaning to those that s has changed or that are worth their cost."""
        k, m = self.picks.shape
        width = max(_LOOKED_AT_CELLS // k, _FEWEST_COLUMNS)
        if m <= width:
            return np.arange(m)
        drawn = _OVERSAMPLING * width
        columns = np.arange(m) if m <= drawn else self.rng.integers(m, size=drawn)
        overpriced = np.maximum(self.rate * self.menu.runner_up_costs[columns] - (k - 1), 0)
        noise = _COLUMN_NOISE * self.rng.random(len(columns))
        priority = overpriced * (self.picks[s, columns] == 0) + noise
        return columns[priority.argsort()[:width]]

    def _move(self, s: int, close: Array) -> bool:
        """Make the best change of one letter of s, or swap with another string. Did it help?"""
        columns = self._columns(s)
        changes, swaps = self._score_moves(s, columns, close)
        scores = np.concatenate([changes.ravel(), swaps.ravel()])
        ties = np.flatnonzero(scores <= scores.min() + _TOLERANCE)
        best = ties[self.rng.integers(len(ties))]
        if scores[best] > _TOLERANCE:
            return False
        if best < changes.size:
            i, rank = divmod(best, changes.shape[1])
        else:
            t, i = divmod(best - changes.size, len(columns))
            rank = self.picks[t, columns[i]]
            self._set(t, columns[i], self.picks[s, columns[i]])
        self._set(s, columns[i], rank)
        return bool(scores[best] < -_TOLERANCE)

    def _score_moves(self, s: int, columns: Array, close: Array) -> tuple[Array, Array]:
        """The added penalty of changes[column, new rank] and of swaps[partner, column]."""
        letters, costs = self.picks[:, columns], self.menu.costs[columns]
        own = np.arange(len(columns)), letters[s]
        cells = letters + own[0] * costs.shape[1]
        paid, like_s = costs.ravel()[cells], letters == letters[s]
        # Parting from a close string gains that pair's weight; joining a barely far one loses it.
        gain = self.pair_weights * close
        loss = self.pair_weights * (self.distances <= self.value + 1)
        joining = np.bincount(cells.ravel(), np.repeat(loss[s], len(columns)), costs.size)
        changes = joining.reshape(costs.shape) - (gain[s] @ like_s)[:, None]
        changes += self._overspending_penalty(s, costs - paid[s, :, None])
        changes[costs > self.menu.budget] = changes[own] = np.inf

        # In a swap, the partner takes the letter of s. Their own distance stays as it is.
        swaps = changes.ravel()[cells] + loss @ like_s - 2 * loss[s, :, None]
        swaps += self._overspending_penalty(np.arange(len(letters))[:, None], paid[s] - paid)
        first, second = close.nonzero()
        if len(first):
            parting = gain[first, second, None] * (letters[first] == letters[second])
            starts = np.flatnonzero(np.diff(first, prepend=-1))
            swaps[first[starts]] -= np.add.reduceat(parting, starts)

        sharing = np.bincount(cells.ravel(), minlength=costs.size).reshape(costs.shape)
        waste = sharing + self.rate * costs
        return changes + _SUM_WEIGHT * (waste - waste[own][:, None] + 1), swaps

    def _overspending_penalty(self, s: int | Array, added_cost: Costs) -> Array:
        """How much the penalty of string s, or of each of several, grows with this cost."""
        excess = self.excess[s]
        return self.budget_weights[s] * (np.maximum(excess + added_cost, 0) - np.maximum(excess, 0))

    def _set(self, s: int, column: int, rank: int) -> None:
        """Change one letter, and keep the distances and the excess up to date."""
        letters, old = self.picks[:, column], self.picks[s, column]
        shift = (letters == old).astype(int) - (letters == rank)
        shift[s] = 0
        self.distances[s] += shift
        self.distances[:, s] += shift
        self.excess[s] += self.menu.costs[column, rank] - self.menu.costs[column, old]
        self.picks[s, column] = rank
