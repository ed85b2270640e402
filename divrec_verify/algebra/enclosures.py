"""Rigorous enclosures of the roots of a polynomial, and the working precisions at which they are computed.

An enclosure, or ball, is a midpoint and a radius (FLINT's `arb` or `acb`) that certainly contains the true
number.
"""

from collections.abc import Iterator
from typing import Any

from flint import acb, ctx, fmpq_poly

from ..base.errors import UndecidedError


def precisions() -> Iterator[int]:
    """Yield the working precisions 64, 128, ..., 2^20 in bits, and then raise UndecidedError.

    A caller loops over these until its balls are narrow enough, so such a loop never just runs out.
    """
    yield from (1 << power for power in range(6, 21))
    raise UndecidedError("two numbers could not be told apart, even with a million bits of precision")


def complex_roots(f: fmpq_poly, precision: int) -> list[acb]:
    """Return disjoint balls, one around each distinct complex root of f, computed with `precision` bits.

    The ball of a real root has an imaginary part that is exactly zero.
    """
    with ctx.workprec(precision):
        pairs: list[Any] = f.numer().complex_roots()  # with multiplicities, whatever the stub says
        return [z for z, _ in pairs]
