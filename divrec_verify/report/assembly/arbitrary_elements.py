"""The arbitrary elements of a problem file, as a formula names them."""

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
    return (name for m in count() if (name := f"C{m}") not in taken)


def arbitrary_elements_of(problem: Problem, taken: set[str]) -> list[ArbitraryElement]:
    """Its `element`s, and its arbitrary start values, which go by C0, C1, ..."""
    found, names = list(_declared_elements(problem)), constant_names(taken)
    for element in problem.arbitrary.values():
        if element.start:
            term = Apply(element.start[0].name, (multiple(fmpq(element.start[1])),))
            found.append(
                ArbitraryElement(Name(next(names)), tuple(x.name for x in element.coordinates), term)
            )
    return found


def _declared_elements(problem: Problem) -> Iterator[ArbitraryElement]:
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
    model = Model(problem)
    value = model.value(use(symbol), {})
    expected = {a: model.scalar(use(x), {}) for a, x in enumerate(coordinates)}
    return not isinstance(value, Matrix) and not subtract(value, expected)
