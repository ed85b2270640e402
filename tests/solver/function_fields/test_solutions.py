"""Solving with symbolic coefficients, and in characteristic p."""

import json
from itertools import count

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, UndecidedError, check, roots, solve, verify

from fieldoracle import Oracle
from oracle import assert_solves
from support import FIBONACCI, ROOT, divrec

GENERIC = "param u, v; algebra quaternion(u, v)\n"
MODULAR = "field GF(3); param u; algebra quaternion(-1, u)\n"
HORADAM = "param p, q; w(n+2) = p*w(n+1) + q*w(n); w(0) = 0; w(1) = 1\n"
STARTS = "; a(0) = 1; a(1) = k"
DUAL = "field GF(2); algebra table(e, e^2 = 0)\n"


def solved(text, form="auto"):
    """After comparing it with plain iteration, and pasting it back."""
    solution = solve(text, form=form)
    assert_solves(json.loads(solution.certificate)["problem"], solution, count=14)
    claim = f"claim {solution.sequence}(n) = {solution.closed_form} for n >= {solution.valid_from}"
    assert verify("\n".join([text, *solution.definitions, claim]))
    return solution


@pytest.mark.parametrize(
    ("text", "form", "blocks"),
    [
        (GENERIC + "a(n+2) = (i + j)*a(n+1) + k*a(n)" + STARTS, "diagonal", (1, 1)),
        (GENERIC + "a(n+2) = a(n+1)*(i + j) + a(n)*k" + STARTS, "diagonal", (1, 1)),
        (GENERIC + "a(n+2) = 2*i*a(n+1) - u*a(n)" + STARTS, "jordan", (2,)),
        (GENERIC + "a(n+2) = i*a(n+1) + j*a(n)" + STARTS, "central", ()),
        (MODULAR + "a(n+2) = (i + j)*a(n+1) + k*a(n)" + STARTS, "diagonal", (1, 1)),
        (MODULAR + "a(n+3) = u*i*a(n)" + STARTS + "; a(2) = 0", "central", ()),
        (MODULAR + "a(n+3) = u*j*a(n)" + STARTS + "; a(2) = 0", "jordan", (3,)),
        ("param p; a(n+2) = 2*p*a(n+1) - p^2*a(n)" + STARTS, "jordan", (2,)),
        ("param p, x; a(n+1) = (p + i)*a(n); a(-2) = x", "diagonal", (1,)),
        ("param p; a(n+1) = a(n); a(0) = 1/p", "diagonal", (1,)),
        ("param p; a(n+1) = p*a(n) + p^n + n; a(0) = 1", "central", ()),
        ("param p; a(n+2) = p*a(n+1)" + STARTS, "central", ()),
        ("param p; a(n+1) = (p + i)*a(n)*j; a(0) = 1", "central", ()),
        ("param p; a(n+1) = p*conj(a(n)) + i; a(0) = j", "central", ()),
        ("param p; a(n+1) = p*a(n) + b(n); b(n+1) = a(n) - i*b(n); a(0) = 1; b(0) = 0", "central", ()),
        ("param p; algebra octonion; a(n+2) = p*i*a(n+1) + l*a(n)" + STARTS, "central", ()),
        ("param p, q, r; a(n+3) = p*a(n+2) + q*a(n+1) + r*a(n)" + STARTS + "; a(2) = 0", "central", ()),
        ("param p; a(n+4) = 2*p*a(n+2) - p^2*a(n)" + STARTS + "; a(2) = 0; a(3) = 1", "central", ()),
        ("field GF(3); a(n+1) = a(n) + binomial(n, 4); a(-2) = 0", "central", ()),
        ("field GF(3); param u; a(n+4) = u*a(n+1)" + STARTS + "; a(2) = 0; a(3) = u", "central", ()),
        ("field GF(2)\n" + FIBONACCI, "central", ()),
        (DUAL + "a(n+2) = (1 + e)*a(n+1) + a(n); a(0) = 1; a(1) = e", "central", ()),
    ],
)
def test_each_kind_of_problem(text, form, blocks):
    solution = solved(text)
    assert (solution.form, solution.blocks, json.loads(solution.certificate)["version"]) == (form, blocks, 2)
    series = solution.generating_function()
    if "(-2)" not in text and "GF" not in text:  # verify has no series in characteristic p
        assert verify(f"{text}\nparam x\nclaim sum({solution.sequence}(n)*x^n, n, 0, oo) = {series}")


