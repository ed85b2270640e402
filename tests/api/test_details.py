"""The generating function, the growth, the matrices, the page, and values for Python."""

import json
import pickle
import re

import pytest
import sympy

from divrec_verify import InputError, UndecidedError, solve, verify

from support import CUBIC, EXAMPLE, FIBONACCI, ROOT, divrec

PAPER = "a(n+2) = (-1 - k)*a(n) + i*a(n+1)"


@pytest.mark.parametrize(
    ("text", "series"),
    [
        (FIBONACCI, "x/(1 - x - x^2)"),
        (EXAMPLE, "(1 - i*x + (1 + k)*x^2)^-1*(1 + (1 - i)*x)"),
        ("a(n+1) = a(n)*(1 + i); a(2) = j", "x^2*j*(1 + (-1 - i)*x)^-1"),
        ("a(n+1) = a(n) + n + 1; a(0) = 0", "x/(1 - x)^3"),
        ("a(n+1) = 2a(n)", "a(0)/(1 - 2*x)"),
        ("param x; a(n+2) = 0; a(0) = x; a(1) = 3", "x + 3*t"),
    ],
)
def test_a_generating_function(text, series):
    assert str(solve(text).generating_function()) == series


@pytest.mark.parametrize(
    "text",
    [
        "a(n+2) = a(n+1)*(i + j) + a(n)*(2 - k); a(0) = j; a(1) = 1 + i",
        "a(n+2) = (i + l)*a(n+1) + e6*a(n); a(0) = e7; a(1) = 1 + j",
        "a(n+1) = i*a(n) + j*v(n) + 1; v(n+1) = k*a(n) + v(n); a(0) = 2; v(0) = i",
        "a(n+2) = i*a(n+1)*j + n; a(-1) = 1; a(0) = k",
    ],
)
def test_its_coefficients_are_the_terms(text):
    """At a tiny x, the function less its first terms is tinier than the last of them."""
    solution = solve(text)
    first = -1 if "a(-1)" in text else 0
    rest = f"({solution.generating_function()}) - sum(a(n)*x^n, n, {first}, 11)"
    assert verify(text, "x = 10^-9", claim=f"floor(norm({rest})/x^23) = 0")


@pytest.mark.parametrize(
    ("text", "words", "facts"),
    [
        (FIBONACCI, "unbounded, like rate^n, with rate = (1 + sqrt(5))/2 ~ 1.61803", (0, False, None)),
        ("a(n+2) = 4a(n+1) - 4a(n); a(0) = 0; a(1) = 1", "unbounded, like n*2^n", (1, False, None)),
        ("a(n+2) = 3a(n+1) - 2a(n); a(0) = 1; a(1) = 1", "periodic, with period 1 from n = 0", (0, True, 1)),
        (
            "a(n+1) = (1 + i + j + k)/2*a(n) + (-1)^n*i; a(0) = 1",
            "periodic, with period 6 from n = 0",
            (0, True, 6),
        ),
        ("a(n+2) = i*a(n+1); a(0) = 7; a(1) = 1", "periodic, with period 4 from n = 1", (0, True, 4)),
        ("a(n+1) = (3 + 4j)/5*a(n); a(0) = 1", "bounded, and not periodic", (0, True, None)),
        ("a(n+1) = i*a(n) + i^n; a(0) = 1", "unbounded, like n", (1, False, None)),
        ("a(n+1) = i/2*a(n); a(0) = 1", "tends to 0, like (1/2)^n", (0, True, None)),
        ("a(n+1) = 0; a(0) = 1", "0 from n = 1 on", (0, True, 1)),
        (
            "a(n+1) = (sqrt(2) - 1)*a(n); a(0) = 1",
            "tends to 0, like rate^n, with rate = -1 + sqrt(2) ~ 0.414214",
            (0, True, None),
        ),
        (
            "a(n+1) = (1 + 10^-90)*a(n) + n; a(0) = 1",
            "unbounded, like rate^n, with rate ~ 1",
            (0, False, None),
        ),
    ],
)
def test_the_growth(text, words, facts):
    growth = solve(text).growth()
    assert (str(growth), (growth.degree, growth.is_bounded, growth.period)) == (words, facts)


