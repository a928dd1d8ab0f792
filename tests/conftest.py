import os

import pytest
from jupyterlab_driver import QUIET, find_browser
from playwright.sync_api import sync_playwright
from view_driver import Shown

from diversemed.cli import main


@pytest.fixture
def cli(capsys):
    """Run the command in this process: cli("info", path) gives (status, stdout, stderr)."""

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def saved(tmp_path):
    """Write text or bytes to a new file and give its path."""

    def save(content, name="input"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode("utf-8"))
        return path

    return save


@pytest.fixture(scope="module")
def browser():
    """Chromium. Set DIVERSEMED_BROWSER if it is not on the PATH."""
    if not find_browser() and not os.environ.get("CI"):
        pytest.skip("no Chromium; CI needs it")
    assert find_browser(), "install Chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=QUIET)


@pytest.fixture
def new_page(browser):
    """Open pages with no network. An error in a page's console fails the test."""
    problems, contexts = [], []

    def open_page(width=1366, height=768, **options):
        size = {"width": width, "height": height}
        contexts.append(browser.new_context(viewport=size, offline=True, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(30_000)
        page.on("pageerror", problems.append)
        page.on("console", lambda line: line.type == "error" and problems.append(line.text))
        page.on(
            "request", lambda asked: asked.url.startswith("http") and problems.append(asked.url)
        )
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not problems


@pytest.fixture
def show(new_page, tmp_path):
    """Put a view on a page, to be worked as a learner would."""
    return lambda view, **options: Shown(
        new_page(**{"reduced_motion": "reduce", **options}), view, tmp_path
    )
