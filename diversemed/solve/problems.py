"""The three questions that users ask: the median, the diameter, and k diverse near-medians."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from diversemed._internal.arguments import (
    check_k,
    check_objective,
    exact_fraction,
    random_generator,
)
from diversemed._internal.remarks import ties
from diversemed._internal.types import Eps, Objective, Seed
from diversemed.dispersion import dispersion_of_rows
from diversemed.menu import Menu
from diversemed.profile import Strings, as_profile
from diversemed.result import Result
from diversemed.solve.columns import drop_dominated
from diversemed.solve.effort import Effort
from diversemed.solve.listing import list_at_most
from diversemed.solve.pair import widest_pair
from diversemed.solve.pipeline import Standing, maximize_min, maximize_sum
from diversemed.solve.ties import even_split


def median(X: Strings) -> Result:
    """A string of least cost. Its notes say if there are others; `value` is the cost, opt.

    >>> median(["ACG", "ACT", "TCT"])
    median of cost 2
    median  cost 2  ACT
    """
    profile = as_profile(X)
    return Result(
        strings=(profile.median,),
        costs=(profile.opt,),
        value=profile.opt,
        upper_bound=profile.opt,
        optimal=True,
        method="commonest letters",
        guarantee="Each column has its commonest letter, so no string costs less.",
        objective="median",
        eps=Fraction(0),
        opt=profile.opt,
        median=profile.median,
        notes=tuple(ties(profile)),
    )


def diameter(X: Strings, eps: Eps = 0) -> Result:
    """The two near-medians that are farthest apart.

    >>> diameter(["aaaa", "aaab", "aaba"], eps=2).value
    4
    """
    return replace(diverse_medians(X, 2, eps), objective="diameter", seed=None)


def diverse_medians(
    X: Strings,
    k: int,
    eps: Eps = 0,
    objective: Objective = "min",
    rng: Seed = 0,
    *,
    effort: float = 1,
    time_limit: float | None = None,
) -> Result:
    """k strings that each cost at most (1 + eps) * opt, as far apart as can be found.

    `objective` is "min" for the closest pair's distance, or "sum" for all distances added up.
    The result carries a proved upper bound, and is `optimal` when it meets that bound.

    `effort` scales the number of search steps; the same call always gives the same strings.
    With `time_limit`, the search goes on until it has a proof or that many seconds have passed.

    >>> result = diverse_medians(["aaa", "bbb"], k=4)
    >>> result.value, result.optimal
    (2, True)
    """
    work = Effort(effort, time_limit)
    check_objective(objective)
    eps = exact_fraction(eps)
    generator, seed = random_generator(rng)
    profile = as_profile(X)
    k = check_k(k, profile.d)
    menu = Menu.of(profile, eps, k)
    if k > 2:
        menu = drop_dominated(menu, k)
    few = list_at_most(menu, k - 1)
    with work.progress:
        if few is not None and (objective == "min" or len(few) == 1):
            method, picks = "listing", few[np.arange(k) % len(few)]
            best = Standing(objective, picks, 0, 0, "counting the near-medians")
        elif k == 2:
            method, (picks, bound) = "two budgets", widest_pair(menu)
            best = Standing(objective, picks, int(picks.sum()), bound, "filling two budgets")
        elif objective == "sum" and menu.budget == 0:
            method, picks = "even split", even_split(menu.sizes, k)
            value = dispersion_of_rows(picks, "sum")
            best = Standing(objective, picks, value, value, "splitting each tie evenly")
        else:
            method = "pooled budgets and local search"
            best = (maximize_min if objective == "min" else maximize_sum)(menu, k, generator, work)
    remarks = []
    if few is not None:
        remarks = [f"Only {len(few)} near-medians exist, fewer than k; raise eps or lower k."]
    return Result.of(
        menu, best.picks, eps, objective,
        method=method, guarantee=_guarantee(best), upper_bound=best.bound, seed=seed,
        remarks=remarks,
    )  # fmt: skip


def _guarantee(best: Standing) -> str:
    proved = f"Every string is within budget. No answer exceeds {best.bound}, by {best.proof}"
    if not best.is_open:
        return f"{proved}."
    return f"{proved}, so this is at least {1000 * best.value // best.bound / 10}% of the best."
