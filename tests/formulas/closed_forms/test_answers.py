"""The formulas that `solve` prints: how they read, and that they are right."""

import re

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import mpf

from divrec_verify import check, solve, verify

from oracle import Oracle
from support import divrec, example

PAPER = "a(n+2) = (-1 - k)*a(n) + i*a(n+1)"
TRIBONACCI = "T(n+3) = T(n+2) + T(n+1) + T(n); T(0) = 0; T(1) = 1; T(2) = 1"


def pasted(formula):
    claim = f"{formula.sequence}({formula.index}) = {formula.closed_form}"
    return claim + f" for {formula.index} >= {formula.valid_from}"


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("a(n+1) = i*a(n) + j; a(0) = 1", "j/2 + k/2 + i^n*(1 - j/2 - k/2)"),
        ("a(n+1) = a(n)*(1 + i) + j; a(1) = 1", "-k + (1/2 - i/2 - j/2 + k/2)*(1 + i)^n"),
        ("a(n+2) = a(n+1) - a(n); a(0) = 1; a(1) = 2", "cos(n*pi/3) + sqrt(3)*sin(n*pi/3)"),
        ("a(n+2) = 2a(n+1) - 5a(n); a(0) = 1; a(1) = 1", "5^(n/2)*cos(n*atan(2))"),
        ("a(n+3) = 2a(n); a(0) = 3; a(1) = 0; a(2) = 0", "2^(n/3)*(1 + 2*cos(2*n*pi/3))"),
        ("a(n+1) = 2^(1/3)*a(n); a(0) = 1", "2^(n/3)"),
        ("a(n+1) = I*a(n); a(0) = 2", "I^n*2"),
        ("a(n+1) = sqrt(2)*a(n) + 1; a(0) = 1", "-1 - sqrt(2) + (2 + sqrt(2))*sqrt(2)^n"),
        ("a(n+1) = 2a(n); a(3) = 8", "2^n"),
        ("a(n+1) = 2a(n); a(1000) = 1", "2^(n - 1000)"),
        ("a(n+1) = i*a(n); a(-1) = 1", "i^n*i"),
        (TRIBONACCI, "b1*t1^n + r1^n*(b2*cos(n*theta1) + b3*sin(n*theta1))"),
        (f"element x, y; {PAPER}; a(0) = x; a(1) = y", "j^n*((1 - k)*x + i*y) + (i + j)^n*(k*x - i*y)"),
        ("element x; a(n+1) = i*a(n)*j + a(n); a(0) = x", "(x/2 + i*x*j/2)*2^n"),
        (PAPER, "j^n*C0 + (i + j)^n*C1"),
        ("a(n+1) = a(n)*i + j", "j/2 - k/2 + C0*i^n"),
        ("y(n+2) = 4y(n+1) - 4y(n)", "(C0 + n*C1)*2^n"),
        ("y(n+2) = -y(n)", "C0*cos(n*pi/2) + C1*sin(n*pi/2)"),
        ("C0 = 3; y(n+1) = C0*y(n)", "C1*3^n"),
        ("a(n+1) = (i + l)*a(n)", "(e1 + e4)^n*C0"),
        ("param p; y(n+1) = y(n) + p", "C0 + n*p"),
        ("a(n+1) = i*a(n)*j", "C0/2 + i*C0*j/2 + (C0/2 - i*C0*j/2)*(-1)^n"),
    ],
)
def test_it_reads_well_and_verifies(text, formula):
    solution = solve(text)
    assert solution.closed_form == formula
    assert verify(text, *solution.definitions, claim=pasted(solution))
    assert verify(text, *solution.definitions, *solution.constants, claim=pasted(solution))
    assert check(solution.certificate, against=text)


def test_the_constants_follow_from_the_start_values():
    assert solve(PAPER).constants == ("C0 = (1 - k)*a(0) + i*a(1)", "C1 = k*a(0) - i*a(1)")


def test_the_paper_s_form_keeps_its_formula():
    text = "a(n+2) = -a(n); a(0) = 2; a(1) = 0"
    assert (solve(text).form, solve(text).closed_form) == ("diagonal", "2*cos(n*pi/2)")
    assert solve(text, form="paper").closed_form == "i^n + (-i)^n"


@pytest.mark.parametrize("text", [TRIBONACCI, "a(n+2) = i*a(n+1) + (1 + j + k)*a(n); a(0) = 1; a(1) = 0"])
@pytest.mark.parametrize("form", ["auto", "paper"])
def test_every_definition_is_used(text, form):
    solution = solve(text, form=form)
    for shown in (str(solution), " ".join([solution.closed_form, *solution.definitions])):
        defined = re.findall(r"\b([a-z]+[0-9]+) (?:=|~|is)", shown)
        assert defined
        assert all(len(re.findall(rf"\b{name}\b", shown)) > 1 for name in defined)


