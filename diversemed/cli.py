"""The `diversemed` command. Results go to standard output, everything else to standard error."""

import argparse
import io
import json
import os
import sys
import threading
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import diversemed as dm
from diversemed import lab, notes
from diversemed.arguments import check_k, exact_fraction
from diversemed.classroom import course, grading
from diversemed.display import printable, word_text
from diversemed.io import ReadWarning
from diversemed.io.detect import FORMATS
from diversemed.io.results import describe, to_fasta, to_json

_SYMBOL_OPTIONS = ("alphabet", "missing", "forbid", "observed_only", "fold_case")
_FILE_OPTIONS = ("format", "encoding", "column", "skip", "weights", "header", "layout", "separator")
_TEACHING_STEPS = {
    "init": "make a course folder, with the sources and the students' versions",
    "release": "make an assignment's student version again, after editing its source",
    "grade": "run the submitted notebooks, then export",
    "export": "write the grades as CSV, and the feedback pages",
}


def _symbols(text: str) -> str | list[str]:
    return [symbol for symbol in text.split(",") if symbol] if "," in text.strip(",") else text


def _separator(text: str) -> str:
    return "\t" if text in ("tab", r"\t") else text


def _add_input_arguments(command: argparse.ArgumentParser) -> None:
    source = command.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", metavar="FILE", help="a file, or - for standard input")
    source.add_argument("--example", metavar="NAME", help=", ".join(dm.datasets.names()))
    add = command.add_argument_group(
        "symbols", "SYMBOLS is a run of characters, as in ACGT, or a list, as in yes,no"
    ).add_argument
    symbols: dict[str, Any] = {"type": _symbols, "metavar": "SYMBOLS"}
    add("--alphabet", **symbols, help="the letters to choose from; default: all that occur")
    add("--missing", **symbols, help="cast no vote and are never chosen")
    add("--forbid", **symbols, help="vote, but are never chosen")
    add("--observed-only", action="store_true", default=None, help="only letters seen in a column")
    add("--fold-case", action=argparse.BooleanOptionalAction, help="default: only in alignments")
    add = command.add_argument_group(
        "files", "COLUMN is a heading, or a number from 1"
    ).add_argument
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--encoding", metavar="NAME", help="for text that is neither UTF-8 nor UTF-16")
    add("--column", metavar="COLUMN", help="the table column that holds the strings")
    add("--skip", metavar="COLUMN", action="append", help="leave a column out; may be repeated")
    add("--weights", metavar="COLUMN", help="the column that says how often each row counts")
    add("--header", action=argparse.BooleanOptionalAction, help="whether the first row is a header")
    add(
        "--layout", choices=["strings", "positions"], help="one column of strings, or a letter each"
    )
    add("--separator", type=_separator, metavar="CHAR", help="between cells; 'tab' for a tab")


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="diversemed",
        description="Find k strings that are close to the consensus and far from each other.",
    )
    parser.add_argument("--version", action="version", version=f"diversemed {dm.__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    copy = commands.add_parser(
        "lab",
        help="copy the course to a folder and open it in JupyterLab",
        description="Copy the course, overwriting nothing. Further flags go to JupyterLab.",
        allow_abbrev=False,
    )
    copy.add_argument(
        "folder", nargs="?", default="diversemed-course", metavar="DIR", help="default: %(default)s"
    )
    copy.add_argument("--no-launch", action="store_true", help="only copy")

    info = commands.add_parser("info", help="show the size and the median of the input")
    info.add_argument("--output", choices=["text", "json"], default="text")
    _add_input_arguments(info)

    solve = commands.add_parser("solve", help="find k diverse near-medians")
    add = solve.add_argument
    add("-k", type=int, required=True, help="how many strings")
    add("--eps", default="0", metavar="E", help="each may cost (1+E) times the least; default 0")
    add("--objective", choices=["min", "sum"], default="min", help="of the distances; default min")
    add("--seed", type=int, default=0, metavar="S", help="default 0")
    add("--effort", type=float, default=1, metavar="X", help="search X times as long")
    add("--time-limit", type=float, metavar="SECONDS", help="search until proved or out of time")
    add("--output", choices=["text", "json", "fasta"], default="text")
    _add_input_arguments(solve)

    teach = commands.add_parser("teach", help="set and grade the assignments (needs nbgrader)")
    steps = teach.add_subparsers(dest="step", required=True)
    for name, purpose in _TEACHING_STEPS.items():
        add = steps.add_parser(name, help=purpose, description=purpose).add_argument
        add("course", type=Path, metavar="DIR", help="the course folder")
        if name == "init":
            sources = lab.course_folder() / "instructor"
            add(
                "--sources",
                type=Path,
                default=sources,
                help="notebooks/instructor in the repository",
            )
        else:
            add("assignment", metavar="NAME", help="such as a1_medians")
        if name == "grade":
            add("--student", metavar="ID", help="grade only this student again")
    return parser


