"""The exercises of lesson 2."""

from itertools import product

from diversemed import brute
from diversemed.profile import Profile
from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise

EXERCISES: dict[str, Exercise] = {
    "letter_costs": Exercise(
        lambda rng, size: ("".join(rng.choices("abc", k=size)), "abc"),
        lambda column, alphabet: (
            Profile.from_strings(list(column), alphabet).cost_table[0].tolist()
        ),
    ),
    "count_medians": Exercise(
        lambda rng, size: (inputs.rows(rng, size),), lambda rows: len(brute.near_medians(rows))
    ),
    "count_within": Exercise(
        lambda rng, size: (inputs.cost_table(rng, size), rng.randint(0, 2 * size)),
        lambda table, budget: sum(sum(costs) <= budget for costs in product(*table)),
    ),
}
