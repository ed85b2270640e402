"""Recurrences without start values: claims about every solution, and about the general one."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import decide

PAPER = "a(n+2) = (-1 - k)*a(n) + i*a(n+1); "
DOUBLE = "y(n+2) = 4y(n+1) - 4y(n); "
SYSTEM = "u(n+1) = v(n); v(n+1) = u(n); "


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (PAPER + "claim a(n+4) + 3a(n+2) + 2a(n) = 0", "proved"),
        (PAPER + "claim a(n)*a(n+1) = a(n+1)*a(n)", "refuted"),
        (PAPER + "claim a(n) = j^n*((1 - k)*a(0) + i*a(1)) + (i + j)^n*(k*a(0) - i*a(1))", "proved"),
        ("y(n) - y(n-1) - 2y(n-2) = 0; claim y(n+1) + y(n) = 2^n*(y(1) + y(0))", "proved"),
        ("a(n) = 2a(n-1) for n >= 2; claim a(n) = 2^n*a(0)", "refuted"),
        ("a(n) = 2a(n-1) for n >= 2; claim a(n) = 2^(n-1)*a(1) for n >= 1", "proved"),
        ("a(n+2) = i*a(n+1); claim a(n+1) = i*a(n)", "refuted"),
        ("a(n+3) = sum(a(n+t), t, 0, 2); claim a(n+4) = 2a(n+3) - a(n)", "proved"),
        ("d(n) = a(n+1) - a(n); d(n+1) = d(n); claim a(n) = a(0) + n*d(0)", "proved"),
        (SYSTEM + "claim u(n+2) = u(n)", "proved"),
        ("a(n+1) = a(n); a(0) = 1 + i*coordinate(arbitrary, 0); claim re(a(n)) = 1", "proved"),
        ("arbitrary = 2; a(n+1) = a(n); a(0) = arbitrary; claim a(n) = 2", "proved"),
        # The general solution
        (PAPER + "claim a(n) = j^n*C0 + (i + j)^n*C1", "proved"),
        (PAPER + "claim a(n) = C0*j^n + C1*(i + j)^n", "refuted"),
        (PAPER + "claim a(n) = j^n*C0 + (i + j)^n*re(C1)", "refuted"),
        (DOUBLE + "claim y[n] == 2^n C[1] + 2^n n C[2]", "proved"),
        (DOUBLE + "claim y[n] = (%k[2]*n + %k[1])*2^n", "proved"),
        (DOUBLE + "claim y_n = (C_1 + C_{2} n) 2^n for all integers n", "proved"),
        (DOUBLE + "claim y(n) = (C0 + C1*n + C2*(n + 1))*2^n", "proved"),
        (DOUBLE + "claim y(n) = (C0 + C1*n + C2*n*(n - 1))*2^n", "refuted"),
        (DOUBLE + "claim y(n) = (C0 + C1*n)*2^n + binomial(n, 30)", "refuted"),
        (DOUBLE + "claim y(n) = (C0^3 + C1*n)*2^n", "undecided"),
        (DOUBLE + "claim y(n) = (C0 + C1*n)*2^n*re(C0)/re(C0)", "undecided"),
        (DOUBLE + "claim y(n) = C0*2^(n^2)", "undecided"),
        (DOUBLE + "C0 = 1; claim y(n) = C0*2^n", "refuted"),
        ("y(n+2) = -y(n); claim y(n) = C0*I^n + C1*(-I)^n", "proved"),
        ("y(n+2) = -y(n); claim y(n) = C0*cos(n*pi/2) + C1*sin(n*pi/2)", "proved"),
        ("y(n+2) = -y(n); claim y(n) = i^n*C0", "refuted"),
        ("y(n+1) = 2y(n) + 1; claim y(n) = C0*2^n - 1", "proved"),
        ("y(n+1) = 2y(n) + 1; claim y(n) = C0*(2^n - 1)", "refuted"),
        ("y(n+2) = y(n+1) + y(n); claim y(n) = C0*fibonacci(n) + C1*lucas(n)", "proved"),
        ("param p; y(n+2) = (p + 1)*y(n+1) - p*y(n); claim y(n) = C0 + C1*p^n", "proved"),
        ("param p; y(n+2) = 2p*y(n+1) - p^2*y(n); claim y(n) = C0*p^n", "refuted"),
        (SYSTEM + "claim u(n) = C0 + C1*(-1)^n, v(n) = C0 - C1*(-1)^n", "proved"),
        (SYSTEM + "claim u(n) = C0 + C1*(-1)^n, v(n) = C0 + C1*(-1)^n", "refuted"),
        (SYSTEM + "g(n) = v(n); claim u(n) = C0 + C1*(-1)^n, g(n) = C0 + C1*(-1)^n", "refuted"),
        ("X(n+1) = [[2, 0], [0, 3]]*X(n); claim X1(n) = 2^n*C0, X2(n) = 3^n*C0", "refuted"),
        ("a(n+2) = a(n); claim a(2n) = C0, a(2n + 1) = C0", "refuted"),
        ("a(n+2) = a(n); claim a(2n) = C0, a(2n + 1) = C1", "proved"),
        ("a(n+2) = 2a(n+1) for all integers n; claim a(n) = C0*2^n", "proved"),
        ("algebra octonion; a(n+1) = (i + l)*a(n); claim a(n) = (i + l)^n*C0", "proved"),
    ],
)
def test_verdicts(text, verdict):
    assert decide(text).verdict == verdict
    strict = read(text).text
    assert (read(strict).text, decide(strict).verdict) == (strict, verdict)


def test_a_refutation_shows_a_solution():
    assert decide(DOUBLE + "claim y(n) = 2^n*C0 + 2^(n+1)*C1").reason.endswith("with y(0) = 1, y(1) = 0")
    wrong = decide(DOUBLE + "claim y(n) = 2^n*C0 + 3^n*C1").reason
    assert wrong == "with C0 = 0, C1 = 1 it is no solution: none agrees with it as far as n = 2"
    assert decide(PAPER + "claim a(n) = 0").reason.startswith("this is the solution with a(0) = 1 + i")


def test_two_general_solutions_of_one_sequence_are_two_claims():
    results = verify(DOUBLE, claim=["y(n) = (C0 + n*C1)*2^n", "y(n) = C0*2^n"])
    assert [x.verdict for x in results] == ["proved", "refuted"]


def test_what_a_general_solution_assumes():
    text = "param p; y(n+2) = (p + 1)*y(n+1) - p*y(n); claim y(n) = C0 + C1*p^n"
    assert decide(text).assumptions == ("p - 1",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("y(n+2) = y(n); y(0) = 1; claim y(n) = 1", "too few start values"),
        ("y(n+1) = y(n); y(0) = 1; claim y(n) = C0", "without start values"),
        ("F_{n+1} = F_n; f_0 = 1; claim F_1 = 1", "no start values"),
        (SYSTEM + "g(n) = v(n); claim u(n) = C0 + C1*(-1)^n; claim g(n) = C0 + C1*(-1)^n", "in one claim"),
        (SYSTEM + "claim u(n) + v(n) = C0; claim u(n) - v(n) = (-1)^n*C0", "in one claim"),
        ("a(n+2) = a(n); claim a(2n) = C0; claim a(2n + 1) = C0", "in one claim"),
        ("X(n+1) = [[1, 1], [1, 0]]*X(n); X0 = [[1], [0]]; claim X2(n) = fibonacci(n)", "no start values"),
        ("X(n+1) = [[1, 1], [1, 1]]*X(n) for all integers n; claim X1(n) = X2(n)", "cannot run backwards"),
        ("y(n+1) = y(n); y0 = 1; claim y(n) = 1", "no start values"),
        ("y(n+1) = y(n) + g(n) + g(n+1); y(0) = 1; claim y(n) = 1", "g has no start values"),
        (DOUBLE + "claim fibonacci(n) = C0", "that has no start values"),
        (SYSTEM + "claim u(n) = C0 + C1*(-1)^n; claim v(n) = C0 + C1*(-1)^n", "in one claim"),
        (
            "y(n+1) = 2y(n); claim y(n)*y(m) = y(0)*y(n+m) + 0; z(n+1) = z(n); claim y(n)*z(n) = z(n)*y(n)",
            "two readings",
        ),
        ("z(n+1) = I*z(n); claim conj(z(n+1)) = I*conj(z(n))", "two readings"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)


def test_gating_rsolve():
    n, y = sympy.Symbol("n", integer=True), sympy.Function("y")
    f = y(n + 2) - y(n + 1) - 2 * y(n) - n
    answer = sympy.rsolve(f, y(n))
    assert verify(f, claim=sympy.Eq(y(n), answer))
    assert verify(f, claim=sympy.Eq(y(n), answer.subs("C0", 0))).verdict == "refuted"
    with pytest.raises(InputError, match="no assumptions"):
        verify(f, claim=sympy.Eq(y(n), answer.subs("C0", sympy.Symbol("C0", positive=True))))


@settings(max_examples=25)
@given(st.lists(st.sampled_from([-2, -1, 1, 2, 3]), min_size=1, max_size=4), st.data())
def test_every_term_is_needed_and_no_other_fits(roots, data):
    x = sympy.Symbol("x")
    coefficients = sympy.Poly(sympy.prod(x - r for r in roots)).all_coeffs()[::-1]
    recurrence = " + ".join(f"({c})*y(n + {m})" for m, c in enumerate(coefficients)) + " = 0; claim y(n) = 0"
    terms = [f" + n^{roots[:m].count(r)}*({r})^n*C{m}" for m, r in enumerate(roots)]
    assert verify(recurrence + "".join(terms))
    extra = data.draw(st.sampled_from([-2, -1, 1, 2, 3]))
    assert (
        "no solution"
        in decide(recurrence + "".join(terms) + f" + n^{roots.count(extra)}*({extra})^n*C9").reason
    )
    terms[data.draw(st.integers(0, len(roots) - 1))] = " + 0*C9"
    assert "none is the one" in decide(recurrence + "".join(terms)).reason
