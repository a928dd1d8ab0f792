"""Copying the course to a learner's folder, and opening JupyterLab there."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

FIRST_LESSON = "01_introduction.ipynb"
_FOR_STUDENTS = ("[0-9][0-9]_*.ipynb", "README.md", "assignments/*.ipynb")


def course_folder() -> Path:
    """Inside the installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "course" if (package / "course").is_dir() else package.parent / "notebooks"


def copy_course(destination: Path) -> tuple[list[Path], list[Path]]:
    """Copy what is not there yet. Returns the files copied and the files left as they were."""
    if destination.exists() and not destination.is_dir():
        raise NotADirectoryError(f"{destination} is a file; name a folder for the course")
    source = course_folder()
    copied, kept = [], []
    for original in sorted(file for pattern in _FOR_STUDENTS for file in source.glob(pattern)):
        target, content = destination / original.relative_to(source), original.read_bytes()
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            file = target.open("xb")  # fails rather than overwrite, even through a link
        except FileExistsError:
            kept.append(target)
            continue
        try:
            with file:
                file.write(content)
        except BaseException:
            target.unlink()  # or the next run would keep half a notebook as the learner's work
            raise
        copied.append(target)
    return copied, kept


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
    if os.name == "posix":
        os.execv(command[0], command)  # Jupyter takes over this process, and so gets its signals
    server = subprocess.Popen(command)
    while True:
        try:
            return server.wait()
        except KeyboardInterrupt:
            continue  # Jupyter got the same Ctrl-C, and is shutting down
