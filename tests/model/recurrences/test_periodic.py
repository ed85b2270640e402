"""Recurrences whose coefficients are periodic."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, UndecidedError, solve, verify
from divrec_verify.readers.reader import read

from plain import value
from support import decide

STARTS = "q(0) = 0; q(1) = 1; "
EVEN, ODD = "a*q(n-1) + q(n-2)", "b*q(n-1) + q(n-2)"


@pytest.mark.parametrize(
    "definition",
    [
        rf"{STARTS}q_n = \begin{{cases}} {EVEN} & n\ even \\ {ODD} & n\ odd \end{{cases}}, n \ge 2",
        f"q(n) = cases(0 if n = 0, 1 if n = 1, {EVEN} if n even and n > 1, {ODD} if n odd and n > 1)",
        f"{STARTS}q(n) = {EVEN} if n even; q(n) = {ODD} if n odd",
        f"{STARTS}q(2n) = a*q(2n-1) + q(2n-2); q(2n+1) = b*q(2n) + q(2n-1)",
        f"{STARTS}q(2n+2) = a*q(2n+1) + q(2n); q(2n+1) = b*q(2n) + q(2n-1)",
        f"{STARTS}q(n) = cases(a if n even, b)*q(n-1) + q(n-2)",
        f"{STARTS}xi(n) = n - 2*floor(n/2); q(n) = a^(1 - xi(n))*b^xi(n)*q(n-1) + q(n-2)",
        f"{STARTS}q(n+1) = ((a + b) - (-1)^n*(a - b))/2*q(n) + q(n-1)",
    ],
)
def test_the_bi_periodic_fibonacci_numbers(definition):
    text = f"""param a, b; {definition}
        Q(n) = q(n) + q(n+1)*i + q(n+2)*j + q(n+3)*k
        claim Q(n+4) = (a*b + 2)*Q(n+2) - Q(n) for all integers n
        claim a^mod(n+1, 2)*b^mod(n, 2)*q(n)^2 - a^mod(n, 2)*b^mod(n+1, 2)*q(n)^2 = (-1)^n*(a - b)*q(n)^2
        claim a^mod(n+1, 2)*b^mod(n, 2)*q(n-1)*q(n+1) - a^mod(n, 2)*b^mod(n+1, 2)*q(n)^2 = a*(-1)^n
        claim q(2) = a; claim q(3) = a*b + 1; claim q(n+2) = a*q(n+1) + q(n)"""
    assert [x.verdict for x in verify(text)] == ["proved"] * 5 + ["refuted"]
    assert read(read(text).text).text == read(text).text


def test_start_values_among_the_cases():
    text = r"f_n = \begin{cases} 5 & n = 0 \\ 0 & n = 1 \\ 1 & n = 2 \\ f_{n-1} + f_{n-2} & else \end{cases}"
    assert decide(f"{text}; claim f(n) = fibonacci(n - 1) for n >= 1").verdict == "proved"


@pytest.mark.parametrize(
    ("definition", "message"),
    [
        ("q(n) = cases(q(n-1) if n >= 5, 2*q(n-1))", "not periodic"),
        ("q(n) = floor(n/2)*q(n-1)", "not constant, nor known to be periodic"),
        ("q(n) = floor(q(n-1)/2)", "not linear"),
        ("q(n) = cases(q(n-1) if q(n-1) even, 1)", "not a polynomial"),
        ("q(n) = cases(q(n-1) if n even)", "none or several of its cases"),
        ("q(n) = q(n-1) if n even", "one lower bound"),
        ("mod(n, 2)*q(n) = q(n-1)", "does not determine"),
        ("q(n) = mod(n, 1000)*q(n-1)", "the period of the coefficients"),
        ("q(n) = q(n-1) if n even, n >= 2; q(n) = 2*q(n-1) if n odd, n >= 7", "the same lower bound"),
        ("q(2n) = q(2n-1); q(2n+5) = q(2n+4)", "different indices"),
        ("q(n) = mod(n, 2)*q(n-1) + 1; claim q(-1) = 0", "cannot run backwards"),
    ],
)
def test_refusals(definition, message):
    with pytest.raises(InputError, match=message):
        verify(f"q(0) = 1; {definition}; claim q(n) = 1")


def test_a_start_value_that_only_one_phase_implies():
    text = "q(0) = 1; q(1) = 1; q(2) = 1; q(n) = cases(q(n-1) + q(n-3) if mod(n, 3) = 0, q(n-1))"
    assert decide(f"{text}; claim q(n) = 2^floor(n/3)").verdict == "proved"


def test_a_sign_of_period_four():
    assert decide("q(0) = 1; q(n+1) = (-1)^(n*(n+1)/2)*q(n); claim q(n + 4) = q(n)").verdict == "proved"


def test_a_certificate_is_refused():
    with pytest.raises(UndecidedError, match="constant coefficients"):
        solve("q(0) = 1; q(n+1) = (-1)^n*q(n)")


COEFFICIENTS = st.sampled_from(["1", "2", "(-1)", "3", "(1 + i)", "(j - 1)"])
FORCINGS = st.sampled_from(["0", "0", "1", "n", "2^n", "floor(n/2)", "floor(n/5)"])


@settings(max_examples=25)
@given(st.lists(st.tuples(COEFFICIENTS, COEFFICIENTS, FORCINGS), min_size=2, max_size=3), st.integers(1, 5))
def test_two_sequences_that_part_late(rows, count):
    """v follows the recurrence of u but for a forcing that starts late. Their terms are iterated plainly."""

    def recurrence(u):
        cases = (
            f"{x}*{u}(n+1) + {u}(n)*{y} + {g} if mod(n, {len(rows)}) = {r}"
            for r, (x, y, g) in enumerate(rows)
        )
        return f"{u}(0) = 1; {u}(1) = 2; {u}(n+2) = cases({', '.join(cases)})"

    terms = [Fraction(1), Fraction(2)]
    for n in range(10):
        x, y, g = (value(part, n=n) for part in rows[n % len(rows)])
        terms.append(x * terms[-1] + terms[-2] * y + g)
    last = " + ".join(f"({c})*e{m}" for m, c in enumerate(getattr(terms[-1], "parts", [terms[-1]])))
    text = f"{recurrence('u')}; {recurrence('v')} + binomial(n, {4 * count})"
    term, both = verify(f"{text}; claim u(11) = {last}; claim u(n) = v(n)")
    assert (term.verdict, both.counterexample.indices) == ("proved", {"n": 4 * count + 2})
