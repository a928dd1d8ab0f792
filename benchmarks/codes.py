"""The solver on tied columns, against known codes: `python benchmarks/codes.py [CASES.csv]`.

The file has the columns letters, length, k and optimum. Without one, the cases are classical
families whose optimum follows from a formula.
"""

import argparse
import csv
import statistics
import time
from pathlib import Path

import numpy as np

import diversemed as dm

ALPHABET = "ACDEFGHIKL"
#: Letters, length, k, optimum.
Case = tuple[int, int, int, int]


def classical_cases() -> list[Case]:
    """Codes that meet Plotkin's bound, Singleton's, or the sphere-packing bound."""
    hadamard = [(2, n, 2 * n, n // 2) for n in range(8, 49, 4)]
    simplex = [(q, (q**3 - 1) // (q - 1), q**3, q**2) for q in (2, 3, 4, 5)]
    reed_solomon = [(q, q + 1, q**3, q - 1) for q in (3, 4, 5, 7)]
    perfect = [(2, 7, 16, 3), (3, 4, 9, 3), (4, 5, 64, 3), (3, 11, 729, 5)]
    return hadamard + simplex + reed_solomon + perfect


def read_cases(path: Path) -> list[Case]:
    with path.open(newline="", encoding="utf-8") as file:
        return [
            (int(row["letters"]), int(row["length"]), int(row["k"]), int(row["optimum"]))
            for row in csv.DictReader(file)
        ]


def scattered_ties(letters: int, length: int, rng: np.random.Generator) -> dm.Profile:
    """Columns that each tie some random letters, shuffled among twice as many with a winner."""
    counts = np.zeros((3 * length, len(ALPHABET)), int)
    counts[:length, :letters] = 3
    counts[length:, :2] = 2 * letters, letters
    return dm.Profile.from_counts(rng.permutation(rng.permuted(counts, axis=1)), ALPHABET)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="?", type=Path, help="a CSV file of cases")
    parser.add_argument("--seed", type=int, default=0, help="for the inputs and the solver")
    options = parser.parse_args()
    cases = read_cases(options.cases) if options.cases else classical_cases()
    rng, times, reached, proved, tight = np.random.default_rng(options.seed), [], 0, 0, 0
    print("| Letters | Length | k | Optimum | Value | Bound | CPU, s |\n" + "|---" * 7 + "|")
    for letters, length, k, optimum in cases:
        profile = scattered_ties(letters, length, rng)
        start = time.process_time()
        result = dm.diverse_medians(profile, k, rng=options.seed)
        times.append(time.process_time() - start)
        if not result.value <= optimum <= result.upper_bound:
            raise SystemExit(f"The optimum of {letters, length, k} is contradicted:\n{result}")
        reached += result.value == optimum
        tight += result.upper_bound == optimum
        proved += result.optimal
        row = [letters, length, k, optimum, result.value, result.upper_bound, f"{times[-1]:.2f}"]
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print(
        f"\nOf {len(cases)} cases: {reached} reached, {tight} with an exact bound, {proved} both. "
        f"Median {statistics.median(times):.3f} s, slowest {max(times):.2f} s, "
        f"total {sum(times):.1f} s."
    )


if __name__ == "__main__":
    main()
