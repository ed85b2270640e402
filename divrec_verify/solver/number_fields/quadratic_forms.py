"""Decide whether a quaternion algebra over Q is split, and find square roots of rationals in it.

The algebra (a, b) has i^2 = a and j^2 = b. A *place* is a prime or the real absolute value, and the algebra
is *ramified* at a place if the Hilbert symbol (a, b) is -1 there.
"""

from itertools import product
from math import prod

from flint import fmpq, fmpz


def _squarefree(x: fmpq) -> tuple[int, fmpq]:
    """Return the squarefree integer s and the rational r with x = s r^2, for a nonzero x."""
    s = prod(int(p) for p, e in (x.p * x.q).factor() if e % 2) * (1 if x > 0 else -1)
    return s, (x / s).sqrt()


def _ramified_places(a: int, b: int) -> list[int]:
    """Return the places at which (a, b) is ramified, for squarefree a and b. 0 stands for the real place."""
    found = [0] if a < 0 and b < 0 else []
    for p in (int(p) for p, _ in fmpz(a * b).factor() if p != 2):
        unit = b if b % p else a if a % p else -(a // p) * (b // p)
        if fmpz(unit % p).jacobi(p) == -1:
            found.append(p)
    return found + [2] * (len(found) % 2)  # by reciprocity, their number is even


def is_split(a: fmpq, b: fmpq) -> bool:
    """Return whether the algebra (a, b) is that of the 2 by 2 matrices, and so not a division algebra."""
    return not _ramified_places(_squarefree(a)[0], _squarefree(b)[0])


def has_square_root(a: fmpq, b: fmpq, d: fmpq) -> bool:
    """Return whether the nonzero d is the square of a pure quaternion of the division algebra (a, b).

    Q(sqrt d) embeds in the algebra exactly if d is a square at no ramified place.
    """
    s = _squarefree(d)[0]
    return not any(
        s > 0 if p == 0 else s % 8 == 1 if p == 2 else fmpz(s % p).jacobi(p) == 1
        for p in _ramified_places(_squarefree(a)[0], _squarefree(b)[0])
    )


def square_root(a: fmpq, b: fmpq, d: fmpq) -> tuple[fmpq, fmpq, fmpq] | None:
    """Return x, y, z with (x i + y j + z k)^2 = d in the algebra (a, b), or None if none is found.

    A few thousand values of z are tried. Each leaves a conic in x and y, which Legendre's descent solves if
    it has a rational point.
    """
    from sympy.solvers.diophantine.diophantine import descent

    (A, ra), (B, rb), (D, rd) = _squarefree(a), _squarefree(b), _squarefree(d)
    for z in (fmpq(top, bottom) for top, bottom in product(range(400), range(1, 13))):
        e = D + A * B * z * z
        x = y = fmpq(0)
        if e:
            (S, rs), (T, rt) = _squarefree(A / e), _squarefree(B / e)
            if _ramified_places(S, T):
                continue
            w, u, v = map(int, descent(S, T))
            if w == 0:
                continue
            x, y = fmpq(u, w) / rs, fmpq(v, w) / rt
        if A * x * x + B * y * y == e:
            return x * rd / ra, y * rd / rb, z * rd / (ra * rb)
    return None
