"""A foreign spelling has the meaning that it has at home, or is refused."""

import pytest
import sympy

from divrec_verify import InputError, solve, verify

from support import decide


@pytest.mark.parametrize(("low", "high"), [(3, 6), (3, 3), (3, 2), (3, 1), (3, -2)])
def test_sympy_s_sum(low, high):
    t = sympy.Symbol("t")
    expression = sympy.Sum(t * 2**t, (t, low, high))
    assert decide(f"claim {expression} = {expression.doit()}")


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("Sum(2**t, (t, 1, n - 1)) = 2**n - 2", "proved"),
        ("Sum(t, (t, r, n)) = (n - r + 1)*(n + r)/2 for all integers n, r", "proved"),
        ("Sum(t, (t, 30, n)) = 0", "refuted"),
        ("Sum(binomial(t, 5), (t, 0, -n)) = 0", "refuted"),
        ("Sum[2^t, {t, 1, n - 1}] == 2^n - 2", "refuted"),
        ("Binomial[n - 1, n - 1] == 1", "proved"),
        ("Binomial[-(sqrt(3 + 2*sqrt(2)) - sqrt(2))^200, -1] == 1", "proved"),
        ("Binomial[n - 40, n - 42] == (n - 40)*(n - 41)/2 for n >= 40", "proved"),
        (
            "Binomial[-2, -3] == -2, Binomial[-3, -2] == 0, Binomial[1/2, -1] == 0, Binomial[3, -1] == 0",
            "proved",
        ),
        ("Binomial[-3, 2] == 6", "proved"),
        ("Binomial[-n - 1, -n - 3] == (n + 1)*(n + 2)/2", "proved"),
        ("Binomial[20 - n, -1] == 0", "refuted"),
        ("Sum[Binomial[n, t], {t, 0, n}] == 2^n", "proved"),
        ("Sum[Binomial[n, t - 1], {t, 0, n + 1}] == 2^n", "proved"),
        ("binomial(n - 1, n - 1) = 1", "refuted"),
        ("S(1)/2 + 1/S(2) + S(-1)**2 + Integer(-2) = 0", "proved"),
    ],
)
def test_sums_and_binomials(claim, verdict):
    assert verify(f"claim {claim}").verdict == verdict


@pytest.mark.parametrize(
    "text",
    [
        "q = Quaternion[0, 1, 0, 0]; claim q ** Quaternion[2, 0, 0, 0] == 2 q",
        "claim Quaternion(0, 1, 0, 0)**Quaternion(2, 0, 0, 0) = -1",
        "M = {{1, 1}, {1, 0}}; claim 2 M . M - M/2*4 == {{2, 0}, {0, 2}}",
        "M : matrix([1, 1], [1, 0]); claim M^^3 = M . M + M",
    ],
)
def test_products_as_at_home(text):
    assert decide(text)


def test_a_signed_sum_in_a_recurrence():
    assert decide("a(n+2) = Sum(a(n + t), (t, 2, -1)); a(0) = 1; a(1) = 2; claim a(2) = -3")


def test_a_symbol_may_be_a_negative_integer():
    assert decide("param p; claim Binomial[p, -1] == 0").verdict == "undecided"


def test_a_later_function_captures_no_product():
    assert decide("signed = 2; claim signedsum(t, t, 3, 1) = 0").claim == "signed*sum(t, t, 3, 1) = 0"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim S(n+1) = S(n) + 1", "S is not defined"),
        ("claim S(2) = 2*S(1)", "S is not defined"),
        ("claim S(n)/2 = n/2", "S is not defined"),
        ("claim Integer(3/2) = 3/2", "not defined for these arguments"),
        ("claim {{1, 1}, {1, 0}}^2 == {{2, 1}, {1, 1}}", "entry by entry"),
        ("M = {{1, 1}, {1, 0}}; claim M M == M . M", "entry by entry"),
        ("M : matrix([1, 1], [1, 0]); claim M . M = M + 1", "entry by entry"),
        ("M : matrix([1, 1], [1, 0]); f(x) := x^2; claim f(M) = M^^2", "entry by entry"),
        ("q = Quaternion[1, 1, 0, 0]; claim q ** 2 == 2 q", "a product or a power"),
        ("q = Quaternion[2, 0, 0, 0]; claim 4/q ** q == 4", "more tightly"),
        ("claim t(2n) = 2t(n)", "only before brackets"),
        ("claim s(n+1) = s(n) + 1", "only before brackets"),
        (r"claim \operatorname{Re} i^2 = 0", "how far this Re reaches"),
        (r"claim 2\Re i j = 0", "how far this Re reaches"),
        ("claim norm ij = 1", "how far this norm reaches"),
        ("claim √n^2 = n", "how far this sqrt reaches"),
        (r"D_n = k^n\mathbf{k}; claim D_1 = -1", "k may be a number"),
        (r"claim i\mathbf{e}_1 = -1", "i may be a number"),
        ("claim Sum(t, t + 0 + n) = 0", "takes 4"),
    ],
)
def test_refused(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)


POLYNOMIALS = "param x, y; F_0(x) = 0, F_1(x) = 1, F_n(x) = xF_{n-1}(x) + F_{n-2}(x); "
NO_ARGUMENT = "param x; F_0 = 0, F_1 = 1, F_n = xF_{n-1} + F_{n-2}; "


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (POLYNOMIALS + "claim F_3(x) = x^2 + 1", "proved"),
        (POLYNOMIALS + "claim F_{n+1}(x)F_{n-1}(x) - F_n^2(x) = (-1)^n", "proved"),
        (POLYNOMIALS + r"claim F^2_2\left(x\right)(x + 1) = F_2*(x^2 + x)", "proved"),
        (POLYNOMIALS + "claim F_3(x) = x^2", "refuted"),
        (NO_ARGUMENT + "claim F_3(x) = x^3 + x", "proved"),
    ],
)
def test_an_argument_after_a_subscript(text, verdict):
    assert decide(text).verdict == verdict


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (POLYNOMIALS + "claim F_3(x) = x^3 + x", "two readings"),
        (NO_ARGUMENT + "claim F_3(x) = x^2 + 1", "two readings"),
        (POLYNOMIALS + "claim F_1(2x) = 2x", "another value"),
        (POLYNOMIALS + "claim F_1(y) = y", "another value"),
        (POLYNOMIALS + "F_2(y) = y; claim 1 = 1", "other arguments"),
    ],
)
def test_an_argument_that_may_be_a_factor(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)


@pytest.mark.parametrize(
    "text",
    [
        r"claim \sum_{s=0}^{7} e_s^2 = -6",
        r"claim \sum_{s=1}^{8} e_{s-1}^2 = -6",
        r"claim \sum_{s=0}^{15} e_s^2 = -14",
        r"param k; claim k\mathbf{k} = \mathbf{k}k",
        r"q = \mathbf{i} + \mathbf{j} + \mathbf{k}; claim q = i + j + k",
        r"claim \Re i + √5i = √5*i",
        "claim sum(r, t, 0, n) = r(n + 1)",
    ],
)
def test_what_has_one_reading(text):
    assert decide(text)


def test_answers_for_a_file_with_bold_units_can_be_pasted_into_it():
    text = r"a_{n+1} = \mathbf{k}a_n, a_0 = 1"
    assert verify(text, claim=f"a(n) = {solve(text).closed_form}")