def test_the_forcing_is_shown_as_it_was_written():
    shown = divrec("solve", "-e", "a(n+1) = i*a(n) + n*2^n; a(0) = 1").stdout
    assert ("a(n + 1) = i*a(n) + n*2^n" in shown, "g1" in shown) == (True, False)


@pytest.mark.parametrize(
    "text",
    [
        "u(n+1) = i*u(n) + j*v(n); v(n+1) = k*u(n) + v(n); u(0) = 1; v(0) = 0",
        "u(n+1) = 2u(n) + v(n); v(n+1) = u(n) + 2v(n)",
        "X(n+1) = [[i, j], [0, k]]*X(n) + [[1], [0]]; X(0) = [[0], [1]]",
        "X(n+1) = [[2, 0], [0, 3]]*X(n)",
    ],
)
def test_every_sequence_of_a_system(text):
    solution = solve(text)
    (other,) = solution.others
    claim = f"{pasted(solution).split(' for ')[0]}, {pasted(other)}"
    assert verify(text, *solution.definitions, *other.definitions, claim=claim)
    assert solve(text, sequence=other.sequence).others == ()


def test_the_constants_do_not_look_like_terms():
    text = "C(n+2) = C(n+1) + 2C(n)"
    assert verify(text, claim=solve(text).latex)


def test_a_wrong_general_solution_is_corrected():
    (result,) = verify(PAPER, claim="a(n) = j^n*C0")
    assert result.correction.closed_form == "j^n*C0 + (i + j)^n*C1"


def test_a_general_solution_for_sympy():
    n, y = sympy.Symbol("n", integer=True), sympy.Function("y")
    f = y(n + 2) + y(n)
    assert verify(f, claim=sympy.Eq(y(n), solve(f).to_sympy(n)))


small = st.integers(-2, 2)
quaternions = st.tuples(small, small, small, small)
SHAPES = {
    "forced": [("a", [("left", "a")])],
    "forced on the right": [("a", [("right", "a")])],
    "two-sided": [("a", [("both", "a")])],
    "on either side": [("a", [("left", "a"), ("right", "a")])],
    "coupled": [("a", [("left", "a"), ("left", "b")]), ("b", [("left", "a"), ("left", "b")])],
    "coupled on either side": [("a", [("right", "b")]), ("b", [("left", "a"), ("real", "b")])],
    "real": [
        ("a", [("real", "b")]),
        ("b", [("real", "c"), ("real", "a")]),
        ("c", [("real", "a"), ("real", "b")]),
    ],
}


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=12)
@given(st.data())
def test_random_formulas_agree_with_plain_iteration(shape, data):
    """The iteration is from the drawn numbers, and owes nothing to the reader or to a certificate."""
    oracle = Oracle(example("diagonal")["problem"])
    first, base = data.draw(st.integers(-2, 2)), data.draw(st.sampled_from([1, -1, 2]))

    def element(is_real=False):
        coordinates = (data.draw(small), 0, 0, 0) if is_real else data.draw(quaternions)
        return "(" + " + ".join(f"({s})*e{a}" for a, s in enumerate(coordinates)) + ")"

    def term(side, name):
        left, right = (
            element(side == "real") if side != "right" else 1,
            element() if side in ("right", "both") else 1,
        )
        return f"{left}*{name}*{right}"

    forcing = f"({element()} + n*{element()})*({base})^(n + 2)" if data.draw(st.booleans()) else "0"
    steps = {name: " + ".join([*(term(*x) for x in terms), forcing]) for name, terms in SHAPES[shape]}
    starts = {name: element(shape == "real") for name in steps}
    lines = [
        f"{x}(n+1) = {re.sub('([abc])', lambda m: m[0] + '(n)', step)} for n >= {first}"
        for x, step in steps.items()
    ]
    solution = solve(*lines, *(f"{x}({first}) = {value}" for x, value in starts.items()))
    formulas = [solution, *solution.others]
    assert len(formulas) == len(steps)

    names = {}
    for definition in (x for formula in formulas for x in formula.definitions):
        name, _, value = definition.partition(" = ")
        names[name] = oracle.evaluate(value, names)
    state = {name: oracle.evaluate(value, {}) for name, value in starts.items()}
    for n in range(first, first + 10):
        for formula in (x for x in formulas if n >= x.valid_from):
            difference = state[formula.sequence] - oracle.evaluate(
                formula.closed_form, {**names, "n": mpf(n)}
            )
            assert max(map(abs, difference.coordinates)) < 1e-50
        state = {name: oracle.evaluate(step, {**state, "n": mpf(n)}) for name, step in steps.items()}
