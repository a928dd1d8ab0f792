"""Every algorithm of the paper, on the same seeded cases, against the referee."""

from fractions import Fraction
from functools import cache, partial

import numpy as np
import pytest
import referee

import diversemed as dm
from diversemed import paper
from diversemed.paper.even_split import even_split
from diversemed.paper.sum_scheme import try_every_choice

HALF = Fraction(1, 2)


def exactly(best, k):
    return best


def no_promise(best, k):
    return 0  # the preconditions cannot hold on inputs this small; see test_paper_random.py


# name: (call, objective, the eps that it may spend, the least value that it promises)
ALGORITHMS = {
    "diameter_exact": (lambda X, k, eps: paper.diameter_exact(X), "pair", None, exactly),
    "diameter": (lambda X, k, eps: paper.diameter(X, eps), "pair", lambda e: e, exactly),
    "sum_exact": (lambda X, k, eps: paper.sum_exact(X, k), "sum", None, exactly),
    "sum_greedy": (paper.sum_greedy, "sum", lambda e: e, lambda best, k: best - k * (k - 1) + 1),
    "sum_ptas fine": (partial(paper.sum_ptas, delta=0.01), "sum", lambda e: e, exactly),
    "sum_ptas coarse": (partial(paper.sum_ptas, delta=0.5), "sum", lambda e: e, lambda v, k: v / 2),
    "min_dp": (paper.min_dp, "min", lambda e: e, exactly),
    "min_greedy": (paper.min_greedy, "min", lambda e: e, lambda best, k: best / 2),
    "min_ilp": (paper.min_ilp, "min", lambda e: e, exactly),
    "min_sampling": (lambda X, k, eps: paper.min_sampling(X, k), "min", None, no_promise),
    "min_mixing": (paper.min_mixing, "min", lambda e: 2 * e, no_promise),
    "min_paired": (paper.min_paired, "min", lambda e: e, no_promise),
    "min_lp_rounding": (
        partial(paper.min_lp_rounding, delta=HALF),
        "min",
        lambda e: e + HALF,
        no_promise,
    ),
    "min_dispersion": (
        partial(paper.min_dispersion, delta=0.3),
        "min",
        lambda e: e,
        lambda t, k: t / 2,
    ),
}


@cache
def cases():
    small = referee.small_cases(110, seed=5, most_choices=20_000)
    return [(rows, alphabet, min(k, 4), Fraction(str(eps))) for rows, alphabet, k, eps, _ in small]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_each_algorithm_keeps_its_guarantee(name):
    call, objective, slack, promised = ALGORITHMS[name]
    for rows, alphabet, k, eps in cases():
        k, eps = 2 if objective == "pair" else k, eps if slack else 0
        measure = "sum" if objective == "sum" else "min"
        result = call(dm.Profile.from_strings(rows, alphabet), k, eps)
        referee.check_result(result, rows, k, slack(eps) if slack else 0, measure)
        candidates = referee.near_medians(rows, eps, alphabet)
        best = referee.optimum(candidates, k, measure)
        assert promised(best, k) <= result.value and best <= result.upper_bound, (rows, k, eps)
        assert result.within_budget == (set(result.strings) <= set(candidates))
        if result.optimal or promised is exactly:
            assert result.optimal and result.within_budget and result.value == best


def test_the_even_split_is_distinct_whenever_it_can_be():
    for sizes in [(2,), (2, 2, 2), (3, 2), (2, 3, 4), (5, 2, 2), (2, 2, 2, 2, 3), (1, 4, 1, 3)]:
        profile = dm.Profile.from_counts([[a < size for a in range(5)] for size in sizes], "abcde")
        medians = paper.count_near_medians(profile)
        for k in range(2, medians + 3):
            assert len(set(paper.sum_exact(profile, k).strings)) == min(k, medians)


