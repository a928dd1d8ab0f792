"""Starting `diversemed lab` on a private port, and driving it from Chromium."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def find_browser():
    names = [os.environ.get("DIVERSEMED_BROWSER", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


def _settings(folder):
    """No news pop-up, and every cell drawn, not only those in view."""
    for plugin, values in {
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
        "notebook-extension/tracker": {"windowingMode": "none"},
    }.items():
        path = folder / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values), encoding="utf-8")
    return str(folder)


@contextmanager
def running_lab(folder):
    """Gives a page, and the server's address with its token."""
    private = {f"JUPYTER_{kind}_DIR": str(folder / kind) for kind in ("CONFIG", "RUNTIME", "DATA")}
    private["JUPYTERLAB_SETTINGS_DIR"] = _settings(folder / "settings")
    private["JUPYTERLAB_WORKSPACES_DIR"] = str(folder / "workspaces")
    command = [sys.executable, "-m", "diversemed", "lab", str(folder / "course"), "--no-browser"]
    command += [
        "--port",
        "0",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
    ]
    log = folder / "server.log"
    with log.open("wb") as output:
        server = subprocess.Popen(command, stdout=output, stderr=output, env=os.environ | private)
    try:
        deadline = time.monotonic() + 90
        pattern = r"http://127\.0\.0\.1:[1-9]\d*/\S*token=\w+"
        while not (
            address := re.search(pattern, log.read_text(encoding="utf-8", errors="replace"))
        ):
            assert server.poll() is None and time.monotonic() < deadline, log.read_bytes()
            time.sleep(0.2)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=find_browser(), args=QUIET)
            page = browser.new_page(viewport={"width": 1400, "height": 1000})
            page.set_default_timeout(120_000)
            yield page, address[0]
            browser.close()
    finally:
        server.terminate()
        server.wait(60)


def open_lesson(page, address, name):
    page.goto(re.sub(r"/lab/tree/[^?]*\?", f"/lab/tree/{name}?reset&", address))
    page.wait_for_function(
        """name => {
            const panel = window.jupyterapp?.shell.currentWidget;
            return panel?.context?.path === name
                && panel.sessionContext?.session?.kernel?.status === "idle";
        }""",
        arg=name,
    )


def run_all(page):
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
