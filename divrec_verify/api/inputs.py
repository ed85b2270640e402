"""Convert the arguments of the public functions to text, which is what the operations take.

A caller gives a problem in "parts": strings, paths, SymPy objects or start values. SymPy is imported only if
some part needs it.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from numbers import Rational
from os import PathLike
from pathlib import Path

from flint import fmpq

from ..base.errors import InputError, brief
from ..readers.encoding import decode
from ..readers.reader import read, statements_of
from ..results.exact import Exact


@dataclass
class JoinedProblem:
    """The text of a problem that was given in parts, with what the text alone cannot express."""

    text: str
    notes: tuple[str, ...] = ()  # remarks on how the parts were interpreted
    sequence: str | None = None  # the sequence to solve, if a part such as y(n) names it
    # Whether the assumptions of the SymPy symbols rule out the given values of the parameters.
    excludes: Callable[[Mapping[str, str]], bool] = lambda values: False


def file_contents(path: PathLike[str]) -> bytes:
    """Return the bytes of a file, or raise InputError if it cannot be read."""
    try:
        return Path(path).read_bytes()
    except OSError as fault:
        raise InputError(f"cannot read {path}: {fault.strerror}") from None


def join_parts(parts: Sequence[object], claim: object = None) -> JoinedProblem:
    """Join the parts of a problem, and any claim or list of claims, into one problem text.

    If SymPy objects were translated, the text is read back to confirm that it means what they meant.
    """
    parts = list(map(_decoded, parts))
    claims = _claim_statements(claim)
    texts = [x for x in (*parts, *claims) if isinstance(x, str)]
    if files := [x for x in texts if re.fullmatch(r"[^=\n]*\.rec", x)]:
        raise InputError(f"a string is read as a problem, not as a file name; pass Path({files[0]!r})")
    if len(texts) == len(parts) + len(claims):
        return JoinedProblem("\n".join(texts))
    from ..readers.sympy_problems import Translation  # SymPy is slow to load

    translation = Translation(parts, (Exact,))
    text = translation.text(claims)
    try:
        translation.require_as_meant(read(text))
    except InputError as fault:
        where = f", in: {brief(text.splitlines()[fault.line - 1])}" if fault.line else ""
        raise type(fault)(fault.message + where) from None
    return JoinedProblem(text, translation.notes, translation.sequence, translation.excludes)


def polynomial_text(polynomial: object) -> str:
    """Return the text of a polynomial that is given as text, a path or a SymPy expression."""
    polynomial = _decoded(polynomial)
    if isinstance(polynomial, str):
        return polynomial
    from ..readers.sympy_problems import Translation

    return Translation([polynomial], (Exact,)).polynomial()


def terms_text(terms: object) -> str:
    """Return the text of terms that are given as text, a path, or a list of numbers or expressions."""
    if isinstance(terms := _decoded(terms), str):
        return terms
    if not isinstance(terms, Iterable) or isinstance(terms, Mapping | Set):
        raise InputError("the terms must be a list, a string or a Path")
    listed = [
        fmpq(int(x.numerator), int(x.denominator))
        if isinstance(x, Rational) and not isinstance(x, bool)
        else x
        for x in terms
    ]
    if all(isinstance(x, str | Exact | fmpq) for x in listed):
        return "\n".join(map(str, listed))
    from ..readers.sympy_problems import Translation

    return Translation([], (Exact, fmpq)).terms(listed)


def _decoded(part: object) -> object:
    """Return the text of a path or of bytes, and any other part unchanged."""
    if isinstance(part, PathLike):
        part = file_contents(part)
    return decode(part) if isinstance(part, bytes) else part


def _claim_statements(claim: object) -> list[object]:
    """Flatten the `claim` argument into a list of SymPy objects and of strings that start with "claim".

    Raise InputError if a string contains another kind of statement, which would be taken for a definition.
    """
    if isinstance(claim, list | tuple | set):
        return [x for part in claim for x in _claim_statements(part)]
    if not isinstance(claim, str):
        return [] if claim is None else [claim]
    text = claim if claim.lstrip().startswith("claim ") else f"claim {claim}"
    if not all(statement.keyword == "claim" for statement in statements_of(decode(text))):
        raise InputError("`claim` takes one statement; give several as a list")
    return [text]
