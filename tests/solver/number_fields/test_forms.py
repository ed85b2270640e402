import json

import pytest

from divrec_verify import UndecidedError, check, solve, verify

from oracle import assert_solves
from support import CUBIC, EXAMPLE, FIBONACCI, recurrence

QUARTIC = "algebra cyclic(w^4 + w^3 + w^2 + w + 1, w -> w^2, u^4 = 2)\n"
QUINTIC = "algebra cyclic(w^5 + w^4 - 4*w^3 - 3*w^2 + 3*w + 1, w -> w^2 - 2, u^5 = 2)\n"
INDEFINITE = "algebra quaternion(-1, 3)\n"


def solved(text, form, blocks=None, count=8, **options):
    solution = solve(text, **options)
    assert solution.form == form
    assert blocks is None or sorted(solution.blocks) == sorted(blocks)
    assert_solves(json.loads(solution.certificate)["problem"], solution, count)
    return solution


def pasted_back(text, solution):
    n = solution.index
    claim = f"claim {solution.sequence}({n}) = {solution.closed_form} for {n} >= {solution.valid_from}"
    return verify(text, *solution.definitions, claim)[-1]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (EXAMPLE, "a(n) = j^n*(1 + i - k) + (i + j)^n*(-i + k)"),
        (FIBONACCI, "F(n) = sqrt(5)*((1 + sqrt(5))/2)^n/5 - sqrt(5)*((1 - sqrt(5))/2)^n/5"),
        (
            EXAMPLE.replace("a(1) = 1", "a(1) = l"),
            "a(n) = j^n*(1 - k) + (i + j)^n*k + (i*(-j)^n - i*(i - j)^n)*l",
        ),
        ("a(n+1) = a(n)*j; a(2) = i", "a(n) = -i*j^n    for n >= 2"),
        ("a(n+2) = 2*a(n+1) - a(n); a(0) = 1; a(1) = 3", "a(n) = 1 + 2*n"),
        ("a_{k+1} = ija_k, a_0 = 1", "a(n) = k^n"),
        ("a(n+1) = i*a(n); a(0) = 0", "a(n) = 0"),
    ],
)
def test_what_a_person_sees(text, line):
    assert str(solve(text)) == line


def test_large_numbers_are_named_and_approximated():
    shown = str(solve(recurrence(["x^3 + (1 + i)*x^2 + (j - 2)*x + 3 + k"])))
    assert shown.startswith("a(n) = lambda1^n*b1 + lambda2^n*b2 + lambda3^n*b3\n")
    assert "decimal approximation" in shown
    assert len(shown) < 1200


@pytest.mark.parametrize(
    ("factors", "blocks"),
    [
        (["x^2 + 7"], [1, 1]),
        (["x^2 + 1"] * 3, [3, 3]),
        (["x - j", "x^2 + 1"], [2, 1]),
        (["x - i", "x - j", "x - k", "x^2 + 1"], [4, 1]),
        (["x - i", "x + i"], [1, 1]),
        (["x - 2"] * 5 + ["x - 1 - j"], [5, 1]),
        (["x^2 + (1 + i)*x + j + 2*i"] * 2, [2, 2]),
        (["x^3 - x - 1"] * 2, [2, 2, 2]),
        (["x^5 - x - 1"], [1] * 5),
        (["x^2 + sqrt(2)*x + 3", "x - sqrt(3)*j"], [1, 1, 1]),
        (["x - sqrt(2)*i", "x - i - j"], [2]),
        (["x - sqrt(2)", "x + sqrt(2)", "x - root(y^3 - 2, 1.26)"], [1, 1, 1]),
        (["x - i", "x - (1 + 1/10^40)*j"], [1, 1]),
        (["x - i/3 - 1/7", "x^2 - x/2 + j/5"], [1, 1, 1]),
    ],
)
def test_hamiltons_quaternions(factors, blocks):
    starts = [f"{m} + i - {m * m}*k" for m in range(sum(blocks))]
    solved(recurrence(factors, starts), "diagonal" if max(blocks) == 1 else "jordan", blocks)


