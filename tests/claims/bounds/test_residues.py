"""floor, ceil, round and mod."""

import re

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, solve, verify

from plain import DEFINITIONS, assert_right_verdict
from support import decide


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("ceil(7/2) + ceil(-7/2) + ceil(3) = 4", "proved"),
        (r"\lceil \sqrt2 \rceil + ⌈-1/3⌉ + Ceiling[GoldenRatio] = 4", "proved"),
        ("round(7/3) + round(-5/3) + Round[sqrt(3)] = 2", "proved"),
        ("mod(-1, 5) + Mod[17, 5] = 6", "proved"),
        ("round(5/2) = 3", "undecided"),
        ("round(5/2) = 2", "undecided"),
        ("mod(1/2, 5) = 1/2", "undecided"),
        ("mod(3, -5) = -2", "undecided"),
        ("mod(3, 0) = 3", "undecided"),
    ],
)
def test_values(claim, verdict):
    assert decide(f"claim {claim}").verdict == verdict


@pytest.mark.parametrize(
    ("claim", "message"), [(r"\lfloor 5/3 \rceil = 1", "closing bracket"), ("ceil(I) = 0", "a real number")]
)
def test_no_meaning(claim, message):
    with pytest.raises(InputError, match=message):
        verify(f"claim {claim}")


def test_from_sympy():
    assert verify(
        "",
        claim=sympy.Eq(
            sympy.Mod(7, 4, evaluate=False), sympy.ceiling(sympy.sqrt(5), evaluate=False), evaluate=False
        ),
    )


@pytest.mark.parametrize(
    "claim",
    [
        "floor(n/2) + floor((n + 1)/2) = n for all integers n",
        "floor(n^2/4) = floor(n/2)*ceil(n/2) for all integers n",
        "(-1)^(n*(n + 1)/2) = cos(n*pi/2) - sin(n*pi/2)",
        "i^(n^2) = (1 + i)/2 + (1 - i)/2*(-1)^n",
        "(-1)^F(n) = 1 - 2*mod(mod(n, 3)^2, 3)",
        "mod(F(3*n), 2) = 0 for all integers n",
        "mod(n*m*(n + m), 2) = 0",
        "round(3^n/4) = (3^n - (-1)^n)/4",
        "sum(floor(t/2), t, 0, n) = floor(n^2/4)",
        "sum(mod(2^t, 8), t, 0, n) = 7 for n >= 2",
        "sum(Q(2*t), t, 1, floor(n/2)) = Q(2*floor(n/2) + 1) - Q(1)",
        "sum(sum(1, s, 5, t), t, 0, n) = sum(t - 4, t, 5, n)",
        "sum(cases(1 if t = 0, 2^(t - 1)), t, 0, n) = 2^n",
        "F(mod(n, 3)) = ceil(mod(n, 3)/2)",
        "b(n) = floor(n^2/4); b(n) = b(n - 1) + floor(n/2); b(0) = 0",
        "p^((1 - (-1)^n)/2)*q^mod(n + 1, 2) = (p + q)/2 + (q - p)/2*(-1)^n; param p, q",
    ],
)
def test_identities(claim):
    assert decide(f"{DEFINITIONS}claim {claim}").verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("F(n) = round(GoldenRatio^n/sqrt(5))", "no integer recurrence"),
        ("floor((3/2)^n) = floor(3^n/2^n)", "no integer recurrence"),
        ("floor(n*sqrt(2)) = floor(2*n/sqrt(2))", "not known to be rational"),
        ("mod(n, m + 1) = mod(n + m + 1, m + 1)", "not a fixed positive integer"),
        ("round(n/2) = ceil(n/2)", "a half"),
        ("mod(n/2, 3) = mod(n/2 + 3, 3)", "only for an integer"),
        ("floor(n/10^9) = 0", "the limit work"),
    ],
)
def test_what_stays_outside(claim, reason):
    result = decide(f"{DEFINITIONS}claim {claim}")
    assert (result.verdict, reason in result.reason) == ("undecided", True)


