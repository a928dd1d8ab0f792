import json
import os

import pytest

from diversemed.cli import lab


def test_the_headline_example(cli):
    status, out, _ = cli("solve", "--example", "crp", "-k", 4, "--eps", 0.05)
    assert status == 0 and out.startswith("min dispersion 9, proved optimal")


def test_json_goes_to_standard_output_alone(cli, saved):
    path = saved(">a\nac\n>b\nAG\n>c\nTC\n>d\nT\nG\n")
    info = json.loads(cli("info", path, "--output", "json")[1])
    assert [info[key] for key in ("n", "d", "opt", "median")] == [4, 2, 4, "AC"]
    answer = json.loads(cli("solve", path, "-k", 4, "--objective", "sum", "--output", "json")[1])
    assert sorted(answer["strings"]) == ["AC", "AG", "TC", "TG"] and answer["costs"] == [4] * 4
    assert [answer[key] for key in ("n", "value", "upper_bound", "optimal")] == [4, 8, 8, True]


@pytest.mark.parametrize(
    "words, cause",
    [
        ("info nowhere.fa", "nowhere.fa: no such file"),
        ("info .", "folder"),
        ("info", "required"),
        ("info --example nope", "choose from crp"),
        ("solve --example crp -k 1", "k must be at least 2"),
        ("solve --example crp -k 3 --eps nan", "eps must be"),
        ("solve --example crp -k 3 --eps -1", "eps must be"),
        ("solve --example crp -k 3 --seed -1", "seed"),
        ("solve --example crp -k 3 --objective max", "objective"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(cli, words, cause):
    status, out, err = cli(*words.split())
    assert (status, out) == (2, "") and cause in err


def test_lab_overwrites_nothing_and_restores_what_is_gone(cli, tmp_path):
    lesson = tmp_path / "course" / lab.FIRST_LESSON
    assert cli("lab", lesson.parent, "--no-launch")[0] == 0
    original = lesson.read_bytes()
    lesson.write_bytes(b"my work")
    cli("lab", "--no-launch", lesson.parent)
    assert lesson.read_bytes() == b"my work"
    lesson.unlink()
    cli("lab", lesson.parent, "--no-launch")
    assert lesson.read_bytes() == original
    assert cli("lab", lesson, "--no-launch")[0] == 2


def test_lab_passes_flags_on(cli, tmp_path, monkeypatch):
    calls = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lab, "launch", lambda folder, flags: calls.append((str(folder), flags)))
    cli("lab", "--port", 9000, "--no-browser")
    cli("lab", "mine", "--port=9000")
    assert calls == [
        ("diversemed-course", ["--port", "9000", "--no-browser"]),
        ("mine", ["--port=9000"]),
    ]


@pytest.mark.parametrize("user", [0, 1000])
def test_lab_keeps_jupyters_defaults(tmp_path, monkeypatch, user):
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    flags = [flag.partition("=")[0] for flag in lab.jupyter_command(tmp_path, [])[3:]]
    assert flags == ["--ServerApp.root_dir", "--LabApp.default_url"] + ["--allow-root"] * (
        user == 0
    )
