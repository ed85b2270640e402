"""Numerical series."""

import mpmath
import pytest
import sympy
from flint import fmpq
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from divrec_verify import verify
from divrec_verify.claims.reductions.convergent_series import is_stable

from plain import DEFINITIONS, value
from support import decide


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("sum(F(n)/2^n, n, 0, oo) = 2", "proved"),
        ("sum(F(n)/2^n, n, 0, oo) = 2 + 1/10^60", "refuted"),
        ("sum(Q(n + m)/3^n, n, 0, oo) = (9*Q(m) + 3*Q(m - 1))/5 for all integers m", "proved"),
        ("sum(F(t)/2^t, t, n, oo) = F(n + 2)/2^(n - 1)", "proved"),
        ("sum(GoldenRatio^-n, n, 0, oo) = GoldenRatio^2", "proved"),
        ("sum(((1 + i)/2)^n, n, 0, oo)*sum((I/2)^n, n, 0, oo) = (1 + i)/(1 - I/2)", "proved"),
        ("sum(floor(n/2)/2^n, n, 0, oo) = 2/3", "proved"),
        ("sum(2^n - 2^n + 0^n, n, 0, oo) = 1", "proved"),
        ("sum(binomial(40, n), n, 0, oo) = 2^40", "proved"),
        ("sum(sum(1/2^n/3^m, m, 0, oo), n, 0, oo) = 3", "undecided"),
        ("sum(p^m*n/2^n, n, 0, oo) = 2*p^m; param p", "proved"),
        ("sum(p*n/2^n, n, 0, oo) = 2; param p", "refuted"),
        ("G(1/2) = 2; G(x) = sum(F(n)*x^n, n, 0, oo)", "proved"),
        ("sum(b(n), n, 0, oo) = 2*b(0); b(n + 1) = b(n)/2", "proved"),
        ("sum(1/(n*(n + 1)), n, 1, oo) = 1", "undecided"),
        ("sum(1/n!, n, 0, oo) = 3", "undecided"),
    ],
)
def test_verdicts(claim, verdict):
    assert decide(f"{DEFINITIONS}claim {claim}").verdict == verdict


@pytest.mark.parametrize(
    "claim",
    [
        "sum(F(n), n, 0, oo) = -1",
        "sum(1, n, 0, oo) = 0",
        "sum((-1)^n, n, 0, oo) = 1/2",
        "sum(i^n, n, 0, oo) = (1 + i)/2",
        "sum(((3 + 4*I)/5)^n, n, 0, oo) = 1/2 + I",
        "sum(1/2^n + (1 + 1/10^30)^n/10^90, n, 0, oo) = 2 - 1/10^60",
        "sum(binomial(m, 9)*2^n, n, 0, oo) = -binomial(m, 9)",
        "0*sum(n, n, 0, oo) = 0",
    ],
)
def test_a_divergent_series_has_no_value(claim):
    result = decide(f"{DEFINITIONS}claim {claim}")
    assert (result.verdict, "no value" in result.reason) == ("undecided", True)


def test_from_sympy():
    n = sympy.Symbol("n", integer=True)
    assert verify("", claim=sympy.Eq(sympy.Sum(n / 2**n, (n, 0, sympy.oo)), 2))


@given(st.lists(st.integers(-9, 9), min_size=1, max_size=5))
def test_stability_is_that_of_the_roots(lower):
    roots = mpmath.polyroots([8, *reversed(lower)], maxsteps=3000, extraprec=300)
    assume(all(abs(abs(z) - 1) > 1e-6 for z in roots))
    assert is_stable([*(fmpq(c, 8) for c in lower), fmpq(1)]) == all(abs(z) < 1 for z in roots)


@settings(max_examples=15)
@given(
    st.sampled_from(["F(n)/2^n", "n^3/(-3)^n", "floor(n/3)/2^n", "binomial(n, 12)/2^n"]), st.integers(20, 60)
)
def test_a_partial_sum_is_not_the_sum(term, count):
    partial = value(f"sum({term}, n, 0, {count})")
    found = decide(f"{DEFINITIONS}claim sum({term}, n, 0, oo) = {partial}").counterexample
    assert abs(value(str(found.left)) - value(f"sum({term}, n, 0, 400)")) < 1e-30


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("sum(mod(n + m, 3)/2^n, n, 0, oo) = (4*mod(m, 3) + 2*mod(m + 1, 3) + mod(m + 2, 3))*2/7", "proved"),
        ("sum(floor((n + m)/2)/2^n, n, 0, oo) = m + 1 - (1 + mod(m, 2))/3", "proved"),
        ("sum(floor((n + m)/2)/2^n, n, 0, oo) = m + 2/3", "refuted"),
        ("sum(cases(1 if m >= 3, 2)/2^n, n, 0, oo) = cases(2 if m > 2, 4) for all integers m", "proved"),
        ("sum(cases(m if n < 5, 0), n, 0, oo) = 5*m", "proved"),
        ("sum(mod(n, 2)/2^n, n, floor(m/2), oo) = (2 + 2*mod(floor(m/2), 2))/3/2^floor(m/2)", "proved"),
        ("sum(cases(1 if mod(n + m, 5) = 4, 1/2^n), n, 0, oo) = 0", "undecided"),
        ("sum(cases(1/2^n if m < 40, 1), n, 0, oo) = 2", "undecided"),
    ],
)
def test_terms_that_hold_an_index_and_change_their_form(claim, verdict):
    assert decide(f"claim {claim}").verdict == verdict


def test_a_series_of_zero_matrices_is_a_matrix():
    assert decide("claim trace(1 + sum([[1, 0], [0, 1]]*0^n, n, 1, oo)) = 2").verdict == "proved"