@settings(max_examples=25)
@given(st.integers(2, 12), st.integers(0, 11), st.integers(3, 15))
def test_floors_that_part_late(m, b, late):
    assert (
        assert_right_verdict(f"floor((n + {b})/{m})", f"floor((n + {b})*{late + 1}/{m * late})", 200)
        == "refuted"
    )


@settings(max_examples=40)
@given(
    st.sampled_from(
        ["F(n)", "L(2*n + 1)", "2^n", "6^n + n", "n^3", "binomial(n, 4)", "sum(t*F(t), t, 0, n)"]
    ),
    st.integers(2, 16),
    st.sampled_from([2, 4, 6, 8, 12, 16, 24]),
    st.sampled_from(["mod({0}, {1})", "{0} - {1}*floor(({0})/{1})", "{0} - {1}*ceil(({0})/{1})"]),
    st.integers(0, 3),
)
def test_claimed_periods(x, m, period, shape, least):
    shifted = re.sub(r"\bn\b", f"(n + {period})", x)
    assert_right_verdict(shape.format(x, m), shape.format(shifted, m), 70, least=least)


@settings(max_examples=12)
@given(
    st.integers(2, 3), st.integers(0, 3), st.integers(0, 5), st.sampled_from(["1", "2^t*j", "(-2)^(n - t)"])
)
def test_sums_that_part_late(m, b, late, factor):
    left = f"sum(floor((t + {b})/{m})*{factor}, t, 0, n)"
    right = f"sum((t + {b} - mod(t + {b}, {m}))*{factor}, t, 0, n)/{m}"
    right += f" + sum(floor(t/{late * m}), t, 0, n)" * bool(late)
    assert assert_right_verdict(left, right, 30) == ("refuted" if late else "proved")


def test_a_forcing_with_floors_is_solved():
    assert solve("a(n) = a(n - 1) + floor(n/2); a(0) = 0").closed_form == "-1/8 + n^2/4 + (-1)^n/8"


@pytest.mark.parametrize(
    "claim",
    [
        "sum(cases(t if 3*t < n, 0), t, 0, n) = binomial(ceil(n/3), 2)",
        "sum(cases(2^t if t = m, 0), t, 0, n) = cases(2^m if m <= n, 0)",
        "sum(cases(t - m if t >= m, m - t), t, 0, 2*m) = m^2 + m",
        "sum(sum(cases(1 if s < t, 0), s, 1, n), t, 1, n) = binomial(n, 2)",
        "sum(sum(1, s, t, m), t, 0, n + m) = binomial(m + 2, 2)",
        "sum(cases(1/n if t < n, 0), t, 0, 2*n) = cases(0 if n = 0, 1)",
    ],
)
def test_a_condition_that_changes_inside_a_sum(claim):
    assert decide(f"claim {claim}").verdict == "proved"


@settings(max_examples=25)
@given(
    st.sampled_from(["1", "2^t", "t"]),
    st.tuples(st.integers(1, 3), st.integers(-1, 2), st.integers(-6, 6)),
    st.sampled_from(["<=", ">"]),
    st.integers(0, 12),
)
def test_a_sum_of_cases_equals_the_sum_over_part_of_its_range(term, numbers, sign, late):
    a, b, c = numbers
    last = f"floor((({b})*n + ({c}))/{a})"
    by_cases = f"sum(cases({term} if {a}*t {sign} ({b})*n + ({c}), 0), t, 0, n)"
    below = f"sum({term}, t, 0, cases({last} if {last} <= n, n))"
    part = below if sign == "<=" else f"sum({term}, t, 0, n) - {below}"
    assert decide(f"claim {by_cases} = {part}").verdict == "proved"
    wrong = decide(f"claim {by_cases} = {part} + binomial(n, {late})")
    assert dict(wrong.counterexample.indices) == {"n": late}
