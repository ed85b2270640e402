"""A file's square roots, radicals and roots of polynomials, as real numbers of a theorem."""

from functools import cached_property, partial

from flint import fmpq_poly

from ...base.errors import brief
from ...language.printer import text
from ...language.syntax import Call, Node, children, walk
from ...model.builtins.root_functions import rational_polynomial
from ...model.dependencies import may_be_noncentral
from ...model.model import Model
from ...numbers.division import evaluate
from ...numbers.polynomial_roots import factors
from ...numbers.radicals import radical
from ...numbers.scalars import Scalar
from ...numbers.zero_test import ball, is_real, is_zero
from ..errors import Unsupported
from ..syntax import expressions as expr
from ..syntax.expressions import Expression
from .real_numbers import Reals


class Irrationals:
    def __init__(self, model: Model, reals: Reals) -> None:
        self.model, self.reals = model, reals
        self.has_complex = False

    @cached_property
    def may_be_complex(self) -> bool:
        """In a file that knows nothing of the algebra, i can stand for the commuting square root of -1."""
        for x in walk(*self.model.problem.expressions()):
            if may_be_noncentral(x) or (
                isinstance(x, Call) and x.name in ("coordinate", "conj", "re", "norm")
            ):
                return False
        return True

    def square_root(self, radicand: Expression) -> Expression:
        if not radicand.is_real:
            raise Unsupported(
                f"the square root of {brief(radicand.text)}, which is not plainly a real number"
            )
        if found := self.reals.square_root(radicand):
            return found
        values = self.reals.values()
        opposite = values.expression(-values.real(radicand))
        if self.may_be_complex and (found := self.reals.square_root(opposite)):
            self.has_complex = True
            return expr.unit(1) if opposite == expr.integer(1) else expr.times(found, expr.unit(1))
        raise Unsupported(f"the square root of {brief(radicand.text)}, which is no positive real number")

    def radical(self, radicand: Node, degree: int) -> Expression:
        c = self.model.rational(radicand, {})
        if c is None:
            raise Unsupported(f"a higher root of {brief(text(radicand))}, which is not rational")
        return self._real_root(fmpq_poly([0, 1]) ** degree - c, radical(self.model.tower, c, degree))

    def root(self, node: Call) -> Expression:
        x = self.model.scalar(node, {})
        if not is_real(x):
            raise Unsupported(f"{brief(text(node))}, which is not real")
        return self._real_root(rational_polynomial(self.model, node.operands[0], {}), x)

    def _real_root(self, f: fmpq_poly, x: Scalar) -> Expression:
        return self.reals.root(next(g for g in factors(f) if is_zero(evaluate(g, x))), partial(ball, x))

    def quadratic_root(self, at_points: list[Expression], sign: int, polynomial: Node) -> Expression:
        """Of the polynomial that has these values at -1, 0 and 1."""
        values = self.reals.values()
        before, c, after = (values.constant(expr.element(x))[0] for x in at_points)
        a, b = (after + before) / 2 - c, (after - before) / 2
        if not a.is_constant() or not all(x.is_real for x in at_points):
            raise Unsupported(f"the roots of {brief(text(children(polynomial)[1]))}")
        trace, discriminant = values.expression(-b / a), values.expression((b / a) ** 2 - 4 * c / a)
        return expr.fraction(
            (expr.plus if sign > 0 else expr.minus)(trace, self.square_root(discriminant)), 2
        )
