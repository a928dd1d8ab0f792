"""Saved results, FASTA output, the progress bar and Ctrl-C."""

import io
import json
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import diversemed as dm
from diversemed._internal import progress
from diversemed.io import ReadError, load, to_fasta, to_json

WORDS = [("<b>", "=1+1"), ("$x$", "é"), ("<b>", "é")]


@pytest.mark.parametrize(
    "result",
    [
        dm.median(["AC", "AG"]),
        dm.diameter(WORDS, "2/3"),
        dm.diverse_medians(["AC", "AG"], 3, 0.29, "sum", rng=5),
        dm.paper.min_mixing(["aaaa", "aaaa", "bbbb"], 4, 0.5),
    ],
)
def test_json_loads_back_as_the_same_result(result):
    assert load(io.StringIO(to_json(result))) == result


def test_a_result_saved_in_format_1_still_loads():
    result = load(Path(__file__).parent / "saved" / "result_v1.json")
    assert (result.k, result.eps, result.seed, result.value, result.optimal) == (
        3,
        Fraction(1, 3),
        7,
        1,
        True,
    )


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"format_version": 99}, "newer"),
        ({"value": "<b>"}, "not of type int"),
        ({"costs": []}, "one cost"),
    ],
)
def test_a_damaged_result_is_refused(change, cause):
    record = json.loads(to_json(dm.median(["AC"]))) | change
    with pytest.raises(ReadError, match=cause):
        load(io.StringIO(json.dumps(record)))
    with pytest.raises(ReadError, match="not a whole saved result"):
        load(io.StringIO(json.dumps(record)[:-9]))


def test_fasta_output_reads_back(cli):
    out = cli("solve", "--example", "crp", "-k", 4, "--eps", 0.05, "--output", "fasta")[1]
    assert dm.min_dispersion(out.split("\n")[1::2]) == 9 and dm.read(io.StringIO(out)).n == 4
    with pytest.raises(ValueError, match="use JSON"):
        to_fasta(dm.diameter(WORDS))


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.delenv("DIVERSEMED_PROGRESS")
    dm.diverse_medians(dm.read(io.StringIO("ACG\nATT\nGTG\n")), 3, 1)
    shown = stream.getvalue()
    assert ("reading" in shown and "searching" in shown) if is_terminal else shown == ""


def test_ctrl_c_stops_without_a_traceback(cli, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(progress.Progress, "advance", interrupt)
    status, out, err = cli("solve", "--example", "crp", "-k", 4, "--eps", 0.05)
    assert (status, out) == (130, "") and err.endswith("interrupted\n")
