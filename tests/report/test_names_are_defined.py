"""Every name that an output introduces, such as t1 or lambda2, is defined in that same output."""

import json
import re
from contextlib import suppress

import pytest

from divrec_verify import UndecidedError, check, roots, solve, verify
from divrec_verify.api.solution_page import solution_page
from divrec_verify.report.terminal import check_item, solution_lines

from support import divrec

# The problems below use no such names themselves. e1 is a unit, and x1 is the variable of a polynomial.
NAME = r"\b(?![ex]\d)(?:[A-Za-z]+\d+|alpha|beta|gamma)\b"
CUBIC_ROOT = "root(x^3 - x - 1, 1.3)"
TWO_SIDED = "a(n+3) = (1 + i)*a(n+2)*j + (2 + k)*a(n+1) + i*a(n); a(0) = 1; a(1) = j; a(2) = 0"
PROBLEMS = [
    "a(n+3) = -3*a(n+1) - 3*i*a(n); a(0) = 1; a(1) = 0; a(2) = 0",
    "a(n+3) = a(n+1) + a(n); a(0) = 1; a(1) = i; a(2) = j",
    "a(n+3) = a(n+1) + a(n)",
    "a(n+2) = (1 + i)*a(n+1) + (2*i + j)*a(n)",
    f"a(n+1) = {CUBIC_ROOT}*i*a(n); a(0) = 1",
    f"a(n+1) = {CUBIC_ROOT}*a(n); a(0) = 1",
    f"a(n+1) = i*a(n) + j; a(0) = {CUBIC_ROOT}",
    f"a(n+1) = 2*a(n); a(0) = {CUBIC_ROOT}*(10^40 + 10^40*i)",
    f"a(n+1) = i*a(n)*j; a(0) = {CUBIC_ROOT}*(10^40 + 10^40*i)",
    TWO_SIDED,
    "u(n+1) = 2u(n) + v(n); v(n+1) = u(n) + 2v(n)",
    "param p, q; w(n+2) = p*w(n+1) + q*w(n)",
    "param p; w(n+3) = p*w(n+1) + w(n); w(0) = 0; w(1) = 0; w(2) = 1",
]


def undefined(text):
    heads = re.findall(rf"((?:{NAME}, )*{NAME})(?:\([z0]\))? ?(?:=|~|≈|is )", text)
    return {*re.findall(NAME, text)} - {name for head in heads for name in head.split(", ")}


def from_latex(latex):
    plain = re.sub(r"\\(?:mathrm|text)\{([^}]*)\}", r"\1", latex).replace(r"\approx", "~")
    plain = re.sub(r"\b([auvw])_\{", r"\1(", plain).replace(r"\left", "").replace(r"\right", "")
    return re.sub(r"_\{(\d+)\}", r"\1", plain).replace("\\", "")


def from_html(page):
    body = re.sub(r"<svg.*?</svg>", "", page.partition("<body>")[2], flags=re.DOTALL)
    body = re.sub(r"<msub><mi[^>]*>([auv])</mi><mn>(\d+)</mn></msub>", r"\1(\2)", body)
    body = re.sub(r"<mi[^>]*>([^<]+)</mi><mn>(\d+)</mn></msub>", r"\1\2", body).replace("λ", "lambda")
    return re.sub(r" +", " ", re.sub(r"<[^>]*>", " ", body))


def from_json(data):
    return json.dumps(data).replace("\\\\", " ")


def test_the_search_for_undefined_names_finds_them():
    assert undefined("lambda1 = t1*e2 ~ 2; f1(z) = z; alpha, beta = roots(P1)") == {"t1", "P1"}
    assert undefined(from_latex(r"a_{n} = \lambda_{1}^{n} C_{0}, \quad \lambda_{1} \approx 2")) == {"C0"}


@pytest.mark.parametrize(
    "p", ["x^3/3 + x + i", "x^3 - x - 1", "x^2 - (1 + i)*x - 2*i - j", "x - root(y^3 - y - 1, 1.3)*i"]
)
def test_roots(p):
    result = roots(p)
    outputs = [str(result), from_latex(result._repr_latex_()), from_json(result.to_json())]
    assert list(map(undefined, outputs)) == [set()] * 3


def test_the_generator_of_a_field_is_defined_before_the_root():
    assert str(roots("x^3/3 + x + i")).splitlines()[1:4] == [
        "isolated root lambda1, multiplicity 1, class x^2 + c1",
        "  t1 = root(x^3 - 6*x^2 + 9*x - 9, 4.426)",
        "  lambda1 = (t1^2/3 - t1)*i ~ 2.1038*i",
    ]


@pytest.mark.parametrize("text", PROBLEMS)
def test_solutions_and_their_extras(text):
    solution = solve(text)
    checked = check(solution.certificate)
    outputs = {
        "terminal": "\n".join(solution_lines(solution)),
        "page": from_html(solution_page(solution)),
        "check": re.sub(
            r"\b([auvw]\d)\b", "", check_item("", checked, False).text.partition("the problem\n")[2]
        ),
    }
    for m, x in enumerate((solution, *solution.others)):
        data = x.to_json()
        outputs[f"str {m}"], outputs[f"notebook {m}"] = str(x), from_latex(x._repr_latex_())
        outputs[f"latex key {m}"] = from_latex(data.pop("latex")) + " ".join(
            f" {c.split()[0]} =" for c in x.constants
        )
        outputs[f"json {m}"] = from_json(data)
    for name in ("generating_function", "growth", "matrices"):
        with suppress(UndecidedError):
            extra = getattr(solution, name)()
            outputs[name], outputs[f"{name} json"] = str(extra), from_json(extra.to_json())
    assert {name: found for name, output in outputs.items() if (found := undefined(output))} == {}


def test_the_growth_rate_is_exact_without_definitions():
    rate = solve(f"a(n+1) = {CUBIC_ROOT}*a(n); a(0) = 1").growth().rate
    assert verify(f"claim {rate} = {CUBIC_ROOT}")


def test_latex_defines_the_constants_of_a_general_solution():
    assert (
        divrec("solve", "-e", "a(n+1) = i*a(n)", "--latex").stdout
        == "a_{n} = i^{n} C_{0}, \\quad C_{0} = a_{0}\n"
    )


def test_terms_define_the_coordinates_of_arbitrary_start_values():
    assert divrec("terms", "-e", "a(n+1) = re(a(n))", "--at", 1).stdout.splitlines() == [
        "a(1) = a0_0",
        "where a0_0 = coordinate(a(0), 0)",
    ]


def test_latex_defines_an_abridged_polynomial_and_writes_its_derivative_alike():
    latex = solve(TWO_SIDED).latex
    assert r"{f'_{1}\left(z\right)}, \quad f_{1}\left(z\right) = z^{12}" in latex
