"""The views from Python: their data, their stills, and what they refuse."""

import base64
import random
import re
from itertools import combinations, product
from xml.etree import ElementTree

import pytest
from view_samples import CUBE, SAMPLES, sample

import diversemed as dm
from diversemed.teach import views
from diversemed.teach.views import scripts, traced
from diversemed.teach.views.view import VIEW_TYPE


@pytest.mark.parametrize("name", [name for name in SAMPLES if name != "predict"])
def test_an_output_carries_a_still_and_its_data(name):
    view = sample(name)
    view.reset()
    forms, _ = view._repr_mimebundle_()
    assert forms[VIEW_TYPE] == {"view": view.script, "data": view.data, "state": view.data["start"]}
    assert "Run All" in forms["text/html"] and "0x" not in forms["text/plain"]
    images = re.findall(r'<img alt="([^"]{15,})"[^>]*base64,([^"]*)"', forms["text/html"])
    assert len(images) == 2
    for svg in [forms["image/svg+xml"], *(base64.b64decode(code).decode() for _, code in images)]:
        assert ElementTree.fromstring(svg).findall(".//{*}text")
        assert not re.search(r"NaN|undefined|Infinity|null|var\(", svg)
    assert not view.done


def test_every_script_is_used_and_every_kind_of_view_is_sampled():
    used = "".join(scripts.widget_module(sample(name).script) for name in SAMPLES)
    files = {path.relative_to(scripts.FOLDER).as_posix() for path in scripts.FOLDER.rglob("*.js")}
    unused = {file for file in files if f'modules["{file}"] =' not in used}
    assert unused == {"kit/page.js", "kit/still.js", "kit/types.js"}
    assert not re.search(r"https?://(?!www\.w3\.org)|fetch\(", used)


def test_the_still_shows_what_the_learner_has_built():
    board = views.Board(["aa", "bb"], 2)
    before = board._repr_mimebundle_()[0]["image/svg+xml"]
    board.state = {"picks": [[0, 1], [1, 0]], "last": [0, 1, 0]}
    assert board.strings == ["ab", "ba"] and board.done and "You matched" in board.feedback
    assert board._repr_mimebundle_()[0]["image/svg+xml"] != before
    board.reset()
    assert board.strings == ["aa", "aa"]


LONG = ["a" * 100_000, "b" * 100_000]