def test_listing_and_counting_agree_with_the_referee():
    for rows, alphabet, _, eps, candidates in referee.small_cases(100, seed=6):
        profile = dm.Profile.from_strings(rows, alphabet)
        assert sorted(paper.near_medians(profile, eps)) == candidates
        assert paper.count_near_medians(profile, eps) == len(candidates)


def test_listing_is_lazy_and_counting_needs_no_list():
    rows = ["a" * 3000, "a" * 3000, "b" * 3000]
    listed = paper.near_medians(rows, eps=1)
    assert len({next(listed) for _ in range(1500)}) == 1500
    assert paper.count_near_medians(rows, eps="2/3000") == 1 + 3000 + 3000 * 2999 // 2


def test_the_dp_handles_three_strings_in_forty_tied_columns():
    assert (
        paper.min_dp(["a" * 40, "b" * 40], 3).value == 26
    )  # a column separates two pairs of three


@pytest.mark.parametrize(
    "call",
    [
        lambda X: paper.min_dp(X, 4, 0.05),
        lambda X: paper.min_dp(X, 500, 0.05),
        lambda X: paper.min_greedy(X, 4, 0.2),
        lambda X: paper.min_ilp(X, 8, 0.05),
        lambda X: paper.min_lp_rounding(X, 50, 0.05),
        lambda X: paper.sum_ptas(X, 8, 0.05, delta=0.0001),
        lambda X: paper.sum_greedy(X, 1000, 0.5),
        lambda X: paper.min_dispersion(X, 3, 0.2),
        lambda X: paper.count_near_medians(X, 1),
        lambda X: paper.min_diff_partition([10**9] * 3),
        lambda X: paper.as_printed.min_ilp(X, 4, 0.05),
    ],
)
def test_too_much_work_is_refused_with_its_size(call):
    with pytest.raises(dm.TooLargeError, match=r"\d.*diverse_medians"):
        call(dm.datasets.load("ww"))


@pytest.mark.parametrize("name", ["delta", "eta"])
@pytest.mark.parametrize("value", [0, 1, -1, float("nan"), "1e-900"])
def test_delta_and_eta_are_checked(name, value):
    with pytest.raises(ValueError, match=name):
        paper.min_dispersion(["a", "b"], 2, **{name: value})


@pytest.mark.parametrize(
    "d, k, eps, method, words",
    [
        (6, 2, 0, "dynamic programming", "at most 1/delta"),
        (6, 3, 0, "farthest-point greedy", "small"),
        (52, 3, 0, "uniform sampling", "precondition holds"),
        (6, 2, 0.5, "dynamic programming", "at most 1/delta"),
        (16, 3, 0.5, "farthest-point greedy", "small"),
        (17, 3, 0.53, "farthest-point greedy", "leaves open"),
        (52, 3, 0.5, "mixing a farthest pair", "precondition holds"),
    ],
)
def test_the_dispatcher_reaches_each_regime(d, k, eps, method, words):
    rows = ["a" * d, "b" * d] + ["a" * d] * (eps > 0)
    result = paper.min_dispersion(rows, k, eps, delta=0.5)
    assert result.method == method and words in result.guarantee


def test_every_algorithm_documents_itself():
    for name in set(paper.__all__) - {"as_printed"}:
        text = getattr(paper, name).__doc__
        assert all(part in text for part in ("Guarantee:", "Time:", "Paper:", ">>>")), name


def test_the_enumeration_breaks_ties_as_brute_force_does():
    rng = np.random.default_rng(3)
    for _ in range(100):
        candidates = rng.integers(2, size=(rng.integers(1, 8), 3))
        k = int(rng.integers(2, 6))
        expected = candidates[list(dm.brute.best_choice(dm.distance_matrix(candidates), k, "sum"))]
        assert try_every_choice(candidates, k).tolist() == expected.tolist()


def test_the_even_split_takes_untied_columns_and_small_integer_types():
    picks = even_split(np.array([1, 2, 1, 2, 3], np.uint8), k=300)
    assert picks.max(axis=0).tolist() == [0, 1, 0, 1, 2]
    assert len(np.unique(picks, axis=0)) == 12
