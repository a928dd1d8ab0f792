"""Try an installed copy as a new user would: run this with its Python, outside the checkout."""

import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

import diversemed


def command(*words: str | Path) -> str:
    program = Path(sysconfig.get_path("scripts"), "diversemed")
    return subprocess.run(
        [program, *words], check=True, stdout=subprocess.PIPE, encoding="utf-8"
    ).stdout


if __name__ == "__main__":
    package = Path(diversemed.__file__).parent
    assert package.is_relative_to(sys.prefix), f"{package} is not an installed copy"
    assert (package / "py.typed").exists()
    assert Path(sys.prefix, "etc/jupyter/jupyter_server_config.d/diversemed.json").exists()
    assert not any(b"BEGIN SOLUTION" in path.read_bytes() for path in package.rglob("*.ipynb"))
    answer = command("solve", "--example", "crp", "-k", "4", "--eps", "0.05")
    assert answer.startswith("min dispersion 9, proved optimal"), answer

    with tempfile.TemporaryDirectory() as folder:
        command("lab", folder, "--no-launch")
        lessons = sorted(Path(folder).glob("*.ipynb"))
        assert len(lessons) > 10 and len(list(Path(folder).glob("assignments/*.ipynb"))) == 5
        for lesson in lessons:
            NotebookClient(nbformat.read(lesson, as_version=4)).execute(cwd=folder)
        lessons[0].write_bytes(b"my work")
        command("lab", folder, "--no-launch")
        assert lessons[0].read_bytes() == b"my work"
        command("html", Path(folder, "pages"))
        assert len(list(Path(folder, "pages").glob("*.html"))) == len(lessons)
    print("The installed copy solves, its lessons run, and edits are kept.")
