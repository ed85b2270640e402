"""Claims over GF(p) and GF(p)(u)."""

from math import comb

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import FIBONACCI, decide


def over(p, text):
    return f"field GF({p})\n{FIBONACCI}{text}"


@pytest.mark.parametrize(
    ("p", "text"),
    [
        (5, "claim n^5 = n"),
        (5, "claim 2^(n + 4) = 2^n for all integers n"),
        (5, "c = 7; claim c^c = 3"),
        (5, "claim F(3*4*n) = F(2*6*n)"),
        (2, "T(n) = n*(n + 1)/2; claim F(T(5) + n) = F(n)"),
        (2, "claim floor(n/2) = binomial(n, 2)"),
        (2, "claim [[1, 1], [1, 0]]^(n + 3) = [[1, 1], [1, 0]]^n"),
        (2, "algebra table(w, w*w = w + 1); claim w^(n + 3) = w^n"),
        (2, "a, b = roots(x^2 + x + 1); claim F(n) = a^n + b^n"),
        (2, "claim rootsum(z^3 + z + 1, z, z^(n + 7)) = rootsum(z^3 + z + 1, z, z^n)"),
        (7, "claim F(n) = (GoldenRatio^n - (1 - GoldenRatio)^n)/sqrt(5)"),
        (7, "a(n+2) = 5a(n+1) - 6a(n); claim a(n) = C0*2^n + C1*3^n"),
        (5, "a(0) = 1; a(1) = 2; a(2) = 4; a(3) = 3; a(n+1) = 2a(n); claim a(n) = 2^n"),
        (3, "param u; claim (u^3 + 1)/(u + 1) = (u + 1)^2"),
        (3, "dual eps; claim (1 + eps)^3 = 1"),
        (1000003, "claim F(n + 2000008) = F(n) for all integers n"),
        (1000003, "claim (1 + i + j)^(1000003^2) = 1 + i + j"),
    ],
)
def test_proved(p, text):
    assert decide(over(p, text)).verdict == "proved"
    assert read(strict := read(over(p, text)).text).text == strict


@pytest.mark.parametrize(
    ("p", "text", "indices"),
    [
        (5, "claim n^4 = 1 for n >= 1", {"n": 5}),
        (5, "claim 2^(n + 5) = 2^n", {"n": 0}),
        (5, "claim binomial(n, 2*5) = 0", {"n": 10}),
        (5, "claim F(n*2*3) = F(n)", {"n": 1}),
        (5, "claim floor(n*n*2*3/25) = floor(n*n/25)", {"n": 3}),
        (5, "claim cases(1 if n < 2*4, 0) = 1", {"n": 8}),
        (3, "param u; claim u^3 = u", {}),
        (3, "element x; claim x^3 = x", {}),
        (7, "claim sqrt(3) = 2", {}),
    ],
)
def test_refuted(p, text, indices):
    assert dict(decide(over(p, text)).counterexample.indices) == indices


@pytest.mark.parametrize(
    ("p", "text"),
    [
        (1000003, "claim n/n = 1 for n >= 1"),
        (7, "claim sqrt(4) = 2"),
        (3, "element x; claim re(x)^3 = re(x)"),
        (3, "claim roots(x^2 - 1) = {1, -1}"),
    ],
)
def test_undecided(p, text):
    assert decide(over(p, text)).verdict == "undecided"


@pytest.mark.parametrize(
    ("p", "text", "message"),
    [
        (5, "claim 10/10 = 1", "division by zero"),
        (5, "claim 0.2*5 = 1", "division by zero"),
        (5, "claim n/n = 1 for n >= 1", "at n = 5"),
        (5, "claim 5^(3 - n) = 0", "division by zero"),
        (5, "claim (1 + 2i)/(1 + 2i) = 1", "division by zero"),
        (5, "T(n) = 625*(4/5)^n; claim T(n)*2^floor(T(0)) = 0", "division by zero"),
        (3, "param u; claim (3u + 3)/(3u + 3) = 1", "division by zero"),
        (5, "a(0) = 1; a(1) = 1; a(n+2) = a(n+1) + 2a(n) + 3a(n); claim a(-1) = 1", "backwards"),
        (5, "algebra quaternion(-1, 10); claim 1 = 1", "must not be zero"),
        (7, "claim (-1)^F(n) = 1", "lies in the field"),
        (5, "claim F((7^(1/2))^2) = 1", "lies in the field"),
        (7, "claim cos(pi) = -1", "no meaning"),
        (7, "param x; claim sum(x^n, n, 0, oo) = 1/(1 - x)", "infinite sums"),
        (2, "algebra quaternion(1, 1); claim 1 = 1", "characteristic 2"),
        (2, "claim i*j = j*i", "characteristic 2"),
        (9, "claim 1 = 1", "needs a prime"),
        (3, "field GF(5); claim 1 = 1", "one field"),
    ],
)
def test_refused(p, text, message):
    with pytest.raises(InputError, match=message):
        verify(over(p, text))