@pytest.mark.parametrize(
    ("algebra", "factors", "blocks"),
    [
        ("algebra quaternion(-2, -3)\n", ["x^2 + 1", "x^2 + i*x + j"], [1] * 4),
        (INDEFINITE, ["x - j", "x - 1 - i"], [1, 1]),
        (INDEFINITE, ["x - j", "x - k"], [2]),
        (INDEFINITE, ["x^2 - 17", "x - 2"], None),
        (INDEFINITE, ["x^2 + 43"], [1, 1]),
        ("algebra quaternion(7/4, -13)\n", ["x^2 - 5*x - 25"], [1, 1]),
        (CUBIC, ["x - u", "x - w"], [1, 1]),
        (CUBIC, ["x - u"] * 3, [3]),
        (CUBIC, ["x^3 - 3*x + 1"], [1, 1, 1]),
        (CUBIC, ["x^3 - 16", "x - 5"], [1, 1, 1, 1]),
        (CUBIC, ["x - w", "x - w^2 + 2"], [1, 1]),
        (QUARTIC, ["x - u", "x - w - u"], [1, 1]),
        (QUARTIC, ["x^2 - 5"], [1, 1]),
        (QUINTIC, ["x - u", "x - u"], [2]),
    ],
)
def test_other_division_algebras(algebra, factors, blocks):
    text = recurrence(factors, algebra=algebra)
    form = "central" if blocks is None else "diagonal" if max(blocks) == 1 else "jordan"
    solution = solved(text, form, blocks, count=4)
    assert blocks or "has no root in the algebra" in solution.reason
    assert pasted_back(text, solution)


@pytest.mark.parametrize(
    "equation",
    [
        "a(n+2) = (1 + e1 - 2*e4 + e7)*a(n+1) + (e2 + e3 - e5 + 2)*a(n)",
        "a(n+2) = a(n+1)*(1 + e1 - 2*e4 + e7) + a(n)*(e2 + e3 - e5 + 2)",
        "a(n+2) = (e1 + e4 + e2 + e7)*a(n+1) - (e1 + e4)*(e2 + e7)*a(n)",
        "a(n+2) = e6*a(n+1) + 3*a(n)",
        "a(n+2) = -5*a(n)",
        "a(n+2) = 2*a(n+1) - a(n)",
        "algebra octonion(-1/2, -3, -7); a(n+2) = (e1 + e6)*a(n+1) + e2*a(n)",
        "a(n+3) = (e1 + e4)*a(n+2) + e2*a(n+1) + (e1 + e4)*e2*a(n); a(2) = e7",
    ],
)
def test_octonions(equation):
    text = f"{equation}; a(0) = 1 + e3 - e5; a(1) = e2 + 2*e4 + e6"
    solution = solved(text, "octonion")
    assert "a(2)" in text or pasted_back(text, solution)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (
            "a(n+3) = e1*a(n+2) + e2*a(n+1) + e4*a(n); a(0) = 1; a(1) = e7; a(2) = 0",
            "no quaternion subalgebra",
        ),
        ("a(n+2) = (e1 + e10)*a(n+1) + (e5 + e14)*a(n); a(0) = 1; a(1) = e3", "sedenions"),
        ("algebra quaternion(1, 1); a(n+1) = (i + k)*a(n); a(0) = 1", "split"),
        ("algebra octonion(-1, -1, 1); a(n+2) = l*a(n+1) + i*a(n); a(0) = 1; a(1) = j", "split"),
        ("a(n+1) = i*a(n) + a(n)*j; a(0) = 1", "one side"),
        ("a(n+2) = conj(a(n+1)) + i*re(a(n)); a(0) = 1 + j; a(1) = k", "one side"),
        ("a(n+1) = e1*(a(n)*e2); a(0) = e4 + 1", "one side"),
        ("a(n+1) + b(n+1) = i*a(n); a(n+1) - b(n+1) = b(n)*j; a(0) = 1; b(0) = 1", "coupled"),
        ("a(n+1) = i*a(n) + n^2*i^n; a(0) = 1", "forcing"),
        ("a(n+1) = a(n) + F(n)^2*j; a(0) = 0\n" + FIBONACCI, "forcing"),
        ("a(n+1) = a(n) + sum(t*2^t, t, 3, n); a(0) = 0", "forcing"),
        ("a(n+1) = a(n) + sqrt(2)^n + I^n; a(-3) = 0", "forcing"),
        ("a(n+3) = i*a(n+2); a(0) = 1; a(1) = 2; a(2) = 3", "zero is a root"),
        ("a(n+1) = (I + 2*j)*a(n); a(0) = 1", "not real"),
        ("Q(n) = n^2*i + (1 + j)^n", "formula"),
        ("algebra triples(123, 145, 176, 246, 257, 347, 365); a(n+1) = (e1 + e7)*a(n); a(0) = e2", "table"),
        (CUBIC + FIBONACCI, "does not divide 3"),
        (INDEFINITE + "a(n+2) = 17*a(n); a(0) = 1; a(1) = i", "17 is a square at a place where it ramifies"),
        (INDEFINITE + "a(n+1) = sqrt(2)*j*a(n); a(0) = 1", "may still exist"),
        (
            CUBIC + "a(n+3) = 5*a(n); a(0) = 1; a(1) = 0; a(2) = 0",
            "was found in the algebra; one may still exist",
        ),
    ],
)
def test_the_central_form_and_why(text, reason):
    solution = solved(text, "central")
    assert reason in solution.reason
    assert pasted_back(text, solution)
    with pytest.raises(UndecidedError, match=reason):
        solve(text, form="paper")


