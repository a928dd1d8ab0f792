"""Us against CP-SAT, HiGHS and the paper: `python benchmarks/compare.py [FILE ...]`."""

import argparse
import statistics
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path

import scipy.optimize  # noqa: F401 (loaded beforehand, for us as for the peers)
from peers import PEERS, race

import diversemed as dm
from diversemed.menu import Menu
from diversemed.solve.columns import drop_dominated
from diversemed.teach.canvas import label, panels

EXAMPLES = ("crp", "ww", "digit3")
SETTINGS = ((4, 0.05), (8, 0.05), (20, 0.2))


def timed(
    call: Callable[..., dm.Result], *arguments: object, **options: object
) -> tuple[float, dm.Result]:
    """The middle of three runs."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        result = call(*arguments, **options)
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def by_the_paper(
    profile: dm.Profile, k: int, eps: float, objective: str
) -> tuple[float, dm.Result]:
    """The density greedy; for the minimum, the farthest-point greedy, or mixing if it refuses."""
    if objective == "sum":
        return timed(dm.paper.sum_greedy, profile, k, eps)
    try:
        return timed(dm.paper.min_greedy, profile, k, eps)
    except dm.TooLargeError:
        return timed(dm.paper.min_mixing, profile, k, eps)


def table(inputs: dict[str, dm.Profile], limit: float) -> None:
    print("| Input | k | Goal | Value | Bound | Ours, ms | CP-SAT, s | HiGHS, s | Ratio | Paper |")
    print("|---" * 10 + "|")
    ratios, times, proved = [], [], 0
    for (name, profile), (k, eps), objective in product(inputs.items(), SETTINGS, ("sum", "min")):
        seconds, ours = timed(dm.diverse_medians, profile, k, eps, objective)
        menu = drop_dominated(Menu.of(profile, eps, k), k)
        runs = [race(peer, menu, k, objective, ours.value, limit) for peer in PEERS]
        cells = [
            f"{t:.2f}" if (v or 0) >= ours.value else f"got {'none' if v is None else v}"
            for t, v in runs
        ]
        paper_seconds, paper = by_the_paper(profile, k, eps, objective)
        ratios.append(min(t for t, _ in runs) / seconds)
        times.append(seconds)
        proved += ours.optimal
        row = [name, k, objective, ours.value, ours.upper_bound, f"{1000 * seconds:.0f}", *cells]
        row.append(f"{ratios[-1]:.3g}" if ratios[-1] < 100 else f"{ratios[-1]:.0f}")
        row.append(
            f"{paper.value}{'' if paper.within_budget else '†'} in {1000 * paper_seconds:.0f} ms"
        )
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    ratio = statistics.median(ratios)
    print(
        f"\nProved optimal: {proved} of {len(times)}. Median ratio: {ratio:.0f}. "
        f"Our median: {1000 * statistics.median(times):.0f} ms. Our slowest: {max(times):.2f} s."
    )


def plot(path: Path, limit: float) -> None:
    """Each method's value against its time, for 20 WW domains."""
    profile, k, eps = dm.datasets.load("ww"), 20, 0.2
    menu = drop_dominated(Menu.of(profile, eps, k), k)
    picture, axes = panels("Value against time, for diversemed and its peers.", (1, 1), 3.6)
    for ax, objective in zip(axes, ("sum", "min")):
        runs = [
            timed(dm.diverse_medians, profile, k, eps, objective, effort=e) for e in (0.01, 0.1, 1)
        ]
        bound = runs[-1][1].upper_bound
        ax.plot([t for t, _ in runs], [r.value for _, r in runs], "o-", label="diversemed")
        for peer, marker in zip(PEERS, "s^"):
            limits = [limit * share for share in (0.03, 0.1, 0.3, 1)]
            points = [race(peer, menu, k, objective, bound, seconds) for seconds in limits]
            ax.plot([t for t, _ in points], [v or 0 for _, v in points], f"{marker}-", label=peer)
        seconds, paper = by_the_paper(profile, k, eps, objective)
        ax.plot(seconds, paper.value, "kx", label="the paper's method")
        ax.axhline(bound, color="grey", ls="--", lw=1, label="upper bound")
        ax.set(xscale="log", ylim=(-0.03 * bound, 1.06 * bound))
        place = "lower left" if objective == "sum" else None
        label(ax, f"ww, k = {k}, eps = {eps}", "seconds", f"{objective} dispersion", legend=place)
    path.write_bytes(picture.png())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--limit", type=float, default=10, help="seconds for each peer's run")
    parser.add_argument("--plot", type=Path, metavar="PNG", help="also draw value against time")
    args = parser.parse_args()
    inputs = {name: dm.datasets.load(name) for name in EXAMPLES}
    table(inputs | {path.stem: dm.read(path) for path in args.files}, args.limit)
    if args.plot:
        plot(args.plot, args.limit)
