"""Binomial sums along diagonals, and over some entries of a row."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from plain import DEFINITIONS, assert_right_verdict, value
from support import decide


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("sum(binomial(n - t, t), t, 0, floor(n/2)) = F(n + 1)", "proved"),
        ("sum(binomial(n - t, t), t, 0, n) = F(n + 1)", "proved"),
        ("sum(binomial(t, n - t), t, 0, n) = F(n + 1)", "proved"),
        ("sum(binomial(n - t - 1, t), t, 0, floor((n - 1)/2)) = F(n)", "proved"),
        ("sum(binomial(n - t - 1, t), t, 0, n) = F(n)", "refuted"),
        ("sum(binomial(n + t, 2*t), t, 0, n) = F(2*n + 1)", "proved"),
        ("sum(binomial(n + t, n - t), t, 1, n) = F(2*n + 1) - 1", "proved"),
        ("sum(binomial(n, 2*t + 1)*5^t, t, 0, n) = 2^(n - 1)*F(n)", "proved"),
        ("3*sum(binomial(n, 3*t), t, 0, floor(n/3)) = 2^n + 2*cos(n*pi/3)", "proved"),
        ("sum(binomial(n, 2*t)*(-1)^t, t, 0, n) = re((1 + i)^n)", "proved"),
        ("sum(binomial(n + m - t, t), t, 0, n + m) = F(n + m + 1)", "proved"),
        ("sum(binomial(n - t, t)*p^(n - 2*t)*q^t, t, 0, floor(n/2)) = U(n + 1)", "proved"),
        ("sum(binomial(n, t)*cases(Q(t) if t even, 0), t, 0, n) = (Q(2*n) + (-1)^n*Q(-n))/2", "proved"),
        ("sum(binomial(2*n, t), t, 0, n) = 2^(2*n - 1) + binomial(2*n, n)/2", "undecided"),
        ("sum(binomial(n - t, t), t, 0, n + 1) = F(n + 1) + (-1)^(n + 1)", "undecided"),
        ("sum(binomial(n - t, t), t, 0, floor(n/2) - 30) = 0", "refuted"),
    ],
)
def test_verdicts(claim, verdict):
    horadam = "param p, q; U(n+2) = p*U(n+1) + q*U(n); U(0) = 0; U(1) = 1\n"
    assert decide(f"{DEFINITIONS}{horadam}claim {claim}", limits={"work": 6_000_000}).verdict == verdict


@settings(max_examples=40)
@given(
    st.sampled_from([(0, 2), (0, 3), (-1, 1), (1, 2), (-2, 1), (-1, 2)]),
    st.integers(0, 3),
    st.integers(-3, 8),
    st.integers(0, 3),
    st.integers(0, 6),
    st.sampled_from(["1", "(-2)^t", "t", "j^t"]),
)
def test_a_sum_against_its_first_value(slopes, top, bottom, skipped, dropped, factor):
    """Many of these are zero for a long time."""
    a, b = slopes
    binomial = f"binomial(n + {top} + ({a})*t, {b}*t + ({bottom}))"
    high = f"floor((n + {top} - ({bottom}))/{b - a}) - {dropped}"
    total = f"sum({binomial}*{factor}, t, {skipped}, {high})"
    assume(value(total, n=0) == 0)
    assert assert_right_verdict(total, "0", 60) == "refuted"
