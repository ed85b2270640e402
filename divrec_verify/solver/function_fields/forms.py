"""Choose a form over rational functions, and build its certificate."""

from dataclasses import replace
from random import Random

from flint import fmpq

from ...base.budget import Budget, OutOfBudget
from ...checker.format import schema2
from ..common.errors import NoPaperForm
from ..common.hypotheses import side_of
from ..number_fields.forms import Form
from .algebra import Algebra, negative, plus
from .central_form import central_form
from .field import Vector
from .root_classes import ConjugacyClass, Rows, classes_of, inverse


def certify(problem: schema2.Problem, form: Form) -> tuple[schema2.Certificate, str]:
    """The certificate, and why it has the form that it has. Only "paper" raises NoPaperForm."""
    algebra, reason = Algebra.of(problem), "the central form was asked for"
    if form != "central":
        try:
            solution = _paper_form(problem, algebra, form == "paper")
        except (NoPaperForm, OutOfBudget) as obstacle:
            if form == "paper":
                raise
            algebra.field.budget, reason = Budget(), f"the paper's form was not used, because {obstacle}"
        else:
            certificate = schema2.Certificate("divrec-certificate", 2, problem, solution)
            return certificate, "the roots lie in the algebra"
    return schema2.Certificate("divrec-certificate", 2, problem, central_form(problem, algebra)), reason


def left_polynomial(problem: schema2.Problem, algebra: Algebra) -> tuple[Algebra, list[Vector]]:
    """A right recurrence is a left one in the opposite algebra."""
    sequence, side = problem.sequences[0], side_of(problem)
    if len(algebra.constants) != 2:
        raise NoPaperForm("over this field it is only for quaternion algebras")
    p = [*(algebra.scalar(algebra.field.zero) for _ in sequence.starts), algebra.basis[0]]
    for t in (t for t in sequence.terms if not isinstance(t, schema2.Linear)):
        p[t.offset] = plus(p[t.offset], negative(algebra.decode(t.coefficient)))
    return replace(algebra, is_opposite=side == "right"), p


def _paper_form(
    problem: schema2.Problem, algebra: Algebra, is_required: bool
) -> schema2.Diagonal | schema2.Jordan:
    algebra, p = left_polynomial(problem, algebra)
    is_central = not any(s for c in p for s in c[1:])
    if (
        is_central
        and not is_required
        and any(len(q) > 2 for q, _ in algebra.field.factors([c[0] for c in p]))
    ):
        raise NoPaperForm("the coefficients are central, and some roots are not in the field")
    classes = list(classes_of(algebra, p))
    columns = [column for c in classes for column in c.columns]
    if len(columns) != len(p) - 1:
        raise NoPaperForm("the companion matrix has no Jordan form, so the algebra is no division algebra")
    W = iter(inverse(algebra, _transposed(columns)))
    starts = _transposed([list(map(algebra.decode, value)) for value in problem.sequences[0].starts])
    encoded = [_encoded(algebra, c, [next(W) for _ in c.columns], starts) for c in classes]
    is_diagonal = all(max(c.blocks) == 1 for c in classes)
    return (schema2.Diagonal if is_diagonal else schema2.Jordan)(encoded, _regular_point(algebra, p, classes))


def _transposed(rows: Rows) -> Rows:
    return [list(column) for column in zip(*rows, strict=True)]


def _encoded(algebra: Algebra, c: ConjugacyClass, W: Rows, starts: Rows) -> schema2.RootClass:
    def matrix(rows: Rows) -> schema2.Matrix:
        return schema2.Matrix([list(map(algebra.encode, row)) for row in rows])

    b = [[algebra.total(map(algebra.times, row, column)) for column in starts] for row in W]
    U = matrix(_transposed(c.columns))
    return schema2.RootClass(
        c.kind, algebra.encode(c.q), matrix([c.roots]), c.blocks, U, matrix(W), matrix(b)
    )


def _regular_point(algebra: Algebra, p: list[Vector], classes: list[ConjugacyClass]) -> list[str] | None:
    """Values of the parameters at which nothing degenerates, if possible in a division algebra."""
    if algebra.field.characteristic:
        return None
    finite = [s for x in (*p, *(x for c in classes for x in (c.q, *c.roots))) for s in x]
    nonzero, random = [*algebra.constants, *(s for c in classes for s in c.nonzero)], Random(0)
    for attempt in range(80):
        point = [
            fmpq(random.choice((-1, 1)) * random.randint(2, 9 + attempt)) for _ in algebra.field.parameters
        ]
        is_regular = all(s.at(point) for s in nonzero) and all(s.at(point) is not None for s in finite)
        if is_regular and (attempt > 40 or all((c.at(point) or 0) < 0 for c in algebra.constants)):
            return list(map(str, point))
    return None
