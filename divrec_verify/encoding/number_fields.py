"""Spell the numbers of a problem over a number field, which `problems.py` tries first.

The algebra and the coefficients must then consist of algebraic numbers. Start values and forcing terms may
also be polynomials in *symbols*, which are the file's parameters and dual numbers. The `Tower` of a model
keeps the generators (symbols and irrational numbers) in which the file's scalars are written.
"""

from collections.abc import Callable, Hashable
from types import ModuleType

from flint import fmpq, fmpq_poly

from ..algebra.elements import Element, add
from ..base.errors import UndecidedError
from ..bridge.linear_system import SystemSequence
from ..checker.format import schema
from ..language.syntax import Name
from ..model.model import Model
from ..numbers.scalars import Polynomial, Scalar, Tower
from ..numbers.zero_test import is_number
from ..solver.number_fields.field import decode, encode_polynomial
from ..solver.number_fields.minimal_polynomials import minimal_polynomial_by_guessing
from .base_field import BaseField
from .protocol import Symbols


class NeedsParameters(UndecidedError):
    """No number field contains the problem, so it needs a function field."""


def annihilator(tower: Tower, term: Callable[[int], Element], order: int) -> fmpq_poly:
    """Return the minimal polynomial over Q of the sequence term(0), term(1), ... of algebra elements.

    The sequence must satisfy a scalar recurrence of order at most `order`. Raise NeedsParameters if a term is
    not a polynomial in the symbols.
    """

    def flat(m: int) -> dict[Hashable, fmpq]:
        """Return the rational coefficients of term m, by basis position and monomial in the generators."""
        polynomials = ((a, _numerator(tower, s)) for a, s in term(m).items())
        return {(a, *powers.items()): c for a, f in polynomials for powers, c in tower.terms(f)}

    return minimal_polynomial_by_guessing(flat, order)


def _numerator(tower: Tower, x: Scalar) -> Polynomial:
    """Return x as a polynomial in the generators. Raise NeedsParameters unless it is one in the symbols."""
    top, bottom = tower.as_fraction(x)
    if bottom or any(g.kind != "number" and g.dependencies for g in tower.generators_in(x)):
        raise NeedsParameters("start values and forcing are no polynomials in the symbols")
    return top


def _by_symbols(tower: Tower, x: Element) -> dict[Symbols, Element]:
    """Return the coefficient in x of each product of symbols that occurs in it."""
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


def _forcing_recurrence(model: Model, member: SystemSequence) -> tuple[fmpq_poly, list[Element]]:
    """Return the minimal polynomial over Q of a sequence's forcing, and as many terms as its degree.

    Raise NeedsParameters if the terms grow in their degree in the symbols, as those of p^n do.
    """
    tower, order = model.tower, member.forcing_order

    def degree(m: int) -> int:
        """Return the degree in the symbols of term m of the forcing."""
        return max((len(product) for product in _by_symbols(tower, member.forcing(m))), default=0)

    if max(map(degree, range(order, 2 * order)), default=0) > max(map(degree, range(order)), default=0):
        raise NeedsParameters("the forcing has symbols in its bases or coefficients")
    f = annihilator(tower, member.forcing, order)
    return f, [member.forcing(m) for m in range(f.degree())]


class NumberFieldEncoder:
    """The `Encoder` for a system whose numbers lie in a number field, which gives certificate version 1.

    Creating it raises NeedsParameters if there is no such field.
    """

    records: ModuleType = schema

    def __init__(self, model: Model, system: list[SystemSequence]) -> None:
        self.model, tower = model, model.tower
        coefficients = [x for member in system for images in member.maps.values() for x in images]
        products = [x for row in model.algebra.table for x in row]
        numbers = [s for x in (*coefficients, *products) for s in x.values()]
        if model.problem.characteristic or not all(is_number(tower, s) for s in numbers):
            raise NeedsParameters("the coefficients lie in no number field")
        self.forcings = {member.name: _forcing_recurrence(model, member) for member in system}
        starts = [x for member in system for x in member.starts + self.forcings[member.name][1]]
        expansions = [_by_symbols(tower, x) for x in starts]
        self.symbols = sorted({product for expansion in expansions for product in expansion}) or [()]
        numbers += [s for expansion in expansions for x in expansion.values() for s in x.values()]
        self.field = BaseField(tower, numbers)

    def field_record(self) -> schema.BaseField | None:
        """Return a certificate's description of the number field, or None if the field is Q."""
        return self.field.description()

    def number(self, s: Scalar) -> schema.Number:
        """Return a number of the field as a certificate writes it."""
        return self.field.encode(s)

    def element(self, x: Element) -> schema.Element:
        """Return an element without symbols as a certificate writes it."""
        return [self.number(x.get(a, fmpq(0))) for a in range(self.model.algebra.dimension)]

    def value(self, x: Element) -> schema.Value:
        """Return the encoded coefficient in x of each product of symbols."""
        expansion = _by_symbols(self.model.tower, x)
        return [self.element(expansion.get(product, {})) for product in self.symbols]

    def forcing(self, member: SystemSequence) -> tuple[schema.Polynomial, list[Element]]:
        """Return the encoded minimal polynomial of a sequence's forcing, and as many terms as its degree."""
        f, starts = self.forcings[member.name]
        return encode_polynomial(f), starts

    def decode_factor(self, problem: schema.Problem, factor: list[schema.Element]) -> list[Element]:
        """Return the coefficients of a factor that the solver found. It finds factors only over Q."""
        return [add({a: decode(s)[0] for a, s in enumerate(c)}) for c in factor]
