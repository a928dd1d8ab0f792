"""Small random inputs for exercises and assignments. `size` runs from 1 to 6."""

from random import Random


def rows(rng: Random, size: int) -> list[str]:
    letters, d = "abc"[: rng.randint(2, 3)], rng.randint(1, min(size, 5))
    return ["".join(rng.choices(letters, k=d)) for _ in range(rng.randint(1, size + 1))]


def numbers(rng: Random, size: int, low: int = 0, high: int = 6) -> list[int]:
    return [rng.randint(low, high) for _ in range(size)]


def column_costs(rng: Random, size: int) -> list[int]:
    """One column's costs, in any order. One of them is 0."""
    costs = [0, *numbers(rng, rng.randint(1, min(size, 3)))]
    return rng.sample(costs, len(costs))


def cost_table(rng: Random, size: int) -> list[list[int]]:
    return [column_costs(rng, size) for _ in range(rng.randint(1, min(size, 4)))]


def sizes(rng: Random, size: int) -> list[int]:
    """Alphabet sizes, at least one of them above 1."""
    return rng.sample([rng.randint(2, 4), *numbers(rng, size - 1, 1, 4)], size)


def weights(rng: Random, letters: int) -> list[float]:
    """Probabilities in eighths, which floats hold exactly."""
    draws = rng.choices(range(letters), k=8)
    return [draws.count(letter) / 8 for letter in range(letters)]
