"""The public functions: `solve`, `check`, `verify`, `roots` and `guess`.

Each turns its arguments into text (`inputs.py`) and passes that to the operation that the command line uses
too. The operation runs under a lock in the caller's process, or in a new process if there is a time limit. A
"stage" of a claim is a pair of a result and a flag that says whether the result is final.
"""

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
from .process_state import locked_with_limits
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
    """Find the closed form of a linear recurrence, with a certificate that has been checked.

    Args:
        *problem: The parts of the problem. Each is text, a ``Path``, a SymPy ``Eq``, a SymPy expression
            that equals zero, or start values as for SymPy's ``rsolve``: a list, or a mapping from terms or
            from indices. Without start values, the general solution is found.
        sequence: The name of the sequence to solve. By default every sequence is solved, and the result
            is about the first.
        form: ``"paper"`` for powers of roots in the algebra, as in Chapman and Vishkautsan's paper, or
            ``"central"`` for sums over the roots of a polynomial with scalar coefficients. ``"auto"``
            tries the paper's form first.
        limits: Changes to the resource limits, such as ``{"order": 500}``.
        timeout: The seconds allowed, or None for no limit. With a limit, the work runs in a new process.

    Returns:
        The solution. It exists only once the independent checker has accepted its certificate.

    Raises:
        InputError: The problem cannot be read, is ambiguous, or exceeds a limit.
        UndecidedError: No closed form of the requested kind was found, or the time ran out.

    Example:
        >>> from divrec_verify import solve
        >>> solution = solve("a(n+2) = (-1 - k)*a(n) + i*a(n+1); a(0) = 1; a(1) = 1")
        >>> solution.closed_form
        'j^n*(1 + i - k) + (i + j)^n*(-i + k)'
        >>> print(solution.term(2))
        -1 + i - k
    """
    if form not in ("auto", "paper", "central"):
        raise InputError(f"the form must be auto, paper or central, not {form!r}")
    with locked_with_limits(limits):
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
    """Check a certificate with the independent checker, without running the solver.

    Args:
        certificate: The JSON text, its decoded mapping, or a ``Path`` to the file.
        against: A problem as for :func:`solve`, with several parts in a list. If it is given, the
            certificate is valid only if it solves this problem.
        sequence: The sequence of ``against`` that the certificate must solve. The default is the sequence
            with the name that the certificate uses, or else the first. It is ignored without ``against``.
        limits: Changes to the resource limits, such as ``{"order": 500}``.
        timeout: The seconds allowed, or None for no limit. With a limit, the work runs in a new process.

    Returns:
        The result, which is true only if the certificate is valid. It is undecided if the time ran out.

    Raises:
        InputError: The certificate or the problem cannot be read, or exceeds a limit.

    Example:
        >>> from divrec_verify import check, solve
        >>> certificate = solve("a(n+1) = i*a(n); a(0) = j").certificate
        >>> check(certificate).verdict
        'valid'
        >>> check(certificate, against="a(n+1) = i*a(n); a(0) = k").verdict
        'invalid'
    """
    if isinstance(certificate, Mapping):
        try:
            certificate = json.dumps(dict(certificate))
        except (TypeError, ValueError) as fault:
            raise InputError(f"not a certificate: {fault}") from None
    if not isinstance(certificate, str | bytes | PathLike):
        raise InputError("the certificate must be JSON text, a mapping or a Path")
    text = file_contents(certificate) if isinstance(certificate, PathLike) else certificate
    with locked_with_limits(limits):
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
    """Prove or refute each claim, for all values of its indices.

    Args:
        *problem: The definitions, in parts as for :func:`solve`. Text may contain ``claim`` statements.
        claim: A further claim, as text or a SymPy ``Eq``, or a list of claims.
        limits: Changes to the resource limits, such as ``{"order": 500}``.
        timeout: The seconds allowed for each claim, or None for no limit. A claim that takes longer is
            undecided. With a limit, the work runs in a new process.

    Returns:
        The result of each claim, in a collection that is true only if all of them are proved.

    Raises:
        InputError: There is no claim, or the input cannot be read, is ambiguous, or exceeds a limit.

    Example:
        >>> from divrec_verify import verify
        >>> problem = "a(n+1) = i*a(n); a(0) = j"
        >>> verify(problem, claim="a(n) = i^n*j").verdict
        'proved'
        >>> (result,) = verify(problem, claim="a(n) = j*i^n")
        >>> result.verdict, result.counterexample.indices
        ('refuted', {'n': 1})
    """
    require_seconds(timeout)
    with locked_with_limits(limits):
        joined = join_parts(problem, claim)
    if timeout is None:
        with locked_with_limits(limits):
            results = [result for result, is_final in _stages(joined.text, 0) if is_final]
    else:
        results = _verify_with_timeout(joined.text, limits, timeout)
    for result in results:
        if result._error:
            raise result._error
    with locked_with_limits(limits):
        results = [_respect_symbol_assumptions(result, joined) for result in results]
    return VerifyResult(tuple(replace(result, notes=result.notes + joined.notes) for result in results))


