"""Converts the numbers and elements of a checked certificate into Coq expressions.

A certificate's numbers are rational polynomials in the generator t of a number field, and its elements map
the positions of basis elements to such numbers. In Coq, t is a particular real root of the field's
polynomial.

Start values may contain parameters. A `Value` therefore has one element for each product of parameters in the
problem's list `symbols`, and stands for the sum of the elements times those products.
"""

from dataclasses import dataclass
from functools import reduce

from flint import fmpq, fmpq_poly, fmpz

from ...algebra.elements import Element
from ...checker.certified_problem import CertifiedProblem, Value
from ...checker.fields.number_fields import ONE, Embedding
from ..errors import Unsupported
from ..syntax import expressions as expr
from ..syntax.expressions import Expression
from ..theorems.setting import Setting


@dataclass(frozen=True)
class EmbeddedField:
    """A number field with one embedding in the reals, within the theorem that `setting` describes."""

    setting: Setting
    t: Expression  # the field's generator, as a real number
    products: list[list[Expression]]  # the factors of each product of parameters in `Problem.symbols`

    @classmethod
    def of_problem(cls, problem: CertifiedProblem) -> "EmbeddedField":
        """Return the field of a certificate's problem, in a new setting that has the problem's parameters.

        Raise Unsupported unless the field is real and the algebra is the standard quaternions or octonions.
        """
        algebra = problem.ring.algebra
        is_standard = algebra.kind == "cayley-dickson" and all(c == -1 for c in algebra.constants)
        if not is_standard or algebra.dimension > 8:
            raise Unsupported("an algebra other than Hamilton's quaternions and Cayley's octonions")
        if problem.base.imaginary:
            raise Unsupported("complex coefficients, which commute with the units")
        setting = Setting(algebra.dimension)
        names = dict.fromkeys(name for names in problem.symbols for name in names)
        parameters = {name: setting.reals.parameter(setting.names.new(name)) for name in names}
        products = [[parameters[name] for name in names] for names in problem.symbols]
        return cls(setting, expr.integer(0), products).embedded(problem.base)

    def embedded(self, embedding: Embedding) -> "EmbeddedField":
        """Return the field of another real embedding, and add its generator to the same setting."""
        t = self.setting.reals.root(embedding.field.modulus, embedding.generator, relate_to_earlier=False)
        return EmbeddedField(self.setting, t, self.products)

    def element(self, x: Element, denominator: fmpq_poly = ONE) -> Expression:
        """Return the expression for x/denominator, where x is an element without parameters."""
        return self.value([x], denominator, [[]])

    def value(
        self, value: Value, denominator: fmpq_poly = ONE, products: list[list[Expression]] | None = None
    ) -> Expression:
        """Return the expression for value/denominator, as a single fraction with integer coefficients.

        `products`, if given, replaces the field's own list of the products of parameters that the entries
        multiply.
        """
        entries = [
            (s, [*factors, *[expr.unit(a)] * bool(a)])
            for x, factors in zip(value, products or self.products, strict=True)
            for a, s in sorted(x.items())
        ]
        if len(entries) == 1 and entries[0] == (denominator, []):
            return expr.ONE
        scale = _integer_scale([denominator, *(s for s, _ in entries)])
        top = expr.linear_combination(self._term(s * scale, factors) for s, factors in entries)
        bottom = denominator * scale
        if bottom.degree() == 0 or not entries:
            return expr.fraction(top, bottom[0].p) if entries else top
        return self.setting.reals.quotient(top, expr.polynomial(bottom, self.t))

    def _term(self, s: fmpq_poly, factors: list[Expression]) -> tuple[fmpz, list[Expression]]:
        """Return s(t) times the factors, as an (integer, factors) pair for `linear_combination`.

        The coefficients of s must be integers.
        """
        if s.degree() < 1:
            return s[0].p, factors
        return fmpz(1), [expr.polynomial(s, self.t), *factors]


def _integer_scale(numbers: list[fmpq_poly]) -> fmpq:
    """Return the factor that makes all coefficients of these polynomials integers with no common divisor.

    Its sign makes the leading coefficient of the first polynomial positive.
    """
    common = reduce(fmpq.gcd, (c for s in numbers for c in s.coeffs()))
    return (1 if numbers[0].leading_coefficient() > 0 else -1) / abs(common)
