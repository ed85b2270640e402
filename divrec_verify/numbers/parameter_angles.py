"""Adjoins the cosine, the sine and the exponential of a parameter p to the tower of scalars.

cos(p) and exp(p) become free symbols, and sin(p) a root of s^2 + cos(p)^2 - 1. No other relation holds among
them and the parameters. If p/2 occurs too, the symbols must be those of p/2. So each parameter has a
subdivision m, for which the symbols belong to p/m, and the work starts again when a finer one is needed.
"""

from collections.abc import Callable, Mapping
from math import lcm
from typing import TypeVar

from flint import fmpq

from ..base.errors import UndecidedError
from ..language.syntax import Call, Node
from .division import reciprocal
from .scalars import Generator, Rotation, Scalar, Tower, power
from .to_syntax import multiple

Subdivisions = Mapping[tuple[str, Node], int]  # by "cos" or "exp", and a parameter
Result = TypeVar("Result")
_RESTARTS = 20


class NeedsFinerSubdivision(UndecidedError):
    """A smaller fraction of a parameter is needed than the subdivision with which the tower began."""

    def __init__(self, subdivisions: Subdivisions) -> None:
        super().__init__("only a claim may use several fractions of a parameter as angles or exponents")
        self.subdivisions = subdivisions


def with_subdivisions(attempt: Callable[[Subdivisions], Result]) -> Result:
    """Return the result of `attempt`, repeating it with finer subdivisions of the parameters as it needs."""
    subdivisions: Subdivisions = {}
    for _ in range(_RESTARTS):
        try:
            return attempt(subdivisions)
        except NeedsFinerSubdivision as needed:
            subdivisions = needed.subdivisions
    raise NeedsFinerSubdivision(subdivisions)


def is_parameter(g: Generator) -> bool:
    """Return whether g is a parameter itself, rather than the cosine or the exponential of one."""
    return g.kind == "parameter" and not g.dependencies


def steps(tower: Tower, function: str, g: Generator, q: fmpq) -> int:
    """Return the integer k with q*g = k*(g/m), where m is the subdivision of the parameter g.

    `function` is "cos" or "exp", since each has its own subdivision. Raises NeedsFinerSubdivision if k is not
    an integer.
    """
    subdivision = tower.subdivisions.setdefault((function, g.label), int(q.q))
    if subdivision % q.q:
        raise NeedsFinerSubdivision({**tower.subdivisions, (function, g.label): lcm(subdivision, int(q.q))})
    count = int((q * subdivision).p)
    tower.budget.expect(10 * count * count)
    return count


def smallest_rotation(tower: Tower, g: Generator) -> Rotation:
    """Return the cosine and the sine of g/m, where m is the subdivision of the parameter g."""
    cosine = _free(tower, "cos", g)
    key = f"sin of {g.name}"
    if key not in tower.known:
        sine = Generator("formal", _label(tower, "cos", "sin", g))
        tower.known[key] = tower.adjoin(sine, [cosine * cosine - fmpq(1), fmpq(0)])
    return cosine, tower.known[key]


def exponential(tower: Tower, g: Generator, q: fmpq) -> Scalar:
    """Return exp(q*g) for a generator g that is a parameter or a logarithm."""
    if not q:
        return fmpq(1)
    if g.exponential_of_multiple:
        return g.exponential_of_multiple(q)
    if not is_parameter(g):
        raise UndecidedError("exp is known only for multiples of a parameter, and of angles times a unit")
    count = steps(tower, "exp", g, q)
    value = power(_free(tower, "exp", g), abs(count))
    return value if count > 0 else reciprocal(value, assume=False)


def _free(tower: Tower, function: str, g: Generator) -> Scalar:
    """Return the free symbol for the cosine or the exponential of a subdivided parameter."""
    key = f"{function} of {g.name}"
    if key not in tower.known:
        symbol = Generator("parameter", _label(tower, function, function, g))
        tower.known[key] = tower.adjoin(symbol)
        symbol.dependencies = frozenset([g])
    return tower.known[key]


def _label(tower: Tower, family: str, function: str, g: Generator) -> Node:
    """Return the expression, such as sin(p/2), by which a new symbol is printed."""
    return Call(function, (multiple(fmpq(1, tower.subdivisions[family, g.label]), g.label),))
