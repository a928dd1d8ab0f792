"""Every public function says what it takes and what it gives, in NumPy's style."""

import inspect
import re

import pytest

import diversemed as dm
from diversemed import teach
from diversemed.menu import Menu
from diversemed.teach import homework


def defined_in(module):
    values = (value for name, value in vars(module).items() if not name.startswith("_"))
    return [value for value in values if getattr(value, "__module__", "") == module.__name__]


def public_functions():
    values = [getattr(p, name) for p in (dm, dm.paper, dm.io, teach) for name in p.__all__]
    values += [*defined_in(dm.datasets), *defined_in(homework), Menu]
    values += [dm.brute.near_medians, dm.brute.diverse_medians, dm.brute.diameter]
    values += [dm.paper.as_printed.sum_greedy, dm.paper.as_printed.min_ilp]
    for cls in [value for value in values if inspect.isclass(value)]:
        values += [getattr(cls, name) for name in vars(cls) if not name.startswith("_")]
    found = (inspect.unwrap(value) for value in values if callable(value))
    return {f"{f.__module__}.{f.__qualname__}": f for f in found if inspect.isroutine(f)}


FUNCTIONS = public_functions()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_parameters_and_result_are_documented(name):
    signature, text = inspect.signature(FUNCTIONS[name]), inspect.getdoc(FUNCTIONS[name]) or ""
    sections = dict(re.findall(r"(?ms)^(\w+)\n-{4,}\n(.*?)(?=^\w+\n-{4,}\n|\Z)", text))
    lines = re.findall(r"(?m)^(\S.*?) : ", sections.get("Parameters", ""))
    documented = [word for line in lines for word in re.findall(r"\w+", line)]
    assert documented == [p for p in signature.parameters if p != "self"]
    gives_something = signature.return_annotation not in (None, "None")
    assert gives_something == bool({"Returns", "Yields"} & set(sections))
