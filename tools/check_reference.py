"""Check the solver against known values: `python tools/check_reference.py FOLDER [TABLE ...]`.

FOLDER/reference.csv and FOLDER/plates.csv have the columns data, k, eps, best_known, upper_bound
and, unless it is "min", objective. `data` is a named example, or part of a file's name in
FOLDER/real. FOLDER/codes.csv has the columns letters, length, k and optimum.
"""

import csv
import sys
import warnings
from pathlib import Path

import diversemed as dm

#: Of the published optimal codes, at least this many must be both reached and proved.
LEAST_CODES = 60


def load(folder: Path, name: str) -> dm.Profile:
    if name in dm.datasets.names():
        return dm.datasets.load(name)
    [path] = [path for path in (folder / "real").iterdir() if name in path.name.lower()]
    return dm.read(path)


def solve(folder: Path, case: dict[str, str]) -> tuple[dm.Result, bool]:
    """The answer, and whether it agrees with what is known."""
    k = int(case["k"])
    if "optimum" in case:
        rows = [chr(ord("a") + i) * int(case["length"]) for i in range(int(case["letters"]))]
        result = dm.diverse_medians(rows, k)
        return result, result.value <= int(case["optimum"]) <= result.upper_bound
    profile, objective = load(folder, case["data"]), case.get("objective", "min")
    result = dm.diverse_medians(profile, k, case["eps"], objective)
    low, high = int(case["best_known"]), int(case["upper_bound"])
    return result, low <= result.value <= result.upper_bound <= high


def check(folder: Path, table: str) -> list[bool]:
    """Whether each check on this table passes."""
    cases = list(csv.DictReader((folder / f"{table}.csv").read_text("utf-8").splitlines()))
    passes, proved = [], 0
    for case in cases:
        result, agrees = solve(folder, case)
        proved += result.optimal
        passes.append(agrees and result.within_budget)
        if not passes[-1]:
            print(f"{case}: got {result.value}, with the bound {result.upper_bound}")
    print(f"{table}: {proved} of {len(cases)} proved optimal", flush=True)
    if table == "codes":
        passes.append(proved >= LEAST_CODES)
    return passes or [False]


if __name__ == "__main__":
    warnings.simplefilter("ignore", dm.io.ReadWarning)
    tables = sys.argv[2:] or ["reference", "plates", "codes"]
    passes = [passed for table in tables for passed in check(Path(sys.argv[1]), table)]
    print(f"{passes.count(True)} passed, {passes.count(False)} failed")
    sys.exit(0 if all(passes) else 1)
