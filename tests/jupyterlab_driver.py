"""Starting `diversemed lab` on a private port, and driving it from Chromium."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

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
def running_lab(folder, program=("diversemed", "lab")):
    """Gives the server's address, with its token. `program` is the module that serves."""
    private = {f"JUPYTER_{kind}_DIR": str(folder / kind) for kind in ("CONFIG", "RUNTIME", "DATA")}
    private["JUPYTERLAB_SETTINGS_DIR"] = _settings(folder / "settings")
    private["JUPYTERLAB_WORKSPACES_DIR"] = str(folder / "workspaces")
    words = [sys.executable, "-m", *program, str(folder / "course"), "--no-browser"]
    words += [
        "--port",
        "0",
        "--LabApp.expose_app_in_browser=True",
        "--JupyterNotebookApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
    ]
    log = folder / "server.log"
    with log.open("wb") as output:
        server = subprocess.Popen(words, stdout=output, stderr=output, env=os.environ | private)
    try:
        deadline = time.monotonic() + 90
        pattern = r"http://127\.0\.0\.1:[1-9]\d*/\S*token=\w+"
        while not (
            address := re.search(pattern, log.read_text(encoding="utf-8", errors="replace"))
        ):
            assert server.poll() is None and time.monotonic() < deadline, log.read_bytes()
            time.sleep(0.2)
        yield address[0]
    finally:
        server.terminate()
        server.wait(60)


def open_lesson(page, address, name, app="lab/tree"):
    server, token = re.match(r"(http://[^/]*).*token=(\w+)", address).groups()
    page.goto(f"{server}/{app}/{name}?{'reset&' * (app == 'lab/tree')}token={token}")
    page.wait_for_function(
        """name => {
            const panel = window.jupyterapp?.shell.currentWidget;
            return panel?.context?.path === name
                && panel.sessionContext?.session?.kernel?.status === "idle";
        }""",
        arg=name,
    )


def command(page, name, **arguments):
    page.evaluate(
        "async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, arguments]
    )


def run_all(page):
    command(page, "notebook:run-all-cells")
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0


def on_session(page, action):
    """Such as "shutdown" or "restartKernel", with no dialog."""
    session = "jupyterapp.shell.currentWidget.sessionContext"
    page.evaluate(f"async () => {{ await {session}.{action}() }}")
