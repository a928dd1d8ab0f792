"""Check the solver against known values: `python tools/check_reference.py FOLDER`.

FOLDER/reference.csv has the columns data, k, eps, objective, best_known and upper_bound. `data` is
a named example, or the start of a file's name in FOLDER/real.
"""

import csv
import sys
import warnings
from pathlib import Path

import diversemed as dm


def load(folder: Path, name: str) -> dm.Profile:
    if name in dm.datasets.names():
        return dm.datasets.load(name)
    [path] = [path for path in (folder / "real").iterdir() if path.name.lower().startswith(name)]
    return dm.read(path)


if __name__ == "__main__":
    warnings.simplefilter("ignore", dm.io.ReadWarning)
    folder = Path(sys.argv[1])
    cases = list(csv.DictReader((folder / "reference.csv").read_text("utf-8").splitlines()))
    failed = proved = 0
    for case in cases:
        profile = load(folder, case["data"])
        result = dm.diverse_medians(profile, int(case["k"]), case["eps"], case["objective"])
        proved += result.optimal
        in_order = (
            int(case["best_known"])
            <= result.value
            <= result.upper_bound
            <= int(case["upper_bound"])
        )
        if not (in_order and result.within_budget):
            failed += 1
            print(f"{case}: got {result.value}, with the bound {result.upper_bound}")
    print(f"{proved} proved optimal\n{len(cases) - failed} passed, {failed} failed")
    sys.exit(1 if failed or not cases else 0)
