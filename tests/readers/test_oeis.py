"""The spellings of the OEIS and of Mathematica."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import decide

PELL = "a(n) = 2*a(n-1) + a(n-2), a(0)=0, a(1)=1.\n"


@pytest.mark.parametrize(
    ("text", "claim", "verdict"),
    [
        (
            f"{PELL}claim a(n+1) = Sum_{{k=0..n}} C(n+1, 2k+1)*2^k.",
            "a(n + 1) = sum(binomial(n + 1, 2*k + 1)*2^k, k, 0, n) for n >= 0",
            "proved",
        ),
        (f"{PELL}claim Sum_{{n>=0}} a(n)/3^n = 3/2", "sum(a(n)/3^n, n, 0, oo) = 3/2", "proved"),
        (f"{PELL}claim G.f.: A(x) = x/(1-2*x-x^2).", "sum(a(n)*x^n, n, 0, oo) = x/(1 - 2*x - x^2)", "proved"),
        (
            "b(1) = 1; b(n+1) = 2b(n); claim E.g.f.: (exp(2*x) - 1)/2.",
            "sum(b(n)*x^n/factorial(n), n, 1, oo) = (exp(2*x) - 1)/2",
            "proved",
        ),
        ("G.f.: (2 - x)/(1 - x - x^2).\nclaim a(n) = Lucas(n)", "a(n) = Lucas(n) for n >= 0", "proved"),
        ("claim Im((1 + i)^2) = 2", "coordinate((1 + i)^2, 1) = 2", "proved"),
        (
            "claim Root[#^2 - # - 1 &, 2] == GoldenRatio # a comment",
            "Root(z^2 - z - 1, 2) = GoldenRatio",
            "proved",
        ),
        ("claim Root[#1^3 + #1 &, 2, 0] == -I", "Root(z^3 + z, 2) = -I", "proved"),
        ("claim Root[#^4 + 1 &, 1] == 0", "Root(z^4 + 1, 1) = 0", "undecided"),
        (
            "claim RootSum[#^2 - # - 1 &, #^n &] == LucasL[n]",
            "rootsum(z^2 - z - 1, z, z^n) = LucasL(n) for n >= 0",
            "proved",
        ),
        (
            "RSolve[{a[n+1] == 2 a[n], a[0] == 1}, a, n]\nclaim {{a -> Function[{n}, 2^n]}}",
            "a(n) = 2^n for n >= 0",
            "proved",
        ),
        (
            "RSolve[a[n+1] == 2 a[n], a[n], n]; claim {{a[n] -> 2^(-1 + n) C[1]}}",
            "a(n) = 2^(-1 + n)*C1 for n >= 0",
            "proved",
        ),
        (
            "b = LinearRecurrence[{1, 2}, {1, 1}, 30]; claim 3 b[n] == 2^n - (-1)^n",
            "3*b(n) = 2^n - (-1)^n for n >= 0",
            "proved",
        ),
        (
            "claim LinearRecurrence[{1, 1}, {1, 1}, {n}][[1]] == Fibonacci[n]",
            "linear(n) = Fibonacci(n) for n >= 0",
            "proved",
        ),
    ],
)
def test_readings(text, claim, verdict):
    result, strict = decide(text), read(text).text
    assert (result.claim, result.verdict) == (claim, verdict)
    assert read(strict).text == strict


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim Sum_{k=0..n} C(n-1-k, k) = Fibonacci(n)", "two readings"),
        ("claim Im((1 + i)^2) = 2i", "two readings"),
        ("claim Im(i*j) = 1", "a number or a vector"),
        ("LinearRecurrence[{1, 1}, {0, 1}, 30]; claim a(n) = Fibonacci(n)", "two readings"),
        ("claim LinearRecurrence[{1, 1}, {0, 1}, n] == 0", "this is a list"),
        ("u(n) = n; v(n) = 1; claim G.f.: x", "or the only one"),
        ("claim Product_{k=0..n} 2 = 2^(n+1)", "Product is not defined"),
        ("claim 1..2 = 1", r"unexpected '\.\.'"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)


@pytest.mark.parametrize(
    "text",
    [
        "a(n) = n if n is odd, n/2 if n is even.\nclaim a(2n) + a(2n+1) = 3n + 1",
        "claim (-1)^n = 1 if n is even, -1 otherwise",
        "claim (-1)^n = 1 if n is even, and -1 if n is odd",
        f"{PELL}claim g.f. = x/(1-2*x-x^2). - _A. N. Other_, Jan 01 2000",
        "claim Sum_{0<=k<=n} k = n*(n+1)/2",
        "sol = RSolve[{a[n+1] == 2 a[n], a[0] == 1}, a[n], n]\nclaim {a[n] -> 2^n}",
        "factorial(n) = 1; a(n) = 2^n; claim E.g.f.: exp(2*x)",
        "RSolve(a, b, c) = a + b + c; LinearRecurrence(n) = n; claim RSolve(1, 2, 3) = LinearRecurrence(6)",
    ],
)
def test_true_claims(text):
    assert verify(text).verdict == "proved"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("param p; f[p_,n_] := LinearRecurrence[{p},{1},{n}][[1]]; claim f[2,n] == f[3,n]", "variable p"),
        ("param t; a(0) = 1; a(n+1) = 2a(n); claim G.f.: 1/(1-2*t)", "series is x"),
        ("a(n) = cases(1 if n = 1, 2*a(n-1)); claim G.f.: x/(1-2x)", "at which index"),
    ],
)
def test_no_verdict(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)


def test_a_signature_hides_nothing_after_it():
    assert decide("a(n) = 2^n. - _A_, Jan 1 2000; claim a(n) = 3").verdict == "refuted"
