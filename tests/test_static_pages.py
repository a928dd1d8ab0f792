import re
from urllib.parse import unquote

from lessons import LESSONS, code_cells

from diversemed.cli.pages import export_pages


def test_the_pages_are_whole_linked_and_self_contained(tmp_path):
    index = export_pages(tmp_path)
    pages = {path.name: path.read_text(encoding="utf-8") for path in tmp_path.iterdir()}
    assert index.name in pages and len(pages) == 11
    for name in LESSONS:
        page = pages[name.replace(".ipynb", ".html")]
        pictures = [
            o for cell in code_cells(name) for o in cell.outputs if "image/png" in o.get("data", {})
        ]
        images = re.findall(r"<img [^>]*>", page)
        assert len(images) == len(pictures) and not any(
            "No description" in image for image in images
        )
        formulas = re.findall(r"<math.*?</math>", page)
        assert formulas and not any("\\" in formula for formula in formulas)  # an unknown command
    for page in pages.values():
        assert "<script" not in page and "FORMULA" not in page and "$" not in page
        for target, anchor in re.findall(r'href="(?!https:)([^"#]+)#?([^"]*)"', page):
            ids = map(unquote, re.findall(r'id="([^"]*)"', pages[target]))
            assert not anchor or unquote(anchor) in ids, (target, anchor)


def test_someone_elses_page_is_not_overwritten(cli, tmp_path):
    (tmp_path / "index.html").write_bytes(b"my site")
    status, _, err = cli("html", tmp_path)
    assert status == 2 and "not one of our pages" in err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"my site"]
