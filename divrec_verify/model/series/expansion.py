"""Writes an expression in a parameter x as a quotient of two formal Laurent series in x.

The coefficients of these series are expressions, which may contain the claim's indices. An infinite part of a
series is called a tail, and is a function from k to the expression for the coefficient of x^k. For example,
sum(a(n)*x^n, n, 0, oo)/(1 - x) has the tail k -> a(k) over the polynomial 1 - x.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial, reduce
from itertools import count

from flint import fmpq

from ...base.errors import InputError, UndecidedError
from ...language.functions import EXPONENTIALS, FUNCTIONS, TRIGONOMETRIC
from ...language.problem import Symbol, is_series, symbol_of, use, with_values
from ...language.syntax import Call, Node, children, operands_of, operation, printed_as, walk
from ...numbers.division import reciprocal
from ...numbers.radicals import radical
from ...numbers.scalars import Scalar
from ..dependencies import is_free_of_units, nodes_reached
from ..evaluator import Evaluator, not_central
from ..indices.affine import Affine, NeedsResidueClasses, coordinate
from ..indices.forms import Forms, OutsideDecidableClass
from ..indices.shapes import matrix_shape
from ..values import Scope, Value, negative, scalar_of, total, vanishes
from .laurent_series import UNIT, Ring, Series, Tail, integer, provided
from .monomials import ZERO, Monomial, NoSeries, contains, monomials, without_factorial, written_out
from .rational_functions import polynomials_in

_ENTIRE = (*EXPONENTIALS, *TRIGONOMETRIC)
_LOWEST = 64  # how many powers of x are searched for the first term of a divisor


@dataclass
class Fraction:
    """A quotient of two series, whose denominator is central.

    `lowest` is the first power of x in the denominator, and its coefficient must have an inverse.
    """

    top: Series
    bottom: Series
    lowest: int = 0

    @property
    def first(self) -> int:
        """A power of x below which the expansion of the quotient has no term."""
        return min(self.top.powers) - self.lowest


@dataclass
class Commutator:
    """The numerator of x*y - y*x for a quotient x/y. The quotient has a meaning only if this is zero."""

    series: Series
    error: InputError  # to raise if it is not


class Expander:
    """Expands several expressions as quotients of series, which it keeps in `fractions`.

    They are taken together because all must be ordinary series or all exponential ones, in which the
    coefficient of x^k/k! is kept.
    """

    def __init__(
        self, model: Evaluator, parameter: Symbol, nodes: list[Node], is_exponential: bool = False
    ) -> None:
        self.model, self.x = model, Symbol(parameter.name, "indeterminate")
        self.leading: list[Node] = []  # the first coefficient of each divisor
        self.commutators: list[Commutator] = []  # the expansion is right only if these are zero
        if use(parameter) in nodes_reached(model.problem, *model.problem.algebra.arguments):
            raise UndecidedError(
                f"the algebra depends on {parameter.name}, which therefore cannot be the variable of a series"
            )
        formal = [with_values({parameter: use(self.x)}, written_out(model, y, parameter)) for y in nodes]
        summands = [children(y)[0] for y in walk(*formal) if is_series(y)]
        has_factorial = any(isinstance(y, Call) and y.name == "factorial" for y in walk(*summands))
        self.ring = Ring(model, is_exponential or has_factorial or any(map(self._is_entire, walk(*formal))))
        self.fractions = list(map(self._fraction, formal))

    def _is_entire(self, node: Node) -> bool:
        """Return whether the node is an exponential, trigonometric or hyperbolic function of x."""
        return isinstance(node, Call) and node.name in _ENTIRE and contains(node, self.x)

    def _fraction(self, node: Node) -> Fraction:
        """Return an expression as a quotient of series. Raises NoSeries if it has no such form."""
        ring = self.ring
        if not contains(node, self.x):
            return Fraction(Series(ring.polynomial([(0, node)])), UNIT)
        if self._is_rational(node):
            top, bottom = (Series(ring.polynomial(f)) for f in polynomials_in(self.model, node, self.x))
            return Fraction(top, bottom, self._first_power(bottom))
        if is_series(node):
            return Fraction(Series({}, list(self._summed(node))), UNIT)
        if isinstance(node, Call) and self._is_entire(node):
            return Fraction(Series({}, [(0, self._entire(node))]), UNIT)
        if terms := operands_of(node, "+"):
            return reduce(self._plus, map(self._fraction, terms))
        if factors := operands_of(node, "*"):
            return self._product(factors)
        if negated := operands_of(node, "-"):
            f = self._fraction(negated[0])
            return Fraction(ring.mapped(f.top, lambda c: operation("-", c)), f.bottom, f.lowest)
        if isinstance(node, Call) and node.name in ("conj", "re"):
            f, name = self._fraction(node.operands[0]), node.name
            return Fraction(ring.mapped(f.top, lambda c: Call(name, (c,), at=node.at)), f.bottom, f.lowest)
        return self._power(node)

    def _plus(self, f: Fraction, g: Fraction) -> Fraction:
        """Return f + g over the product of their denominators."""
        top = self.ring.plus(self.ring.times(f.top, g.bottom), self.ring.times(g.top, f.bottom))
        return Fraction(top, self.ring.times(f.bottom, g.bottom), f.lowest + g.lowest)

    def _times(self, f: Fraction, g: Fraction) -> Fraction:
        """Return f*g."""
        return Fraction(
            self.ring.times(f.top, g.top), self.ring.times(f.bottom, g.bottom), f.lowest + g.lowest
        )

    def _product(self, factors: tuple[Node, ...]) -> Fraction:
        """Multiply from left to right. A divisor that may not be central is taken as y^-1 on the right."""
        result = self._fraction(factors[0])
        for position, factor in enumerate(factors[1:], 1):
            divisor = operands_of(factor, "/")
            if divisor and self._may_be_noncentral(divisor[0]):
                y = self._fraction(divisor[0]).top
                reversed_product = self.ring.mapped(self.ring.times(y, result.top), partial(operation, "-"))
                commutator = self.ring.plus(self.ring.times(result.top, y), reversed_product)
                self.commutators.append(Commutator(commutator, not_central(factors, position)))
                factor = operation("^", divisor[0], integer(-1))
            result = self._times(result, self._fraction(factor))
        return result

    def _may_be_noncentral(self, divisor: Node) -> bool:
        """Return whether the divisor may contain a unit, in an algebra in which one can divide by that."""
        model = self.model
        if is_free_of_units(model.problem, divisor) or not model.arithmetic.is_alternative:
            return False
        if matrix_shape(model, divisor, {}):
            return False
        return not self._is_rational(divisor) or scalar_of(model.value(divisor, {})) is None

    def _is_rational(self, node: Node) -> bool:
        """Return whether the expression contains no index, no infinite sum and no function such as exp(x)."""
        is_transcendental = any(is_series(y) or self._is_entire(y) for y in walk(node))
        return not is_transcendental and not self.model.variables(node)

    def _power(self, node: Node) -> Fraction:
        """Return a fixed integer power, or a reciprocal, of an expression in x as a quotient of series."""
        base, *rest = operands_of(node, "^") or operands_of(node, "/") or (node,)
        if base is node or any(self.model.variables(e) or contains(e, self.x) for e in rest):
            raise NoSeries(node, self.x)
        exponent = self.model.rational(rest[0], {}) if rest else fmpq(-1)
        if exponent is None or exponent.q != 1 or exponent == 0:
            raise NoSeries(node, self.x)
        is_product = exponent > 0 and (exponent <= 2 or self.model.arithmetic.is_associative)
        if not is_product and not is_free_of_units(self.model.problem, base):
            raise NoSeries(node, self.x)
        f = self._fraction(base)
        if exponent < 0:
            f = Fraction(f.bottom, f.top, self._first_power(f.top))
        self.model.tower.budget.expect(1000 * abs(int(exponent.p)))
        return reduce(self._times, [f] * abs(int(exponent.p)), Fraction(UNIT, UNIT))

    def _first_power(self, f: Series) -> int:
        """Return the first power of x in a divisor, and record its coefficient as assumed not to be zero."""
        start = min(f.powers)
        for k in range(start, start + _LOWEST) if f.tails else sorted(f.polynomial):
            c = self.ring.at(f, k)
            if self.model.variables(c) or not vanishes(self.model.value(c, {})):
                self.leading.append(c)
                return k
        raise UndecidedError("a divisor may be the zero series, since its first coefficients are all zero")

    def _entire(self, node: Call) -> Tail:
        """Return the coefficients of x^k/k! in a function such as exp(c x) or cos(c x).

        Those of exp(c x) are c^k. Each other function is half of a sum or of a difference of two
        exponentials.
        """
        (term, *more) = monomials(self.model, node.operands[0], self.x)
        forms = [self._form(y) for y in (term, *more)]
        if any(form.slopes or form.constant != 1 for form in forms):
            raise NoSeries(node, self.x)
        c = operation("+", *(y.coefficient for y in (term, *more)))
        if node.name == "exp":
            return lambda k: operation("^", c, k)
        unit = radical(self.model.tower, fmpq(-1)) if node.name in TRIGONOMETRIC else fmpq(1)
        is_even = FUNCTIONS[node.name].is_even
        half: Scalar = fmpq(1, 2) if is_even else reciprocal(unit * 2)
        up, down = (operation("*", self.model.named({0: y}), c) for y in (unit, -unit))
        first, second = (self.model.named({0: y}) for y in (half, half if is_even else -half))
        return lambda k: operation(
            "+", operation("*", first, operation("^", up, k)), operation("*", second, operation("^", down, k))
        )

    def _summed(self, series: Node) -> Iterator[tuple[int, Tail]]:
        """Yield the tails that make up an infinite sum, each with the power of x that multiplies it."""
        body, variable, low, _ = children(series)
        if contains(low, self.x):
            raise NoSeries(series, self.x)
        self._linear(low, None)
        t = Symbol(symbol_of(variable).name, "variable")  # counts from 0
        shifted = printed_as(variable, operation("+", low, use(t)))
        for term in monomials(self.model, with_values({symbol_of(variable): shifted}, body), self.x):
            yield self._tail(series, term, t)

    def _tail(self, series: Node, term: Monomial, t: Symbol) -> tuple[int, Tail]:
        """Return the sum of one monomial over t >= 0 as a power of x and the tail that it multiplies.

        The monomial contains x^(step*t + first). If it also divides by (step*t + start)!, that factorial is
        taken as the one of an exponential series.
        """
        exponent = self._form(term, t)
        step, first = int(exponent.slope(0).p), int(exponent.constant.p)
        if exponent.slopes != ((0, fmpq(step)),) or step < 1:
            raise NoSeries(series, self.x)
        self.model.tower.budget.expect(2000 * abs(first))
        coefficient, start, lacks_factorial = term.coefficient, 0, self.ring.is_exponential
        if found := without_factorial(coefficient, t):
            argument = self._linear(found[1], t)
            if argument.slopes == exponent.slopes and argument.constant >= 0:
                coefficient, start, lacks_factorial = found[0], int(argument.constant.p), False

        def tail(k: Node) -> Node:
            counted = operation("+", k, integer(-start)) if start else k
            conditions = [operation(">=", k, integer(start))] * (start >= step)
            if step > 1:
                conditions.append(operation("=", Call("mod", (counted, integer(step))), ZERO))
                counted = operation("*", counted, operation("/", integer(step)))
            value = with_values({t: counted}, coefficient)
            return provided(
                operation("*", value, Call("factorial", (k,))) if lacks_factorial else value, *conditions
            )

        return first - start, tail

    def _form(self, term: Monomial, t: Symbol | None = None) -> Affine:
        """Return the exponent of x in a monomial as an affine function, in which t is variable 0."""
        for exponent in term.powers:
            self._linear(exponent, t)
        return self._linear(term.exponent, t)

    def _linear(self, node: Node, t: Symbol | None) -> Affine:
        """Return an exponent or a limit as an affine function with integer coefficients, or raise NoSeries.

        The variable t of the sum is variable 0.
        """
        bindings = {y: coordinate(0 if y is t else v) for v, y in enumerate(self.model.variables(node), 1)}
        try:
            form = Forms(self.model).affine(node, bindings)
        except (OutsideDecidableClass, NeedsResidueClasses):
            form = None
        if form is None or not form.is_integral:
            raise NoSeries(node, self.x)
        return form

    def coefficients(self, f: Fraction, scope: Scope, first: int) -> Iterator[tuple[int, Value]]:
        """Yield each power of x from `first` on, with the value of its coefficient in the quotient f.

        The quotient must have no term below `first`.
        """
        model, found = self.model, list[Value]()
        inverse = model.value(operation("/", self.ring.at(f.bottom, f.lowest)), scope)
        lower: dict[int, Value] = {}  # the later coefficients of the denominator
        for k in count(first):
            j = k - first
            model.tower.budget.spend(100)
            if j and (f.bottom.tails or f.lowest + j in f.bottom.polynomial):
                lower[j] = model.value(self.ring.at(f.bottom, f.lowest + j), scope)
            known = total({}, *(model.arithmetic.times(c, found[j - m]) for m, c in lower.items()))
            rest = total(model.value(self.ring.at(f.top, k + f.lowest), scope), negative(known))
            found.append(model.arithmetic.times(inverse, rest))
            yield k, found[-1]
