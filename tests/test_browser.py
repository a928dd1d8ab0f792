"""The course in real JupyterLab. Set DIVERSEMED_BROWSER if Chromium is not on the PATH."""

import os
import urllib.error
import urllib.request

import pytest
from jupyterlab_driver import find_browser, open_lesson, run_all, running_lab
from playwright.sync_api import expect


@pytest.mark.skipif(
    not find_browser() and not os.environ.get("CI"), reason="no Chromium; CI needs it"
)
def test_a_slider_redraws_and_a_file_uploads(tmp_path):
    assert find_browser(), "install Chromium"
    with running_lab(tmp_path) as (page, address):
        assert "/lab/tree/01_introduction.ipynb?token=" in address
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with pytest.raises(urllib.error.HTTPError, match="403"):
            direct.open(address.partition("/lab")[0] + "/api/contents")

        open_lesson(page, address, "01_introduction.ipynb")
        expect(page.locator(".jp-RenderedImage img")).to_have_count(
            7, timeout=60_000
        )  # before any run
        run_all(page)
        picture = page.locator("img.widget-image").first
        before = picture.screenshot()
        source = picture.get_attribute("src")
        page.locator(".noUi-handle").first.press("ArrowRight")
        expect(picture).not_to_have_attribute("src", source, timeout=60_000)
        assert picture.screenshot() != before
        page.evaluate("window.jupyterapp.commands.execute('docmanager:save')")

        open_lesson(page, address, "10_your_own_data.ipynb")
        run_all(page)
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload a file").click()
        content = b">a\nACGTAC\n>b\nACGTTC\n>c\nTCGAAC\n>d\nTCGTTG\n"
        chooser.value.set_files({"name": "<b>mine.fa", "mimeType": "text/plain", "buffer": content})
        expect(page.get_by_text("<b>mine.fa: n = 4, d = 6, opt = 6.")).to_be_visible(timeout=60_000)
        page.get_by_role("button", name="Save as FASTA").click()
        with page.expect_download() as download:
            page.get_by_text("download it").click()
        saved = (tmp_path / "course" / "near_medians_1.fasta").read_bytes()
        assert download.value.path().read_bytes() == saved and saved.count(b">") == 4
