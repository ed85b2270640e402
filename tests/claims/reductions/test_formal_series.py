"""Ordinary and exponential generating functions."""

from fractions import Fraction
from math import factorial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, solve, verify
from divrec_verify.readers.reader import read

from plain import DEFINITIONS, value
from support import CUBIC, decide

KNOWN = f"""{DEFINITIONS}param x, p; M = [[i, j], [0, k]]
G(x) = sum(Q(n)*x^n, n, 0, oo); H = sum(F(n)*x^n, n, 0, oo)
"""
DENOMINATOR = "(1 - (1 + i)*x - (j - 2)*x^2)"


@pytest.mark.parametrize(
    "claim",
    [
        "G(x) = (Q(0) + Q(-1)*x)/(1 - x - x^2)",
        r"(1 - x - x^2)\sum_{n \ge 1} F_n x^{n - 1} = 1",
        f"Sum[a[n] x^n, {{n, 0, Infinity}}] = {DENOMINATOR}^-1*(1 + (k - 1 - i)*x)",
        "sum(Q(n + m)*x^n, n, 0, oo) = (Q(m) + Q(m - 1)*x)/(1 - x - x^2) for all integers m",
        "sum(Q(r*n + s)*x^n, n, 0, oo) = (Q(s) - (-1)^r*Q(s - r)*x)/(1 - L(r)*x + (-1)^r*x^2)",
        "G(x) + G(-x) = 2*sum(Q(2*n)*x^(2*n), n, 0, oo)",
        "H^2 = sum((n*L(n) - F(n))/5*x^n, n, 0, oo)",
        "1/H = 1/x - 1 - x",
        "F(0)*H + 0 = 0*x",
        "sum((1 + 1/2^n)*x^n/n!, n, 0, oo) = f(x); f(u) = exp(u) + exp(u/2)",
        "conj(G(x)) + G(x) = 2*H",
        "sum(M^n*x^n, n, 0, oo) = (1 - x*M)^-1",
        "sum(floor(n/2)*x^n, n, 0, oo) = x^2/((1 - x)*(1 - x^2))",
        "sum(cos(n*p)*x^n, n, 0, oo) = (1 - cos(p)*x)/(1 - 2*cos(p)*x + x^2)",
        "sum(F(n)*x^n/n!, n, 0, oo) = 2/sqrt(5)*exp(x/2)*sinh(sqrt(5)*x/2)",
        "sum(F(n)*x^n/n!, n, 0, oo)*exp(x) = sum(F(2*n)*x^n/n!, n, 0, oo)",
        "sum((-1)^n*x^(2*n + 1)/(2*n + 1)!, n, 0, oo) = sin(x)",
        r"\sum_{n=0}^\infty \frac{(ix)^n}{n!} = \cos x + i\sin x",
        "sum(x^n/(n + 1)!, n, 0, oo) = (exp(x) - 1)/x",
        "sum(n*Q(m)^n*x^n/n!, n, 2, oo) = Q(m)*x*(exp(Q(m)*x) - 1)",
    ],
)
def test_identities(claim):
    result = decide(f"{KNOWN}claim {claim}")
    assert (result.verdict, result.assumptions) == ("proved", ())
    assert read(strict := read(f"{KNOWN}claim {claim}").text).text == strict


def test_other_algebras():
    claim = "param x; a(n+1) = ({0})*a(n); a(0) = {1}; claim sum(a(n)*x^n, n, 0, oo) = (1 - ({0})*x)^-1*{1}"
    assert decide(claim.format("e1 + e4", "e2")).verdict == "proved"
    assert decide(CUBIC + claim.format("u + w", "w")).verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "power", "left", "right"),
    [
        ("H = x/(1 - x - x^2) + x^90", 90, "2880067194370816120", "2880067194370816121"),
        ("H = 1/x", -1, "0", "1"),
        (f"sum(a(n)*x^n, n, 0, oo) = (1 + (k - 1 - i)*x)*{DENOMINATOR}^-1", 2, "-2 + k", "-2 + 2*j + k"),
        ("sum(x^n/n!, n, 0, oo) = 1/(1 - x)", 2, "1/2", "1"),
        ("sum(p^n*x^n, n, 0, oo) = 1/(1 - x)", 1, "2", "1"),
    ],
)
def test_a_refutation_names_the_first_coefficient(claim, power, left, right):
    result = decide(f"{KNOWN}claim {claim}")
    found = result.counterexample
    assert (found.indices, str(found.left), str(found.right)) == ({"n": power}, left, right)
    assert (f"x^{power}" in result.reason, "x" in found.parameters) == (True, False)


