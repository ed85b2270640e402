"""The conjugate of the algebra, and that of the complex numbers."""

import pytest

from divrec_verify import InputError, verify

from support import decide

Z = "z(n) = (1 + 2I)*z(n-1), z(0) = 1; "
ROOT = "w = root(x^3 - x - 1, -0.66 + 0.56I); "


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (Z + "claim z(n) = re((1 + 2I)^n)", "refuted"),
        (Z + "claim z(n) = Re(z(n)) + I*Im(z(n))", "proved"),
        (Z + r"claim \overline{z_n} = (1 - 2I)^n", "proved"),
        (Z + "claim norm(z(n + m)) = 5^n*5^m", "proved"),
        (Z + "claim conjugate(z(n))*j = j*(1 - 2I)^n", "proved"),
        (Z + "q(n+1) = i*q(n) + z(n); q(0) = 1; claim Conjugate(z(n)) = z(n)", "refuted"),
        ("D(n) = a(n+1) - a(n); D(n+1) = I*D(n); a(0) = 0; a(1) = 1; claim Re(a(n)) = a(n)", "refuted"),
        ("sum(x) = (-1)^x; claim Conjugate(sum(1/2)) = -I", "proved"),
        ("element x, y; claim Conjugate(x*y) = Conjugate(y)*Conjugate(x)", "proved"),
        ("claim Conjugate(sqrt(1 + sqrt(2)) + i) = sqrt(1 + sqrt(2)) - i", "proved"),
        ("claim conj(sqrt(-3)) = -sqrt(-3)", "proved"),
        ("h = 1/2; claim conj((-1)^h) = (-1)^h", "refuted"),
        ("f(x) = conj(x); claim f(I) = -I", "proved"),
        ("claim conj(sqrt(1 + I)) = sqrt(1 - I)", "proved"),
        ("claim conj(conj(sqrt(2 + sqrt(-3)))) = sqrt(2 + sqrt(-3))", "proved"),
        ("claim conj(sqrt(1 - sqrt(2))) = -sqrt(1 - sqrt(2))", "proved"),
        (ROOT + "claim norm(w)*root(x^3 - x - 1, 1.3) = 1", "proved"),
        (ROOT + "claim conj(w^n) = w^n", "refuted"),
        ("claim rootsum(x^2 + 1, z, conj(z)*z) = 2", "proved"),
        ("a, b = roots(x^2 + x + 1); claim conj(a) = b", "proved"),
        ("a, b = roots(x^2 - x - 1); claim conj(a) = a", "proved"),
        ("a, b, c = roots(x^3 - 2); claim conj(a) = a", "refuted"),
        ("claim conj([[I, 1]]) = [[-I, 1]]", "proved"),
        ("claim Im(3) + im(2 + 5I) = 5", "proved"),
        ("param p; claim conj(p) = p", "undecided"),
        ("dual eps; claim conj(1 + eps) = 1 - eps", "undecided"),
        ("param p; claim Re(p)*i = p*i", "undecided"),
        ("param p; claim conj(p + i) = p - i", "proved"),
        ("claim conj(I + i) = I - i", "proved"),
        ("algebra quaternion; claim conj(I) = I", "proved"),
        ("algebra quaternion; claim conj(I) = -I", "refuted"),
        ("claim Conjugate[Quaternion[1, 2, 3, 4]] == Quaternion[1, -2, -3, -4]", "proved"),
        ("a(n+1) = 2*Conjugate(a(n)); a(0) = 1; claim a(n) = 2^n", "proved"),
    ],
)
def test_which_is_meant(text, verdict):
    assert decide(text).verdict == verdict


def test_a_late_difference_is_not_missed():
    """The conjugate has other bases than its argument, so it needs terms of its own."""
    assert decide("claim Conjugate(I^n) = I^n").counterexample.indices == {"n": 1}
    assert decide("claim Re(I^n) = I^n").counterexample.indices == {"n": 1}
    assert decide("claim abs2((2 + I)^n) = (2 + I)^(2n)").counterexample.indices == {"n": 1}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim conj(I)*i = -I*i", "two readings"),
        ("claim Conjugate(I*i*i) = -I", "two readings"),
        ("q = sqrt(-2) + i; claim abs2(coordinate(q, 0)) = -2", "two readings"),
        ("f(z) = abs2(z); c = f(i); claim f(sqrt(-2)) = -2", "two readings"),
        ("param p; claim Conjugate(norm(p + i)) = p^2 + 1", "two readings"),
        ("algebra quaternion(I, -1); claim Conjugate(i^2) = I", "two readings"),
        ("claim Im(1 + 2j) = 2", "a number or a vector"),
        ("z(n+1) = I*conj(z(n)); z(0) = I; claim z(1) = -1", "not linear"),
    ],
)
def test_refused(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)
