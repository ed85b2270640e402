"""The numbers and elements of a checked certificate, as expressions in a real root."""

from dataclasses import dataclass
from functools import reduce

from flint import fmpq, fmpq_poly, fmpz

from ...algebra.elements import Element
from ...checker.certified_problem import Problem, Value
from ...checker.fields.number_fields import ONE, Embedding
from ..errors import Unsupported
from ..syntax import expressions as expr
from ..syntax.expressions import Expression
from ..theorems.setting import Setting


@dataclass(frozen=True)
class EmbeddedField:
    """A number field under one real embedding."""

    setting: Setting
    t: Expression  # its generator
    products: list[list[Expression]]  # of parameters, for each entry of the problem's `symbols`

    @classmethod
    def of_problem(cls, problem: Problem) -> "EmbeddedField":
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
        t = self.setting.reals.root(embedding.field.modulus, embedding.generator, relate_to_earlier=False)
        return EmbeddedField(self.setting, t, self.products)

    def element(self, x: Element, denominator: fmpq_poly = ONE) -> Expression:
        return self.value([x], denominator, [[]])

    def value(
        self, value: Value, denominator: fmpq_poly = ONE, products: list[list[Expression]] | None = None
    ) -> Expression:
        """Over one bar, with whole coefficients."""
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
        if s.degree() < 1:
            return s[0].p, factors
        return fmpz(1), [expr.polynomial(s, self.t), *factors]


def _integer_scale(numbers: list[fmpq_poly]) -> fmpq:
    """The factor that makes their coefficients whole and coprime, with a positive one leading."""
    common = reduce(fmpq.gcd, (c for s in numbers for c in s.coeffs()))
    return (1 if numbers[0].leading_coefficient() > 0 else -1) / abs(common)
