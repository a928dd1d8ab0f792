"""The examples and links in the README and the docs."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from diversemed.cli.parser import build_parser

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def blocks(language, names=PAGES):
    texts = (PAGES[name].read_text(encoding="utf-8") for name in names)
    return [
        block for text in texts for block in re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)
    ]


@pytest.mark.parametrize("name", [name for name in PAGES if blocks("pycon", [name])])
def test_python_sessions(name):
    outcome = doctest.testfile(str(PAGES[name]), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("session", blocks("console"))
def test_commands_print_what_is_shown(cli, session):
    command, _, shown = session.partition("\n")
    assert cli(*shlex.split(command)[2:])[:2] == (0, shown)


def test_other_commands_are_well_formed():
    lines = [line for block in blocks("sh") for line in block.splitlines()]
    ours = [
        shlex.split(line.partition(" > ")[0])[1:]
        for line in lines
        if line.startswith("diversemed ")
    ]
    assert len([build_parser().parse_args(words) for words in ours]) >= 3
    scripts = [script for line in lines for script in re.findall(r"python (\S+\.py)", line)]
    assert scripts and all((ROOT / script).is_file() for script in scripts)


def test_the_sample_question_passes_its_own_test(capsys):
    exec("\n".join(blocks("python", ["teaching.md"])), {})
    assert capsys.readouterr().out == "Right on 1 inputs.\nRight on 9 inputs.\n"


def test_ci_runs_the_readmes_test_command():
    [command] = [block for block in blocks("sh", ["README.md"]) if "pytest" in block]
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    text = PAGES[name].read_text(encoding="utf-8")
    for target, anchor in re.findall(r"\]\((?!https:)([^#)]*)#?([^)]*)\)", text):
        path = PAGES[name].parent / (target or name)
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
