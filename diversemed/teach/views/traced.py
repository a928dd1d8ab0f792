"""The course's own traces: the partition table, the rotation, and the greedy by density."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from diversemed._internal.arguments import check_k, whole_number
from diversemed._internal.types import Eps
from diversemed.menu import Menu
from diversemed.paper.density_greedy import Move, counts_after, density_ladder
from diversemed.paper.partition import min_diff_partition
from diversemed.profile import Strings, as_profile
from diversemed.teach.views.trace import Player, Question, Trace
from diversemed.teach.views.view import check_room

PARTITION_CODE = """
sums = range(sum(weights) // 2 + 1)
R = [[u == 0 for u in sums]]
for g in weights:
    above = R[-1]
    R.append([above[u] or u >= g and above[u - g]
              for u in sums])
u, half = max(u for u in sums if R[-1][u]), []
for j in reversed(range(len(weights))):
    if not R[j][u]:
        half.append(weights[j])
        u -= weights[j]
"""
ROTATION_CODE = """
strings = [""] * k
for letters in tied:
    strings.sort()
    for j in range(k):
        strings[j] += letters[j % len(letters)]
"""
LADDER_CODE = """
counts = even_split_of_the_free_letters()
while moves := moves_that_gain(counts):
    move = max(moves, key=density)
    if spend(counts) + move.cost > k * budget:
        break
    counts[move.column][move.old] -= 1
    counts[move.column][move.new] += 1
"""
_MARKS = {True: "✓", False: "·"}
_YES_NO = {True: "yes", False: "no"}


def partition_table(
    weights: Iterable[int] | Iterable[dict[str, Any]], *, show_code: bool = True
) -> Player:
    """Fill the subset-sum table cell by cell, and walk back to the most even split.

    Parameters
    ----------
    weights : collection of int, or a trace
        Up to 11 weights that add up to 31 at most, or the list that
        `paper.min_diff_partition(weights, trace=...)` filled.
    show_code : bool
        Whether to show the code. Without it, the learner must find the rule.

    Returns
    -------
    Player
        The view.
    """
    given: list[Any] = list(weights)
    if not given:
        raise ValueError("weights must hold at least one number")
    events = given if isinstance(given[0], dict) else _partition_events(given)
    items = [event["weight"] for event in events if event.get("step") == "row"]
    if not items:
        raise ValueError("this trace is not one that min_diff_partition made")
    rows = [event["reachable"] for event in events if event["step"] == "row"]
    table = [[u == 0 for u in range(len(rows[0]))], *rows]
    labels = ["none", *(f"+ {weight}" for weight in items)]
    trace = Trace(
        labels, range(len(table[0])), PARTITION_CODE, "Can the weights so far make this sum?"
    )
    trace.step(
        "With no weights at all, the only sum is 0. Each later row may use one more weight.",
        line=2,
        write={(0, u): _MARKS[yes] for u, yes in enumerate(table[0])},
        look={(0, 0): "yes"},
    )
    for j in range(1, len(table)):
        for u in range(len(table[0])):
            _fill_cell(trace, table, items, j, u)
    _walk_back(trace, table, items)
    goal = (
        f"Split {', '.join(map(str, items))} as evenly as possible. Fill each cell before it is"
        " shown, and then walk back to the two halves."
    )
    if not show_code:
        trace.code = []
    return Player(trace, "The partition table", goal)


def _partition_events(weights: list[int]) -> list[dict[str, Any]]:
    total = sum(whole_number(weight, "each of weights", least=0) for weight in weights)
    check_room("The table", weights=(len(weights), 11), units_of_weight=(total, 31))
    events: list[dict[str, Any]] = []
    min_diff_partition(weights, trace=events)
    return events


def _fill_cell(trace: Trace, table: list[list[bool]], items: list[int], j: int, u: int) -> None:
    weight, above, yes = items[j - 1], table[j - 1], table[j][u]
    without = f"Without the {weight}, the sum {u} is {'' if above[u] else 'not '}possible."
    if u < weight:
        using = f"The {weight} is too heavy to help."
    else:
        verb = "can" if above[u - weight] else "cannot"
        using = (
            f"With it, the earlier weights must make {u} − {weight} = {u - weight}, and they"
            f" {verb}."
        )
    trace.step(
        f"{without} {using} So the cell is a {_YES_NO[yes]}.",
        line=5,
        write={(j, u): _MARKS[yes]},
        look="yes" if yes else "plain",
        read=[(j - 1, source) for source in sorted({u, u - weight}) if source >= 0],
        ask=Question(
            f"From {', '.join(map(str, items[:j]))}, can you make {u}? Taking nothing makes 0.",
            ["yes", "no"],
            _YES_NO[yes],
            f"A subset either leaves the {weight} out or uses it. The dashed cells settle both"
            " cases.",
        ),
        pause=u == len(above) - 1,
    )


def _walk_back(trace: Trace, table: list[list[bool]], items: list[int]) -> None:
    total, last = sum(items), len(items)
    u = best = max(u for u, yes in enumerate(table[-1]) if yes)
    nearby = range(max(0, u - 3), min(u + 3, len(table[0])))
    trace.step(
        f"The weights add up to {total}. The rightmost yes, {u}, is the nearest that a half gets to"
        f" {total / 2:g}. But which weights make it?",
        line=7,
        write={(last, u): "✓"},
        look="answer",
        ask=Question(
            "Which sum gives the most even split?",
            nearby,
            u,
            "Find the yes of the last row that is nearest to half of the total.",
        ),
        pause=True,
    )
    half: list[int] = []
    for j in reversed(range(last)):
        weight, is_needed = items[j], not table[j][u]
        if is_needed:
            say = (
                f"The row above cannot make {u}, so we need the {weight}. That leaves {u - weight}"
                " to make."
            )
        else:
            say = f"The row above can make {u} already, so we leave the {weight} out."
        trace.step(
            say,
            line=10 if is_needed else 9,
            write={(j, u - weight * is_needed): "✓"},
            look="answer",
            read=[(j + 1, u)],
            ask=Question(
                f"We must make {u}. Is the {weight} needed, or can the rows above manage"
                " without it?",
                ["needed", "not needed"],
                "needed" if is_needed else "not needed",
                "Look at the cell straight above the last green one.",
            ),
        )
        half += [weight] * is_needed
        u -= weight * is_needed
    others = (Counter(items) - Counter(half)).elements()
    halves = [" + ".join(map(str, sorted(part))) or "nothing" for part in (half, others)]
    trace.step(
        f"The halves are {halves[0]} against {halves[1]}: {best} against {total - best}. No split"
        " is more even."
    )


def rotation(tied: Iterable[str], k: int) -> Player:
    """Hand out each column's tied letters in rotation, so that equal strings part.

    Parameters
    ----------
    tied : collection of str
        For each of up to 8 columns, its tied letters, as in ``["ab", "ab", "abc"]``.
    k : int
        How many strings, up to 12.

    Returns
    -------
    Player
        The view.
    """
    columns = list(tied)
    if not columns or not all(isinstance(c, str) and c and len(set(c)) == len(c) for c in columns):
        raise ValueError("tied must hold a string of different letters for each column")
    k, alphabet = check_k(k, len(columns)), sorted(set("".join(columns)))
    check_room("The rotation", columns=(len(columns), 8), letters=(max(map(len, columns)), 6))
    trace = Trace(
        [f"string {s + 1}" for s in range(k)],
        range(1, len(columns) + 1),
        ROTATION_CODE,
        "The strings, one column at a time",
    )
    strings = [""] * k

    def record(say: str, cells: list[tuple[int, int]], **more: Any) -> None:
        letters = {(s, i): strings[s][i] for s, i in cells}
        looks = {cell: f"letter{alphabet.index(a) % 6}" for cell, a in letters.items()}
        trace.step(say, write=letters, look=looks, **more)

    record(f"All {k} strings are empty, and so they are all equal.", [], line=1)
    for i, letters in enumerate(columns):
        if strings != sorted(strings):
            strings.sort()
            everything = [(s, earlier) for s in range(k) for earlier in range(i)]
            record(
                "Sort the strings, so that those that are equal so far stand together.",
                everything,
                line=3,
            )
        for s in range(k):
            letter, is_twin = letters[s % len(letters)], s > 0 and strings[s - 1][:i] == strings[s]
            strings[s] += letter
            why = (
                "It was equal to the string above, and now they part."
                if is_twin and len(letters) > 1
                else "It starts a new group, but the rotation carries on."
            )
            counts = ", ".join(str([word[i:] for word in strings].count(a)) for a in letters)
            after = (
                f" The column's counts are {counts}, and {len(set(strings))} strings are distinct."
                if s == k - 1
                else ""
            )
            hint = (
                f"The letters go round as {', '.join(letters)} from the top of each column, and"
                " never restart within it."
            )
            question = Question(
                f"Which letter does string {s + 1} get in column {i + 1}?",
                list(letters),
                letter,
                hint,
            )
            say = (
                f"String {s + 1} gets {letter}."
                f" {why if s else 'Each column starts the rotation afresh.'}{after}"
            )
            record(say, [(s, i)], line=5, ask=question, pause=s == k - 1)
    return Player(
        trace,
        "Letters in rotation",
        f"Make {k} strings as distinct as possible, with every column split evenly. Give each"
        " letter before it is shown.",
    )


def ladder(X: Strings, k: int, eps: Eps) -> Player:
    """Make the moves of all the columns, densest first, until the pooled budget runs out.

    Parameters
    ----------
    X : Profile or collection of strings
        The input. Up to 6 of its columns may offer a choice.
    k : int
        How many strings, up to 12.
    eps : int, float, str or Fraction
        Sets each string's budget.

    Returns
    -------
    Player
        The view.
    """
    profile = as_profile(X)
    k = check_k(k, profile.d)
    menu = Menu.of(profile, eps, k)
    if not menu.m:
        raise ValueError("no column offers a choice within this budget; raise eps")
    check_room(
        "The list of moves",
        columns_with_a_choice=(menu.m, 6),
        strings=(k, 12),
        letters=(int(menu.sizes.max()), 4),
    )
    moves, pool = density_ladder(menu, k), k * menu.budget
    names = [f"column {i + 1}" for i in menu.columns]
    ranks = range(menu.costs.shape[1])
    trace = Trace(
        [row for name in names for row in (name, "costs")],
        ["free", "2nd", "3rd", "4th"][: len(ranks)],
        LADDER_CODE,
        "How many strings hold each letter",
    )
    counts = counts_after(menu, k, [])
    cells = [(i, r) for i in range(menu.m) for r in range(menu.sizes[i])]

    def letter(i: int, r: int) -> str:
        return profile.alphabet[menu.letters[i, r]]

    def holders(i: int, r: int) -> str:
        return f"{counts[i, r]} {letter(i, r)}"

    start = {(2 * i, r): holders(i, r) for i, r in cells}
    trace.step(
        f"All {k} strings start on free letters. Pooled, their budgets come to {pool}.",
        line=1,
        write={**start, **{(2 * i + 1, r): menu.costs[i, r] for i, r in cells}},
        look=dict.fromkeys(start, "yes"),
    )
    spent = 0
    for j, move in enumerate(moves):
        i, spent = move.column, spent + move.cost
        what = (
            f"In {names[i]}, moving a string from {letter(i, move.old)} to {letter(i, move.new)}"
            f" gains {counts[i, move.old]} − {counts[i, move.new]} − 1 = {move.gain} for"
            f" an added cost of {move.cost}: a density of {move.density}."
        )
        if spent > pool:
            trace.step(
                f"{what} But it would bring the spend to {spent}, and the pool is {pool}. So we"
                " stop here.",
                line=5,
                ask=_densest(moves[j:]),
            )
            break
        counts[i, move.old] -= 1
        counts[i, move.new] += 1
        changed = {(2 * i, r): holders(i, r) for r in (move.old, move.new)}
        trace.step(
            f"{what} That makes {spent} spent of {pool}.",
            line=3,
            write=changed,
            look="yes",
            ask=_densest(moves[j:]),
        )
    else:
        trace.step("No move gains any more, so every column has its best score.", line=2)
    return Player(
        trace,
        "The densest move first",
        "Find the densest move each time. Its gain is the old letter's count, minus the new"
        " letter's count, minus 1.",
    )


def _densest(moves: list[Move]) -> Question:
    """The choices are the densities still to come, and one that is too high."""
    best = moves[0].density
    options: list[Fraction] = sorted({move.density for move in moves}, reverse=True)[:3]
    too_high = [
        Fraction(moves[0].gain + extra, moves[0].cost) for extra in range(1, 2 + len(moves) % 3)
    ]
    return Question(
        "What is the density of the best move now, in any column?",
        sorted({*options, *too_high}),
        best,
        "For each column, divide the gain of a move by what it adds to the spend. A move may"
        " leave any letter.",
    )
