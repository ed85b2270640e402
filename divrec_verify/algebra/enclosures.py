"""Rigorous enclosures of the roots of a polynomial, and the working precisions at which they are taken."""

from collections.abc import Iterator
from typing import Any

from flint import acb, ctx, fmpq_poly

from ..base.errors import UndecidedError


def precisions() -> Iterator[int]:
    """Doubling working precisions, in bits. Running out of them leaves the question undecided."""
    yield from (1 << power for power in range(6, 21))
    raise UndecidedError("two numbers could not be separated with a million bits")


def complex_roots(f: fmpq_poly, precision: int) -> list[acb]:
    """Disjoint balls, one around each root. A real root has an exactly zero imaginary part."""
    with ctx.workprec(precision):
        pairs: list[Any] = f.numer().complex_roots()  # with multiplicities, whatever the stub says
        return [z for z, _ in pairs]
