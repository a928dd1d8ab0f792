"""The solver's fast versions agree with their plain twins in paper/, and with brute force."""

from itertools import islice

import numpy as np
import pytest
import referee
from test_layout import FILES, own_imports

import diversemed as dm
from diversemed.menu import Menu
from diversemed.paper import listing as plain_listing
from diversemed.paper import two_budgets
from diversemed.paper.even_split import even_split as plain_even_split
from diversemed.solve import listing, multisets, pair, ties


def menus(seed):
    """Tiny menus, and longer ones with many ties and equal costs."""
    for rows, alphabet, _, eps, _ in referee.small_cases(100, seed):
        yield Menu.of(dm.Profile.from_strings(rows, alphabet), eps)
    rng = np.random.default_rng(seed)
    for _ in range(100):
        counts = rng.integers(1, rng.choice([4, 30]), size=(rng.integers(5, 80), 3))
        yield Menu.of(dm.Profile.from_counts(counts, "abc"), rng.choice(["0", "0.01", "0.1"]))


def as_lists(rows):
    return None if rows is None else [list(row) for row in rows]


def test_the_solver_borrows_nothing_from_the_paper_or_the_referee():
    used = {name for module in FILES if module.startswith("solve") for name in own_imports(module)}
    assert "menu" in used and not {name for name in used if name.startswith(("paper", "brute"))}


def test_even_splits_have_the_same_letter_counts_and_as_many_distinct_strings():
    rng = np.random.default_rng(1)
    for _ in range(300):
        sizes, k = rng.integers(2, 6, size=rng.integers(0, 7)), int(rng.integers(2, 40))
        fast, plain = ties.even_split(sizes, k), plain_even_split(sizes, k)
        assert np.array_equal(np.sort(fast, axis=0), np.sort(plain, axis=0))
        assert len(set(map(tuple, fast))) == len(set(map(tuple, plain))) == min(k, sizes.prod())


def test_listings_agree_in_order():
    for menu in menus(seed=2):
        fast, plain = (islice(twin.list_picks(menu), 300) for twin in (listing, plain_listing))
        assert as_lists(fast) == as_lists(plain)
        assert listing.most_changes(menu) == plain_listing.most_changes(menu)


def test_short_listings_give_up_at_the_same_size():
    outcomes = set()
    for menu in menus(seed=3):
        count = len(list(islice(listing.list_picks(menu), 200)))
        for most in (count - 1, count, count + 1):
            fast = listing.list_at_most(menu, most)
            assert as_lists(fast) == as_lists(plain_listing.list_at_most(menu, most))
            outcomes.add(fast is None)
    assert outcomes == {True, False}


def test_two_budgets_are_filled_alike():
    rng = np.random.default_rng(4)
    for _ in range(300):
        weights, budget = rng.integers(9, size=rng.integers(30)), int(rng.integers(40))
        fast, plain = (twin.fill_two_budgets(weights, budget) for twin in (pair, two_budgets))
        assert as_lists(fast) == as_lists(plain)


def test_pairs_are_equally_far_apart():
    beat_the_fill = 0
    for menu in menus(seed=5):
        picks, bound = pair.widest_pair(menu)
        assert referee.distance(*picks) == bound
        assert referee.distance(*two_budgets.farthest_pair(menu)) == bound
        assert menu.loads(picks).max() <= menu.budget
        left_over = pair.fill_two_budgets(menu.runner_up_costs, menu.budget)[2]
        beat_the_fill += bound > menu.m - len(left_over)
    assert beat_the_fill >= 3


@pytest.mark.parametrize("block_cells", [1, 200, 1 << 18])
def test_exhaustive_choices_agree_even_in_their_ties(block_cells, monkeypatch):
    monkeypatch.setattr(multisets, "_BLOCK_CELLS", block_cells)
    rng = np.random.default_rng(6)
    for _ in range(150):
        k = int(rng.choice([2, 3, 4, 5, 6, 17]))
        points = rng.integers(2, size=(rng.integers(1, 9 if k < 17 else 5), rng.integers(1, 6)))
        distances = dm.distance_matrix(points)
        expected = dm.brute.best_choice(distances, k, "sum")
        assert multisets.best_multiset(distances, k) == list(expected)
