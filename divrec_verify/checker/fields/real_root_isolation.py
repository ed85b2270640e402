"""Counts and narrows down the real roots of a rational polynomial in one interval, exactly.

This checks and refines the intervals by which a certificate names a real algebraic number. Roots outside the
interval are never computed. The polynomial must be squarefree, and must have no rational root in the interval
or at its ends.
"""

from itertools import pairwise

from flint import arb, ctx, fmpq, fmpq_poly, fmpz

Interval = tuple[fmpq, fmpq]


def count_roots(f: fmpq_poly, interval: Interval) -> int:
    """Return the number of real roots of f in the open interval.

    Descartes' rule of signs is exact where it gives 0 or 1, and repeated bisection always reaches that case.
    """
    count, pending = 0, [interval]
    while pending:
        low, high = pending.pop()
        if (changes := _sign_changes(f, low, high)) < 2:
            count += changes
        else:
            middle = (low + high) / 2
            pending += [(low, middle), (middle, high)]
    return count


def _sign_changes(f: fmpq_poly, low: fmpq, high: fmpq) -> int:
    """Return Descartes' upper bound on the number of roots of f between `low` and `high`.

    It is the number of sign changes in the coefficients of (1 + x)^d f(low + (high - low)/(1 + x)), for d =
    deg f. The positive roots of that polynomial correspond to the roots of f in the interval.
    """
    on_unit_interval = f(fmpq_poly([low, high - low])).numer()
    reverse = fmpq_poly(on_unit_interval.coeffs()[::-1])
    signs = [c > 0 for c in reverse(fmpq_poly([1, 1])).numer().coeffs() if c]
    return sum(s != t for s, t in pairwise(signs))


def narrow_interval(f: fmpq_poly, interval: Interval, bits: int) -> Interval:
    """Return a subinterval of relative width at most 2^-bits around the one root of f in `interval`.

    Each step divides the interval into 2^gain cells, and the secant method picks one. That is only a guess,
    which the exact signs of f confirm or correct, so f always changes sign on the result.
    """
    (low, high), gain = interval, 2
    at_low, at_high = f(low), f(high)
    while (excess := ((high - low) * (fmpz(1) << bits) / max(abs(low), abs(high))).floor()) > 0:
        gain = min(gain, int(excess.bit_length()))
        cells = 1 << gain
        with ctx.workprec(gain + 32):
            guess = (arb(at_low) / (arb(at_low) - arb(at_high)) * cells + arb(0.5)).mid().fmpq().floor()
        width = (high - low) / cells
        x = low + width * min(max(int(guess), 1), cells - 1)
        for _ in range(2):  # x, and then its neighbour on the side of the root
            if low < x < high:
                value = f(x)
                if (value > 0) == (at_low > 0):
                    low, at_low, x = x, value, x + width
                else:
                    high, at_high, x = x, value, x - width
        gain = 2 * gain if high - low == width else max(1, gain // 2)
    return low, high