def _say(message: str) -> None:
    print(printable(message), file=sys.stderr)


def _given(args: argparse.Namespace, names: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(args, name) for name in names if getattr(args, name) is not None}


def _load(args: argparse.Namespace) -> dm.Profile:
    symbols, files = _given(args, _SYMBOL_OPTIONS), _given(args, _FILE_OPTIONS)
    if args.example is None:
        with warnings.catch_warnings(action="ignore", category=ReadWarning):  # they are notes too
            profile = dm.read(args.file, **symbols, **files)
    elif files:
        raise ValueError(f"--{next(iter(files))} is for files, and does not apply to --example")
    else:
        rows, weights = dm.datasets.rows(args.example), dm.datasets.weights(args.example)
        profile = dm.Profile.from_strings(rows, weights=weights, **symbols)
        profile = replace(profile, notes=(dm.datasets.credit(args.example),))
    for note in profile.notes:
        _say(note)
    return profile


def _info(args: argparse.Namespace) -> str:
    profile = _load(args)
    if args.output == "json":
        for note in notes.ties(profile):
            _say(note)
        return json.dumps(describe(profile), indent=2) + "\n"
    lines = [
        f"n         {profile.n}",
        f"d         {profile.d}",
        f"alphabet  {word_text(profile.alphabet)}",
        f"opt       {profile.opt}",
        f"median    {word_text(profile.median)}",
    ]
    return "\n".join(lines + notes.ties(profile)) + "\n"


def _solve(args: argparse.Namespace) -> str:
    # Checked first, so that a slip does not cost a long read.
    check_k(args.k, d=1)
    eps = exact_fraction(args.eps)
    profile = _load(args)
    search = {"effort": args.effort, "time_limit": args.time_limit}
    result = dm.diverse_medians(profile, args.k, eps, args.objective, args.seed, **search)
    if args.output == "text":
        return f"{result}\n"
    for note in result.notes:
        _say(note)
    if args.output == "fasta":
        return to_fasta(result)
    return to_json(
        result,
        profile,
        _given(args, ["file", "example", *search, *_SYMBOL_OPTIONS, *_FILE_OPTIONS]),
    )


def _teach(args: argparse.Namespace) -> str:
    if args.step == "init":
        course.init(args.course, args.sources)
    elif args.step == "release":
        course.release(args.course, args.assignment)
    else:
        if args.step == "grade":
            grading.grade(args.course, args.assignment, _say, args.student)
        return f"{grading.export(args.course, args.assignment, _say)}\n"
    return "".join(f"{path}\n" for path in sorted(args.course.glob("release/*/*.ipynb")))


def _lab(parser: argparse.ArgumentParser, words: list[str]) -> int:
    # The folder comes before Jupyter's flags; otherwise `--port 9000` would name a folder 9000.
    own_flags = ("--no-launch", "-h", "--help")
    rest = [word for word in words if word not in own_flags]
    folder = rest[:1] if rest and not rest[0].startswith("-") else []
    args = parser.parse_args(["lab", *folder, *(word for word in words if word in own_flags)])
    destination = Path(args.folder).expanduser()
    copied, kept = lab.copy_course(destination)
    _say(f"The course is in {destination}: {len(copied)} files copied, {len(kept)} left untouched.")
    if args.no_launch:
        return 0
    return lab.launch(destination, [flag for flag in rest[len(folder) :] if flag != "--"])


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = build_parser()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # the same bytes under every locale
    try:
        if words[:1] == ["lab"]:
            return _lab(parser, words[1:])
        args = parser.parse_args(words)
        sys.stdout.write({"info": _info, "solve": _solve, "teach": _teach}[args.command](args))
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # as with `| head`
        return 1
    except (ValueError, OSError) as error:
        _say(f"diversemed: error: {error}")
        return 2
    except KeyboardInterrupt:
        _say("diversemed: interrupted")
        return 130
    return 0


def run() -> None:
    """The installed command."""
    status = main()
    if any(thread.name == "HiGHS" for thread in threading.enumerate()):
        sys.stderr.flush()
        os._exit(status)  # an abandoned solve cannot be stopped, and may abort a normal exit
    sys.exit(status)
