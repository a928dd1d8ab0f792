"""Opening JupyterLab on a learner's copy of the course."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from diversemed.cli.course_copy import copy_course, course_folder

__all__ = ["FIRST_LESSON", "copy_course", "course_folder", "jupyter_command", "launch"]

FIRST_LESSON = "01_introduction.ipynb"


def jupyter_command(folder: Path, flags: Sequence[str]) -> list[str]:
    """Jupyter's own defaults stand: it listens on loopback only, and asks for a token."""
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder.resolve()}"]
    if not any("default_url" in flag for flag in flags):
        command.append(f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in flags:
        command.append("--allow-root")  # as in most containers
    return [*command, *flags]


def launch(folder: Path, flags: Sequence[str]) -> int:
    command = jupyter_command(folder, flags)
    # Installing puts these settings in place too, but not every Jupyter looks where they land.
    settings = [str(Path(__file__).with_name("jupyter")), os.environ.get("JUPYTER_CONFIG_PATH")]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, settings))
    if os.name == "posix":
        os.execv(command[0], command)  # Jupyter takes over this process, and so gets its signals
    server = subprocess.Popen(command)
    while True:
        try:
            return server.wait()
        except KeyboardInterrupt:
            continue  # Jupyter got the same Ctrl-C, and is shutting down
