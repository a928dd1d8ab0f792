"""The course in real JupyterLab and Notebook 7."""

import re
import urllib.error
import urllib.request

import nbformat
import pytest
from jupyterlab_driver import command, on_session, open_lesson, run_all, running_lab
from playwright.sync_api import expect

from diversemed.cli.lab import copy_course

FIRST = "01_introduction.ipynb"
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with running_lab(folder) as address:
        yield address, folder / "course"


@pytest.fixture
def page(browser):
    page, errors = browser.new_page(viewport={"width": 1366, "height": 768}), []
    page.set_default_timeout(120_000)
    page.on("pageerror", lambda error: "blob:" in str(error.stack) and errors.append(error))  # ours
    yield page
    page.close()
    assert not errors


def stored(path, form):
    cells = nbformat.read(path, 4).cells
    return [o for cell in cells for o in cell.get("outputs", []) if form in o.get("data", {})]


def expect_every_picture(page, path):
    pictures = sum(o.data["text/html"].count("<img") for o in stored(path, "text/html"))
    images = page.locator(".jp-OutputArea img")
    expect(images).to_have_count(pictures)
    assert pictures > 8
    for image in images.all():
        assert image.evaluate(
            "i => i.decode().then(() => i.naturalWidth > 300 && i.alt.length > 15)"
        )
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)


def test_the_server_opens_on_the_first_lesson_and_needs_its_token(lab):
    address, _ = lab
    assert f"/lab/tree/{FIRST}?token=" in address
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(address.partition("/lab")[0] + "/api/contents")


def test_a_lesson_is_still_then_live_then_still_again(lab, page):
    address, course = lab
    open_lesson(page, address, FIRST)
    expect_every_picture(page, course / FIRST)  # though Jupyter does not trust the file yet
    expect(page.get_by_text("This is a still")).to_have_count(7)

    run_all(page)
    expect(page.locator(".dm-view")).to_have_count(5)
    picture = page.locator("img.widget-image").first
    expect(picture).to_have_attribute("alt", re.compile("k = 4"))
    page.get_by_role("slider", name="k", exact=True).first.press("ArrowRight")
    expect(picture).to_have_attribute("alt", re.compile("k = 5"))
    command(page, "docmanager:save")

    notes = page.get_by_text("The kernel behind these controls has gone")
    expect(notes.first).to_be_hidden()
    on_session(page, "shutdown")
    expect(notes.first).to_be_visible()
    board = page.get_by_role("group", name="binding sites")  # a view does not need the kernel
    board.get_by_role("button", name="Show the solver's answer").click()
    expect(board.get_by_role("status")).to_contain_text("nothing does better than 9")

    assert not stored(course / FIRST, "application/vnd.jupyter.widget-view+json")
    assert "k = 4" in stored(course / FIRST, "image/png")[2].data["text/plain"]
    open_lesson(page, address, FIRST)
    expect_every_picture(page, course / FIRST)


def work_a_view_and_read_it_back(page, address, course, app):
    cells = [
        "from diversemed.teach import views\nboard = views.Board(['aa', 'bb'], 2)\nboard",
        "print(*board.strings)",
        "import ipywidgets\nipywidgets.IntSlider()",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, course / "mine.ipynb")
    open_lesson(page, address, "mine.ipynb", app)
    run_all(page)
    page.get_by_role("button", name="string 1, column 1").click()
    for key in ["ArrowRight", "ArrowDown", "x", "d", "d", "b"]:  # all but one are Jupyter's too
        page.keyboard.press(key)
    expect(page.locator(".dm-status")).to_contain_text("Goal reached")
    expect(page.locator(".jp-Notebook .jp-Cell")).to_have_count(3)
    page.locator(".jp-InputPrompt").nth(1).click()
    command(page, "notebook:run-cell")
    expect(page.locator(".jp-OutputArea").nth(1)).to_contain_text("ba ab")
    command(page, "docmanager:save")
    [kept] = stored(course / "mine.ipynb", "application/vnd.jupyter.widget-view+json")
    assert "IntSlider" in kept.data["text/plain"]  # other widgets are saved as they always were


def test_a_view_keeps_its_keys_and_tells_python(lab, page):
    work_a_view_and_read_it_back(page, *lab, "lab/tree")
    command(page, "apputils:change-theme", theme="JupyterLab Dark")
    expect(page.locator(".dm-view")).to_have_css("background-color", "rgb(20, 23, 26)")
    command(page, "apputils:change-theme", theme="JupyterLab Light")


def test_an_explorer_says_when_its_kernel_has_restarted(lab, page):
    open_lesson(page, lab[0], "07_plotkin_bound.ipynb")
    run_all(page)
    note = page.get_by_text("The kernel behind these controls has gone").first
    expect(note).to_be_attached()
    expect(note).to_be_hidden()
    on_session(page, "restartKernel")
    expect(note).to_be_visible()


def test_notebook_7_needs_only_the_installed_package(page, tmp_path):
    """As on Binder, where `diversemed lab` does not start the server."""
    copy_course(tmp_path / "course")
    with running_lab(tmp_path, ["notebook", "--allow-root"]) as address:
        work_a_view_and_read_it_back(page, address, tmp_path / "course", "notebooks")


def test_a_file_uploads_and_its_answer_downloads(lab, page):
    address, course = lab
    open_lesson(page, address, "10_your_own_data.ipynb")
    run_all(page)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a file").click()
    content = b">a\nACGTAC\n>b\nACGTTC\n>c\nTCGAAC\n>d\nTCGTTG\n"
    chooser.value.set_files({"name": "<b>mine.fa", "mimeType": "text/plain", "buffer": content})
    expect(page.get_by_text("<b>mine.fa: n = 4, d = 6, opt = 6.")).to_be_visible()
    page.get_by_role("button", name="Save as FASTA").click()
    with page.expect_download() as download:
        page.get_by_text("download it").click()
    saved = (course / "near_medians_1.fasta").read_bytes()
    assert download.value.path().read_bytes() == saved and saved.count(b">") == 4