def test_a_files_own_field():
    assert verify("field = 3; GF(n) = n; claim field = GF(3)")


def test_a_rootsum_with_parameters():
    result = decide("param p, q; claim rootsum(p*z^2 - z - q, z, z^2/(2*p*z - 1)) = 1/p^2")
    assert (result.verdict, set(result.assumptions)) == ("proved", {"p", "4*p*q + 1"})


small = st.integers(-9, 9)


@settings(max_examples=120)
@given(st.sampled_from([2, 3, 5, 7]), st.tuples(small, small, small, small), st.integers(0, 9), st.data())
def test_against_plain_iteration(p, numbers, depth, data):
    """The claim is that a shift changes nothing."""
    c, d, first, second = numbers
    terms = [first, second]
    for n in range(1500):
        terms.append((c * terms[-1] + d * terms[-2] + n) % p)

    def value(n):
        return (terms[n] * terms[2 * n + 1] + comb(n, depth) * 3**n) % p

    shifts = [m for m in range(1, 200) if all(value(n + m) == value(n) for n in range(3))]
    shift = data.draw(st.sampled_from(shifts or [1]))
    result = decide(
        f"field GF({p}); a(0) = {first}; a(1) = {second}; a(n+2) = ({c})*a(n+1) + ({d})*a(n) + n\n"
        f"f(n) = a(n)*a(2n + 1) + binomial(n, {depth})*3^n; claim f(n + {shift}) = f(n)"
    )
    failure = next((n for n in range(500) if value(n + shift) != value(n)), None)
    assert result.verdict == ("proved" if failure is None else "refuted")
    assert failure is None or dict(result.counterexample.indices) == {"n": failure}


@pytest.mark.parametrize(
    "text",
    [
        "field GF(5); a(n+2) = a(n+1) + a(n); x, y = roots(z^2 - z - 1); claim a(n) = C0*x^n + C1*y^n",
        "field GF(7); a(n+1) = a(n); claim a(n) = C0*(sqrt(2) - 3)",
    ],
)
def test_a_pivot_that_may_vanish_modulo_p(text):
    assert decide(text).verdict == "undecided"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"claim 4 \equiv 1 \pmod{6}", "no other modulus"),
        (r"claim 10 \equiv 1 \pmod{6}", "no other modulus"),
        ("i^2 = -1, j^2 = -1, 3ij = 3k, ji = -k, k^2 = -1; claim i*j = k", "over the rationals only"),
        ("claim rootsum(z - 4, z, 2^z) = 2", "z lies in the field"),
    ],
)
def test_what_would_be_misread_modulo_3(text, message):
    with pytest.raises(InputError, match=message):
        verify(f"field GF(3); {text}")


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("element x; claim (re(x)^5 - re(x))^-1*(re(x)^5 - re(x)) = 1", "undecided"),
        ("element x; c = re(x); claim c/c + (c^2 - 1)/(c^2 - 1) + (c^2 + 1)/(c^2 + 1) = 3", "undecided"),
        ("element x; c = re(x); claim c/c + (c^2 - 1)/(c^2 - 1) + (c + 2)/(c + 2) = 3", "proved"),
        ("element x; c = norm(x)^5 - norm(x); claim c^-n*c^n = 1", "undecided"),
        ("element x; (re(x)^5 - re(x))*a(n+1) = a(n); a(0) = 0; claim a(n) = 0", "undecided"),
        ("a(n+1) = a(n); c = re(a(0))^5 - re(a(0)); claim c/c*a(n) = a(0)", "undecided"),
        ("element x, y; claim (x*y)^-1 = y^-1*x^-1", "proved"),
        ("param u; element x; claim (u^5 - re(x))/(u^5 - re(x)) = (u^5 - u)/(u^5 - u)", "proved"),
    ],
)
def test_an_assumption_about_elements_must_be_possible_in_the_field(text, verdict):
    assert decide(f"field GF(5); algebra quaternion; {text}").verdict == verdict
