"""The public functions. They raise InputError for bad input; `solve` raises UndecidedError if it cannot."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import Literal

from ..base.errors import InputError
from ..checker import verdict as checker
from ..readers.reader import read
from ..report.terminal import counterexample_place
from ..results.guesses import Guess
from ..results.root_classes import RootsResult
from ..results.solutions import CheckResult, Solution
from ..results.verdicts import ClaimResult, VerifyResult
from .certificates import Context, against_text, check_result
from .guessing import guess_text
from .inputs import JoinedProblem, file_contents, join_parts, polynomial_text, terms_text
from .process_state import exclusive
from .roots import roots_text
from .solving import solve_text
from .time_limit import Result, Unfinished, call_with_timeout, iterate_with_timeout, require_seconds
from .verifying import Claims, Verifier, stopped_result

Limits = Mapping[str, int] | None


def solve(
    *problem: object,
    sequence: str | None = None,
    form: Literal["auto", "paper", "central"] = "auto",
    limits: Limits = None,
    timeout: float | None = None,
) -> Solution:
    """The closed form of a recurrence, with a certificate that has been checked.

    Each part of `problem` is text, a `Path`, a SymPy `Eq`, a SymPy expression that equals zero,
    or start values as for `rsolve`: a list, or a mapping from terms or from indices.
    """
    if form not in ("auto", "paper", "central"):
        raise InputError(f"the form must be auto, paper or central, not {form!r}")
    with exclusive(limits):
        joined = join_parts(problem)
    solution = _run(partial(solve_text, joined.text, sequence or joined.sequence, form), limits, timeout)
    return replace(solution, notes=solution.notes + joined.notes)


def check(
    certificate: str | bytes | Mapping[str, object] | PathLike[str],
    *,
    against: object = None,
    sequence: str | None = None,
    limits: Limits = None,
    timeout: float | None = None,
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
        raise InputError("the certificate must be JSON text, a mapping or a Path")
    text = file_contents(certificate) if isinstance(certificate, PathLike) else certificate
    with exclusive(limits):
        parts = against if isinstance(against, list | tuple) else [against]
        joined = None if against is None else join_parts(parts)
    problem, notes = (joined.text, joined.notes) if joined else (None, ())
    sequence = (sequence or joined.sequence) if joined else None
    try:
        result = _run(partial(_check, text, problem, sequence), limits, timeout)
    except Unfinished as stop:
        result = CheckResult("undecided", (), str(stop))
    return replace(result, notes=result.notes + notes)


def verify(
    *problem: object, claim: object = None, limits: Limits = None, timeout: float | None = None
) -> VerifyResult:
    """Decide the claims in `problem`, which is as for `solve`, and `claim`: text, an `Eq`, or a list.

    `timeout` is for each claim.
    """
    require_seconds(timeout)
    with exclusive(limits):
        joined = join_parts(problem, claim)
    if timeout is None:
        with exclusive(limits):
            results = [result for result, is_final in _stages(joined.text, 0) if is_final]
    else:
        results = _verify_with_timeout(joined.text, limits, timeout)
    for result in results:
        if result._error:
            raise result._error
    with exclusive(limits):
        results = [_respect_symbol_assumptions(result, joined) for result in results]
    return VerifyResult(tuple(replace(result, notes=result.notes + joined.notes) for result in results))


def roots(
    polynomial: object, *, algebra: str | None = None, limits: Limits = None, timeout: float | None = None
) -> RootsResult:
    """The roots, class by class, of a polynomial with its coefficients on the left."""
    with exclusive(limits):
        text = polynomial_text(polynomial)
    try:
        return _run(partial(roots_text, text, algebra), limits, timeout)
    except Unfinished as stop:
        return RootsResult(text, (), (), str(stop))


def guess(
    terms: object,
    *,
    first: int = 0,
    spare: int = 2,
    algebra: str | None = None,
    limits: Limits = None,
    timeout: float | None = None,
) -> Guess:
    """The shortest recurrence that fits the terms and predicts `spare` of them: a conjecture.

    `terms` is a list of numbers, texts or SymPy expressions, or a text or a `Path` that lists them.
    Raises UndecidedError if none fits.
    """
    if not (isinstance(first, int) and isinstance(spare, int) and spare > 0):
        raise InputError("`first` must be an integer, and `spare` a positive integer")
    with exclusive(limits):
        text = terms_text(terms)
    return _run(partial(guess_text, text, first, spare, algebra), limits, timeout)


def _run(work: Callable[[], Result], limits: Limits, timeout: float | None) -> Result:
    require_seconds(timeout)
    if timeout is not None:
        return call_with_timeout(work, timeout, limits or {})
    with exclusive(limits):
        return work()


def _check(certificate: bytes | str, problem: str | None, sequence: str | None) -> CheckResult:
    verdict, context = checker.check(certificate), Context()
    if problem is not None:
        verdict, context = against_text(verdict, problem, sequence)
    return check_result(verdict, context)


def _stages(text: str, skipped: int) -> Iterator[tuple[ClaimResult, bool]]:
    return Verifier(read(text)).stages(skipped)


def _verify_with_timeout(text: str, limits: Limits, timeout: float) -> list[ClaimResult]:
    """A claim that is late is undecided, and the rest go on. If the definitions are late, all are."""
    with exclusive(limits):
        claims = Claims(read(text))
    results: list[ClaimResult] = []
    while remaining := claims.listed[len(results) :]:
        unfinished = list(map(claims.pending, remaining))
        try:
            for result, is_final in iterate_with_timeout(
                partial(_stages, text, len(results)), timeout, limits or {}
            ):
                results += [result] if is_final else []
                unfinished = [] if is_final else [result]
        except Unfinished as stop:
            results += [stopped_result(result, str(stop)) for result in unfinished]
    return results


def _respect_symbol_assumptions(result: ClaimResult, problem: JoinedProblem) -> ClaimResult:
    found = result.counterexample
    if found is None or not problem.excludes(found.parameters):
        return result
    reason = f"it fails at {counterexample_place(result)}, but the symbols' assumptions rule that out"
    return replace(result, verdict="undecided", reason=reason, counterexample=None, correction=None)