def test_the_first_coefficient_of_a_divisor_is_assumed():
    assert decide(f"{KNOWN}claim sum(x^n/p^(n + 1), n, 0, oo) = 1/(p - x)").assumptions == ("p",)
    assert decide(f"{KNOWN}claim H*(m + p + x)/(m + p + x) = H").assumptions == ("m + p",)


@pytest.mark.parametrize(
    "claim",
    [
        "sum(x^n, n, 0, oo) = (F(m) - 5)/((F(m) - 5)*(1 - x))",
        "0*sum(x^n/(n - 3), n, 0, oo) = 0",
        "x/(m - 3)*0 + H = H",
        "x*H*[[0, 0]] = x^-1*[[0], [0]]",
        "H*[[0, 0]] = [[0], [0], [0]]",
    ],
)
def test_every_part_must_have_a_value(claim):
    with pytest.raises(InputError, match=r"division by zero|differ in shape"):
        verify(f"{KNOWN}claim {claim}")


@pytest.mark.parametrize(
    "claim",
    [
        "sum(binomial(2*n, n)*x^n, n, 0, oo) = 1/sqrt(1 - 4*x)",
        "sum(x^n, n, m, oo) = x^m/(1 - x)",
        "sum(x^-n, n, 0, oo) = x/(x - 1)",
        "sum((1 - x)^n, n, 0, oo) = 1/x",
        "sum((x^2)^(n/2), n, 0, oo) = 1/(1 - x)",
        "sum(b(n)*x^n, n, 0, oo) = 1/(1 - x^2); b(n + 1) = x*b(n); b(0) = 1",
        "sum(n!*x^n, n, 0, oo) = sum(n!*x^n, n, 0, oo)",
        "(H - H)/(H - H) = 1",
        "H^0 = 1",
        "0*sum(x^n*sum(2^t, t, 0, oo), n, 0, oo) = 0",
        "sum(x^(n + 10^9), n, 0, oo) = 0",
        "sum(i^n*x^n, n, 0, oo) = (1 + i*x)/(1 - x^3); algebra quaternion(x, 1)",
    ],
)
def test_what_stays_outside(claim):
    assert decide(f"{KNOWN}claim {claim}", limits={"work": 3_000_000}).verdict == "undecided"


@pytest.mark.parametrize(
    ("definition", "claim", "verdict"),
    [
        ("sum(b(n)*x^n, n, 0, oo) = (2 - x)/(1 - x - x^2)", "b(n) = lucas(n)", "proved"),
        ("sum(b(n)*x^n, n, 0, oo) = sum(2^n*x^n, n, 0, oo)/(1 - x)", "b(n) = 2^(n + 1) - 1", "proved"),
        ("sum(b(n)*x^n, n, 0, oo) = 1/(1 - x) + x^200", "b(n) = 1", "refuted"),
        (
            "D = 1 - x; sum(b(n)*x^n, n, 0, oo) = 1/D^2",
            "sum(b(n)*x^n, n, 0, oo)*D = sum(x^n, n, 0, oo)",
            "proved",
        ),
        (
            r"\sum_{n=1}^\infty x^n b_n = (1 - ix - jx^2)^{-1}x",
            "b(n+2) = i*b(n+1) + j*b(n) for n >= 1",
            "proved",
        ),
        (r"\sum_{n \ge 0} b_n\frac{x^n}{n!} = e^{2x} + x\sinh x", "b(n) = 2^n + n*(1 + (-1)^n)/2", "proved"),
        ("sum(b(n)*x^n/n!, n, 0, oo) = x/(exp(x) - 1)", "b(4) = -1/30", "proved"),
        ("sum(b(n)*x^n/n!, n, 0, oo) = 1/(1 - x)", "b(n) = n!", "undecided"),
        ("sum(b(n)*x^n, n, 0, oo) = 1/(1 - x)^2", "sum(b(t)*x^t, t, 0, n) = 1", "refuted"),
    ],
)
def test_a_series_defines_its_coefficients(definition, claim, verdict):
    text = f"param x; {definition}; claim {claim}"
    assert decide(text, limits={"work": 6_000_000}).verdict == verdict
    assert read(read(text).text).text == read(text).text


def test_such_a_sequence_is_solved():
    assert solve("param x; sum(b(n)*x^n, n, 0, oo) = 1/(1 - 2*x)^2").closed_form == "(1 + n)*2^n"


