"""A learner's own copy of the course: making it, and bringing it up to date with nothing lost."""

import hashlib
import json
import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path

#: For each file, the digest of the original that it began as. It tells an edit from an old copy.
ORIGINS = ".diversemed-origins.json"
START_PAGE, LESSONS = "00_start.ipynb", "[0-9][0-9]*_*.ipynb"
_FOR_STUDENTS = (LESSONS, "README.md", "assignments/*.ipynb")


def course_folder() -> Path:
    """Inside the installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "course" if (package / "course").is_dir() else package.parent / "notebooks"


def _originals() -> dict[str, bytes]:
    source = course_folder()
    files = sorted(file for pattern in _FOR_STUDENTS for file in source.glob(pattern))
    return {file.relative_to(source).as_posix(): file.read_bytes() for file in files}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _origins(destination: Path) -> dict[str, str]:
    try:
        return dict(json.loads((destination / ORIGINS).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}  # the first release kept no record


def _differs(path: Path, original: bytes) -> bool:
    """Whether something other than the original is at this path."""
    try:
        return path.read_bytes() != original
    except OSError:
        return os.path.lexists(path)  # a folder, a broken link, or nothing at all


def _create(path: Path, content: bytes) -> bool:
    """Write a new file. Returns False, and writes nothing, if the name is taken."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        file = path.open("xb")  # fails rather than overwrite, even through a link
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # or the next run would keep half a notebook as the learner's work
        raise
    return True


def copy_course(destination: Path) -> tuple[list[Path], list[Path]]:
    """Copy what is not there yet. Returns the files copied and the files left as they were."""
    if destination.exists() and not destination.is_dir():
        raise NotADirectoryError(f"{destination} is a file; name a folder for the course")
    copied: list[Path] = []
    kept: list[Path] = []
    origins = _origins(destination)
    try:
        for name, original in _originals().items():
            (copied if _create(destination / name, original) else kept).append(destination / name)
            if not _differs(destination / name, original):
                origins[name] = _digest(original)
    finally:
        if origins != _origins(destination):
            with suppress(OSError):  # a folder that is only for reading can still be opened
                (destination / ORIGINS).write_text(json.dumps(origins, indent=1), encoding="utf-8")
    return copied, kept


def outdated(destination: Path) -> list[str]:
    """The files that began as another version's, whether or not they were edited since."""
    origins = _origins(destination)
    return [
        name
        for name, original in _originals().items()
        if origins.get(name) != _digest(original) and _differs(destination / name, original)
    ]


def set_aside(destination: Path, say: Callable[[str], None]) -> None:
    """Move every file that differs from the current one into a new folder beside it."""
    names = [name for name, new in _originals().items() if _differs(destination / name, new)]
    if not names:
        return
    shelf = _new_folder(destination, "earlier-copies")
    # Said first, so that it has been said even if the move is interrupted.
    say(f"Moving your copies to {shelf}: {', '.join(names)}")
    for name in names:
        (shelf / name).parent.mkdir(exist_ok=True)
        shutil.move(destination / name, shelf / name)


def _new_folder(parent: Path, stem: str) -> Path:
    for number in count(1):
        with suppress(FileExistsError):
            (folder := parent / f"{stem}-{number}").mkdir()
            break
    return folder
