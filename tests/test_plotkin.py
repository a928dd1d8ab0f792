from itertools import combinations_with_replacement, product

import numpy as np
import pytest
import referee

from diversemed import paper
from diversemed.paper.plotkin import mean_distance


def largest_code(words, distance):
    if not words:
        return 0
    best = 0
    for j, word in enumerate(words):
        far = [other for other in words[j + 1 :] if referee.distance(word, other) >= distance]
        if len(far) + 1 > best:
            best = max(best, 1 + largest_code(far, distance))
    return best


def test_no_code_beats_the_bound_and_some_meet_it():
    slack = []
    for d in (1, 2, 3, 4):
        for sizes in combinations_with_replacement((1, 2, 3), d):
            words = list(product(*map(range, sizes)))
            for distance in range(1, d + 2):
                bound = paper.plotkin_bound(sizes, distance)
                assert (bound is None) == (distance < mean_distance(sizes))
                if bound is not None:
                    far = [word for word in words if referee.distance(word, words[0]) >= distance]
                    slack.append(bound - 1 - largest_code(far, distance))
    assert min(slack) == 0 and len(slack) > 80


def test_inner_products_follow_hamming_distance():
    sizes = (2, 1, 3, 4)
    words = list(product(*map(range, sizes)))
    distances = np.array([[referee.distance(x, y) for y in words] for x in words])
    vectors = paper.simplex_vectors(words, sizes)
    assert vectors @ vectors.T == pytest.approx(1 - distances / (1 / 2 + 2 / 3 + 3 / 4))
    points = paper.hamming_vectors(["".join(map(str, word)) for word in words])
    assert ((points[:, None] - points) ** 2).sum(axis=2) == pytest.approx(distances)


def test_bad_sizes_and_words_are_named():
    with pytest.raises(ValueError, match="alphabet_sizes"):
        paper.plotkin_bound([2, 0], 1)
    with pytest.raises(ValueError, match="words"):
        paper.simplex_vectors([(2,)], [2])
