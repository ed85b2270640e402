"""Finds the arbitrary elements of a problem file, so that its formulas can use their names.

An arbitrary element is an unknown element of the algebra: one declared by `element x`, or a start value that
the file does not give. A certificate knows only its coordinates, as commuting symbols x_0, x_1, ...
"""

from collections.abc import Iterator
from itertools import count

from flint import fmpq

from ...algebra.elements import subtract
from ...formulas.values.symbols import ArbitraryElement
from ...language.problem import Problem, Symbol, use
from ...language.syntax import Apply, Name
from ...model.model import Model
from ...model.values import Matrix
from ...numbers.to_syntax import multiple


def constant_names(taken: set[str]) -> Iterator[str]:
    """Yield C0, C1, ..., the names for the constants of a general solution, skipping those in `taken`."""
    return (name for m in count() if (name := f"C{m}") not in taken)


def arbitrary_elements_of(problem: Problem, taken: set[str]) -> list[ArbitraryElement]:
    """Return the problem's declared elements, and then its arbitrary start values.

    The start values are named C0, C1, ..., skipping the names in `taken`.
    """
    found, names = list(_declared_elements(problem)), constant_names(taken)
    for element in problem.arbitrary.values():
        if element.start:
            term = Apply(element.start[0].name, (multiple(fmpq(element.start[1])),))
            found.append(
                ArbitraryElement(Name(next(names)), tuple(x.name for x in element.coordinates), term)
            )
    return found


def _declared_elements(problem: Problem) -> Iterator[ArbitraryElement]:
    """Yield each constant x of the problem that is x_0 + x_1*e1 + ... for parameters x_0, x_1, ...

    That is what the line `element x` stands for.
    """
    declared = {x.name: x for x in problem.parameters}
    for symbol in problem.constants:
        names = tuple(f"{symbol.name}_{a}" for a in range(problem.algebra.dimension))
        if (
            symbol not in problem.arbitrary
            and {*names} <= {*declared}
            and _has_coordinates(problem, symbol, [declared[x] for x in names])
        ):
            yield ArbitraryElement(Name(symbol.name), names)


def _has_coordinates(problem: Problem, symbol: Symbol, coordinates: list[Symbol]) -> bool:
    """Return whether the constant `symbol` has exactly these parameters as its coordinates."""
    model = Model(problem)
    value = model.value(use(symbol), {})
    expected = {a: model.scalar(use(x), {}) for a, x in enumerate(coordinates)}
    return not isinstance(value, Matrix) and not subtract(value, expected)