@pytest.mark.parametrize(
    ("definition", "message"),
    [
        ("sum(b(n)*x^n, n, 1, oo) = 1/(1 - x)", r"a term in x\^0"),
        ("sum(b(n)*x^n, n, 0, oo) = 1/x", r"a term in x\^-1"),
        ("sum(b(n)*x^n, n, 0, oo) = b(0)/(1 - x)", "nested too deeply|in terms of itself"),
        ("sum(b(2*n)*x^n, n, 0, oo) = 1/(1 - x)", "only as sum"),
        ("sum(b(n)*2^n, n, 0, oo) = 1", "only as sum"),
        ("b(0) = 1; b(n + 1) = b(n); sum(b(n)*x^n, n, 0, oo) = 1/(1 - x)", "a claim starts with"),
        ("b(n) = oo", "upper limit of a sum"),
    ],
)
def test_faulty_definitions(definition, message):
    with pytest.raises(InputError, match=message):
        verify(f"param x; {definition}; claim b(1) = 1")


@settings(max_examples=20)
@given(
    st.sampled_from(["F(n)", "Q(n)", "a(n)", "n*2^n + 1", "floor(n/3)", "(1 + i)^n*j"]),
    st.integers(1, 14),
    st.booleans(),
)
def test_a_truncated_series_parts_at_its_end(term, count, is_exponential):
    def spelled(m):
        c = value(term, n=m) * Fraction(1, factorial(m) if is_exponential else 1)
        return " + ".join(f"({part})*e{a}" for a, part in enumerate(getattr(c, "parts", [c])))

    polynomial = " + ".join(f"({spelled(m)})*x^{m}" for m in range(count))
    result = decide(f"{KNOWN}claim sum(({term})*x^n{'/n!' * is_exponential}, n, 0, oo) = {polynomial}")
    assert result.counterexample.indices == {"n": next(m for m in range(count, 20) if value(term, n=m) != 0)}


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("sum((1 + j)^(n + m)*x^n, n, 0, oo) = (1 + j)^m/(1 - x - j*x)", "proved"),
        ("sum(j^(n + m)*x^n, n, 0, oo) = j^m/(1 + j*x)", "refuted"),
        ("sum(k^n*x^n, n, 0, oo)/(1 - k*x) = sum((n + 1)*k^n*x^n, n, 0, oo)", "proved"),
        ("sum(k^n*x^n, n, 0, oo)/k^m = sum(k^(n - m)*x^n, n, 0, oo)", "proved"),
        ("exp(k*x)/k = sum(k^(n - 1)*x^n/n!, n, 0, oo)", "proved"),
    ],
)
def test_a_divisor_that_commutes_with_a_series(claim, verdict):
    assert decide(f"param x; claim {claim}").verdict == verdict


@pytest.mark.parametrize(
    "text",
    [
        "claim sum(j^m*i^n*x^n, n, 0, oo) = j^m/(1 - i*x)",
        "claim sum(j*binomial(n, 40)*x^n, n, 0, oo)/i = -sum(j*i*binomial(n, 40)*x^n, n, 0, oo)",
        "sum(a(n)*x^n/n!, n, 0, oo) = exp(j*x)/i; claim a(0) = -i",
    ],
)
def test_a_divisor_that_does_not_commute_with_a_series(text):
    with pytest.raises(InputError, match="is not central"):
        verify(f"param x; {text}")


def test_a_verdict_on_a_series_uses_the_names_of_the_claim():
    proved = decide("param x; claim sum(x^n*(n + m)/(n + m), n, 1, oo) = x/(1 - x)")
    assert proved.assumptions == ("n + m",)
    assert decide(
        "param x; claim 1/sum((m + n + 1)*x^n, n, 0, oo) = (1 - x)^2/(m + 1 - m*x)"
    ).assumptions == (
        "m + 0 + 1",
        "m + 1",
    )
    reason = decide("param x; claim sum(x^n, n, 0, oo) = sum(x^t, t, 0, oo)").reason
    assert "order at most 1 in the power of x," in reason
    undecided = decide(
        "param x; claim sum(x^(2*r)*2^(r^2), r, 1, oo)*(1 + x) = sum(x^(2*r)*2^(r^2), r, 1, oo)*(x + 1)"
    )
    assert undecided.reason.startswith("2^(r^2) is outside")
    with pytest.raises(InputError, match=r"in 1/\(n - 5\) at n = 5$"):
        verify("param x; claim sum(x^n*(n - 5)/(n - 5), n, 1, oo) = x/(1 - x)")


def test_a_sequence_that_a_series_defines_keeps_its_name_as_a_divisor():
    text = "param x; sum(a(n)*x^n, n, 0, oo) = 1/(1 - x - x^2); sum(b(n)*x^n, n, 0, oo) = 1/(1 - 2*x - x^2)"
    assert decide(f"{text}; claim a(2*n + 1)/a(2*n + 1) = b(n)/b(n)").assumptions == ("a(2*n + 1)", "b(n)")
