"""Local search for sum dispersion: gather the spare budget in one string, then spend it well."""

from __future__ import annotations

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.menu import Menu
from diversemed.solve.bound import pairs_separated
from diversemed.solve.deal import count_letters
from diversemed.solve.effort import Effort
from diversemed.solve.knapsack import best_strings
from diversemed.solve.subset_sum import fullest_subset

# These steer the search only. No bound or budget depends on them.

#: Spare budget is gathered from this many other strings, as each costs a subset sum.
_LENDERS = 3
#: Two strings try every way to swap in this many columns, at 2**7 sums a side.
_SWAP_COLUMNS = 14
#: A string is replanned in this many columns, which keeps the knapsack small.
_REPLAN_COLUMNS = 20
#: A step samples this many columns, so that a long input does not slow it.
_LOOKED_AT_COLUMNS = 4_000
#: Noise of less than one pair, so that equally promising columns take turns.
_REGRET_NOISE = 0.5


class SumSearch:
    """k strings within budget, whose sum dispersion never falls."""

    def __init__(self, menu: Menu, picks: Picks, rate: float, rng: np.random.Generator) -> None:
        self.menu, self.picks, self.rate, self.rng = menu, picks, rate, rng
        self.counts = count_letters(picks, menu.costs.shape[1])
        self.spare = menu.budget - menu.loads(picks)
        self.value = int(pairs_separated(self.counts, len(picks)).sum())

    def improve(self, bound: int, patience: int, effort: Effort) -> None:
        """Stop at the bound, or after `patience` steps that gain nothing."""
        k = len(self.picks)
        idle = s = 0
        while self.value < bound and idle < patience and effort.step():
            before, s = self.value, (s + 1) % k
            richest = np.argsort(-self.spare * self.rng.random(k), kind="stable")
            for t in richest[richest != s][:_LENDERS]:
                self._take_spare_budget(s, t)
            self._replan(s)
            idle = 0 if self.value > before else idle + 1

    def _columns(self) -> Array:
        """All the columns, or a sample if there are very many."""
        if self.menu.m <= _LOOKED_AT_COLUMNS:
            return np.arange(self.menu.m)
        return np.unique(self.rng.integers(self.menu.m, size=_LOOKED_AT_COLUMNS))

    def _take_spare_budget(self, s: int, t: int) -> None:
        """Swap letters between two strings so that t fills up. The sum stays as it is."""
        picks, costs, columns = self.picks, self.menu.costs, self._columns()
        columns = columns[picks[s, columns] != picks[t, columns]]
        columns = self.rng.permutation(columns)[:_SWAP_COLUMNS]
        moved = costs[columns, picks[s, columns]] - costs[columns, picks[t, columns]]
        swap = fullest_subset(moved, int(self.spare[t]))
        columns = columns[swap]
        picks[s, columns], picks[t, columns] = picks[t, columns], picks[s, columns]
        self.spare[s] += moved[swap].sum()
        self.spare[t] -= moved[swap].sum()

    def _replan(self, s: int) -> None:
        """Choose string s afresh, and exactly, in the columns where a change looks best."""
        columns = self._columns()
        here = np.arange(len(columns)), self.picks[s, columns]
        costs, shared = self.menu.costs[columns], self.counts[columns]
        shared[here] -= 1  # how many other strings have each letter
        loss = np.where(costs <= self.menu.budget, shared + self.rate * costs, np.inf)
        current = loss[here]
        loss[here] = np.inf
        noise = _REGRET_NOISE * self.rng.random(len(columns))
        regret = loss.min(axis=1) - current + noise
        core = np.argsort(regret)[:_REPLAN_COLUMNS]
        old = self.picks[s, columns[core]]
        budget = self.spare[s] + costs[core, old].sum()
        totals, [new], _ = best_strings(
            -shared[core],
            np.where(self.menu.affordable[columns[core]], costs[core], budget + 1),
            budget,
        )
        self.value += int(totals[0] + shared[core, old].sum())
        self.spare[s] = budget - costs[core, new].sum()
        self.picks[s, columns[core]] = new
        self.counts[columns[core], old] -= 1
        self.counts[columns[core], new] += 1
