"""A trace is plain data, and replaying it gives the answer."""

import json
import random
from collections import Counter
from itertools import combinations

import pytest
import referee

import diversemed as dm
from diversemed import paper

TINY = dm.datasets.rows("tiny")


def traced(function, *arguments):
    trace = []
    answer = function(*arguments, trace=trace)
    assert answer == function(*arguments)
    return answer, json.loads(json.dumps(trace))


def test_the_partition_is_optimal_and_its_trace_is_the_table():
    rng = random.Random(0)
    for _ in range(200):
        weights = [rng.randint(0, 12) for _ in range(rng.randint(0, 7))]
        (light, heavy), trace = traced(paper.min_diff_partition, weights)
        sums, half = {0}, sum(weights) // 2
        for weight, row in zip(weights, trace):
            sums |= {s + weight for s in sums}
            assert row["reachable"] == [s in sums for s in range(half + 1)]
        assert sorted(light + heavy) == list(range(len(weights)))
        assert sum(weights[j] for j in light) == max(s for s in sums if s <= half)
        assert sorted(step["item"] for step in trace if step.get("taken")) == light


@pytest.mark.parametrize("eps", [0, 0.08])
def test_the_dp_trace_holds_exactly_the_reachable_distances(eps):
    result, trace = traced(paper.min_dp, TINY, 3, eps)
    near = referee.near_medians(TINY, eps)
    if eps == 0:
        near = [s for s in near if s[4] != "T"]  # three strings need only three of the tied letters
    for step in trace:
        ends = {s[: step["column"] + 1] for s in near}
        if step["step"] == "column":
            distance = referee.distance
            reachable = {
                (distance(x, y), distance(x, z), distance(y, z))
                for x in ends for y in ends for z in ends
            }  # fmt: skip
            assert {tuple(distances) for distances, _ in step["states"]} == reachable
        else:
            pairs = combinations([s[: step["column"] + 1] for s in result.strings], 2)
            assert step["state"][0] == [referee.distance(x, y) for x, y in pairs]


def test_the_greedys_moves_lead_to_its_letters():
    rows = dm.datasets.rows("crp")
    result, trace = traced(paper.sum_greedy, rows, 5, 0.05)
    columns = [Counter({letter: 5}) for letter in result.median]
    for step in trace:
        if step["step"] == "start":
            columns[step["column"]] = Counter(step["counts"])
    free = sum(25 - sum(n * n for n in counts.values()) for counts in columns) // 2
    taken = [step for step in trace if step.get("taken")]
    for move in taken:
        columns[move["column"]].update({move["old"]: -1, move["new"]: 1})
    assert [+counts for counts in columns] == [Counter(column) for column in zip(*result.strings)]
    assert free + sum(move["gain"] for move in taken) == result.value
    probes = {step["moves"]: max(step["loads"]) for step in trace if step["step"] == "probe"}
    assert probes[len(taken)] <= result.budget < probes[len(taken) + 1]


def test_each_pick_is_a_farthest_point():
    result, trace = traced(paper.min_greedy, TINY, 5, 0.12)
    near = referee.near_medians(TINY, 0.12)
    assert tuple(step["string"] for step in trace) == result.strings
    for count, step in enumerate(trace, start=1):
        gaps = {s: min(referee.distance(s, t) for t in result.strings[:count]) for s in near}
        assert step["radius"] == max(gaps.values())
        assert count == 5 or gaps[result.strings[count]] == step["radius"]
