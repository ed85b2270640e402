"""Spell the numbers of a problem over a function field k(p, q, ...), for k = Q or GF(p).

`problems.py` falls back to this when no number field contains the problem. Start values may also be
polynomials in *symbols*, which are the file's dual numbers and those of its parameters that are not in the
field. In the file's arithmetic, a `Generator` is any variable or irrational number that a scalar contains.
"""

from collections import defaultdict
from functools import cache
from types import ModuleType

from flint import fmpq

from ..algebra.elements import Element
from ..base.errors import UndecidedError, brief
from ..bridge.comparison import function_value
from ..bridge.linear_system import SystemSequence
from ..checker.certified_problem import read_problem
from ..checker.format import schema2
from ..language.printer import text
from ..language.problem import use
from ..language.syntax import Node
from ..model.model import Model
from ..numbers.scalars import Generator, Polynomial, Scalar
from ..solver.function_fields.field import Exponents, FunctionField, Vector
from ..solver.function_fields.linear_algebra import minimal_polynomial_by_coordinates
from .protocol import Symbols

_ADVICE = "; `divrec verify` can still prove a closed form that you give it"


class FunctionFieldEncoder:
    """The `Encoder` for a system over rational functions in parameters, which gives certificate version 2.

    The field gets only the parameters that it must: those in the algebra, the coefficients, the forcing and
    the denominators of start values. The others stay symbols. Creating the encoder raises UndecidedError if
    the algebra is cyclic, or if some number is not rational in the parameters.
    """

    records: ModuleType = schema2

    def __init__(self, model: Model, system: list[SystemSequence]) -> None:
        if model.algebra.kind == "cyclic":
            raise UndecidedError(f"a certificate cannot describe a cyclic algebra with parameters{_ADVICE}")
        self.model, tower = model, model.tower
        linear = [x for m in system for images in m.maps.values() for x in images]
        linear += [x for row in model.algebra.table for x in row]
        forced = [m.forcing(k) for m in system for k in range(2 * m.forcing_order)]
        starts = [x for m in system for x in m.starts]
        denominators = [tower.as_fraction(s)[1] for x in starts for s in model.reduced(x).values()]
        needed = self._generators(*linear, *({0: tower.scalar(f)} for f in denominators if f))
        declared: list[Node] = [use(x) for x in (*model.problem.parameters, *model.problem.duals)]
        for g in (*needed, *self._generators(*starts, *forced)):
            if g.label not in declared or (g.kind == "dual" and g in needed):
                reason = f"every number must be rational in the parameters, and {brief(text(g.label))} is not"
                raise UndecidedError(f"there is no certificate: {reason}{_ADVICE}")
        needed |= {g for g in self._generators(*forced) if g.kind == "parameter"}
        self.parameters = sorted(needed, key=lambda g: declared.index(g.label))
        self.field = FunctionField(self.field_record())
        products = {product for x in (*starts, *forced) for product in self._coordinates_by_symbols(x)}
        self.symbols = sorted(products) or [()]

    def _generators(self, *elements: Element) -> set[Generator]:
        """Return the generators that occur in the elements, after reduction modulo the characteristic."""
        model = self.model
        return {g for x in elements for s in model.reduced(x).values() for g in model.tower.generators_in(s)}

    def _terms_by_symbols(self, f: Polynomial) -> dict[Symbols, dict[Exponents, fmpq]]:
        """Return the coefficient in f of each product of symbols.

        Each coefficient is a polynomial in the field's parameters, as a map from their exponents to
        rationals.
        """
        found = defaultdict[Symbols, dict[Exponents, fmpq]](dict)
        for powers, c in self.model.tower.terms(f):
            product = sorted(
                _name(g) for g, e in powers.items() if g not in self.parameters for _ in range(e)
            )
            found[tuple(product)][tuple(powers.get(g, 0) for g in self.parameters)] = c
        return found

    def _coordinates_by_symbols(self, x: Element) -> dict[Symbols, Vector]:
        """Return, for each product of symbols, the coordinates of its coefficient in x. They default to 0."""
        field, tower = self.field, self.model.tower
        found = defaultdict[Symbols, Vector](lambda: [field.zero] * self.model.algebra.dimension)
        for a, s in self.model.reduced(x).items():
            top, bottom = tower.as_fraction(s)
            denominator = field.polynomial(self._terms_by_symbols(bottom or tower.context.constant(1))[()])
            for product, terms in self._terms_by_symbols(top).items():
                found[product][a] = field.fraction(field.polynomial(terms), denominator)
        return found

    def field_record(self) -> schema2.FunctionField:
        """Return a certificate's description of the field: its characteristic and its parameters."""
        return schema2.FunctionField(str(self.model.tower.characteristic), list(map(_name, self.parameters)))

    def number(self, s: Scalar) -> schema2.Number:
        """Return a number of the field as a certificate writes it."""
        return self.field.encode(self._coordinates_by_symbols({0: s})[()][0])

    def element(self, x: Element) -> schema2.Element:
        """Return an element without symbols as a certificate writes it."""
        return list(map(self.field.encode, self._coordinates_by_symbols(x)[()]))

    def value(self, x: Element) -> schema2.Value:
        """Return the encoded coefficient in x of each product of symbols."""
        expansion = self._coordinates_by_symbols(x)
        return [list(map(self.field.encode, expansion[product])) for product in self.symbols]

    def forcing(self, member: SystemSequence) -> tuple[list[schema2.Number], list[Element]]:
        """Return the encoded minimal polynomial of a sequence's forcing, and as many terms as its degree."""

        @cache
        def coordinates(m: int) -> Vector:
            """Return term m of the forcing as one vector over the field."""
            expansion = self._coordinates_by_symbols(member.forcing(m))
            return [s for product in self.symbols for s in expansion[product]]

        # A recurrence over the dual numbers is one of a higher order over the field.
        duals = len(self.model.problem.duals)
        f = minimal_polynomial_by_coordinates(self.field, coordinates, member.forcing_order * 2**duals)
        return list(map(self.field.encode, f)), [member.forcing(m) for m in range(len(f) - 1)]

    def decode_factor(self, problem: schema2.Problem, factor: list[schema2.Element]) -> list[Element]:
        """Return, in the file's numbers, the coefficients of a factor that the solver found for `problem`."""
        ring = read_problem(problem).ring
        coefficients = [ring.element(c, "the solver's factor") for c in factor]
        return [{a: function_value(self.model, s) for a, s in c.items()} for c in coefficients]


def _name(g: Generator) -> str:
    """Return the name of a parameter or a dual number."""
    return getattr(g.label, "name", "")
