"""Run notebooks and store their outputs: `python tools/refresh_notebooks.py [NOTEBOOK ...]`."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from diversemed._internal.save_hook import keep_stills

LESSONS = Path(__file__).resolve().parents[1] / "notebooks"


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook, kernel_name="python3", record_timing=False, store_widget_state=False
    )
    client.coalesce_streams = True
    client.execute(cwd=str(path.parent))
    keep_stills(notebook)
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
    }
    nbformat.write(notebook, path)
    print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    os.environ["DIVERSEMED_PROGRESS"] = "0"
    for name in sys.argv[1:] or sorted(
        [*LESSONS.glob("*.ipynb"), *LESSONS.glob("instructor/*.ipynb")]
    ):
        refresh(Path(name).resolve())