@pytest.mark.parametrize(
    "text",
    [
        EXAMPLE,
        PAPER,
        "a(n+2) = k*a(n) + (i + j)*a(n+1); a(0) = 1; a(1) = j",
        "a(n+2) = a(n)*(-1 - k) + a(n+1)*i; a(0) = 1; a(1) = j",
        (ROOT / "certificates/irrational.rec").read_text(),
        CUBIC + "a(n+1) = u*a(n); a(0) = w",
    ],
    ids=range(6),
)
def test_the_matrices_as_printed_satisfy_the_theorem(text):
    found = solve(text).matrices()
    data = found.to_json()
    definitions = data.pop("definitions")
    A, U, J, W, b = (f"({value})" for value in data.values())
    starts = ["a(0)", "a(1)"][: 1 + ("n+2" in text.replace(" ", ""))]
    if "row" in found.remark:
        claims = [f"{A} = {W}*{J}*{U}", f"{b}*{U} = [[{', '.join(starts)}]]"]
    else:
        claims = [f"{A} = {U}*{J}*{W}", f"{U}*{b} = [[{'], ['.join(starts)}]]"]
    assert verify(text, *definitions, claim=claims)


def test_for_sympy_and_for_plots():
    solution = pickle.loads(pickle.dumps(solve(EXAMPLE)))
    i, j, k = sympy.symbols("i j k", commutative=False)
    assert solution.roots() == [j, i + j]
    assert solution.matrices()["U_inverse"] == sympy.Matrix([[1 - k, i], [k, -i]])
    assert solution.values(3) == [(1, 0, 0, 0), (1, 0, 0, 0), (-1, 1, 0, -1)]
    x, fibonacci = sympy.Symbol("x"), solve(FIBONACCI)
    assert fibonacci.generating_function().to_sympy() == x / (1 - x - x**2)
    assert fibonacci.values(5) == [0.0, 1.0, 1.0, 2.0, 3.0]
    assert solve("a(n+1) = I*sqrt(2)*a(n); a(0) = 1").values(3) == pytest.approx([1, 2**0.5 * 1j, -2])
    forced = solve("a(n+1) = i*a(n) + 1; a(0) = 0")
    assert {*forced.roots()} == {1, sympy.I, -sympy.I}
    with pytest.raises(UndecidedError, match="central"):
        forced.matrices()
    with pytest.raises(InputError, match="symbols"):
        solve(PAPER).values()


def test_they_are_given_only_on_request():
    assert "growth" not in divrec("solve", "-e", EXAMPLE).stdout
    data = json.loads(divrec("solve", "-e", EXAMPLE, "--gf", "--growth", "--matrices", "--json").stdout)
    assert (data["growth"]["rate"], data["matrices"]["J"]) == ("sqrt(2)", "[[j, 0], [0, i + j]]")
    assert data["generating_function"]["variable"] == "x"
    done = divrec("solve", "-e", "a(n+1) = a(n) + 1", "--matrices")
    assert (done.returncode, done.stdout.startswith("a(n) = C0 + n")) == (3, True)


@pytest.mark.parametrize(
    ("text", "headings", "plots"),
    [
        (EXAMPLE, ["Closed form", "Growth", "Generating function", "Matrices", "Roots and first terms"], 2),
        (
            "u(n+1) = v(n) + 1; v(n+1) = i*u(n)",
            ["Closed form", "Growth", "Generating function", "Roots and first terms"],
            1,
        ),
        ("a(n+1) = 0; a(0) = 0", ["Closed form", "Growth", "Generating function"], 0),
    ],
)
def test_the_page(text, headings, plots):
    page = divrec("solve", "-e", f'title "<script>"; {text}', "--html", "-").stdout
    assert (re.findall("<h2>(.*)</h2>", page), page.count("<svg")) == (headings, plots)
    assert ("<script" in page, "&lt;script&gt;" in page) == (False, True)
