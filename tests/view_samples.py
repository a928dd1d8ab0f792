"""One of each kind of view as the lessons use it, and each at the limits of its size."""

from functools import cache
from itertools import product

import diversemed as dm
from diversemed.teach import views

THREE_COLUMNS = dm.Profile.from_counts([[5, 4, 2], [5, 3, 2], [5, 2, 2]], "abc")
TWO_COSTS = dm.Profile.from_counts([[3, 2], [3, 2], [4, 2]], "ab")
SPEND = [{0: 0.5, 1: 0.5}, {0: 0.5, 2: 0.5}, {0: 0.75, 4: 0.25}]
CUBE = ["".join(letters) for letters in product("ab", repeat=6)]
STAIRS = [("b" * x).ljust(6, "a") + ("b" * y).ljust(6, "a") for y in range(7) for x in range(7)]
load = dm.datasets.load


def own_trace():
    trace = views.Trace(range(12), range(16), "\n".join(["x" * 52] * 12), "Large")
    trace.step("Start.", write=dict.fromkeys(product(range(12), range(16)), 100))
    ask = views.Question("What goes in the corner? " * 6, range(100, 106), 105, "Try the last.")
    trace.step("The corner.", line=12, write={(11, 15): 105}, read=[(0, 0)], ask=ask)
    return views.Player(trace)


SAMPLES = {
    "board": lambda: views.Board(load("tiny"), 2, 0.12),
    "board_free": lambda: views.Board(["a" * 6, "b" * 6], 4, targets={"sum": 24, "min": 4}),
    "board_pixels": lambda: views.Board(load("digit3"), 3, 0.05, pixels=True),
    "board_long": lambda: views.Board(load("crp"), 4, 0.05),
    "board_tall": lambda: views.Board(dm.datasets.near_ties(d=13), 10, 0.1, "sum"),
    "board_hats": lambda: views.Board(["a", "c", "g"], 9, objective="sum"),
    "counting": lambda: views.CountingTable(dm.datasets.rows("tiny")),
    "counting_costs": lambda: views.CountingTable(dm.datasets.rows("tiny"), "GACAACA", medians=16),
    "counting_large": lambda: views.CountingTable(
        dm.datasets.clades(10, 10, "ACGT-", noise=0.6), medians=2
    ),
    "packing": lambda: views.Packing([1, 1, 2, 2], 3),
    "packing_large": lambda: views.Packing([0, 3, 3, 40, 41, 52, 55, 90, 120, 999], 160),
    "dealing": lambda: views.Dealing([[0, 0, 1, 3], [0, 0, 2, 2], [0, 1, 1, 3], [0, 0, 0, 3]]),
    "partition": lambda: views.partition_table([3, 4, 2, 7]),
    "rotation": lambda: views.rotation(["ab"] * 3, 6),
    "ladder": lambda: views.ladder(THREE_COLUMNS, 4, 0.2),
    "own_trace": own_trace,
    "graph": lambda: views.StateGraph(["aaa", "bbb"], 3),
    "graph_budgets": lambda: views.StateGraph(TWO_COSTS, 2, "1/3"),
    "tails": lambda: views.Tails(),
    "tails_spend": lambda: views.Tails(2, 0.1, terms=SPEND, opt=12),
    "exponent": lambda: views.Exponent(),
    "exponent_spend": lambda: views.Exponent(12, 0.1, terms=SPEND, opt=12),
    "union": lambda: views.UnionBound(),
    "code": lambda: views.CodeBuilder([2] * 6, 4, ["aaaaaa", "aabbbb"]),
    "code_counting": lambda: views.CodeBuilder([2] * 8, 5, vectors=False),
    "code_large": lambda: views.CodeBuilder([2, 2, 2, 3, 3, 3, 4, 4, 4], 7, ["a" * 9] * 10),
    "predict": lambda: views.Predict(
        "How many?", {"One, and a long reason " * 4: "No. " * 60, "Two": "Yes. " * 48}, "Two"
    ),
    "arrows": lambda: views.Arrows(),
    "price": lambda: views.PriceLine(dm.Profile.from_counts([[4, 3, 1]], "abc"), 4),
    "price_pooled": lambda: views.PriceLine(THREE_COLUMNS, 4, 0.2),
    "price_long": lambda: views.PriceLine(load("crp"), 4, 0.05),
    "balls": lambda: views.Balls(STAIRS, 6),
    "balls_cube": lambda: views.Balls(CUBE, 3),
    "mixing": lambda: views.Coins(load("crp"), 4, 0.05),
    "rounding": lambda: views.Coins(load("tiny"), 3, 0.08, "rounding"),
    "pairing": lambda: views.Coins(load("crp"), 6, 0.1, "pairing"),
}


@cache
def sample(name):
    return SAMPLES[name]()
