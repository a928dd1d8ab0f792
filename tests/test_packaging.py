import tomllib
from pathlib import Path

from packaging.specifiers import SpecifierSet

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def test_the_conda_environments_agree_with_pyproject():
    environment = (ROOT / "environment.yml").read_text(encoding="utf-8")
    assert (ROOT / "binder" / "environment.yml").read_text(encoding="utf-8") == environment
    listed = environment.partition("dependencies:\n")[2].replace("  - ", "").split()
    assert listed[1:] == ["pip", *PROJECT["project"]["dependencies"]]
    assert listed[0].removeprefix("python=") in SpecifierSet(PROJECT["project"]["requires-python"])


def test_the_wheel_names_every_lesson():
    included = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    lessons = {f"notebooks/{path.name}" for path in (ROOT / "notebooks").glob("*.ipynb")}
    assert {name for name in included if name.count("/") == 1 and "ipynb" in name} == lessons
