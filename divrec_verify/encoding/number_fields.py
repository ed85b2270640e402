"""A problem file's sequence, as the problem of a certificate. `bridge/comparison.py` checks the result."""

from collections.abc import Callable, Hashable, Iterator

from flint import fmpq, fmpq_poly

from ..algebra.elements import Element
from ..base.errors import UndecidedError
from ..bridge.linear_system import Member, require_one_labelling
from ..checker.certified_problem import Side
from ..checker.format import schema
from ..language.syntax import Name
from ..model.algebras import cyclic_data, doubling_constants
from ..model.model import Model
from ..numbers.scalars import Polynomial, Scalar, Tower
from ..numbers.zero_test import is_number
from ..solver.number_fields.field import encode_polynomial
from ..solver.number_fields.minimal_polynomials import minimal_polynomial
from .base_field import BaseField
from .names import index_name, require_usable_names

Symbols = tuple[str, ...]  # a product


class NeedsParameters(UndecidedError):
    """No number field holds the problem."""


def annihilator(tower: Tower, term: Callable[[int], Element], order: int) -> fmpq_poly:
    """The least rational polynomial that annihilates a sequence whose order is at most `order`."""

    def flat(m: int) -> dict[Hashable, fmpq]:
        polynomials = ((a, _numerator(tower, s)) for a, s in term(m).items())
        return {(a, *powers.items()): c for a, f in polynomials for powers, c in tower.terms(f)}

    return minimal_polynomial(flat, order)


def _numerator(tower: Tower, x: Scalar) -> Polynomial:
    top, bottom = tower.parts(x)
    if bottom or any(g.kind != "number" and g.below for g in tower.generators_in(x)):
        raise NeedsParameters("start values and forcing are no polynomials in the symbols")
    return top


def _by_symbols(tower: Tower, x: Element) -> dict[Symbols, Element]:
    parts: dict[Symbols, Element] = {}
    names = [
        g.label.name if isinstance(g.label, Name) else "" for g in tower.generators if g.kind != "number"
    ]
    for a, s in x.items():
        _numerator(tower, s)
        for exponents, c in tower.collect(s, lambda g: g.kind != "number").items():
            product = sorted(name for name, e in zip(names, exponents, strict=True) for _ in range(e))
            parts.setdefault(tuple(product), {})[a] = c
    return parts


def _forcing(model: Model, member: Member) -> tuple[fmpq_poly, list[Element]]:
    tower, order = model.tower, member.forcing_order

    def degree(m: int) -> int:
        return max((len(product) for product in _by_symbols(tower, member.forcing(m))), default=0)

    if max(map(degree, range(order, 2 * order)), default=0) > max(map(degree, range(order)), default=0):
        raise NeedsParameters("the forcing has symbols in its bases or coefficients")
    f = annihilator(tower, member.forcing, order)
    return f, [member.forcing(m) for m in range(f.degree())]


def export(model: Model, system: list[Member]) -> schema.Problem:
    tower, dimension = model.tower, model.algebra.dimension
    coefficients = [x for member in system for images in member.maps.values() for x in images]
    numbers = [
        s for x in (*coefficients, *(x for row in model.algebra.table for x in row)) for s in x.values()
    ]
    if model.problem.characteristic or not all(is_number(tower, s) for s in numbers):
        raise NeedsParameters("the coefficients lie in no number field")
    forcings = [_forcing(model, member) for member in system]
    listed = [x for member, (_, starts) in zip(system, forcings, strict=True) for x in member.starts + starts]
    parts = [_by_symbols(tower, x) for x in listed]
    symbols = sorted({product for part in parts for product in part}) or [()]
    field = BaseField(tower, [*numbers, *(s for part in parts for x in part.values() for s in x.values())])

    def element(x: Element) -> schema.Element:
        return [field.encode(x.get(a, fmpq(0))) for a in range(dimension)]

    def values(xs: list[Element]) -> list[schema.Value]:
        return [
            [element(part.get(product, {})) for product in symbols]
            for part in (_by_symbols(tower, x) for x in xs)
        ]

    def sequence(member: Member, f: fmpq_poly, starts: list[Element]) -> schema.Sequence:
        forcing = schema.Forcing(encode_polynomial(f), values(starts)) if starts else None
        return schema.Sequence(
            member.name, member.first, values(member.starts), _terms(model, member, element), forcing
        )

    sequences = [sequence(member, *forcing) for member, forcing in zip(system, forcings, strict=True)]
    problem = schema.Problem(
        _algebra(model, field, element),
        index_name(model, system[0].name),
        list(map(list, symbols)),
        sequences,
        field.description(),
    )
    require_one_labelling(model)
    require_usable_names(problem)
    return problem


def sides_of(model: Model, member: Member) -> Iterator[tuple[str, int, Side, list[Element]]]:
    """Each term: its sequence, offset, side and images of the basis. One side is used if it can be."""
    sides = {slot: model.arithmetic.sides(images) for slot, images in member.maps.items()}
    prefers_right = not all("left" in found for found in sides.values())
    for (name, offset), images in sorted(member.maps.items(), key=lambda entry: entry[0]):
        found = sides[name, offset]
        is_right = "right" in found and (prefers_right or "left" not in found)
        yield name, offset, "right" if is_right else "left" if found else "linear", images


def _terms(
    model: Model, member: Member, element: Callable[[Element], schema.Element]
) -> list[schema.Left | schema.Right | schema.Linear]:
    return [
        schema.Linear(name, offset, list(map(element, images)))
        if side == "linear"
        else (schema.Left if side == "left" else schema.Right)(name, offset, element(images[0]))
        for name, offset, side, images in sides_of(model, member)
    ]


def _algebra(
    model: Model, field: BaseField, element: Callable[[Element], schema.Element]
) -> schema.CayleyDickson | schema.Cyclic | schema.Table:
    algebra = model.algebra
    if algebra.kind == "cayley-dickson":
        return schema.CayleyDickson([field.encode(c) for c in doubling_constants(model)])
    if algebra.kind == "cyclic":
        names, f, sigma, gamma = cyclic_data(model)
        return schema.Cyclic(names, encode_polynomial(f), encode_polynomial(sigma), str(gamma))
    return schema.Table(list(algebra.names[1:]), [list(map(element, row[1:])) for row in algebra.table[1:]])
