"""Min dispersion at the sizes of laboratory plates: `python benchmarks/plates.py [FILE ...]`."""

import argparse
import time
from itertools import product
from pathlib import Path

import scipy.optimize  # noqa: F401 (so that importing it is not timed)
from pool_peers import POOL_PEERS

import diversemed as dm
from diversemed.menu import Menu
from diversemed.solve.columns import drop_dominated

EXAMPLES = ("crp", "ww", "digit8")
EPS = (0.02, 0.1, 0.5)
PLATES = (48, 96, 384)


def table(inputs: dict[str, dm.Profile], peers: dict) -> None:
    for peer in peers.values():  # max-div compiles itself on first use
        peer(Menu.of(dm.datasets.load("crp"), 0.1), 48, 1)
    headings = ["Input", "eps", "k", "Value", "Bound", "CPU, s", *peers]
    print("| " + " | ".join(headings) + " |\n" + "|---" * len(headings) + "|")
    gaps, times, leads = [], [], {name: [] for name in peers}
    for (name, profile), eps, k in product(inputs.items(), EPS, PLATES):
        start, cpu_start = time.perf_counter(), time.process_time()
        ours = dm.diverse_medians(profile, k, eps)
        seconds, cpu = time.perf_counter() - start, time.process_time() - cpu_start
        if ours.value == 0:
            continue  # there are fewer than k near-medians
        menu = drop_dominated(Menu.of(profile, eps, k), k)
        values = [peer(menu, k, seconds) for peer in peers.values()]
        for lead, value in zip(leads.values(), values):
            lead.append(ours.value - value)
        gaps.append(ours.upper_bound - ours.value)
        times.append(cpu)
        row = [name, eps, k, ours.value, ours.upper_bound, f"{cpu:.2f}", *values]
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print(f"\n{len(gaps)} cases in {sum(times):.0f} s.", end=" ")
    print(f"Total gap: {sum(gaps)}. Proved optimal: {gaps.count(0)}.")
    for name, lead in leads.items():
        wins, losses = sum(by < 0 for by in lead), sum(by > 0 for by in lead)
        print(f"{name} wins {wins}, ties {lead.count(0)} and loses {losses}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--alone", action="store_true", help="leave out the peers")
    args = parser.parse_args()
    inputs = {name: dm.datasets.load(name) for name in EXAMPLES}
    inputs |= {path.stem: dm.read(path) for path in args.files}
    table(inputs, {} if args.alone else POOL_PEERS)
