import pytest

from divrec_verify import InputError, verify
from divrec_verify.numbers.to_syntax import multiple

from support import FIBONACCI, decide

HORADAM = """param p, q, a, b
w(n+2) = p*w(n+1) + q*w(n); w(0) = a; w(1) = b
d = sqrt(p^2 + 4*q); alpha = (p + d)/2; beta = (p - d)/2
"""


@pytest.mark.parametrize(
    ("text", "assumptions"),
    [
        (HORADAM + "claim w(n) = ((b - a*beta)*alpha^n - (b - a*alpha)*beta^n)/d", ["p^2 + 4*q"]),
        (HORADAM + "claim w(n+1)^2 - w(n)*w(n+2) = (-q)^n*(b^2 - p*a*b - q*a^2)", []),
        (HORADAM + "claim w(n+1)^2 - w(n)*w(n+2) = (-q)^n*(b^2 - p*a*b - q*a^2) for all integers n", ["q"]),
        (HORADAM + "claim sum(w(t), t, 0, n) = (w(n+1) + q*w(n) + (p - 1)*a - b)/(p + q - 1)", ["p + q - 1"]),
        (HORADAM + "claim sum(binomial(n, t)*p^t*q^(n-t)*w(t), t, 0, n) = w(2*n)", []),
        (HORADAM + "claim (alpha/beta)^n*(beta/alpha)^(n - r)*beta^r = alpha^r for all integers n, r", ["q"]),
        ("param r, s; x, y, z = roots(v^3 - r*v - s); claim 1/(x - y) + 1/(y - x) = 0", ["4*r^3 - 27*s^2"]),
        ("param p; claim p^(5 - n)*p^n = p^5", ["p"]),
        ("param p; claim p/p = 1", ["p"]),
        ("param p; x, y = roots(z^2 - 3*z + 2); claim (p - 2^x)/(p - 2^x) = 1", ["p - 2", "p - 4"]),
        ("param p; claim p^n/p^n = 1", ["p"]),
        ("param p, q; claim (p + q*i)^-1*(p + q*i) = 1", ["p^2 + q^2"]),
        ("param p, q; (p + q*i)*a(n+1) = a(n); a(0) = 1; claim a(n) = a(n)", ["p^2 + q^2"]),
        ("param p; claim sqrt(p/(p*sqrt(2) + p))^2 = sqrt(2) - 1", ["p"]),
        ("param p; claim sqrt(4*p + 8) = 2*sqrt(p + 2)", []),
        ("param p, q; claim sqrt(p/q)^2*q = p", ["q"]),
        ("param p; claim p*sqrt(3 + 2*sqrt(2)) = p + p*sqrt(2)", []),
        ("param a, b; algebra quaternion(a, b); element x, y; claim norm(x*y) = norm(x)*norm(y)", []),
        ("algebra octonion; element x, y; claim x*(x*y) = (x*x)*y", []),
        ("param k; G(n+2) = k*G(n+1) + G(n); G(0) = 0; G(1) = 1; claim G(n+1)^2 - G(n)*G(n+2) = (-1)^n", []),
        ("param r, s, t; x, y, z = roots(v^3 - r*v^2 - s*v - t); claim x*y*z = t", []),
        ("dual eps; claim (2 + eps*i)^n = 2^n + n*2^(n-1)*eps*i for all integers n", []),
        ("param p; dual eps; claim 1/(p + eps) = 1/p - eps/p^2", ["p"]),
        ("dual x, y; claim (1 + x + y)^-1 = 1 - x - y + 2*x*y", []),
    ],
)
def test_proved_with_its_assumptions(text, assumptions):
    result = decide(text)
    assert (result.verdict, list(result.assumptions)) == ("proved", assumptions)
    assert result.to_json()["assumptions"] == assumptions


def test_each_claim_has_its_own_assumptions():
    results = verify("param p, q; c = 1/p; claim c*p = 1; claim q = q; claim c = c")
    assert [x.assumptions for x in results] == [("p",), (), ("p",)]


@pytest.mark.parametrize(
    "text",
    [
        HORADAM + "claim w(n) = ((b - a*beta)*beta^n - (b - a*alpha)*alpha^n)/d",
        "param p; claim n*" + "*".join(f"(p - {m})" for m in range(-30, 31)) + " = 0",
        "param p; claim sqrt(p - 1000) = 0",
        "param p; claim sqrt(-p)/(p + 1) = 1",
        "param a, b; algebra quaternion(a, b); claim k^2 = a*b",
        "algebra octonion; element x, y, z; claim x*(y*z) = (x*y)*z",
        "param p; dual eps; claim (p + eps)^n = p^n",
    ],
)
def test_the_reported_values_do_refute(text):
    from flint import fmpq

    from divrec_verify.model.model import Model
    from divrec_verify.model.values import negative, total, vanishes
    from divrec_verify.readers.reader import read

    found, problem = decide(text).counterexample, read(text).problem
    model, claim = (
        Model(problem, {x: multiple(fmpq(found.parameters[x.name])) for x in problem.parameters}),
        problem.claims[0],
    )
    point = {index: found.indices[index.name] for index in claim.indices}
    assert not vanishes(total(model.value(claim.left, point), negative(model.value(claim.right, point))))
    assert not model.complex_radicals


def test_one_sign_of_a_root():
    result = decide("param p; claim sqrt(p^2)^n = p^n")
    assert (result.verdict, result.counterexample.indices) == ("refuted", {"n": 1})
    assert result.counterexample.parameters["p"].startswith("-")
    assert "only one choice of sign" in result.reason


@pytest.mark.parametrize("claim", ["sqrt(p)*sqrt(q) = sqrt(p*q)", "sqrt((p^2 + 1)^2) = p^2 + 1"])
def test_a_formal_difference_is_no_refutation(claim):
    result = decide(f"param p, q; claim {claim}")
    assert (result.verdict, "only one choice of sign" in result.reason) == ("undecided", True)


def test_divisors_that_are_never_both_defined():
    assert decide("param p; claim 1/(sqrt(p^2) - p)/(sqrt(p^2) + p) = 5").verdict == "undecided"


@pytest.mark.parametrize(
    "text", ["dual eps; claim 1/eps = 1", "param p; claim 1/(p - p) = 1", "dual eps; claim eps^(n-1) = 0"]
)
def test_no_inverse(text):
    with pytest.raises(InputError, match="division by zero"):
        verify(text)


def test_parameters_that_do_not_matter_are_not_reported():
    assert decide(FIBONACCI + "param p; claim F(n) = 0").counterexample.parameters == {}
