"""Products of indices."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plain import DEFINITIONS, assert_right_verdict
from support import decide

ZERO_ROOT = "z(n+2) = 3*z(n+1); z(0) = 7; z(1) = 1\n"


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("sum(binomial(n, t)*F(m)^t*F(m - 1)^(n - t)*Q(t + s), t, 0, n) = Q(m*n + s)", "proved"),
        ("Q(r*(n + 2) + s) = L(r)*Q(r*(n + 1) + s) - (-1)^r*Q(r*n + s) for all integers n, r, s", "proved"),
        ("F(r)*sum((-1)^(r*(n - t))*L(r*(2*t - n)), t, 0, 0) = F(r)*L(r*n)", "proved"),
        ("(L(r) - 1 - (-1)^r)*sum(F(r*t), t, 0, n) = F(r*n + r) - (-1)^r*F(r*n) - F(r)", "proved"),
        ("sum(Q(t), t, 0, r*n) = Q(r*n + 2) - Q(1)", "proved"),
        ("(2^r)^n = 2^(r*n) for all integers n, r", "proved"),
        ("Q(r)^(n + 2) = 2*F(r)*Q(r)^(n + 1) - norm(Q(r))*Q(r)^n", "proved"),
        ("((L(r) + sqrt(5)*F(r))/2)^n = (L(r*n) + sqrt(5)*F(r*n))/2", "proved"),
        ("(r + 1)^n = sum(binomial(n, t)*r^t, t, 0, n)", "proved"),
        ("[[F(r+1), F(r)], [F(r), F(r-1)]]^n = [[F(r*n+1), F(r*n)], [F(r*n), F(r*n-1)]]", "proved"),
        ("F(2*n*m*r) = F(n*m*r)*L(n*m*r)", "proved"),
        ("cos(n*m*pi/3) = re(((1 + sqrt(3)*i)/2)^(n*m))", "proved"),
        ("z(n*r + 1) = 3^(n*r)", "proved"),
        ("unit(mod(n, 4))^2 = cases(1 if mod(n, 4) = 0, -1)", "proved"),
        ("binomial(n*r, 12) = 0", "refuted"),
        ("binomial(F(n), 30) = 0", "refuted"),
        ("r^n = r^n*(1 + binomial(r, 19)*binomial(n, 17))", "refuted"),
        ("z(n*r - 20*n + 1000) = 3^(n*r - 20*n + 999)", "undecided"),
        ("2^(n^2) = 2^(n*n)", "undecided"),
        ("F(n)^n = F(n)^n", "undecided"),
        ("sum(F(n*t), t, 0, n) = sum(F(n*t), t, 1, n)", "undecided"),
        ("sum(n + r, t, 1, r*n) = r*n*(n + r)", "undecided"),
    ],
)
def test_verdicts(claim, verdict):
    assert decide(f"{DEFINITIONS}{ZERO_ROOT}claim {claim}", limits={"work": 9_000_000}).verdict == verdict


@settings(max_examples=20)
@given(
    st.sampled_from(
        ["F(n*r + 2)", "2^(n*r)", "(r + 1)^n", "L(r)^n", "sum(F(t*r), t, 0, n)", "sum(2^t, t, 0, n*r)"]
    ),
    st.integers(1, 3),
)
def test_products_that_vanish_at_first(x, count):
    """The factors make it zero for n < count and for r = 0."""
    factors = [
        f"({x} - {x.replace('n*', f'{m}*').replace('n)', f'{m})').replace('^n', f'^{m}')})"
        for m in range(count)
    ]
    assert assert_right_verdict("*".join(factors), "0", 5, "nr") == "refuted"
