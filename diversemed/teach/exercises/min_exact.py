"""The exercises of lesson 6."""

from itertools import count

from diversemed import paper
from diversemed.paper.plotkin import mean_distance
from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise
from diversemed.teach.exercises.referees import tied_profile

EXERCISES: dict[str, Exercise] = {
    "expected_distance": Exercise(
        lambda rng, size: (inputs.sizes(rng, size),), lambda sizes: float(mean_distance(sizes))
    ),
    "rounds_needed": Exercise(
        lambda rng, size: (rng.choice([0.1, 0.5, 0.6, 0.9]), 3 / 10**size),
        lambda failure, eta: next(r for r in count(1) if failure**r <= eta),
    ),
    "best_three": Exercise(
        lambda rng, size: (inputs.sizes(rng, size),),
        lambda sizes: paper.min_dp(tied_profile(sizes), 3).value,
    ),
}
