import pytest

import diversemed as dm


@pytest.mark.parametrize(
    "name, shape",
    [("crp", (358, 26, 4464)), ("ww", (4025, 44, 63363)), ("digit3", (183, 64, 1506))],
)
def test_real_examples(name, shape):
    profile = dm.datasets.load(name)
    assert (profile.n, profile.d, profile.opt) == shape


def test_splice_sites_are_weighted():
    profile = dm.datasets.load("splice")
    assert profile.n == sum(dm.datasets.weights("splice")) > len(dm.datasets.rows("splice"))
    assert profile.median == "CAGGUAAGU"


@pytest.mark.parametrize("name", ["many_ties", "near_ties", "clades"])
def test_generators_are_seeded_and_labelled(name):
    make = getattr(dm.datasets, name)
    assert make(rng=1) == make(rng=1) != make(rng=2)
    assert dm.datasets.credit(name).startswith("Synthetic")


@pytest.mark.parametrize("n", [20, 21])
def test_near_ties_are_near_but_not_tied(n):
    leads = dm.Profile.from_strings(dm.datasets.near_ties(n, lead=4)).cost_table
    leads.sort(axis=1)
    assert 1 <= leads[:, 1].min() < leads[:, 1].max() <= 4
