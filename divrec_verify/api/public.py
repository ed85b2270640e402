"""The public functions. They raise InputError for bad input; `solve` raises UndecidedError if it cannot."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Literal

from ..base import limits as stated
from ..base.errors import InputError, brief
from ..checker import verdict as checker
from ..readers.encoding import decode
from ..readers.reader import read, statements_of
from ..report.results import CheckResult, Exact, RootsResult, Solution, VerifyResult
from .certificates import against_text, check_result, solve_text
from .claims import Verifier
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
    or a mapping from terms to start values.
    """
    if form not in ("auto", "paper", "central"):
        raise InputError(f"the form is auto, paper or central, not {form!r}")
    with stated.limits(limits):
        text, notes = _text(problem)
        solution = solve_text(text, sequence, form)
    return replace(solution, notes=solution.notes + notes)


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
    with stated.limits(limits):
        verdict = checker.check(_contents(certificate) if isinstance(certificate, PathLike) else certificate)
        if against is not None:
            problem = _text(against if isinstance(against, list | tuple) else [against])[0]
            verdict = against_text(verdict, problem, sequence)
        return check_result(verdict)


def verify(*problem: object, claim: object = None, limits: Limits = None) -> VerifyResult:
    """Decide the claims in `problem`, which is as for `solve`, and `claim`: text, an `Eq`, or a list."""
    with stated.limits(limits):
        text, notes = _text(problem, claim)
        verifier = Verifier(read(text))
        results = [verifier.corrected(verifier.verify(x)) for x in verifier.problem.claims]
    for result in results:
        if result._error:
            raise result._error
    return VerifyResult(tuple(replace(result, notes=result.notes + notes) for result in results))


def roots(polynomial: object, *, algebra: str | None = None, limits: Limits = None) -> RootsResult:
    """The roots, class by class, of a polynomial with its coefficients on the left."""
    if isinstance(polynomial, PathLike):
        polynomial = decode(_contents(polynomial))
    if not isinstance(polynomial, str):
        from ..readers.sympy_problems import Translation

        polynomial = Translation([], (Exact,)).polynomial(polynomial)
    with stated.limits(limits):
        return roots_text(polynomial, algebra)


def _contents(path: PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as fault:
        raise InputError(f"cannot read {path}: {fault.strerror}") from None


def _text(parts: tuple[object, ...] | list[object], claim: object = None) -> tuple[str, tuple[str, ...]]:
    """The problem file that the parts make up, and notes on how they were read."""
    parts = [
        decode(_contents(x)) if isinstance(x, PathLike) else decode(x) if isinstance(x, bytes) else x
        for x in parts
    ]
    texts = [x for x in parts if isinstance(x, str)]
    if files := [x for x in texts if re.fullmatch(r"[^=\n]*\.rec", x)]:
        raise InputError(f"a string is read as a problem; for the file pass Path({files[0]!r})")
    claims = [] if claim is None else list(claim) if isinstance(claim, list | tuple) else [claim]
    lines = [_claim(x) for x in claims if isinstance(x, str)]
    if len(texts) == len(parts) and len(lines) == len(claims):
        return "\n".join(texts + lines), ()
    from ..readers.sympy_problems import Translation  # SymPy is slow to load

    translation = Translation(texts + lines, (Exact,))
    lines = translation.statements(parts)
    lines += [line for x in claims for line in ([_claim(x)] if isinstance(x, str) else translation.claims(x))]
    text = "\n".join(lines + translation.declarations())
    try:
        translation.mind_rearranging(read(text))
    except InputError as fault:
        where = f", in: {brief(text.splitlines()[fault.line - 1])}" if fault.line else ""
        raise type(fault)(fault.message + where) from None
    return text, tuple(sorted(translation.notes))


def _claim(text: str) -> str:
    """Every statement of the text must be a claim, lest one be taken for a definition."""
    text = text if text.lstrip().startswith("claim ") else f"claim {text}"
    if not all(statement.keyword == "claim" for statement in statements_of(decode(text))):
        raise InputError("`claim` takes one statement; give several as a list")
    return text