@pytest.mark.parametrize(
    "make",
    [
        lambda: views.Board(LONG, 2),
        lambda: views.Board(["ab", "ba"], 500),
        lambda: views.CountingTable(LONG),
        lambda: views.Packing(range(1000), 5),
        lambda: views.Packing([10**30], 5),
        lambda: views.Dealing([[0, 1]] * 50),
        lambda: views.partition_table([10**9, 3]),
        lambda: views.rotation(["ab"] * 3, 900),
        lambda: views.ladder(LONG, 4, 0),
        lambda: views.Trace(range(3), range(10_000)),
        lambda: views.StateGraph(LONG, 3),
        lambda: views.StateGraph(["aaaa", "bbbb"], 3),
        lambda: views.StateGraph(["a", "b"], 30),
        lambda: views.Tails(10**6),
        lambda: views.Exponent(1, terms=[{0: 0.5, 10**6: 0.5}]),
        lambda: views.UnionBound(k=100),
        lambda: views.CodeBuilder([2] * 40, 20),
        lambda: views.Arrows(range(100)),
        lambda: views.PriceLine(LONG, 4, 0.1),
        lambda: views.Balls(map("".join, product("ab", repeat=10)), 3),
        lambda: views.Coins(["a" * 50, "b" * 50], 3),
    ],
)
def test_oversized_data_gets_a_message(make):
    with pytest.raises(dm.TooLargeError, match=r"has room for [\d,]+ .* would need [\d,]+"):
        make()


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda: views.Board(["aa", "bb"], 2, strings=["ac", "aa"]), "column 2 offers a, b"),
        (lambda: views.Board(["aa", "bb"], 3, strings=["aa"]), "must hold k = 3"),
        (lambda: views.Board(["aa", "bb"], 2, targets={"max": 1}), "targets may name"),
        (lambda: views.Board(["aa", "bb"], 2, pixels=True), "64 letters"),
        (lambda: views.CountingTable(["AC", "AG"], "ac"), "from A, C, G"),
        (lambda: views.Packing([], 3), "at least one"),
        (lambda: views.Packing([-1], 3), "each of weights"),
        (lambda: views.Dealing([[0, 1], [2]]), "same number"),
        (lambda: views.partition_table([{"step": "pick"}]), "min_diff_partition"),
        (lambda: views.Trace("a", "b").step("x", write={(1, 0): 1}), "outside the table"),
        (lambda: views.Trace("a", "b").step("x", line=1), "line must be"),
        (lambda: views.Trace("a", "b").step("x", ask=views.Question("?", [1], 2)), "options"),
        (lambda: views.Player(views.Trace("a", "b")), "no steps"),
        (lambda: views.StateGraph(["a", "a", "b"], 2), "raise eps"),
        (lambda: views.Tails(30), "multiple of 8"),
        (lambda: views.Tails(delta=1), "delta"),
        (lambda: views.Tails(1, terms=[{0: 0.5, 1: 0.6}]), "add up to 1"),
        (lambda: views.Exponent(1, 0.9, terms=[{0: 0.1, 1: 0.9}]), "no tail"),
        (lambda: views.CodeBuilder([2, 2], 3), "distance"),
        (lambda: views.CodeBuilder([2, 2], 1, ["ac"]), "from each of ab ab"),
        (lambda: views.Arrows([0, float("nan")]), "finite"),
        (lambda: views.PriceLine(["aa", "ab"], 3), "give eps"),
        (lambda: views.Balls(["aa", "aa", "ab"], 2), "must all differ"),
        (lambda: views.Coins(["a", "b"], 2, method="dice"), "method must be"),
    ],
)
def test_bad_input_names_the_cause(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()


def final_table(player):
    return {(r, c): value for step in player.data["steps"] for r, c, value, _ in step["writes"]}


@pytest.mark.parametrize("seed", range(25))
def test_the_partition_player_and_its_code_agree_with_brute_force(seed):
    rng = random.Random(seed)
    weights = [rng.randrange(7) for _ in range(rng.randint(1, 5))]
    events, shown = [], {"weights": weights}
    dm.paper.min_diff_partition(weights, trace=events)
    player = views.partition_table(events if seed % 2 else weights)
    exec(traced.PARTITION_CODE, shown)
    for (j, s), mark in final_table(player).items():
        sums = {sum(some) for size in range(j + 1) for some in combinations(weights[:j], size)}
        assert (mark == "✓") == (s in sums) == shown["R"][j][s]
    best = max(s for (_, s), mark in final_table(player).items() if mark == "✓")
    assert sum(shown["half"]) == best
    assert f": {best} against {sum(weights) - best}." in player.data["steps"][-1]["say"]


@pytest.mark.parametrize("tied, k", [(["ab"] * 3, 6), (["abc", "x", "ab"], 7), (["ab", "ab"], 9)])
def test_the_rotation_player_follows_its_code_to_an_optimum(tied, k):
    shown, table = {"tied": tied, "k": k}, final_table(views.rotation(tied, k))
    exec(traced.ROTATION_CODE, shown)
    strings = ["".join(table[s, i] for i in range(len(tied))) for s in range(k)]
    medians = list(map("".join, product(*tied)))
    best = dm.brute.diverse_medians(medians, k, objective="sum")
    assert strings == shown["strings"] and dm.sum_dispersion(strings) == best.value
    assert len(set(strings)) == min(k, len(medians))


@pytest.mark.parametrize("seed", range(25))
def test_the_state_graph_holds_exactly_the_reachable_states(seed):
    rng = random.Random(seed)
    k, d = rng.choice([(2, 2), (2, 3), (3, 1), (3, 2)])
    costs = [rng.randrange(3) if k == 2 else 0 for _ in range(d)]
    X = dm.Profile.from_counts([[3, 3 - cost] for cost in costs], "ab")
    graph = views.StateGraph(X, k, f"2/{X.opt}")
    states = set()
    for strings in product(dm.brute.near_medians(X, f"2/{X.opt}"), repeat=k):
        apart = ",".join(str(dm.hamming(x, y)) for x, y in combinations(strings, 2))
        left = ",".join(str(2 + X.opt - X.cost(s)) for s in strings)
        states.add(f"{apart}|{left}" if any(costs) else apart)
    assert {node["name"] for node in graph.data["nodes"] if node["layer"] == d} == states
    assert dm.min_dispersion(graph.strings) == dm.brute.diverse_medians(X, k, f"2/{X.opt}").value
    assert max(map(X.cost, graph.strings)) <= X.opt + 2


@pytest.mark.parametrize("seed", range(25))
def test_packing_and_balls_set_the_true_optimum_as_the_goal(seed):
    rng = random.Random(seed)
    weights, budget = [rng.randrange(9) for _ in range(6)], rng.randrange(14)
    fitting = [
        sum(map(bool, places))
        for places in product(range(3), repeat=6)
        if all(sum(w for w, p in zip(weights, places) if p == hand) <= budget for hand in (1, 2))
    ]
    assert views.Packing(weights, budget).data["best"] == max(fitting)
    candidates, k = rng.sample(CUBE, 10), rng.randint(2, 5)
    best = max(map(dm.min_dispersion, combinations(candidates, k)))
    assert dm.min_dispersion(views.Balls(candidates, k).optimal) == best


def test_the_exchange_can_be_kept_back():
    whole, short = (views.Packing([1, 1, 2, 2], 3, exchange=told).data for told in (True, False))
    assert short["shown"] == whole["shown"][:-1] and short["best"] == whole["best"] == 4
    assert "split" in whole["shown"][-1]["say"] and "split" not in str(short["shown"])