def test_quadratic_factors_are_shown_with_square_roots():
    assert str(solved(HORADAM)).splitlines() == [
        "w(n) = (alpha^n - beta^n)/sqrt(p^2 + 4*q)",
        "where",
        "  alpha = (p + sqrt(p^2 + 4*q))/2",
        "  beta = (p - sqrt(p^2 + 4*q))/2",
        "assuming that these are not zero: p^2 + 4*q",
    ]
    p, q = sympy.symbols("p q")
    assert sympy.simplify(solve(HORADAM).to_sympy(3) - p**2 - q) == 0
    assert sympy.expand(sympy.prod(solve(HORADAM).roots())) == -q


def test_a_general_solution():
    text = "param p, q; w(n+2) = p*w(n+1) + q*w(n)"
    found = solve(text)
    assert verify(
        "\n".join([text, *found.definitions, *found.constants, f"claim w(n) = {found.closed_form}"])
    )


def test_a_sphere_has_the_papers_form_on_request():
    text = GENERIC + "a(n+2) = u*a(n)" + STARTS
    assert (solved(text).form, solved(text, "paper").closed_form) == (
        "central",
        "i^n*(1 + j)/2 + (-i)^n*(1 - j)/2",
    )


def test_version_1_is_written_where_it_can_serve():
    assert json.loads(solve("param x; a(n+1) = i*a(n) + x*n; a(0) = x^2").certificate)["version"] == 1


def test_the_matrices():
    found = solve(GENERIC + "a(n+2) = 2*i*a(n+1) - u*a(n)" + STARTS).matrices().to_json()
    names = {x: x.replace("_inverse", "i") for x in ("A", "U", "J", "U_inverse")}
    lines = [f"{name} = {found[key]}" for key, name in names.items()]
    assert verify(GENERIC + "\n".join([*lines, "claim A = U*J*Ui"]))


def test_what_needs_numbers_is_refused(tmp_path):
    solution = solve("field GF(7)\n" + FIBONACCI)
    with pytest.raises(UndecidedError, match="only over a number field"):
        solution.growth()
    with pytest.raises(InputError, match="residues"):
        solution.values()
    page = tmp_path / "page.html"
    assert divrec("solve", ROOT / "certificates/periodic.rec", "--html", page).returncode == 0
    assert "period 16" in page.read_text()


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("param p; a(n+1) = sqrt(2)*p*a(n); a(0) = 1", r"sqrt\(2\) is not; `divrec verify`"),
        ("field GF(2147483659); param p; a(n+1) = p*a(n); a(0) = 1", r"below 2\^31"),
    ],
)
def test_what_has_no_certificate(text, reason):
    with pytest.raises(UndecidedError, match=reason):
        solve(text)


@pytest.mark.parametrize(("p", "period"), [(2, 3), (3, 8), (5, 20), (7, 16), (11, 10), (1000003, 2000008)])
def test_the_pisano_periods(p, period):
    found = solve(f"field GF({p})\n{FIBONACCI}").to_json()
    assert (found["period"], found["periodic_from"], found["is_least_period"]) == (period, 0, True)


def quaternion(numbers):
    return "({} + {}*i + {}*j + {}*k)".format(*numbers)


ELEMENTS = st.tuples(*[st.integers(0, 6)] * 4).map(quaternion) | st.integers(0, 6).map(str)