def roots(
    polynomial: object, *, algebra: str | None = None, limits: Limits = None, timeout: float | None = None
) -> RootsResult:
    """List the roots of a polynomial whose coefficients stand on the left, by conjugacy class.

    Args:
        polynomial: Text, a ``Path`` or a SymPy expression. In text, declarations and constants may come
            before the polynomial.
        algebra: The algebra, written as in a problem file, such as ``"quaternion(-1, 3)"``. By default
            it is inferred from the polynomial.
        limits: Changes to the resource limits, such as ``{"order": 500}``.
        timeout: The seconds allowed, or None for no limit. With a limit, the work runs in a new process.

    Returns:
        The classes that were found. The result is true only if the list is certified to be complete;
        otherwise its ``reason`` says why not.

    Raises:
        InputError: The polynomial cannot be read, is constant, has a leading coefficient without an
            inverse, or exceeds a limit.

    Example:
        >>> from divrec_verify import roots
        >>> [(c.kind, c.root) for c in roots("x^3 - x^2 + x - 1").classes]
        [('real', '1'), ('sphere', 'i')]
    """
    with locked_with_limits(limits):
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
    """Conjecture the shortest linear recurrence that fits some terms.

    Args:
        terms: A list of exact numbers, strings or SymPy expressions, or a string or a ``Path`` that
            lists the terms.
        first: The index of the first term.
        spare: How many terms the recurrence must predict, beyond those that determine it.
        algebra: The algebra, written as in a problem file, such as ``"quaternion(-1, 3)"``. By default
            it is inferred from the terms.
        limits: Changes to the resource limits, such as ``{"order": 500}``.
        timeout: The seconds allowed, or None for no limit. With a limit, the work runs in a new process.

    Returns:
        The conjecture, which proves nothing about later terms. Its ``str`` is a problem for :func:`solve`.

    Raises:
        InputError: The terms cannot be read or exceed a limit, or an argument is out of range.
        UndecidedError: No recurrence fits, or the time ran out.

    Example:
        >>> from divrec_verify import guess
        >>> guess([0, 1, 1, 2, 3, 5]).problem
        ('a(n + 2) = a(n + 1) + a(n)', 'a(0) = 0', 'a(1) = 1')
    """
    if not (isinstance(first, int) and isinstance(spare, int) and spare > 0):
        raise InputError("`first` must be an integer, and `spare` a positive integer")
    with locked_with_limits(limits):
        text = terms_text(terms)
    return _run(partial(guess_text, text, first, spare, algebra), limits, timeout)


def _run(work: Callable[[], Result], limits: Limits, timeout: float | None) -> Result:
    """Return `work()`, computed in this process, or in a new process if there is a time limit."""
    require_seconds(timeout)
    if timeout is not None:
        return call_with_timeout(work, timeout, limits or {})
    with locked_with_limits(limits):
        return work()


def _check(certificate: bytes | str, problem: str | None, sequence: str | None) -> CheckResult:
    """Check a certificate, and if `problem` is given, also check that the certificate solves it."""
    verdict, context = checker.check(certificate), Context()
    if problem is not None:
        verdict, context = against_text(verdict, problem, sequence)
    return check_result(verdict, context)


def _stages(text: str, skipped: int) -> Iterator[tuple[ClaimResult, bool]]:
    """Yield the provisional and the final results of the claims in `text`, after the first `skipped`."""
    return Verifier(read(text)).stages(skipped)


def _verify_with_timeout(text: str, limits: Limits, timeout: float) -> list[ClaimResult]:
    """Return the result of each claim, allowing `timeout` seconds for each.

    A claim that runs out of time is undecided, and a new process continues with the next claim. If the time
    runs out while the definitions are being validated, all remaining claims are undecided.
    """
    with locked_with_limits(limits):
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
    """Turn a refutation into "undecided" if its counterexample breaks the assumptions of a SymPy symbol.

    The verifier lets a parameter take any value, even if the caller declared it to be positive, for example.
    """
    found = result.counterexample
    if found is None or not problem.excludes(found.parameters):
        return result
    reason = f"it fails at {counterexample_place(result)}, but the symbols' assumptions rule that out"
    return replace(result, verdict="undecided", reason=reason, counterexample=None, correction=None)
