import datetime

import pytest
from test_lesson_controls import assert_not_clipped, settings

import diversemed as dm
from diversemed.teach import Workbench


@pytest.fixture
def bench():
    return Workbench("AC-\nAG-\nTCA\n")


def upload(bench, name, content):
    when = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)
    file = {"name": name, "type": "", "size": len(content), "last_modified": when}
    bench.upload.value = ({**file, "content": memoryview(content)},)


def test_every_control_reaches_its_ends(bench):
    for name, control in bench.controls.items():
        for value in settings(control):
            control.value = value
            assert bench.error is None
            assert getattr(bench.result, name) == value
            for picture in bench.pictures.values():
                assert_not_clipped(picture)


def test_every_choice_gives_an_answer_or_a_message(bench):
    for control in bench.options.values():
        start = control.value
        for value in settings(control) if hasattr(control, "options") else ["-", "1,A"]:
            control.value = value
            assert (bench.result is None) == isinstance(bench.error, ValueError), bench.error
        control.value = start
    bench.options["forbid"].value = "-"
    assert bench.result.median == "ACA"


def test_a_bad_file_hides_the_old_answer_and_a_good_one_brings_it_back(bench):
    upload(bench, "<i>.fa", b"><b>\nAC\n>$x$\nACG\n")
    assert bench.result is None and "&lt;i&gt;.fa: record 2" in bench.message.value
    assert "<b>" not in bench.message.value
    with pytest.raises(ValueError, match="no answer"):
        bench.save()
    upload(bench, "family.a3m", b">a\nACD\n>b\nAkCD\n>c\nA-E\n")
    assert bench.result.median == "ACD"
    bench.text.value = "q1,q2\n$\\x$,<b>\n$\\x$,=1+1\n$y$,<b>\n"
    assert bench.error is None and bench.result.median == ("$\\x$", "<b>")


def test_saving_never_overwrites(bench, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "near_medians_1.fasta").write_bytes(b"my work")
    bench.save_button.click()
    assert (tmp_path / "near_medians_1.fasta").read_bytes() == b"my work"
    assert (tmp_path / "near_medians_2.fasta").read_bytes() == dm.io.to_fasta(bench.result).encode()
    assert "near_medians_2.fasta" in bench.saved.value
