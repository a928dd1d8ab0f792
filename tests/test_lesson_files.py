"""What is stored in the lessons: their frame, their outputs and their links."""

import re

import pytest
from lessons import FOLDER, LESSONS, START, code_cells, notebook, prose


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_reads_well_with_no_kernel(name):
    text = (FOLDER / name).read_text(encoding="utf-8")
    assert len(text) < 1_000_000
    stale = "run tools/refresh_notebooks.py"
    assert "jupyter.widget" not in text and "widgets" not in notebook(name).metadata, stale
    assert "NBVAL" not in text and "nbval" not in text  # no cell is skipped
    for number, cell in enumerate(code_cells(name), start=1):
        assert cell.execution_count == number, stale
        for output in cell.outputs:
            assert output.output_type != "error" and output.get("name") != "stderr"
            if "image/png" in output.get("data", {}):
                assert len(output.metadata["image/png"]["alt"]) > 20


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_has_its_frame(name):
    parts = ["**You will learn**", "**You need**", "**Time:**", "## What you learnt", "**Next:**"]
    places = [prose(name).index(part) for part in parts]
    assert places == sorted(places) and f"({START})" in prose(name)


@pytest.mark.parametrize("name", [*LESSONS, START, "README.md"])
def test_links_lead_to_files_and_headings(name):
    text = prose(name) if name != "README.md" else (FOLDER / name).read_text(encoding="utf-8")
    links = re.findall(r"\]\((?!https:)([^#)]+)#?([^)]*)\)", text)
    assert links
    for target, anchor in links:
        assert target in [*LESSONS, START]  # all that `diversemed lab` copies
        if anchor:
            assert anchor in [
                h.replace(" ", "-") for h in re.findall(r"(?m)^#+ (.*)", prose(target))
            ]


def test_the_map_has_all_45_statements():
    text = prose(START)
    assert (
        len(re.findall(r"(?m)^\| (Theorem|Lemma|Claim|Remark|Algorithm|Definition|Problem)", text))
        == 45
    )
