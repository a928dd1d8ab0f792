import random
from fractions import Fraction

import numpy as np
import pytest
import referee

import diversemed as dm


@pytest.mark.parametrize(
    "n, d, letters", [(1, 1, "a"), (700, 3, "AC"), (300, 2500, "ACGT"), (9, 5, "é字a")]
)
def test_counts_give_the_costs_that_the_rows_give(n, d, letters):
    rng = random.Random(n)
    rows = ["".join(rng.choices(letters, k=d)) for _ in range(n)]
    profile = dm.Profile.from_strings(iter(rows))
    assert (profile.n, profile.d) == (n, d)
    assert profile.opt == referee.least_cost(rows) == referee.cost(rows, profile.median)
    stranger = "".join(rng.choices(letters + "z", k=d))
    assert profile.cost(stranger) == referee.cost(rows, stranger)


def test_a_letter_first_seen_late_is_counted():
    profile = dm.Profile.from_strings(["A" * 3000] * 600 + ["C" * 3000])
    assert profile.counts[-1].tolist() == [600, 1]


def test_weights_are_copies():
    weighted = dm.Profile.from_strings(["AC", "AG", "TG"], weights=[3, 0, 2])
    assert (weighted.n, weighted.opt, weighted.median) == (5, 4, "AC")
    huge = dm.Profile.from_strings(["A", "C"], weights=[3 * 10**9, 10**9])
    assert (huge.opt, huge.cost("C")) == (10**9, 3 * 10**9)


@pytest.mark.parametrize("eps", [0.29, "0.29", "29/100", Fraction(29, 100), np.float32(0.29)])
def test_the_budget_is_exact(eps):
    assert dm.Profile.from_counts([[100, 100]], "ab").budget(eps) == 29


def test_from_counts_keeps_the_order_of_its_alphabet():
    profile = dm.Profile.from_counts([[1, 3], [2, 2]], "TA")
    assert (profile.n, profile.alphabet, profile.median, profile.opt) == (4, ("T", "A"), "AT", 3)


@pytest.mark.parametrize(
    "X, options, error, cause",
    [
        ([], {}, ValueError, "no strings"),
        (["", ""], {}, ValueError, "empty string"),
        (["AC", "ACG"], {}, ValueError, "row 2 has 3 letters and row 1 has 2"),
        ("ACGT", {}, TypeError, "bare string"),
        ([101, 110], {}, TypeError, "row 1 of X is 101"),
        (None, {}, TypeError, "X must be"),
        ({"a": "AC"}, {}, TypeError, "mapping"),
        (["AC"], {"alphabet": "AG"}, ValueError, "'C', which is not in alphabet"),
        (["AC"], {"alphabet": "ACA"}, ValueError, "twice"),
        (["AC"], {"weights": [1, 2]}, ValueError, "one number for each row"),
        (["AC"], {"weights": [0.5]}, ValueError, "whole numbers"),
        (["AC"], {"weights": [float("nan")]}, ValueError, "whole numbers"),
        (["AC"], {"weights": [0]}, ValueError, "all 0"),
        (["AC"], {"weights": [10**15]}, ValueError, "limit"),
    ],
)
def test_bad_strings_are_named(X, options, error, cause):
    with pytest.raises(error, match=cause):
        dm.Profile.from_strings(X, **options)


@pytest.mark.parametrize("counts", [[], [[1]], [[1, -1]], [[0.5, 0.5]], [[0, 0]], [[1, 2], [3]]])
def test_bad_counts_are_named(counts):
    with pytest.raises(ValueError, match="counts"):
        dm.Profile.from_counts(counts, "ab")


def test_measures_refuse_what_they_cannot_measure():
    with pytest.raises(ValueError, match="equal length"):
        dm.hamming("a", "ab")
    with pytest.raises(ValueError, match="at least two"):
        dm.min_dispersion(["a"])