@st.composite
def problems(draw, p):
    elements = st.integers(0, 1).map(str) if p == 2 else ELEMENTS
    order = draw(st.integers(1, 5 if p == 2 else 2))
    side = draw(st.sampled_from(["{c}*{a}", "{a}*{c}"]))
    terms = [side.format(c=draw(elements), a=f"a(n+{m})") for m in range(order)]
    terms += draw(st.lists(st.sampled_from(["1", "n^3", "(-1)^n", "binomial(n, 3)"]), max_size=1))
    starts = [f"a({m}) = {draw(elements)}" for m in range(order)]
    return "\n".join([f"field GF({p})", f"a(n+{order}) = {' + '.join(terms)}", *starts])


@settings(max_examples=80)
@given(st.sampled_from([2, 3, 5, 7]).flatmap(problems))
def test_small_primes_agree_with_plain_iteration(text):
    solution = solve(text)
    problem, period = json.loads(solution.certificate)["problem"], solution.period
    assert_solves(problem, solution, count=20)
    assert check(solution.certificate, against=text)
    assume(period.length < 400)
    terms = [x.coordinates for x in Oracle(problem, 1).terms(period.since + period.length + 20)]
    window = terms[period.since :][:20]
    assert period.length == next(m for m in count(1) if terms[period.since + m :][:20] == window)
    assert period.since == 0 or terms[period.since - 1] != terms[period.since - 1 + period.length]


@pytest.mark.parametrize(
    ("text", "listed", "reason"),
    [
        (GENERIC + "(x - i)*(x - 1)*(x - u)", ["real 1", "real u", "isolated i"], ""),
        (MODULAR + "(x^2 - 1)*(x^2 - u)", ["real -1", "real 1", "sphere -j"], ""),
        ("param t\n(x - 1)*(x - t)", ["real 1", "real t"], ""),
        ("param t\n(x^2 - t)*(x - i)", ["isolated i"], "no root was found"),
        ("param t\nx^3 + i*x + t", [], "degree 6"),
        ("field GF(5)\nx^2 + 1", ["real -2", "real 2"], "zero divisors"),
        ("param t; algebra quaternion(t, -t)\nx^2 - 1", ["real -1", "real 1"], "zero divisors"),
        ("field GF(5); param u; algebra quaternion(-1, u)\nx^2 - x", ["real 0", "real 1"], "zero divisors"),
        (MODULAR + "(x^3 - u)*(x - i)", ["isolated i"], "degree 3"),
        ("field GF(3)\nx^4 + (2j + k)*x^3 + (2 + k)*x^2 + 2x + 2 + k", [], "zero divisors"),
        ("algebra split\nx^2", ["real 0"], "zero divisors"),
        ("field GF(2)\nx^2 + x + 1", [], "only for quaternion algebras"),
    ],
)
def test_roots(text, listed, reason):
    result = roots(text)
    assert [f"{c.kind} {c.root}" for c in result.classes] == listed
    assert reason in result.reason
    assert result.complete == (not reason)


def test_roots_list_their_denominators():
    assert roots(GENERIC + "x^2 - (i + j)*x - k").assumptions == ("u + v",)


def test_the_generating_function_with_a_stride():
    found = solve("field GF(3); param u; a(n+3) = u*a(n) + 1; a(0) = 0; a(1) = 0; a(2) = 0")
    assert str(found.generating_function()) == "(x^3 + x^4 + x^5)/((1 - x^3)*(1 - u*x^3))"


def test_the_sequences_of_a_system_name_their_roots_apart():
    solution = solve(
        "param p; a(n+3) = p*a(n+1) + a(n); b(n+2) = p*b(n+1) + b(n) + a(n)\n"
        "a(0) = 0; a(1) = 0; a(2) = 1; b(0) = 0; b(1) = 1"
    )
    first, second = (
        {name for line in x.to_json()["definitions"] for name in line.split(" = ")[0].split(", ")}
        for x in (solution, *solution.others)
    )
    assert "alpha" in first
    assert first.isdisjoint(second)
