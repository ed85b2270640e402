"""The solver's entry points: choose a form for the solution, build its certificate, and write it as JSON.

A *problem* is the part of a certificate that states the algebra, the recurrence and the start values. The
*paper's form* writes the solution in powers of roots that lie in the algebra, and exists only under some
hypotheses. The *central form* writes it in powers of the roots of a scalar polynomial, and always exists.
"""

from typing import Literal

import msgspec

from ..base.budget import OutOfBudget
from ..checker.format import schema
from .common.central_form import central_form
from .common.errors import NoPaperForm
from .common.protocol import Certificate, Problem
from .common.recurrence import RootFinder, left_recurrence
from .common.skew_polynomials import right_gcd
from .number_fields.paper_form import NumberFieldRootFinder

Form = Literal["auto", "paper", "central"]


def _root_finder(problem: Problem) -> RootFinder:
    """Return the root finder for the problem's kind of field. Only here does the solver tell them apart."""
    if isinstance(problem, schema.Problem):
        return NumberFieldRootFinder(problem)
    from .function_fields.paper_form import FunctionFieldRootFinder  # most runs never need this package

    return FunctionFieldRootFinder(problem)


def certify(problem: Problem, form: Form) -> tuple[Certificate, str]:
    """Return a certificate that solves the problem, and a sentence that says why it has its form.

    The form "auto" tries the paper's form and falls back to the central one. Only "paper" raises NoPaperForm.
    """
    finder, reason = _root_finder(problem), "the central form was asked for"
    field = finder.algebra.field
    if form != "central":
        try:
            solution = finder.paper_form(is_required=form == "paper")
        except (NoPaperForm, OutOfBudget) as obstacle:
            if form == "paper":
                raise
            reason = f"the paper's form was not used, because {obstacle}"
            field.reset_budget()
        else:
            return field.encode_certificate(problem, solution), finder.success_reason
    return field.encode_certificate(problem, central_form(problem, finder.algebra)), reason


def solvable_factor(problem: Problem) -> list[schema.Element]:
    """Return the right factor of the recurrence's polynomial that has just the roots that can be found.

    Call this after `certify` has raised NoRoot. The result lists the factor's coefficients, constant term
    first, as a certificate writes them. Raise NoPaperForm if a zero divisor gets in the way.
    """
    finder = _root_finder(problem)
    recurrence = left_recurrence(problem, finder.algebra)
    central = list(map(recurrence.algebra.scalar, finder.central_factor_with_roots(recurrence)))
    return [c.encode() for c in right_gcd(central, recurrence.p)]


def is_known_division_algebra(problem: Problem) -> bool:
    """Return whether the problem's algebra is shown to be a division algebra. False may mean "unknown".

    The problem's recurrence must be a(n+1) = a(n).
    """
    return _root_finder(problem).is_known_division_algebra()


def write(certificate: Certificate) -> str:
    """Return the certificate as JSON, with short lists on one line. Equal certificates give equal texts."""

    def laid_out(node: object, indent: str) -> str:
        """Return the JSON of a node, on one line if it fits or is a list of strings."""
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
