"""Claims on which a bound that is too low, or a wrong form of an index, would show."""

import pytest

from support import FIBONACCI, decide

KNOWN = f"{FIBONACCI}Q(n) = F(n) + F(n+1)*i\n"
SERIES = "param x; sum(a(n)*x^n, n, 0, oo) = 1/(1 - 2x); sum(b(n)*x^n, n, 0, oo) = 1/(1 - 3x)\n"
LATE = "a(0) = 0; a(n+1) = a(n) + cases(1 if n >= 7 and mod(n, 3) = 2, 0)\n"


@pytest.mark.parametrize(
    ("text", "n"),
    [
        ("claim coordinate(k, n) = 0", 3),
        ("claim cases(1 if (-1)^n*n + 10 >= 0, 0) = 1", 11),
        ("claim cases(1 if (-1)^n + 1 > 0, 0) = 1", 1),
        ("claim signedsum(cases(1 if t >= 9, 0), t, n + 2, 0) = 0", 8),
        ("claim sum(1/(t*(t + 1)), t, 1, n) = n/(n + 1) + binomial(n, 3)", 3),
        (f"{FIBONACCI}claim sum(1/F(t), t, 1, n) = 0", 1),
        (f"{LATE}claim a(n) = 0", 9),
    ],
)
def test_first_failures(text, n):
    assert dict(decide(text).counterexample.indices) == {"n": n}


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("claim Re((1 + I)^n) = Re((1 + I)^n)", 3),  # the power, and a conjugate for each side
        ("claim Binomial(-n - 1, -n - 4) = Binomial(-n - 1, -n - 4)", 4),
        (f"{KNOWN}claim Q(n)^-1 = Q(n)^-1", 2),
        (f"{SERIES}claim a(n) + b(n) = b(n) + a(n)", 4),
        ("claim (r + 2)^n + (r + 3)^n = (r + 3)^n + (r + 2)^n", 2),
        (f"{LATE}claim a(n) = a(n)", 11),
    ],
)
def test_orders(text, order):
    assert f"order at most {order} " in decide(text).reason
