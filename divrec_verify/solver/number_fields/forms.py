"""Choose a form, and build its certificate."""

from typing import Literal

import msgspec
from flint import fmpq

from ...base.limits import limit
from ...checker.format import schema, schema2
from ..common.errors import NoPaperForm
from ..common.hypotheses import side_of
from .algebra import Algebra, algebra_of
from .central_form import central_form
from .definite_quaternions import definite_classes
from .field import ZERO, decode
from .octonion import split_octonion
from .rational_roots import factor_with_roots, rational_classes
from .recurrence import Recurrence

Form = Literal["auto", "paper", "central"]
AUTO_DEGREE = 90  # a random quaternion recurrence needs 66 at order 6, and 91 at order 7


def certify(problem: schema.Problem, form: Form) -> tuple[schema.Certificate, str]:
    """The certificate, and why it has the form that it has. Only "paper" raises NoPaperForm."""
    algebra, reason = algebra_of(problem), "the central form was asked for"
    if form != "central":
        try:
            solution = _paper_form(problem, left_recurrence(problem, algebra), is_required=form == "paper")
        except NoPaperForm as obstacle:
            if form == "paper":
                raise
            reason = f"the paper's form was not used, because {obstacle}"
        else:
            certificate = schema.Certificate("divrec-certificate", 1, problem, solution)
            return certificate, "the paper's hypotheses hold"
    return schema.Certificate("divrec-certificate", 1, problem, central_form(problem, algebra)), reason


def solvable_factor(problem: schema.Problem) -> list[list[fmpq]]:
    """After NoRoot: the coefficients of the right factor of p for which the paper's hypotheses hold."""
    return [
        [s[0] for s in c.coordinates]
        for c in factor_with_roots(left_recurrence(problem, algebra_of(problem)))
    ]


def left_recurrence(problem: schema.Problem, algebra: Algebra) -> Recurrence:
    """A right recurrence is a left one in the opposite algebra."""
    sequence, side = problem.sequences[0], side_of(problem)
    if problem.field and problem.field.imaginary:
        raise NoPaperForm("the coefficients or start values are not real")
    if isinstance(problem.algebra, schema.Table):
        raise NoPaperForm("an algebra given by its table is not known to be a division algebra")
    if side == "right":
        algebra = algebra.opposite()
    p = [algebra.scalar(ZERO) for _ in sequence.starts] + [algebra.basis[0]]
    for t in sequence.terms:
        if not isinstance(t, schema.Linear):
            p[t.offset] -= algebra.decode(t.coefficient)
    starts = [[algebra.decode(x) for x in value] for value in sequence.starts]
    return Recurrence(algebra, problem.field.real if problem.field else ("-1", "1"), p, starts)


def is_definite(problem: schema.Problem, recurrence: Recurrence) -> bool:
    data = problem.algebra
    return isinstance(data, schema.CayleyDickson) and all(
        recurrence.is_negative(decode(c)) for c in data.constants
    )


def _paper_form(
    problem: schema.Problem, recurrence: Recurrence, is_required: bool
) -> schema.Diagonal | schema.Jordan | schema.Octonion:
    max_degree = limit("field-degree") if is_required else min(AUTO_DEGREE, limit("field-degree"))

    def definite(part: Recurrence) -> schema.Diagonal | schema.Jordan:
        return _assemble(list(definite_classes(part, max_degree, is_required)), part)

    doublings = len(problem.algebra.constants) if isinstance(problem.algebra, schema.CayleyDickson) else 0
    if doublings > 3:
        raise NoPaperForm("sedenions have zero divisors, so they are no division algebra")
    if is_definite(problem, recurrence):
        return split_octonion(recurrence, definite) if doublings == 3 else definite(recurrence)
    if doublings == 3:
        raise NoPaperForm("the octonions are split over the reals, so they are no division algebra there")
    return _assemble(list(rational_classes(recurrence)), recurrence)


def _assemble(classes: list[schema.RootClass], recurrence: Recurrence) -> schema.Diagonal | schema.Jordan:
    sizes = [size for c in classes for _ in c.field.embeddings for size in c.blocks]
    if sum(sizes) != len(recurrence.p) - 1:
        raise NoPaperForm("the companion matrix has no Jordan form, so the algebra is no division algebra")

    def simplicity(c: schema.RootClass) -> tuple[int, fmpq]:
        is_rational = len(c.field.polynomial) == 2
        size = abs(decode(c.polynomial[0])[0]) if is_rational else fmpq(0)
        return len(c.field.polynomial), size

    return (schema.Diagonal if max(sizes) == 1 else schema.Jordan)(sorted(classes, key=simplicity))


def write(certificate: schema.Certificate | schema2.Certificate) -> str:
    """JSON with short lists kept on one line. The same certificate always gives the same text."""

    def laid_out(node: object, indent: str) -> str:
        flat = msgspec.json.encode(node).decode()
        is_leaf = isinstance(node, list) and all(isinstance(item, str) for item in node)
        if len(flat) + len(indent) <= 100 or is_leaf or not isinstance(node, dict | list):
            return flat
        inner = indent + " "
        if isinstance(node, dict):
            lines = [f'{inner}"{key}": {laid_out(value, inner)}' for key, value in node.items()]
        else:
            lines = [inner + laid_out(item, inner) for item in node]
        return flat[0] + "\n" + ",\n".join(lines) + "\n" + indent + flat[-1]

    return laid_out(msgspec.to_builtins(certificate), "") + "\n"
