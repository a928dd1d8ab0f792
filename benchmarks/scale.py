"""Large inputs, growth, reading and start-up: `python benchmarks/scale.py [PROTEIN_FILE]`.

Each measurement runs in a fresh process, so that its peak memory is its own.
On Windows, memory is not measured.
"""

import multiprocessing
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

import diversemed as dm
from diversemed.solve.pair import fill_two_budgets


def peak_memory() -> str:
    """The most MB that this process has held, where the system says."""
    try:
        import resource
    except ImportError:  # Windows
        return "not measured"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return str(peak // (10**6 if sys.platform == "darwin" else 10**3))


def _timed(make: Callable[..., Callable[[], Any]], *arguments: Any) -> tuple[float, str, Any]:
    work = make(*arguments)
    start = time.perf_counter()
    outcome = work()
    seconds = time.perf_counter() - start
    return seconds, peak_memory(), outcome


def measure(make: Callable[..., Callable[[], Any]], *arguments: Any) -> tuple[float, str, Any]:
    """`make` prepares the input, and returns the work to time. Gives seconds, peak MB, outcome."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_timed, make, *arguments).result()


def synthetic(d: int, alphabet: str, n: int = 200) -> dm.Profile:
    """Columns from nearly unanimous to evenly split."""
    rng = np.random.default_rng(0)
    shares = rng.dirichlet(np.full(len(alphabet), 1.2 / len(alphabet)), size=d)
    return dm.Profile.from_counts(rng.multinomial(n, shares), alphabet)


def solving(source: Any, k: int, eps: float, objective: str, limit: float | None = None) -> Any:
    profile = dm.read(source) if isinstance(source, str) else synthetic(*source)

    def work() -> str:
        result = dm.diverse_medians(profile, k, eps, objective, time_limit=limit)
        gap = 1 - result.value / result.upper_bound
        return f"{result.value:,} of {result.upper_bound:,} (gap {gap:.2%})"

    return work


def hard_diameter(d: int) -> Any:
    """The budget is half the weight of the lightest 60% of columns: only an even split fits."""
    profile = synthetic(d, "ACGT")
    lightest = np.sort(np.sort(profile.cost_table, axis=1)[:, 1])[: d * 6 // 10]
    budget = (int(lightest.sum()) + 1) // 2
    greedy = sum(map(len, fill_two_budgets(lightest, budget)[:2]))

    def work() -> str:
        result = dm.diameter(profile, Fraction(budget, profile.opt))
        return f"{result.value:,} (greedy {greedy:,}), optimal: {result.optimal}"

    return work


def write_fasta(path: Path, n: int, d: int) -> Path:
    """Different rows, repeated, in lines of 60. Few, since a child inherits our peak memory."""
    rows = dm.datasets.clades(20, d)
    wrapped = ["\n".join(row[i : i + 60] for i in range(0, d, 60)) for row in rows]
    with path.open("w", encoding="ascii") as file:
        file.writelines(f">s{j}\n{wrapped[j % len(rows)]}\n" for j in range(n))
    return path


def reading(path: Path, how: str) -> Any:
    if how == "bare read":
        return lambda: sum(map(len, iter(lambda file=path.open("rb"): file.read(1 << 20), b"")))  # noqa: B008
    if how == "diversemed":
        return lambda: dm.read(path).opt
    if how == "read and solve":
        return lambda: dm.diverse_medians(dm.read(path), 20, 0.05, "sum").value
    from Bio import AlignIO

    def count() -> int:
        rows = np.array(
            [np.frombuffer(bytes(r.seq), np.uint8) for r in AlignIO.read(path, "fasta")]
        )
        counts = np.array([(rows == letter).sum(axis=0) for letter in b"ACGT"])
        return int((len(rows) - counts.max(axis=0)).sum())

    return count


def import_seconds(module: str) -> float:
    code = f"import time; t = time.perf_counter(); import {module}; print(time.perf_counter() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


def report(name: str, make: Callable[..., Any], *arguments: Any, base: float = 0) -> float:
    """The middle of three runs."""
    seconds, peak, outcome = sorted(measure(make, *arguments) for _ in range(3))[1]
    ratio = f"{seconds / base:.1f}" if base else ""
    print(f"| {name} | {seconds:.2f} | {ratio} | {peak} | {outcome} |", flush=True)
    return seconds


def main(protein: Any) -> None:
    print("| Case | Seconds | Ratio | Peak MB | Outcome |\n|---|---|---|---|---|")
    for objective in ("sum", "min"):
        base = report(
            f"DNA, d = 3,000, k = 20, {objective}", solving, (3_000, "ACGT"), 20, 0.05, objective
        )
        for d in (30_000, 300_000):
            name = f"DNA, d = {d:,}, k = 20, {objective}"
            base = report(name, solving, (d, "ACGT"), 20, 0.05, objective, base=base)
    for eps in (0.05, 0.2):
        report(f"Protein, k = 100, eps = {eps}, min", solving, protein, 100, eps, "min")
    report("The same with time_limit=0.5", solving, protein, 100, 0.2, "min", 0.5)
    base = report("Diameter, d = 100,000", hard_diameter, 100_000)
    report("Diameter, d = 1,000,000", hard_diameter, 1_000_000, base=base)
    with tempfile.TemporaryDirectory() as folder:
        small = write_fasta(Path(folder, "small.fa"), 2_000, 5_000)
        tall = write_fasta(Path(folder, "tall.fa"), 20_000, 5_000)
        wide = write_fasta(Path(folder, "wide.fa"), 2_000, 50_000)
        base = report("Read and solve, n = 2,000, d = 5,000", reading, small, "read and solve")
        report("Ten times the n", reading, tall, "read and solve", base=base)
        report("Ten times the d", reading, wide, "read and solve", base=base)
        base = report("Read 100 MB of FASTA, diversemed", reading, tall, "diversemed")
        for how in ("Bio.AlignIO and a NumPy count", "bare read"):
            report(f"The same, {how}", reading, tall, how, base=base)
    pairs = [(import_seconds("diversemed"), import_seconds("numpy")) for _ in range(15)]
    ours, numpy = map(statistics.median, zip(*pairs))
    print(f"| import diversemed, against import numpy | {ours:.2f} | {ours / numpy:.1f} | | |")


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else (400, "ACDEFGHIKLMNPQRSTVWY"))
