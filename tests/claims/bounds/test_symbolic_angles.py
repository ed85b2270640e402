"""cos, sin and exp of multiples of a parameter."""

import cmath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, UndecidedError, solve, verify
from divrec_verify.readers.reader import read

from support import decide

SYMBOLS = "param theta, phi; u = (i + j)/sqrt(2); "


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("(cos(theta) + sin(theta)*u)^n = cos(n*theta) + sin(n*theta)*u for all integers n", "proved"),
        (r"(\cos\theta + u\sin\theta)^n = \cos n\theta + u\sin n\theta", "proved"),
        (r"\cos^2\theta - \sin^{2}(\theta) = \cos 2\theta", "proved"),
        (r"\sin\theta\cos\phi\,i + \cos\theta\sin\phi\,i = \sin(\theta + \phi)i", "proved"),
        (r"\sin (n+1)\theta = \sin n\theta \cdot \cos\theta + \cos\theta n\sin{\theta}", "proved"),
        (r"2\sin\frac{\theta}{2}\cos\frac{\theta}{2} = \sin\theta", "proved"),
        (r"e^{n\theta u} = \cos(n\theta) + u\sin(n\theta)", "proved"),
        ("exp(n*theta*(i + j)/sqrt(2) + n*phi) = (exp(phi)*exp(u*theta))^n", "proved"),
        ("Exp[I*n*theta] + %e^(-%i*n*theta) = 2*cos(n*theta)", "proved"),
        ("exp(i*n*pi/2) = i^n", "proved"),
        ("2*sin(theta/2)*sum(cos(t*theta), t, 1, n) = sin((n + 1/2)*theta) - sin(theta/2)", "proved"),
        ("cos(theta) + cos(2*theta/3) = 2*cos(theta/2)^2 + 2*cos(theta/3)^2 - 2", "proved"),
        (
            "a(n) = cos(n*theta)*j + sin(n*theta)*k; a(n+1) = (cos(theta) + i*sin(theta))*a(n); a(0) = j",
            "proved",
        ),
        ("sin(r*n*theta + r*theta) = 2*cos(r*theta)*sin(r*n*theta) - sin(r*n*theta - r*theta)", "proved"),
        (
            "(cosh(theta) + j*sinh(theta))^n = cosh(n*theta) + j*sinh(n*theta); algebra quaternion(-1, 1)",
            "proved",
        ),
        ("exp(n*theta*j) = cosh(n*theta) + j*sinh(n*theta); algebra quaternion(-1, 1)", "proved"),
        ("(cosh(theta) + j*sinh(theta))^n = cosh(n*theta) + j*sinh(n*theta)", "refuted"),
        ("(cos(theta) + sin(theta)*(i + j))^n = cos(n*theta) + sin(n*theta)*(i + j)", "refuted"),
        ("exp(i*theta)*exp(j*phi) = exp(j*phi)*exp(i*theta)", "refuted"),
        ("sin(theta) = sqrt(1 - cos(theta)^2)", "refuted"),
        ("sin(theta/2)/sin(theta) = theta", "refuted"),
        ("exp(i*theta + j*phi) = exp(i*theta)*exp(j*phi)", "undecided"),
        ("exp(i*theta*n + j*theta) = exp(i*theta*n + j*theta)", "undecided"),
        ("cos(theta*phi) = cos(theta*phi)", "undecided"),
        ("cos(cos(theta)) = 1", "undecided"),
        ("cos(1/theta) = cos(1)", "undecided"),
        ("exp(1) = 3", "undecided"),
        ("cos(0) theta = theta", "proved"),
        (r"\sin(2)\theta = \sin 2\theta", "undecided"),
    ],
)
def test_verdicts(claim, verdict):
    text = f"{SYMBOLS}claim {claim}"
    assert decide(text).verdict == verdict
    assert read(read(text).text).text == read(text).text


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("1/(cos(theta) - 2*cos(theta/2)^2 + 1) = 5", "division by zero"),
        (r"\cos\theta\phi = 1", "how far"),
        (r"\sin\pi\sqrt2 = 0", "how far"),
        (r"\sin 2\pi i = 0", "how far"),
        (r"\cos\pi\lfloor n/2\rfloor = 1", "how far"),
        (r"\sin^2(\theta)^3 = 1", "unexpected"),
        (r"\sin^23\theta = 1", "unexpected"),
        (r"\cos n\theta/2 = 1", "how far"),
        (r"\cos^{-1}\theta = 1", "unexpected"),
        ("root(x -> x - cos(x), 1) = 1", "not a polynomial"),
    ],
)
def test_refusals(claim, message):
    with pytest.raises(InputError, match=message):
        verify(f"{SYMBOLS}claim {claim}")


def test_a_name_of_the_file_hides_e():
    assert decide("e = 2; claim e^n = 2^n").verdict == "proved"


def test_no_certificate():
    with pytest.raises(UndecidedError, match="rational in the parameters"):
        solve("param p; a(n+1) = 2*a(n); a(0) = cos(p)")


@settings(max_examples=20)
@given(st.sampled_from(["cos", "sin", "exp", "cosh"]), st.integers(1, 3), st.integers(1, 4))
def test_products_that_vanish_at_first(function, parts, count):
    """The counterexample is confirmed in floating point."""
    factors = [f"({function}(n*theta/{parts}) - {function}({m}*theta/{parts}))" for m in range(count)]
    found = decide(f"param theta; claim {'*'.join(factors)} = 0").counterexample
    theta = eval(found.parameters["theta"], vars(cmath).copy())
    expected = eval("*".join(factors), vars(cmath) | {"n": count, "theta": theta})
    assert (found.indices, eval(str(found.left))) == ({"n": count}, pytest.approx(expected))


def test_sinh_beside_a_sequence_h():
    with pytest.raises(InputError, match=r"may be s\*i\*n\*h"):
        verify("param x; h(n) = n; claim sinh(2x) = 2*sinh(x)")
