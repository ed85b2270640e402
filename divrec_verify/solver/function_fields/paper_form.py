"""Find the paper's form over a function field, for a quaternion algebra that contains all the roots.

The paper's form writes the solution through a Jordan decomposition A = U J U^-1 of the companion matrix of
the recurrence's polynomial p. `root_classes.py` finds the columns of U, one conjugacy class of roots at a
time. This module inverts U and builds the certificate's records.
"""

from contextlib import suppress
from random import Random

from flint import fmpq

from ...checker.format import schema2
from ..common.algebra import Rows, decode_algebra, flatten
from ..common.errors import NoPaperForm, NoRoot
from ..common.recurrence import Recurrence, left_recurrence
from .field import FunctionField, Vector
from .linear_algebra import polynomial_product
from .ramification import is_known_division_algebra
from .root_classes import ConjugacyClass, class_of, norm_factors


class FunctionFieldRootFinder:
    """The `RootFinder` for a problem over rational functions, which a certificate of version 2 states."""

    success_reason = "the roots lie in the algebra"

    def __init__(self, problem: schema2.Problem) -> None:
        self.problem = problem
        self.algebra = decode_algebra(FunctionField(problem.field), problem.algebra)
        self.doubling_constants = self.algebra.doubling_constants or []

    def paper_form(self, is_required: bool) -> schema2.Diagonal | schema2.Jordan:
        """Return a certificate's record of the solution in the paper's form, or raise NoPaperForm.

        Unless `is_required`, give up if the coefficients are scalars and some root is not a scalar.
        """
        recurrence, field = left_recurrence(self.problem, self.algebra), self.algebra.field
        if len(self.doubling_constants) != 2:
            raise NoPaperForm(
                "with parameters or modulo a prime, roots are sought only for quaternion algebras"
            )
        p = recurrence.p
        if not is_required and all(c.is_scalar() for c in p):
            factors = field.factors([c.coordinates[0] for c in p])
            if any(len(q) > 2 for q, _ in factors):
                raise NoPaperForm("the coefficients are central, and some roots are not in the field")
        classes = [class_of(p, q, multiplicity) for q, multiplicity in norm_factors(p)]
        columns = [column for c in classes for column in c.columns]
        if len(columns) != len(p) - 1:
            raise NoPaperForm(
                "the companion matrix has no Jordan form, so the algebra is no division algebra"
            )
        W = iter(_inverse(_transposed(columns)))
        records = [_encode_class(recurrence, c, [next(W) for _ in c.columns]) for c in classes]
        form = schema2.Diagonal if all(max(c.blocks) == 1 for c in classes) else schema2.Jordan
        return form(records, self._regular_point(recurrence, classes))

    def central_factor_with_roots(self, recurrence: Recurrence[FunctionField]) -> Vector:
        """Return the product of those factors of p conj(p) in whose conjugacy class a root of p is found."""
        field = self.algebra.field
        product = [field.one]
        for q, multiplicity in norm_factors(recurrence.p):
            with suppress(NoRoot):
                class_of(recurrence.p, q, multiplicity)
                for _ in range(multiplicity):
                    product = polynomial_product(field, product, q)
        return product

    def is_known_division_algebra(self) -> bool:
        """Return whether the algebra is the field itself, or a quaternion algebra shown not to be split."""
        if len(self.doubling_constants) != 2:
            return self.algebra.dimension == 1
        return is_known_division_algebra(*self.doubling_constants)

    def _regular_point(
        self, recurrence: Recurrence[FunctionField], classes: list[ConjugacyClass]
    ) -> list[str] | None:
        """Return integer values of the parameters at which no class degenerates and no denominator is zero.

        Values that make the algebra definite, and so a division algebra, are preferred. Return None in
        characteristic p, or if the random search finds nothing.
        """
        field, constants = self.algebra.field, self.doubling_constants
        if field.characteristic:
            return None
        finite = [*flatten(recurrence.p), *(s for c in classes for s in (*c.q, *flatten(c.roots)))]
        nonzero, random = [*constants, *(s for c in classes for s in c.nonzero)], Random(0)
        for attempt in range(80):
            point = [fmpq(random.choice((-1, 1)) * random.randint(2, 9 + attempt)) for _ in field.parameters]
            is_regular = all(s.at(point) for s in nonzero) and all(s.at(point) is not None for s in finite)
            if is_regular and (attempt > 40 or all((c.at(point) or 0) < 0 for c in constants)):
                return list(map(str, point))
        return None


def _transposed(rows: Rows[FunctionField]) -> Rows[FunctionField]:
    return [list(column) for column in zip(*rows, strict=True)]


def _inverse(U: Rows[FunctionField]) -> Rows[FunctionField]:
    """Return the inverse of a square matrix of quaternions, by Gauss-Jordan elimination.

    Raise NoPaperForm if some column has no invertible pivot.
    """
    n, algebra = len(U), U[0][0].algebra
    rows = [
        [*row, *(algebra.basis[0] if r == c else algebra.zero for c in range(n))] for r, row in enumerate(U)
    ]
    for c in range(n):
        if (chosen := next((r for r in range(c, n) if rows[r][c].norm()), None)) is None:
            raise NoPaperForm(
                "the matrix of eigenvectors could not be inverted, so the algebra is no division algebra"
            )
        factor = rows[chosen][c].inverse()
        rows[chosen], rows[c] = rows[c], [factor * x for x in rows[chosen]]
        for r in (r for r in range(n) if r != c):
            factor = rows[r][c]
            rows[r] = [x - factor * y for x, y in zip(rows[r], rows[c], strict=True)]
    return [row[n:] for row in rows]


def _encode_class(
    recurrence: Recurrence[FunctionField], c: ConjugacyClass, W: Rows[FunctionField]
) -> schema2.RootClass:
    """Return a certificate's record of one class of roots. `W` are the rows of U^-1 that belong to it."""

    def matrix(rows: Rows[FunctionField]) -> schema2.Matrix:
        return schema2.Matrix([[x.encode() for x in row] for row in rows])

    q = list(map(recurrence.algebra.field.encode, c.q))
    U, b = _transposed(c.columns), recurrence.times_starts(W)
    return schema2.RootClass(c.kind, q, matrix([c.roots]), c.blocks, matrix(U), matrix(W), matrix(b))
