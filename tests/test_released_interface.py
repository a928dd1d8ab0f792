"""Every call that worked in a release still works. The lists are in tests/saved/."""

import json
import pkgutil
from importlib import import_module
from pathlib import Path

import pytest
from interface import commands, members, parameters

from diversemed.cli.parser import build_parser

RELEASES = [
    json.loads(path.read_bytes())
    for path in sorted(Path(__file__).parent.glob("saved/interface_*.json"))
]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda r: r["version"])
assert RELEASES, "tests/saved/ has no list"


def broken_calls(before, now):
    """How a call that suited the old parameters could fail, or change, under the new ones."""
    current = {name: (place, kind, default) for place, (name, kind, default) in enumerate(now)}
    for place, (name, kind, default) in enumerate(before):
        if name not in current:
            yield f"{name} is gone"
            continue
        new_place, new_kind, new_default = current.pop(name)
        if kind != "KEYWORD_ONLY" and (
            new_kind != kind or "VAR" not in kind and new_place != place
        ):
            yield f"{name} has moved"
        if default is not None and new_default != default:
            yield f"{name} has another default"
    for name, (_, kind, default) in current.items():
        if default is None and "VAR" not in kind:
            yield f"{name} is new and required"


@each_release
def test_modules_import(release):
    assert len([import_module(name) for name in release["modules"]]) > 80


@each_release
def test_names_keep_their_parameters(release):
    problems = {}
    for name, before in release["names"].items():
        value = pkgutil.resolve_name(name)
        if before is not None and (found := list(broken_calls(before, parameters(value)))):
            problems[name] = found
    assert release["names"] and not problems


@each_release
def test_classes_keep_their_members(release):
    for name, before in release["members"].items():
        assert set(before) <= set(members(pkgutil.resolve_name(name))), name


@each_release
def test_commands_keep_their_flags(release):
    now = commands(build_parser())
    for command, flags in release["commands"].items():
        for flag, before in flags.items():
            after = now[command][flag]
            assert after["default"] == before["default"], (command, flag)
            assert not after["choices"] or set(before["choices"]) <= set(after["choices"])
        required = {flag for flag, after in now[command].items() if after["required"]}
        assert required <= {flag for flag, before in flags.items() if before["required"]}


@pytest.mark.parametrize(
    "changed, problem",
    [
        (lambda x, k=2, *, rng=0, more=1: 0, None),
        (lambda x, k=2, rng=0: 0, None),
        (lambda y, k=2, *, rng=0: 0, "x is gone"),
        (lambda x, more=1, k=2, *, rng=0: 0, "k has moved"),
        (lambda x, *, k=2, rng=0: 0, "k has moved"),
        (lambda x, k=3, *, rng=0: 0, "k has another default"),
        (lambda x, k=2, *, rng=0, more: 0, "more is new and required"),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(changed, problem):
    before = parameters(lambda x, k=2, *, rng=0: 0)
    assert next(broken_calls(before, parameters(changed)), None) == problem
