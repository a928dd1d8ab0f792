"""The exercises of lesson 4."""

from collections.abc import Sequence
from typing import Any

from diversemed import paper
from diversemed.dispersion import sum_dispersion
from diversemed.teach.exercises import inputs
from diversemed.teach.exercises.checker import Exercise
from diversemed.teach.exercises.referees import fillings, tied_profile


def _spread_facts(strings: Sequence[str], tied: list[str], k: int) -> dict[str, Any]:
    are_medians = all(len(s) == len(tied) and all(map(str.__contains__, tied, s)) for s in strings)
    facts = {"strings": len(strings), "all medians": are_medians}
    return {**facts, "sum": sum_dispersion(strings), "distinct": len(set(strings))}


def _best_spread(tied: list[str], k: int) -> dict[str, Any]:
    return _spread_facts(paper.sum_exact(tied_profile(list(map(len, tied))), k).strings, tied, k)  # type: ignore[arg-type]


EXERCISES: dict[str, Exercise] = {
    "gain_of_change": Exercise(
        lambda rng, size: (
            "".join(rng.choices("abc", k=size + 1)),
            rng.randint(0, size),
            rng.choice("abc"),
        ),
        lambda column, s, letter: (
            sum_dispersion([*column[:s], letter, *column[s + 1 :]]) - sum_dispersion(list(column))
        ),
    ),
    "best_column_score": Exercise(
        lambda rng, size: (rng.randint(1, 4), rng.randint(2, 2 * size)),
        lambda q, k: max(fillings([0] * q, k))[0],
    ),
    "spread": Exercise(
        lambda rng, size: (
            ["abcd"[:q] for q in inputs.sizes(rng, (size + 1) // 2)],
            rng.randint(2, 2 * size),
        ),
        _best_spread,
        _spread_facts,
    ),
}
