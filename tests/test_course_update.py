"""`diversemed lab --update`: the current lessons arrive, and nothing of the learner's is lost."""

import shutil
from pathlib import Path

import pytest

from diversemed.cli import course_copy

LESSON, ASSIGNMENT = "03_diameter.ipynb", "assignments/a1_medians.ipynb"
WORK = {LESSON: b"my lesson", ASSIGNMENT: b"my answers", "notes.txt": b"my notes"}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def is_current(folder):
    source = course_copy.course_folder()
    return all((folder / n).read_bytes() == (source / n).read_bytes() for n in (LESSON, ASSIGNMENT))


@pytest.fixture
def old(tmp_path):
    """A folder as the first release left it: edited files, and no record of their origin."""
    (tmp_path / "assignments").mkdir()
    for name, content in WORK.items():
        (tmp_path / name).write_bytes(content)
    return tmp_path


def test_an_old_folder_is_named_as_old_every_time_and_left_alone(cli, old):
    for _ in range(2):
        status, _, err = cli("lab", old, "--no-launch")
        assert status == 0 and "earlier version" in err and "2 of its files" in err
    assert WORK.items() <= contents(old).items()


def test_an_edit_is_not_taken_for_an_old_version(cli, tmp_path):
    assert "earlier" not in cli("lab", tmp_path, "--no-launch")[2]
    (tmp_path / LESSON).write_bytes(b"my lesson")
    assert "earlier" not in cli("lab", tmp_path, "--no-launch")[2]


def test_a_later_correction_is_noticed(cli, tmp_path, monkeypatch):
    cli("lab", tmp_path / "mine", "--no-launch")
    newer = shutil.copytree(course_copy.course_folder(), tmp_path / "newer")
    (newer / LESSON).write_bytes(b"corrected")
    monkeypatch.setattr(course_copy, "course_folder", lambda: newer)
    assert "1 of its files" in cli("lab", tmp_path / "mine", "--no-launch")[2]


def test_update_moves_what_differs_and_says_where(cli, old):
    status, _, err = cli("lab", "--update", old, "--no-launch")
    shelf = old / "earlier-copies-1"
    assert status == 0 and str(shelf) in err and "earlier version" not in err
    assert contents(shelf) == {name: WORK[name] for name in (LESSON, ASSIGNMENT)}
    assert is_current(old) and (old / "notes.txt").read_bytes() == b"my notes"

    before = contents(old)
    assert "Moving" not in cli("lab", old, "--update", "--no-launch")[2]
    assert contents(old) == before

    (old / LESSON).write_bytes(b"more work")
    cli("lab", old, "--update", "--no-launch")
    assert contents(old) == before | {f"earlier-copies-2/{LESSON}": b"more work"}


@pytest.mark.parametrize("stage, calls", [("move", 0), ("move", 1), ("open", 1), ("open", 40)])
def test_an_interrupted_update_loses_nothing(cli, old, monkeypatch, stage, calls):
    owner = shutil if stage == "move" else Path
    real, left = getattr(owner, stage), [calls]

    def interrupt_once(*arguments, **options):
        left[0] -= 1
        if left[0] == -1:
            raise KeyboardInterrupt
        return real(*arguments, **options)

    monkeypatch.setattr(owner, stage, interrupt_once)
    assert cli("lab", old, "--update", "--no-launch")[0] == 130
    assert set(WORK.values()) <= set(contents(old).values())
    assert cli("lab", old, "--update", "--no-launch")[0] == 0
    assert is_current(old) and set(WORK.values()) <= set(contents(old).values())


def test_a_link_is_moved_and_its_target_is_untouched(cli, tmp_path):
    (tmp_path / "elsewhere").write_bytes(b"my lesson")
    (tmp_path / "course").mkdir()
    (tmp_path / "course" / LESSON).symlink_to(tmp_path / "elsewhere")
    (tmp_path / "course" / course_copy.ORIGINS).write_bytes(b"[damaged")
    assert cli("lab", tmp_path / "course", "--update", "--no-launch")[0] == 0
    assert is_current(tmp_path / "course")
    assert (tmp_path / "course/earlier-copies-1" / LESSON).read_bytes() == b"my lesson"
