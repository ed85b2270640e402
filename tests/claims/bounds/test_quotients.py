"""Division by a sequence, and sums of quotients."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, verify

from plain import DEFINITIONS, assert_right_verdict
from support import CUBIC, decide

HORADAM = "param p, q; U(n+2) = p*U(n+1) + q*U(n); U(0) = 0; U(1) = 1\n"


@pytest.mark.parametrize(
    ("claim", "assumptions"),
    [
        ("F(2*n)/F(n) = L(n) for n >= 1", ("F(n)",)),
        ("F(2*r*n)/F(r*n) = L(r*n) for n, r >= 1", ("F(r*n)",)),
        ("Q(n)^-1 = conj(Q(n))/(3*F(2*n + 3))", ("norm(Q(n))", "F(2*n + 3)")),
        ("3*F(2*n + 3)/(Q(n)*conj(Q(n))) = 1", ("Q(n)*conj(Q(n))",)),
        ("1/(1 + 1/(n + 1)) = (n + 1)/(n + 2)", ("n + 1", "1 + 1/(n + 1)", "n + 2")),
        ("F(r)^-n*F(r)^n = 1 for r >= 1", ("F(r)",)),
        ("[[1, n], [0, 1]]^-1 = [[1, -n], [0, 1]]", ("[[1, n], [0, 1]]^-1",)),
        ("R(2*n + 1)*F(2*n + 1) = 1; R(x) = 1/F(x)", ("F(2*n + 1)",)),
        ("sum(F(t)/F(n), t, 1, n) = cases(0 if n = 0, (F(n + 2) - 1)/F(n))", ("F(n)",)),
        ("sum(1/(t*(t + 1)), t, m, n) = 1/m - 1/(n + 1) for n >= m >= 1", ("t", "t + 1", "m", "n + 1")),
        ("(n - 5)/(n - 5) = 1 for n != 5", ("n - 5",)),
        (f"U(2*n)/U(n) = 2*U(n + 1) - p*U(n) for n >= 1; {HORADAM}", ("U(n)",)),
        (f"U(n)/U(n)/q = 1/q for n >= 1; {HORADAM}", ("U(n)", "q")),
        ("(n + 1 + eps)^-1*(n + 1 + eps) = 1; dual eps", ("(n + 1 + eps)^-1",)),
    ],
)
def test_a_proof_lists_its_divisors(claim, assumptions):
    result = decide(f"{DEFINITIONS}claim {claim}")
    assert (result.verdict, result.assumptions) == ("proved", assumptions)


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("1/(i^n*i^n) = (-1)^n", "proved"),
        ("(e9*e2^n)^-1*(e9*e2^n) = 1", "proved"),
        ("(1/(i^n*i^n))^-1 = (-1)^n", "proved"),
        ("([[1, 1]]*[[2], [0]]*2^n)^-1 = 1/2^(n+1)", "proved"),
        ("1/(i*2^n*i) = -1/2^n", "proved"),
        ("(1 + n)^-1*(1 + n) = 1", "proved"),
        ("1/(1/(n + 1)) = n + 1", "proved"),
        ("1/(n + 1)^-1 = n + 1", "proved"),
        ("sum((-1)^(t - 1)/(F(t)*F(t + 1)), t, 1, n) = F(n)/F(n + 1)", "proved"),
        ("2*S(2*n) = 2 - 2/(2*n + 1); S(n) = sum(1/(t^2 + t), t, 1, n)", "proved"),
        ("sum(Q(t)^-1*Q(t - 1)*Q(t + 1)^-1, t, 1, n) = Q(1)^-1 - Q(n + 1)^-1", "proved"),
        ("sum(Q(t - 1)*Q(t)^-1*Q(t + 1)^-1, t, 1, n) = Q(1)^-1 - Q(n + 1)^-1", "refuted"),
        (
            "F(r)^2*sum((-1)^(r*t)/(F(r*t)*F(r*t + r)), t, 1, n) = (-1)^r*F(r*n)/F(r*n + r) for r >= 1",
            "proved",
        ),
        ("sum(1/(t + 1), t, 0, 2*n) - sum(1/t, t, 1, 2*n) = 1/(2*n + 1)", "proved"),
        ("sum(1/(n + t + 1), t, 0, n) = sum(1/t, t, n + 1, 2*n + 1)", "undecided"),
        ("sum(floor(t/70)/(t + 1), t, 0, n) = 0", "refuted"),
        ("b(n) = b(n); b(n + 1) = b(n) + 1/(n + 1); b(0) = 0", "undecided"),
    ],
)
def test_verdicts(claim, verdict):
    assert decide(f"{DEFINITIONS}claim {claim}").verdict == verdict


def test_other_algebras():
    assert decide(f"{CUBIC}claim (n + u)^-1 = (n^2 - n*u + u^2)/(n^3 + 2)").verdict == "proved"
    assert decide("claim (n + e1 + e9)^-1 = (n - e1 - e9)/(n^2 + 2)").verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "place"),
    [
        ("F(2*n)/F(n) = L(n)", "n = 0"),
        ("(F(n) - 8)/(F(n) - 8) = 1", "n = 6"),
        ("(F(n) - F(200))/(F(n) - F(200)) = 1", "n = 200"),
        ("(n^2 - 10^10)/(n^2 - 10^10) = 1", "n = 100000"),
        ("(n + 900)/(n + 900) = 1 for all integers n", "n = -900"),
        ("(n - m - 700)/(n - m - 700) = 1", "n = 700, m = 0"),
        ("(F(n*m) - 8)/(F(n*m) - 8) = 1", "n = 2, m = 3"),
        ("(Q(n) - Q(40))^-1*(Q(n) - Q(40)) = 1", "n = 40"),
        ("(n - 30 + i)^-1*(n - 30 + i) = 1; algebra quaternion(1, 1)", "n = 29"),
        ("sum(1/((t - 400)*(t - 399)), t, 1, n) = -1/399 - 1/(n - 399)", "n = 399"),
        ("(n - 15 + eps)/(n - 15 + eps) = 1; dual eps", "n = 15"),
    ],
)
def test_a_zero_in_the_range_is_reported(claim, place):
    with pytest.raises(InputError, match=f"division by zero.* at {place}"):
        verify(f"{DEFINITIONS}claim {claim}")


@settings(max_examples=25)
@given(
    st.sampled_from(["F(n + 2)", "3^n", "n", "Q(n + 1)", "a(n)"]),
    st.sampled_from(["L(n)", "(n + 1)", "Q(n)"]),
    st.integers(1, 3),
)
def test_quotients_that_vanish_at_first(top, bottom, count):
    quotient = f"{top}*{bottom}^-1"
    factors = [f"({quotient} - {quotient.replace('n', str(m))})" for m in range(count)]
    assert assert_right_verdict("*".join(factors), "0", 8) == "refuted"


@settings(max_examples=15)
@given(st.sampled_from(["F(t + 2)", "(t + 1)", "Q(t)"]), st.integers(0, 12))
def test_telescoping_sums_that_part_late(x, late):
    first, last, after = (x.replace("t", y) for y in ("0", "n + 1", "t + 1"))
    left = f"sum({x}^-1 - {after}^-1*(1 + binomial(t, {late})*{min(late, 1)}), t, 0, n)"
    assert assert_right_verdict(left, f"{first}^-1 - {last}^-1", 16) == ("refuted" if late else "proved")


@pytest.mark.parametrize(
    ("text", "assumptions"),
    [
        ("param p, q; f(n, p) = 1/(n + p); claim f(n, q)*(n + q) = 1", ("n + q",)),
        ("f(n, u) = 1/(n + u); claim f(n, 1/2) - f(n, 3/2) = f(n, 1/2)*f(n, 3/2)", ("n + 1/2", "n + 3/2")),
        ("f(n) = 1/sum(1 + n*t, t, 1, 1); claim f(t)*(1 + t) = 1", ("sum(1 + t*t', t', 1, 1)",)),
        ("claim floor(n/2)/floor(n/2) = 1 for n >= 2", ("floor(n/2)",)),
    ],
)
def test_a_divisor_is_listed_in_the_claim_s_own_names(text, assumptions):
    assert decide(text).assumptions == assumptions


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("((1 + i)^n - (1 - i)^n)/(2*i) = coordinate((1 + i)^n, 1)", "proved"),
        ("(i + j)^n/(i + j) = (i + j)^(n - 1)", "proved"),
        ("Q(n)^2/Q(n) = Q(n)", "proved"),
        ("sum(i^t/(1 + i), t, 0, n) = (1 - i^(n + 1))/2", "proved"),
        ("1/j = j", "refuted"),
        ("(1 + i*binomial(n, 400))/j = (1 + i*binomial(n, 400))*j^-1", "undecided"),
    ],
)
def test_a_divisor_that_commutes_with_its_dividend(claim, verdict):
    assert decide(f"{DEFINITIONS}claim {claim}").verdict == verdict


@pytest.mark.parametrize("nilpotent", ["eps", "eps + 3*delta", "p*eps*delta - delta"])
def test_a_dual_number_is_inverted_beside_a_zero_that_is_not_formal(nilpotent):
    zero = "sqrt(7 + 4*sqrt(3)) - 2 - sqrt(3)"
    claim = f"1/({zero} + 4 + 2*sqrt(3) + 2*({nilpotent})) = 1/(2*(sqrt(7 + 4*sqrt(3)) + {nilpotent}))"
    assert decide(f"param p; dual eps, delta; claim {claim}").verdict == "proved"


@pytest.mark.parametrize("series", ["sum(1/t^30, t, 1, 8000)", "sum(1/(10^900 + t), t, 1, 600)"])
def test_the_size_of_a_running_total_counts_as_work(series):
    result = decide(f"claim {series} = 1", limits={"work": 900_000})
    assert result.verdict == "undecided"
    assert "limit work=900000" in result.reason


def test_a_small_running_total_costs_little():
    assert decide("claim sum(1/t^0, t, 1, 5000) = 5000", limits={"work": 900_000}).verdict == "proved"
