import shutil
import tomllib
from pathlib import Path

from hatchling.builders.sdist import SdistBuilder
from hatchling.builders.wheel import WheelBuilder
from packaging.specifiers import SpecifierSet

import diversemed as dm

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def test_the_conda_environments_agree_with_pyproject():
    environment = (ROOT / "environment.yml").read_text(encoding="utf-8")
    assert (ROOT / "binder" / "environment.yml").read_text(encoding="utf-8") == environment
    listed = environment.partition("dependencies:\n")[2].replace("  - ", "").split()
    assert set(listed[1:]) == {"pip", "pip:", *PROJECT["project"]["dependencies"]}
    assert listed[0].removeprefix("python=") in SpecifierSet(PROJECT["project"]["requires-python"])


def test_the_wheel_names_every_file_of_the_course_one_by_one():
    included = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    lessons = [path.name for path in ROOT.glob("notebooks/*.ipynb")]
    assignments = [f"assignments/{path.name}" for path in ROOT.glob("notebooks/instructor/*.ipynb")]
    assert included == {
        f"notebooks/{name}": f"diversemed/course/{name}"
        for name in [*lessons, *assignments, "README.md"]
    }


def test_the_sdist_has_tests_and_sources_and_no_stray_copy(tmp_path):
    for name in ["notebooks", "tests", "diversemed"]:
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ["pyproject.toml", "README.md", "LICENSE"]:
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "notebooks/assignments/a1_medians_solved.ipynb").write_bytes(b"{}")
    sdist, wheel = (
        {Path(file.path).relative_to(tmp_path).as_posix() for file in files}
        for files in (
            builder(str(tmp_path)).recurse_included_files()
            for builder in (SdistBuilder, WheelBuilder)
        )
    )
    assert {"tests/test_packaging.py", "notebooks/instructor/a1_medians.ipynb"} <= sdist
    assert "notebooks/assignments/a1_medians.ipynb" in wheel and wheel <= sdist
    assert not [name for name in sdist if "solved" in name]
    assert not [name for name in wheel if "instructor" in name]


def test_the_citation_has_the_current_version():
    assert f"\nversion: {dm.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
