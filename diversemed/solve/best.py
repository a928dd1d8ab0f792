"""What a run of the solver knows so far: its best answer, and its best proved bound."""

from dataclasses import dataclass

from diversemed._internal.types import Picks
from diversemed.dispersion import dispersion_of_rows

# Why a bound holds, as a result's guarantee puts it.
POOLED = "pooling the k budgets"
PRICED = "pricing the letters against each string's own budget"
DIAMETER = "the diameter"
SEARCHED = "a search of all near-medians"
BRANCHED = "branch and bound in HiGHS"
GREEDY = "the farthest-point greedy, which gets at least half of the best"
SHORTENED = "Plotkin's bound after shortening"
DELSARTE = "Delsarte's linear program"


@dataclass
class BestSoFar:
    """The best picks so far, the best bound so far, and where that bound comes from."""

    objective: str
    picks: Picks
    value: int
    bound: int
    #: The argument for the bound, in words. It is only ever shown.
    proof: str

    @property
    def is_open(self) -> bool:
        """Whether a better answer might still exist."""
        return self.value < self.bound

    def offer(self, picks: Picks | None) -> None:
        """Keep these picks, which must be within budget, if they are better."""
        if picks is None:
            return
        value = dispersion_of_rows(picks, self.objective)
        if value > self.value:
            self.picks, self.value = picks.copy(), value

    def limit(self, bound: int, proof: str) -> None:
        """Keep this proved bound if it is lower."""
        if bound < self.bound:
            self.bound, self.proof = bound, proof
