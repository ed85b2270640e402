"""Translates the square roots, higher roots and `root(...)` calls of a problem file into Coq expressions.

`claims/translation.py` calls this. Each irrational number is registered with `Reals`, the collection of the
theorem's real numbers. Complex numbers are covered only in a file that does not use the algebra, where the
quaternion i can stand for the square root of -1.
"""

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
    """Translates the irrational numbers of the file `model`, and adds them to `reals`.

    `has_complex` becomes true once the square root of a negative number has been translated.
    """

    def __init__(self, model: Model, reals: Reals) -> None:
        self.model, self.reals = model, reals
        self.has_complex = False

    @cached_property
    def may_be_complex(self) -> bool:
        """Whether the quaternion i may stand for the complex number I, which commutes with everything.

        It may if the file uses no basis elements, no matrices, and none of the algebra's own functions.
        """
        for x in walk(*self.model.problem.expressions()):
            if may_be_noncentral(x) or (
                isinstance(x, Call) and x.name in ("coordinate", "conj", "re", "norm")
            ):
                return False
        return True

    def square_root(self, radicand: Expression) -> Expression:
        """Return the square root of a real expression.

        A negative radicand gives a multiple of i if `may_be_complex` is true. Otherwise raise Unsupported
        unless the radicand is positive or depends on parameters.
        """
        if not radicand.is_real:
            raise Unsupported(
                f"the square root of {brief(radicand.text)}, which is not known to be a real constant"
            )
        if found := self.reals.square_root(radicand):
            return found
        values = self.reals.values()
        opposite = values.expression(-values.real(radicand))
        if self.may_be_complex and (found := self.reals.square_root(opposite)):
            self.has_complex = True
            return expr.unit(1) if opposite == expr.integer(1) else expr.times(found, expr.unit(1))
        raise Unsupported(f"the square root of {brief(radicand.text)}, which is not a positive real number")

    def radical(self, radicand: Node, degree: int) -> Expression:
        """Return the real `degree`-th root of the radicand. Raise Unsupported for an irrational radicand."""
        c = self.model.rational(radicand, {})
        if c is None:
            raise Unsupported(f"a root of degree {degree} of {brief(text(radicand))}, which is not rational")
        return self._real_root(fmpq_poly([0, 1]) ** degree - c, radical(self.model.tower, c, degree))

    def root(self, node: Call) -> Expression:
        """Return the number that a call `root(polynomial, ...)` selects.

        Raise Unsupported unless it is real.
        """
        x = self.model.scalar(node, {})
        if not is_real(x):
            raise Unsupported(f"{brief(text(node))}, which is not real")
        return self._real_root(rational_polynomial(self.model, node.operands[0], {}), x)

    def _real_root(self, f: fmpq_poly, x: Scalar) -> Expression:
        """Return the expression for x, a real root of f, using the factor of f that vanishes at x."""
        return self.reals.root(next(g for g in factors(f) if is_zero(evaluate(g, x))), partial(ball, x))

    def quadratic_root(self, at_points: list[Expression], sign: int, polynomial: Node) -> Expression:
        """Return a root of the quadratic whose values at -1, 0 and 1 are `at_points`.

        `sign` is 1 for the root with the plus sign in the quadratic formula, and -1 for the other.
        `polynomial` is the quadratic's syntax, for the error raised unless its coefficients are real and its
        leading coefficient is rational.
        """
        values = self.reals.values()
        before, c, after = (values.constant(expr.element(x))[0] for x in at_points)
        a, b = (after + before) / 2 - c, (after - before) / 2
        if not a.is_constant() or not all(x.is_real for x in at_points):
            raise Unsupported(f"the roots of {brief(text(children(polynomial)[1]))}")
        trace, discriminant = values.expression(-b / a), values.expression((b / a) ** 2 - 4 * c / a)
        return expr.fraction(
            (expr.plus if sign > 0 else expr.minus)(trace, self.square_root(discriminant)), 2
        )
