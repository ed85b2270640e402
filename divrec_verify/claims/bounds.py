"""The order bounds: for each expression, a space that holds all its coordinates.

One method for each rule in docs/claims.md. Nothing here looks at the terms of a sequence.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import reduce

from flint import fmpq

from ..base.errors import InputError
from ..base.limits import LimitError
from ..checker.algebra import subtract
from ..language.builtins import COMPLEX, SUMS, WAVES
from ..language.printer import text
from ..language.problem import Term, Use, symbol_of
from ..language.syntax import Call, Node, children, operands_of
from ..model.affine import Affine, coordinate
from ..model.bindings import Argument, Bindings, bind, expansion, fixed, substituted, varies
from ..model.evaluator import explained
from ..model.forms import Forms, Outside
from ..model.functions import over_roots
from ..model.model import Model
from ..model.rates import angle_rates
from ..model.sequences import System
from ..model.values import Matrix, Value
from . import spaces
from .regions import Region, Undetermined
from .spaces import CONSTANTS, Binomial, Binomials, Factor, Space, dimension, opaque, plus, spanned

_NOT_AFFINE = "is not an integer combination of the indices"


@dataclass(frozen=True)
class _Inverting:
    whole: Node
    is_divisor: bool  # then it must be central too


@dataclass(frozen=True)
class Bounds:
    model: Model
    region: Region

    def finite(self, node: Node, bindings: Bindings) -> Space:
        space = self.space(node, bindings)
        for binomial in (b for monomial in space for b, _ in spaces.binomials(monomial)):
            raise Outside(binomial.node, "it varies in both arguments outside a sum over its lower one")
        return space

    def space(self, node: Node, bindings: Bindings) -> Space:
        model = self.model
        model.tower.budget.spend(20)
        if not varies(model, node, bindings):
            return CONSTANTS
        if inner := self._expansion(node, bindings):
            return self.space(inner.node, inner.bindings)
        if isinstance(node, Use):
            return spaces.polynomials(self._affine(node, bindings), 1)
        if isinstance(node, Term):
            return self._term(node, self._affine(node.operands[0], bindings, node))
        if isinstance(node, Call) and node.name not in ("conj", "re", "norm"):
            return self._call(node, bindings)
        if operands_of(node, "^"):
            return self._power(node, bindings)
        if divisor := operands_of(node, "/"):
            return self._inverse(divisor[0], bindings, _Inverting(node, is_divisor=True))
        operands = children(node)
        if operands_of(node, "+"):  # a name that is added twice spans no more
            operands = tuple({x.symbol if isinstance(x, Use) else id(x): x for x in operands}.values())
        parts = [self.space(x, bindings) for x in operands]
        if isinstance(node, Call) and node.name == "norm":
            return self._product(parts * 2)
        return self._product(parts) if operands_of(node, "*") else plus(*parts)  # else linear in its operands

    def _expansion(self, node: Node, bindings: Bindings) -> Argument | None:
        """The call must have a value on the whole region, as every expression with a space has."""
        if (inner := expansion(self.model, node, bindings)) is None:
            return None
        for argument in inner.ignored:
            self.space(argument.node, argument.bindings)
        for condition in inner.conditions:
            form = Forms(self.model).condition_form(condition, inner.bindings)
            if form is None or not self.region.is_nonnegative(form, node):
                raise Outside(node, f"it may be taken outside its range, {text(condition)}")
        return inner

    def _product(self, parts: list[Space]) -> Space:
        return reduce(lambda x, y: spaces.times(x, y, self.model.tower.budget), parts)

    @contextmanager
    def _defined(self, node: Node) -> Iterator[None]:
        """Inside a sum, a term that does not exist may never be reached. That is no error, and no proof."""
        try:
            yield
        except InputError as fault:
            if self.region.limits and not isinstance(fault, LimitError):
                raise Outside(node, fault.message) from None
            raise

    def _affine(self, node: Node, bindings: Bindings, inside: Node | None = None) -> Affine:
        """With `inside`, the function must be integer-valued."""
        form = Forms(self.model).affine(node, bindings)
        if form is None or (inside and not form.is_integral):
            raise Outside(inside or node, f"{text(node)} {_NOT_AFFINE}")
        return form

    def _power(self, node: Node, bindings: Bindings, inverting: _Inverting | None = None) -> Space:
        """With `inverting`, the space of the power's inverse."""
        model, (base, exponent) = self.model, children(node)
        if (form := Forms(model).affine(exponent, bindings)) is None:
            raise Outside(node, f"its exponent {_NOT_AFFINE}")
        form = form * -1 if inverting else form
        if varies(model, base, bindings):
            if form.slopes or not form.is_integral:
                raise Outside(node, "its base varies, and its exponent is no fixed integer")
            if inverting or form.constant < 0:  # the base must be geometric, whatever the sign
                inverse = self._inverse(base, bindings, inverting or _Inverting(node, is_divisor=False))
            space = inverse if form.constant < 0 else self.space(base, bindings)
            return spaces.power(space, abs(int(form.constant.p)), model.tower.budget)
        degree, scope = form.denominator, fixed(bindings)
        with self._defined(node), explained(node, {}):
            x = model.value(base, scope) if degree == 1 else model.radical(base, scope, degree)
            if inverting or not self.region.is_at_least(form, 0):
                self._require_inverse(x, inverting)
        return spanned(Factor(("power", repr(x)), _annihilator_degree(model, x), (form * degree).slopes))

    def _inverse(self, node: Node, bindings: Bindings, inverting: _Inverting) -> Space:
        """Only that of a product of constants, and of their powers, visibly has finite order."""
        if not varies(self.model, node, bindings):
            with self._defined(inverting.whole), explained(inverting.whole, {}):
                self._require_inverse(self.model.value(node, fixed(bindings)), inverting)
            return CONSTANTS
        if inner := self._expansion(node, bindings):
            return self._inverse(inner.node, inner.bindings, inverting)
        if operands_of(node, "^"):
            return self._power(node, bindings, inverting)
        if divisor := operands_of(node, "/"):
            self._inverse(divisor[0], bindings, replace(inverting, is_divisor=True))
            return self.space(divisor[0], bindings)
        if factors := operands_of(node, "*") or operands_of(node, "-"):
            return self._product([self._inverse(x, bindings, inverting) for x in factors])
        raise Outside(inverting.whole, "it inverts a sequence that is not geometric")

    def _require_inverse(self, x: Value, inverting: _Inverting | None) -> None:
        """It must exist, and what it assumes is recorded. (xy)^-1 = y^-1 x^-1 needs alternativity."""
        algebra = self.model.algebra
        is_alternative = algebra.kind == "cyclic" or algebra.is_composition
        must_be_central = inverting and (inverting.is_divisor or not is_alternative or isinstance(x, Matrix))
        if inverting and must_be_central and _annihilator_degree(self.model, x) > 1:
            raise Outside(inverting.whole, "it inverts a product that may not be central")
        self.model.arithmetic.power(x, -1)

    def _call(self, node: Call, bindings: Bindings) -> Space:
        if node.name in ("binomial", "Binomial"):
            return self._binomial(node, bindings)
        is_part = node.name in ("coordinate", "entry")
        if is_part and not any(varies(self.model, x, bindings) for x in node.operands[1:]):
            return self.space(node.operands[0], bindings)
        if node.name in COMPLEX:
            return self._complex(node, bindings)
        if node.name in WAVES:
            return self._wave(node, bindings)
        if node.name in SUMS:
            return self._sum(node, bindings)
        if node.name == "rootsum" and not varies(self.model, node.operands[0], bindings):
            _, z, body = node.operands
            parts = over_roots(
                self.model, node, fixed(bindings), lambda x: self.finite(body, {**bindings, symbol_of(z): x})
            )
            return plus(
                *(opaque(dimension(s) * (g.degree if g else 1), spaces.variables(s)) for s, g in parts)
            )
        raise Outside(node, "its argument varies")

    def _complex(self, node: Call, bindings: Bindings) -> Space:
        """The conjugates of the members of a space form a space of the same dimension."""
        space = self.finite(node.operands[0], bindings)
        mirrored = opaque(dimension(space), spaces.variables(space))
        if node.name == "Conjugate":
            return mirrored
        return self._product([space, mirrored]) if node.name == "abs2" else plus(space, mirrored)

    def _wave(self, node: Call, bindings: Bindings) -> Space:
        """A step adds a constant angle, so the cosine and the sine span a space."""
        with self._defined(node), explained(node, {}):
            rates = angle_rates(self.model, node.operands[0], bindings)
        if rates is None:
            raise Outside(node, "its angle is not linear in the indices")
        return spanned(
            Factor(("wave", repr(sorted(rates.items()))), 2, tuple((v, fmpq(1)) for v in sorted(rates)))
        )

    def _term(self, node: Term, index: Affine) -> Space:
        system = self.model.sequences.system(node.symbol)
        least = self.region.minimum(index - system.first[node.symbol])
        step = None if least is None else min(int(least.p), 0)  # the earliest step that is needed
        if step != 0:
            with self._defined(node):
                system.require_backward(node.symbol, node)
        if not system.is_forced:
            return spanned(Factor(system, homogeneous_order(system), index.slopes))
        return spanned(
            Factor(
                (system, step),
                homogeneous_order(system) + forcing_order(self.model, system, step),
                index.slopes,
            )
        )

    def _binomial(self, node: Call, bindings: Bindings) -> Space:
        bottom = self._affine(node.operands[1], bindings, node)
        if node.name == "Binomial" and self._is_reflected(node, bindings, bottom):
            bottom = self._affine(node.operands[0], bindings, node) - bottom
        if not bottom.slopes:
            return spaces.polynomials(
                self._affine(node.operands[0], bindings), max(int(bottom.constant.p), 0)
            )
        top = self._affine(node.operands[0], bindings, node)
        if not top.slopes and top.constant >= 0:  # zero but for finitely many values of `bottom`
            if not self.region.is_nonnegative(bottom, node) or not self.region.is_nonnegative(
                top - bottom, node
            ):
                return CONSTANTS
        elif not (top - bottom).slopes and self.region.is_nonnegative(top, node):
            return spaces.polynomials(top, max(int((top - bottom).constant.p), 0))
        return spanned(Binomial(top, bottom, node))

    def _is_reflected(self, node: Call, bindings: Bindings, bottom: Affine) -> bool:
        """Binomial(a, b) is binomial(a, b) if a >= 0 or b >= 0, and binomial(a, a - b) if b < 0."""
        if self.region.is_at_least(bottom, 0):
            return False
        top = self._affine(node.operands[0], bindings, node)
        return not self.region.is_at_least(top, 0) and not self.region.is_nonnegative(bottom, node)

    def _sum(self, node: Call, bindings: Bindings) -> Space:
        low, high = (self._affine(x, bindings, node) for x in node.operands[2:])
        if node.name == "signedsum" and not self.region.is_nonnegative(high - low + 1, node):
            low, high = high + 1, low - 1  # the sign is a constant factor
        length = high - low + 1
        if not self.region.is_nonnegative(length if length.slopes else length - 1, node):
            return self._empty_sum(node, bindings)
        if not length.slopes:
            return self._fixed_sum(node, bindings, low, int(length.constant.p))
        return self._growing_sum(_summand(node, bindings, coordinate(self.region.next_variable)), low, high)

    def _empty_sum(self, node: Call, bindings: Bindings) -> Space:
        """The arguments of the formula around it must have values all the same."""
        for variable in self.model.variables(node):
            if isinstance(argument := bindings[variable], Argument):
                self.space(argument.node, argument.bindings)
        return CONSTANTS

    def _fixed_sum(self, node: Call, bindings: Bindings, low: Affine, length: int) -> Space:
        self.model.tower.budget.expect(100 * (length - 1))
        summands = (_summand(node, bindings, low + step) for step in range(length))
        return plus(CONSTANTS, *(self.space(x.node, x.bindings) for x in summands))

    def _growing_sum(self, summand: Argument, low: Affine, high: Affine) -> Space:
        """A step shifts the summand and adds end terms. Binomials without the variable come out."""
        t = self.region.next_variable
        end_terms = sum(int((high - low).along(e).p) for e in self.region.directions)
        self.model.tower.budget.spend(100 * end_terms)
        parts = []
        for binomials, space in self._summands(summand, low, high).items():
            inner = [b for b, _ in binomials if b.top.slope(t) or b.bottom.slope(t)]
            outer = frozenset((b, e) for b, e in binomials if b not in inner)
            if inner:
                size = self._binomial_sum(binomials, inner, summand, low, high)
            else:
                size = dimension(space) * (1 + end_terms)
            forms = [low, high, *(b.top for b in inner), *(b.bottom for b in inner)]
            used = {v for form in forms for v, _ in form.slopes} | spaces.variables(space)
            parts.append(self._product([opaque(size, used - {t}), {outer: Counter()}]))
        return plus(*parts)

    def _summands(self, summand: Argument, low: Affine, high: Affine) -> dict[Binomials, Space]:
        """The summand's space, by the binomials in its products."""
        inside = replace(self, region=self.region.summed(low, high))
        groups: dict[Binomials, Space] = {}
        for monomial, degrees in inside.space(summand.node, summand.bindings).items():
            groups.setdefault(spaces.binomials(monomial), {})[monomial] = degrees
        return groups

    def _binomial_sum(
        self, group: Binomials, inner: list[Binomial], summand: Argument, low: Affine, high: Affine
    ) -> int:
        """Pascal's rule keeps the dimension of a sum over a whole row. Missing ends add polynomials."""
        t, top, bottom, node = self.region.next_variable, inner[0].top, inner[0].bottom, inner[0].node
        bottom = top - bottom if bottom.slope(t) == -1 else bottom
        before, after = bottom.substitute(t, low), top - bottom.substitute(t, high)
        is_alone = len(inner) == 1 and (inner[0], 1) in group
        if not is_alone or top.slope(t) or bottom.slope(t) != 1 or before.slopes or after.slopes:
            raise Outside(node, "the sum does not run along one row of Pascal's triangle")
        if not self.region.is_nonnegative(top, node):
            raise Outside(node, "its upper argument is negative")
        missing = [max(int(end.constant.p), 0) for end in (before, after)]
        space = self._summands(summand, low - missing[0], high + missing[1]).get(group)
        if space is None:
            raise Outside(node, "the summand changes its form at the ends of the row")
        return dimension(space) * (1 + sum(k * (k + 1) // 2 for k in missing))


def _summand(node: Call, bindings: Bindings, at: Affine) -> Argument:
    return Argument(node.operands[0], {**bindings, symbol_of(node.operands[1]): bind(at)})


def _annihilator_degree(model: Model, x: Value) -> int:
    """Of a monic central polynomial that annihilates the powers of x."""
    if isinstance(x, Matrix):
        return len(x.rows) * model.algebra.dimension
    if set(x) <= {0}:
        return 1
    return 2 if model.algebra.kind == "cayley-dickson" else model.algebra.dimension


def homogeneous_order(system: System) -> int:
    """Of a monic central polynomial that annihilates the solutions without forcing."""
    algebra, maps = system.model.algebra, system.forward.maps.values()
    order, d = sum(map(system.order, system.members)), system.dimension
    shifted = (({m + a: s for m, s in images[0].items()}, y) for images in maps for a, y in enumerate(images))
    if all(m % d == 0 for images in maps for m in images[0]) and not any(subtract(x, y) for x, y in shifted):
        return order  # the coefficients are central
    is_single = len(system.members) == 1 and algebra.is_composition
    if is_single and set.intersection(*map(system.model.arithmetic.sides, maps)):
        return 2 * order  # conj(p) p is central
    return order * d


def forcing_order(model: Model, system: System, step: int | None) -> int:
    """The same for the forcing, from `step` on, or on all the integers."""
    start = step or 0
    with model.defining(system.members[0], "the order of {}", system.equations[0].source.right):
        while True:
            bounds, parts = Bounds(model, Region.of((step is None,))), []
            try:
                for equation, offset in zip(system.equations, system.offsets, strict=True):
                    shifted = coordinate(0) + start + offset
                    parts += [
                        bounds.finite(x.node, substituted(x.bindings, 0, shifted))
                        for _, x in equation.forcing
                    ]
            except Undetermined:
                if step is None:
                    raise Outside(
                        system.equations[0].source.right, "it changes its form at negative indices"
                    ) from None
                system.forcing(start)  # one exceptional term, which must exist, adds a zero root
                model.tower.budget.spend(10_000)
                start += 1
            else:
                return dimension(plus(*parts)) + start - (step or 0)
