"""Families of sequences, whose parameters a claim can set."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, check, solve, verify
from divrec_verify.readers.reader import read

from support import decide, divrec

CHEBYSHEV = "T(n+2, x) = 2*x*T(n+1, x) - T(n, x); T(0, x) = 1; T(1, x) = x\n"
LUCAS = "U(n, p, q) = p*U(n-1, p, q) - q*U(n-2, p, q); U(0, p, q) = 0; U(1, p, q) = 1\n"


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("T(n, 1) = 1", "proved"),
        ("T(n, 1) = T(n, -1)", "refuted"),
        ("T(n, 3/2) = lucas(2*n)/2 for all integers n", "proved"),
        ("T(n, T(3, x)) = T(3*n, x); param x", "proved"),
        ("T(n, cos(y)) = cos(n*y); param y", "proved"),
        ("T(n, x) = T(n, x^2); param x", "refuted"),
        ("T(n) = T(n, 2) where x = 2; param x", "proved"),
        ("U(n, 1, -1) = fibonacci(n)", "proved"),
        ("U(n + 1, 2*x, 1) - x*U(n, 2*x, 1) = T(n, x); param x", "proved"),
        ("U(n, 2*i, -1) = n*i^(n - 1)", "proved"),
        ("U(4, i, j) = -i - i*j - j*i", "proved"),
        ("V(n, 3, 2) = 2^n + 1; V(n, p, q) = 2*U(n + 1, p, q) - p*U(n, p, q)", "proved"),
        ("f(j) = -3; f(y) = T(2, y)", "proved"),
        ("g(n, i)*g(n, i)^-1 = 1; g(n, y) = T(n, y + 1)^1", "undecided"),
        ("sum(T(n, t), t, -1, 1) = 1 + (-1)^n + cos(n*pi/2)", "proved"),
        ("T(n, 2)/T(n, 2) - T(n, 3)/T(n, 2) = 0", "refuted"),
        ("T(1, 10^5000) = 10^5000", "proved"),
        ("c(n, -2) = 2^n; c(n + 1, y) = 2*c(n, y) for n >= y; c(0, y) = 1", "proved"),
        ("T(n, m) = T(n, m)", "undecided"),
        ("T(n, m) = m^n", "refuted"),
        ("b(n) = n^2; b(n + 1) = b(n) + U(2*n + 1, 2, 1); b(0) = 0", "proved"),
        ("T(3*n, x) = T(n, x)^3; param x; field GF(3)", "proved"),
        ("T(n, 1/2) = T(n, 2); field GF(3)", "proved"),
    ],
)
def test_verdicts(claim, verdict):
    text = f"{CHEBYSHEV}{LUCAS}claim {claim}"
    assert decide(text).verdict == verdict
    assert read(read(text).text).text == read(text).text


def test_coupled_and_forced_families():
    text = """param c
        A(n+1, c) = A(n, c) + c*B(n, c); B(n+1, c) = A(n, c) + B(n, c); A(0, c) = 1; B(0, c) = 0
        S(n+1, c) = S(n, c) + c^n*B(n, c^2); S(0, c) = 0
        claim A(n, c)^2 - c*B(n, c)^2 = (1 - c)^n
        claim A(n, 4) + 2*B(n, 4) = 3^n
        claim S(n, 2) = sum(2^t*B(t, 4), t, 0, n - 1)"""
    assert verify(text).verdict == "proved"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(n+1, x) = a(n, x + 1); a(0, x) = x", "cannot change the parameter x"),
        ("a(n+1, x) = a(n, n); a(0, x) = x", "cannot change the parameter x"),
        ("a(n+2, x) = a(n, x); a(0, x) = x; a(1, y) = y", "same parameters"),
        ("a(n+1, x) = b(n); b(n+1) = a(n, 1); a(0, x) = x; b(0) = 1", "same parameters"),
        ("param x; c = 2*x; a(n+1, x) = c*a(n, x); a(0, x) = 1", "also depends on the parameter x"),
        ("param x; algebra quaternion(x, 1); a(n+1, x) = i*a(n, x); a(0, x) = 1", "also depends"),
        ("a(n+1, x) = a(n, x); a(0, x) = arbitrary", "no arbitrary start value"),
        ("a(n+1, k) = k*a(n, k); a(0, k) = 1", "declare `param k`"),
        ("(x - 1)*a(n+1, x) = a(n, x); a(0, x) = 1", "does not determine the highest term"),
        ("a(n+1, x) = x*a(n, x); a(0, x) = 1; a(1, x) = 5", "contradicts"),
    ],
)
def test_a_family_without_one_meaning_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        verify(f"{text}\nclaim a(0, 1) = 1")


def test_the_general_member_is_solved():
    text = f"param x; {CHEBYSHEV}"
    solution = solve(text)
    assert check(solution.certificate, against=text).verdict == "valid"
    assert verify("\n".join([text, *solution.definitions, f"claim T(n) = {solution.closed_form}"]))
    assert "T(2) = 2*x^2 - 1" in divrec("terms", "-e", text).stdout
    with pytest.raises(InputError, match="declare `param x`"):
        solve(CHEBYSHEV)


@settings(max_examples=25)
@given(*[st.sampled_from(["0", "2", "-1/3", "sqrt(2)", "1 + i", "j", "y"])] * 2)
def test_a_member_is_the_sequence_with_those_values_written_in(p, q):
    member = f"w(n) = ({p})*w(n-1) - ({q})*w(n-2); w(0) = 0; w(1) = 1"
    start = f"param y; {LUCAS}{member}\nclaim U(n, {p}, {q}) = w(n)"
    assert decide(start).verdict == "proved"
    assert dict(decide(f"{start} + binomial(n, 9)").counterexample.indices) == {"n": 9}