def test_a_nilpotent_coefficient_still_gives_a_form_from_the_start_values_on():
    solution = solved("algebra quaternion(1, 1); a(n+1) = (i + k)*a(n); a(0) = 1", "central")
    assert solution.valid_from == 1


def test_a_field_too_large_for_auto():
    text = recurrence(["x^7 + (1 + i)*x^3 + j*x + 2 + k"])
    assert "degree up to 91" in solved(text, "central").reason


def test_order_6_stays_in_the_papers_form_and_is_small():
    solution = solve(recurrence(["x^6 + (1 - i)*x^5 + (2 + j)*x^4 - 3*k*x^2 + (i + j)*x + 2 - i + 3*k"]))
    assert (solution.form, len(solution.certificate) < 300_000) == ("diagonal", True)
    assert check(solution.certificate)


def test_many_quadratic_roots_verify_when_pasted_back():
    text = recurrence([f"x^2 - x - {c}" for c in (1, 3, 4, 5, 7, 9, 10, 13, 15)] + ["x^2 + 7"])
    assert pasted_back(text, solve(text))


def test_a_common_field_past_the_limit_points_to_check():
    from divrec_verify import InputError

    text = recurrence(["x^3 + (1 + i)*x^2 + (j - 2)*x + 3 + k"])
    with pytest.raises(InputError, match=r"field-degree.*divrec check"):
        pasted_back(text, solve(text))


def test_definitions_avoid_the_problems_names():
    text = "t1 = 1; b1 = 2; lambda1 = 3; x = 4; z = 5\n"
    text += "a(n+2) = (1 + i)*a(n+1) + (j + 2*i)*a(n); a(0) = x; a(1) = k"
    for form in ("auto", "central"):
        assert pasted_back(text, solve(text, form=form))


@pytest.mark.parametrize(
    "starts",
    [
        "param x, y; a(0) = x*y + 1; a(1) = x^2*j",
        "element x, y; a(0) = x; a(1) = y",
        "dual eps; a(0) = eps; a(1) = 1",
    ],
)
def test_symbolic_start_values(starts):
    text = f"a(n+2) = k*a(n) + (i + j)*a(n+1); {starts}"
    assert pasted_back(text, solved(text, "jordan"))


def test_a_forcing_outside_the_class():
    with pytest.raises(UndecidedError, match=r"2\^\(n\^2\)"):
        solve("a(n+1) = a(n) + 2^(n^2); a(0) = 1")


def test_a_faulty_solver_is_caught(monkeypatch):
    from divrec_verify.api import certificates

    write = certificates.write
    monkeypatch.setattr(
        certificates, "write", lambda c: write(c).replace('["1","1","0","-1"]', '["1","1","0","1"]')
    )
    with pytest.raises(UndecidedError, match="the checker rejected"):
        solve(EXAMPLE)


def test_a_root_with_thousands_of_digits():
    solution = solve(f"a(n+1) = ({'7' * 5000} + i)*a(n); a(0) = j")
    assert solution.definitions == (f"lambda1 = {'7' * 5000} + i",)


def test_very_close_roots_get_the_central_form():
    starts = "; ".join(f"a({m}) = 1" for m in range(9))
    solution = solve(f"a(n+9) = 2*(10^80*a(n+2) - 2*10^40*a(n+1) + a(n)); {starts}")
    assert (solution.form, "so close" in solution.reason) == ("central", True)
