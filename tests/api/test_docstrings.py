"""The docstrings from which the API reference is built."""

import dataclasses
import doctest
import inspect
import re

import pytest

import divrec_verify
from divrec_verify.results import exact, extras, guesses, root_classes, solutions, verdicts

from support import ROOT

EXPORTED = [getattr(divrec_verify, name) for name in divrec_verify.__all__]
CLASSES = [
    x
    for module in (exact, extras, guesses, root_classes, solutions, verdicts)
    for x in vars(module).values()
    if dataclasses.is_dataclass(x) and x.__module__ == module.__name__
]
METHODS = [x for cls in CLASSES for name, x in vars(cls).items() if not name.startswith("_")]
FUNCTIONS = list(filter(inspect.isfunction, EXPORTED + METHODS))


def name_of(x):
    return x.__qualname__


def documented_names(x, section):
    entries = re.search(rf"(?ms)^{section}:\n(.*?)(?:\n\n|\Z)", inspect.getdoc(x))
    return re.findall(r"(?m)^    \*?(\w+)", entries[1]) if entries else []


@pytest.mark.parametrize("function", FUNCTIONS, ids=name_of)
def test_a_public_function_has_an_example_and_describes_its_arguments_and_result(function):
    assert doctest.DocTestParser().get_examples(function.__doc__ or "")
    assert documented_names(function, "Args") == [
        name for name in inspect.signature(function).parameters if name != "self"
    ]
    assert "Returns:" in function.__doc__


@pytest.mark.parametrize("documented", FUNCTIONS + CLASSES, ids=name_of)
def test_the_examples_give_what_they_show(documented):
    test = doctest.DocTestParser().get_doctest(documented.__doc__, {}, name_of(documented), None, 0)
    assert doctest.DocTestRunner(verbose=False).run(test).failed == 0


@pytest.mark.parametrize("cls", CLASSES, ids=name_of)
def test_a_result_class_describes_its_public_attributes_and_is_in_the_reference(cls):
    public = [name for name in inspect.get_annotations(cls) if not name.startswith("_")]
    assert documented_names(cls, "Attributes") == public
    reference = (ROOT / "docs/reference/api.md").read_text(encoding="utf-8")
    assert re.search(rf"autoclass:: (\S+\.)?{cls.__name__}\(\)", reference)
