"""The recurrences to which the paper's form can apply, and the protocol for finding that form.

The paper's form writes a solution in powers of the roots, in the algebra, of the polynomial
p = c_0 + c_1 x + ... + x^n of the recurrence c_0 a(m) + c_1 a(m+1) + ... + a(m+n) = 0. The hypotheses on
the shape of the recurrence are the same over every field, and are tested here. The ways to find roots
differ, so each kind of field has a `RootFinder`, in its `paper_form.py`.
"""

from dataclasses import dataclass
from typing import Any, Generic, Protocol

from ...checker.format import schema
from .algebra import Algebra, Element, F, Rows
from .errors import NoPaperForm
from .protocol import Problem, Vector


@dataclass
class Recurrence(Generic[F]):
    """A homogeneous recurrence whose coefficients stand on the left, with its start values.

    Start values may be polynomials in symbols. The solution is linear in them, so each product of symbols
    is solved separately, as one column of `starts`.
    """

    algebra: Algebra[F]
    p: list[Element[F]]  # c_0, ..., c_(n-1), 1
    starts: Rows[F]  # a row for each start value, a column for each product of symbols

    def times_starts(self, rows: Rows[F]) -> Rows[F]:
        """Return the product of the matrix `rows` and the matrix of the start values."""
        columns, total = list(zip(*self.starts, strict=True)), self.algebra.total
        return [[total(map(Element.__mul__, row, column)) for column in columns] for row in rows]


class RootFinder(Protocol):
    """The methods that find the roots of one problem's polynomial p, over one kind of field."""

    success_reason: str  # tells the user why the paper's form was used

    @property
    def algebra(self) -> Algebra[Any]:
        """The problem's algebra."""

    def paper_form(self, is_required: bool) -> Any:
        """Return a certificate's record of the solution in the paper's form, or raise NoPaperForm.

        Unless `is_required`, also give up where the central form would be much faster or easier to read.
        """

    def central_factor_with_roots(self, recurrence: Recurrence[Any]) -> Vector:
        """Return a polynomial over the field for the conjugacy classes in which a root of p is found.

        It is the product of the minimal polynomials of those classes, each to a power that is at least
        its multiplicity in p. Call this only after `paper_form` has raised NoRoot.
        """

    def is_known_division_algebra(self) -> bool:
        """Return whether the algebra is shown to be a division algebra. False may mean that it is unknown.

        The problem's recurrence must be a(n+1) = a(n), so that no obstacle comes from the recurrence.
        """


def left_recurrence(problem: Problem, algebra: Algebra[F]) -> Recurrence[F]:
    """Return the problem's recurrence, in the opposite algebra if its coefficients stand on the right.

    Raise NoPaperForm unless the problem is one homogeneous, one-sided recurrence with c_0 != 0.
    """
    sequence = problem.sequences[0]
    sides = {type(t) for t in sequence.terms}
    is_linear = any(issubclass(side, schema.Linear) for side in sides)
    obstacles = {
        "the recurrence is coupled to another": len(problem.sequences) > 1,
        "the sequence is given by a formula": not sequence.starts,
        "the recurrence has a forcing term": sequence.forcing is not None,
        "the coefficients do not all stand on one side": len(sides) > 1 or is_linear,
        "the earliest term has the coefficient 0, so zero is a root": all(t.offset for t in sequence.terms),
    }
    for obstacle, is_met in obstacles.items():
        if is_met:
            raise NoPaperForm(obstacle)
    if isinstance(sequence.terms[0], schema.Right):
        algebra = algebra.opposite()
    p = [algebra.zero for _ in sequence.starts] + [algebra.basis[0]]
    for t in sequence.terms:
        if not isinstance(t, schema.Linear):
            p[t.offset] -= algebra.decode(t.coefficient)
    return Recurrence(algebra, p, [list(map(algebra.decode, value)) for value in sequence.starts])
