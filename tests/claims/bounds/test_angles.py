"""cos and sin of angles with algebraic values."""

import pytest
import sympy
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from divrec_verify import InputError, verify
from divrec_verify.numbers.angles import angle, rotation
from divrec_verify.numbers.division import reciprocal
from divrec_verify.numbers.scalars import Tower
from divrec_verify.numbers.zero_test import ball
from divrec_verify.readers.reader import read

from support import decide

SIXTH = "a(n+2) = a(n+1) - a(n); a(0) = 1; a(1) = 2; "


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (SIXTH + "claim a(n) = cos(n*pi/3) + sqrt(3)*sin(n*pi/3) for all integers n", "proved"),
        (SIXTH + r"claim a_n = \cos\frac{n\pi}{3} + \sqrt3\sin\left(\frac{n\pi}{3}\right)", "proved"),
        (SIXTH + "claim a[n] == Cos[n Pi/3] + Sqrt[3] Sin[n*%pi/3]", "proved"),
        (SIXTH + "claim a(n) = cos(n*pi/3) + sqrt(3)*sin(2*n*pi/3)", "refuted"),
        ("claim (1 + 2i)^n = 5^(n/2)*(cos(n*atan(2)) + i*sin(n*atan(2)))", "proved"),
        ("th = acos(-1/3); claim cos((n + m)*th) = cos(n*th)*cos(m*th) - sin(n*th)*sin(m*th)", "proved"),
        ("claim cos(pi/7)*cos(2pi/7)*cos(3pi/7) = 1/8", "proved"),
        ("claim sum(cos(2*n*t*pi/5), t, 0, 4) = 5", "refuted"),
        ("claim sum(cos(t*pi), t, 0, n) = (1 + (-1)^n)/2", "proved"),
        ("claim sin(4*atan(1) - pi) = 0", "proved"),
        ("a(n+1) = a(n) + cos(n*pi/2); a(0) = 0; claim a(n + 4) = a(n)", "proved"),
        ("claim sin(n*pi/2)*sin(n*pi/3)*sin(n*pi/5)*sin((n - 1)*pi/60) = 0", "refuted"),
        ("claim pi = 355/113", "refuted"),
        ("claim 4*atan(1) = pi", "undecided"),
        ("claim 1/(4*atan(1) - pi) = 0", "undecided"),
        ("claim cos(n^2*pi) = cos(n*pi)", "undecided"),
        ("claim cos(n*m*pi) = (-1)^(n*m)", "proved"),
        ("claim cos(n) = cos(n)", "undecided"),
        ("claim cos(atan(2)/2) = 1", "undecided"),
        ("param p; claim cos(p*pi) = 1", "undecided"),
        ("f(P, Q) = Pi + Qj; claim f(1, 2) = i + 2j", "proved"),
        ("param P; claim Pi + PI = P*i + P*I", "proved"),
        ("param p, P; claim cos(2*pi) + Cos[2 Pi] + pI = 2 + p*I", "proved"),
        (r"param p; claim \pi - @pi = p - p", "proved"),
        ("pi = 3; cos(x) = x; claim cos(pi) = 3", "proved"),
    ],
)
def test_verdicts(text, verdict):
    assert decide(text).verdict == verdict
    assert read(read(text).text).text == read(text).text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim acos(2) = 0", "from -1 to 1"),
        ("claim atan(I) = 0", "a real number"),
        ("claim cos(n*i*pi) = 1", "must be a number"),
        ("param p; claim pi = p*i", "may be a product"),
        ("P(n) = 2^n; claim sum(Pi, i, 0, n) = 2^(n + 1) - 1", "may be a product"),
        ("f(p) = pi; claim f(1) = i", "may be a product"),
        ("param p; claim pi*cos(0) = p*i", "may be a product"),
        (r"claim \cos{n}\pi = (-1)^n", "how far this cos reaches"),
        ("claim cos(pi/10^30) = 1", "field-degree"),
        ("claim cos(10^12*atan(3/4)) = 1", "bits"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(text, limits={"bits": 100_000})


@given(st.integers(-50, 50), st.integers(1, 24), st.integers(-4, 4), st.integers(-4, 4), st.integers(-6, 6))
def test_the_values_are_those_of_ball_arithmetic(p, q, a, b, c):
    tower, x = Tower(reciprocal), fmpq(c, 7)
    total = (
        angle(tower, "acos", fmpq(-1)) * fmpq(p, q)
        + angle(tower, "atan", x) * a
        + angle(tower, "acos", x) * b
    )
    with ctx.workprec(200):
        expected = arb.pi() * fmpq(p, q) + arb(x).atan() * a + arb(x).acos() * b
        for found, value in zip(rotation(tower, total), (expected.cos(), expected.sin()), strict=True):
            assert abs(ball(found, 200) - value) < 1e-30


def test_from_sympy():
    n = sympy.Symbol("n", integer=True)
    assert verify(SIXTH, claim=sympy.Eq(sympy.Function("a")(n), 2 * sympy.cos((n - 1) * sympy.pi / 3)))
