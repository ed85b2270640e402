"""A problem file's sequence over k(p, q, ...), as the problem of a certificate of version 2."""

from collections import defaultdict
from functools import cache

from flint import fmpq

from ..algebra.elements import Element
from ..base.errors import UndecidedError, brief
from ..bridge.linear_system import Member
from ..checker.format import schema2
from ..language.printer import text
from ..language.problem import use
from ..language.syntax import Node
from ..model.algebras import doubling_constants
from ..model.model import Model
from ..numbers.scalars import Generator, Polynomial, Scalar
from ..solver.function_fields.field import Exponents, FunctionField, RationalFunction, Vector
from ..solver.function_fields.linear_algebra import minimal_polynomial
from .names import index_name, require_usable_names
from .number_fields import Symbols, sides_of

_ADVICE = "; `divrec verify` can still prove a closed form that you give it"


def export(model: Model, system: list[Member]) -> schema2.Problem:
    """The field gets the parameters that it must. The others stay symbols of the start values."""
    if model.algebra.kind == "cyclic":
        raise UndecidedError(f"a certificate has no cyclic algebra over a field with parameters{_ADVICE}")
    problem = _Exporter(model, system).problem()
    require_usable_names(problem)
    return problem


class _Exporter:
    def __init__(self, model: Model, system: list[Member]) -> None:
        self.model, self.system, tower = model, system, model.tower
        linear = [x for m in system for images in m.maps.values() for x in images]
        linear += [x for row in model.algebra.table for x in row]
        forced = [m.forcing(k) for m in system for k in range(2 * m.forcing_order)]
        starts = [x for m in system for x in m.starts]
        bottoms = [tower.parts(s)[1] for x in starts for s in model.reduced(x).values()]
        needed = self._generators(*linear, *({0: tower.scalar(f)} for f in bottoms if f))
        own: list[Node] = [use(x) for x in (*model.problem.parameters, *model.problem.duals)]
        for g in (*needed, *self._generators(*starts, *forced)):
            if g.label not in own or (g.kind == "dual" and g in needed):
                reason = f"its numbers are rational in the parameters, and {brief(text(g.label))} is not"
                raise UndecidedError(f"there is no certificate: {reason}{_ADVICE}")
        needed |= {g for g in self._generators(*forced) if g.kind == "parameter"}
        self.parameters = sorted(needed, key=lambda g: own.index(g.label))
        self.field = schema2.FunctionField(str(tower.characteristic), [_name(g) for g in self.parameters])
        self.ground = FunctionField(self.field)
        self.symbols = sorted({product for x in (*starts, *forced) for product in self._parts(x)}) or [()]

    def _generators(self, *elements: Element) -> set[Generator]:
        model = self.model
        return {g for x in elements for s in model.reduced(x).values() for g in model.tower.generators_in(s)}

    def _by_symbols(self, f: Polynomial) -> dict[Symbols, dict[Exponents, fmpq]]:
        found = defaultdict[Symbols, dict[Exponents, fmpq]](dict)
        for powers, c in self.model.tower.terms(f):
            product = sorted(
                _name(g) for g, e in powers.items() if g not in self.parameters for _ in range(e)
            )
            found[tuple(product)][tuple(powers.get(g, 0) for g in self.parameters)] = c
        return found

    def _parts(self, x: Element) -> dict[Symbols, Vector]:
        ground, tower = self.ground, self.model.tower
        found = defaultdict[Symbols, Vector](lambda: [ground.zero] * self.model.algebra.dimension)
        for a, s in self.model.reduced(x).items():
            top, bottom = tower.parts(s)
            denominator = ground.polynomial(self._by_symbols(bottom or tower.context.constant(1))[()])
            for product, terms in self._by_symbols(top).items():
                found[product][a] = ground.fraction(ground.polynomial(terms), denominator)
        return found

    def _number(self, s: Scalar) -> RationalFunction:
        return self._parts({0: s})[()][0]

    def _element(self, x: Element) -> schema2.Element:
        return list(map(self.ground.encode, self._parts(x)[()]))

    def _value(self, x: Element) -> schema2.Value:
        parts = self._parts(x)
        return [list(map(self.ground.encode, parts[product])) for product in self.symbols]

    def problem(self) -> schema2.Problem:
        model, algebra = self.model, self.model.algebra
        data: schema2.CayleyDickson | schema2.Table
        if algebra.kind == "cayley-dickson":
            data = schema2.CayleyDickson(
                [self.ground.encode(self._number(c)) for c in doubling_constants(model)]
            )
        else:
            products = [list(map(self._element, row[1:])) for row in algebra.table[1:]]
            data = schema2.Table(list(algebra.names[1:]), products)
        index, sequences = index_name(model, self.system[0].name), list(map(self._sequence, self.system))
        return schema2.Problem(self.field, data, index, list(map(list, self.symbols)), sequences)

    def _sequence(self, member: Member) -> schema2.Sequence:
        terms: list[schema2.Left | schema2.Right | schema2.Linear] = [
            schema2.Linear(name, offset, list(map(self._element, images)))
            if side == "linear"
            else (schema2.Left if side == "left" else schema2.Right)(name, offset, self._element(images[0]))
            for name, offset, side, images in sides_of(self.model, member)
            if any(map(self.model.reduced, images))
        ]
        starts = list(map(self._value, member.starts))
        return schema2.Sequence(member.name, member.first, starts, terms, self._forcing(member))

    def _forcing(self, member: Member) -> schema2.Forcing | None:
        @cache
        def coordinates(m: int) -> Vector:
            parts = self._parts(member.forcing(m))
            return [s for product in self.symbols for s in parts[product]]

        # A recurrence over the dual numbers is one of a higher order over the field.
        duals = len(self.model.problem.duals)
        f = minimal_polynomial(self.ground, coordinates, member.forcing_order * 2**duals)
        starts = [self._value(member.forcing(m)) for m in range(len(f) - 1)]
        return schema2.Forcing(list(map(self.ground.encode, f)), starts) if starts else None


def _name(g: Generator) -> str:
    return getattr(g.label, "name", "")
