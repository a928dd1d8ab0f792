"""Check the readers against files with known answers: `python tools/check_files.py FOLDER`.

FOLDER/formats/expected.json maps each file name there to `expect` ("read", "refuse" or "read or
refuse") and to n, d and opt. FOLDER/README.md has a table whose rows start with the name of a
file in FOLDER/real, and end with its n, d and opt.
"""

import json
import re
import sys
import warnings
from pathlib import Path

import diversemed as dm


def expectations(folder: Path) -> dict[Path, dict[str, object]]:
    listed = json.loads((folder / "formats" / "expected.json").read_text(encoding="utf-8"))
    expected = {folder / "formats" / name: entry for name, entry in listed.items()}
    table = (folder / "README.md").read_text(encoding="utf-8")
    for name, *numbers in re.findall(r"(?m)^\| `(.+?)` .* (\d+) \| (\d+) \| (\d+) \|$", table):
        shape = dict(zip(("n", "d", "opt"), map(int, numbers)))
        expected[folder / "real" / name] = {"expect": "read", **shape}
    return expected


def fault(path: Path, entry: dict[str, object]) -> str | None:
    try:
        profile = dm.read(path)
    except dm.io.ReadError as error:
        return None if "refuse" in str(entry["expect"]) else str(error)
    found = profile.n, profile.d, profile.opt
    wanted = tuple(entry.get(key) for key in ("n", "d", "opt"))
    return None if found == wanted else f"{path.name}: n, d, opt are {found}, not {wanted}"


if __name__ == "__main__":
    warnings.simplefilter("ignore", dm.io.ReadWarning)
    expected = expectations(Path(sys.argv[1]))
    faults = list(filter(None, (fault(path, entry) for path, entry in expected.items())))
    print(*faults, f"{len(expected) - len(faults)} passed, {len(faults)} failed", sep="\n")
    sys.exit(1 if faults or not expected else 0)
