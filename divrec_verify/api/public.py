"""The public functions. They raise InputError for bad input; `solve` raises UndecidedError if it cannot."""

import json
from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from typing import Literal

from ..base.errors import InputError
from ..checker import verdict as checker
from ..readers.reader import read
from ..report.results import CheckResult, ClaimResult, RootsResult, Solution, VerifyResult
from ..report.terminal import counterexample_place
from .certificates import Context, against_text, check_result, solve_text
from .claims import Verifier
from .exclusive import exclusive
from .parts import Joined, contents, joined, polynomial_text
from .roots import roots_text

Limits = Mapping[str, int] | None


def solve(
    *problem: object,
    sequence: str | None = None,
    form: Literal["auto", "paper", "central"] = "auto",
    limits: Limits = None,
) -> Solution:
    """The closed form of a recurrence, with a certificate that has been checked.

    Each part of `problem` is text, a `Path`, a SymPy `Eq`, a SymPy expression that equals zero,
    or start values as for `rsolve`: a list, or a mapping from terms or from indices.
    """
    if form not in ("auto", "paper", "central"):
        raise InputError(f"the form is auto, paper or central, not {form!r}")
    with exclusive(limits):
        whole = joined(problem)
        solution = solve_text(whole.text, sequence or whole.sequence, form)
    return replace(solution, notes=solution.notes + whole.notes)


def check(
    certificate: str | bytes | Mapping[str, object] | PathLike[str],
    *,
    against: object = None,
    sequence: str | None = None,
    limits: Limits = None,
) -> CheckResult:
    """Validate a certificate: JSON text, its decoded form, or a `Path`.

    With `against`, a problem as for `solve` (several parts in a list), it must be about that problem.
    """
    if isinstance(certificate, Mapping):
        try:
            certificate = json.dumps(dict(certificate))
        except (TypeError, ValueError) as fault:
            raise InputError(f"not a certificate: {fault}") from None
    if not isinstance(certificate, str | bytes | PathLike):
        raise InputError("a certificate is JSON text, a mapping or a Path")
    with exclusive(limits):
        verdict = checker.check(contents(certificate) if isinstance(certificate, PathLike) else certificate)
        context = Context()
        if against is not None:
            whole = joined(against if isinstance(against, list | tuple) else [against])
            verdict, context = against_text(verdict, whole.text, sequence or whole.sequence)
            context = replace(context, notes=context.notes + whole.notes)
        return check_result(verdict, context)


def verify(*problem: object, claim: object = None, limits: Limits = None) -> VerifyResult:
    """Decide the claims in `problem`, which is as for `solve`, and `claim`: text, an `Eq`, or a list."""
    with exclusive(limits):
        whole = joined(problem, claim)
        verifier = Verifier(read(whole.text))
        results = [verifier.corrected(verifier.verify(x)) for x in verifier.problem.claims]
    for result in results:
        if result._error:
            raise result._error
    results = [_within_assumptions(result, whole) for result in results]
    return VerifyResult(tuple(replace(result, notes=result.notes + whole.notes) for result in results))


def roots(polynomial: object, *, algebra: str | None = None, limits: Limits = None) -> RootsResult:
    """The roots, class by class, of a polynomial with its coefficients on the left."""
    with exclusive(limits):
        return roots_text(polynomial_text(polynomial), algebra)


def _within_assumptions(result: ClaimResult, problem: Joined) -> ClaimResult:
    found = result.counterexample
    if found is None or not problem.excludes(found.parameters):
        return result
    reason = f"it fails at {counterexample_place(result)}, but the symbols' assumptions rule that out"
    return replace(result, verdict="undecided", reason=reason, counterexample=None, correction=None)
