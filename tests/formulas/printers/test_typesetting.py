from xml.etree import ElementTree

import pytest

from divrec_verify import solve, verify
from divrec_verify.formulas.printers.style import Style
from divrec_verify.formulas.printers.typesetting import Latex, MathML
from divrec_verify.readers.reader import read

from support import EXAMPLE, FIBONACCI, ROOT

STYLE = Style(frozenset("F"))


@pytest.mark.parametrize(
    "name", ["diagonal", "jordan", "octonion", "sphere", "right", "central", "indefinite"]
)
def test_the_latex_of_a_closed_form_reads_back_true(name):
    text = (ROOT / f"certificates/{name}.rec").read_text()
    assert verify(text, claim=solve(text).latex)[-1]


@pytest.mark.parametrize(
    "expression",
    [
        "2*3^n*5",
        "i*(j*l)/2/3*k",
        "(1/2)^n - (-1)^(n + 1)",
        "sum(t + 1, t, 0, n)*i + sum(t, t, 0, n)^2",
        "sum(t, t, 0, n)/2*j",
        "2*(1/3) + 2*(3*n)",
        "(1 + i)/2*(3/4)",
        "conj(F(n))^2*sqrt(2)^3",
        "binomial(n, 2)*[[1, i], [j, 0]]",
        "alpha^2*e5 + my_rate*c_1",
        "j*(1 + i)^-1",
    ],
)
def test_typeset_expressions_keep_their_value(expression):
    known = FIBONACCI + "algebra octonion; alpha = 2; my_rate = 3; c_1 = 5\n"
    node = read(f"{known}claim {expression} = 0").problem.claims[0].left
    assert verify(known, claim=f"{Latex(STYLE).show(node)} = {expression}")
    assert ElementTree.fromstring(f"<math>{MathML(STYLE).show(node)}</math>").tag == "math"


def test_named_values_are_typeset_as_approximations():
    latex = solve(EXAMPLE.replace("i*a(n+1)", "(1 + 2*j)*a(n+1)")).latex
    assert latex.startswith(
        r"a_{n} = \lambda_{1}^{n} b_{1} + \lambda_{2}^{n} b_{2}, \quad \lambda_{1} \approx "
    )


def test_no_name_looks_like_a_term_or_a_parameter():
    text = "{0}(n+2) = i*{0}(n+1) + (1 + j)*{0}(n); {0}(0) = 1; {0}(1) = {1}"
    assert solve(text.format("b", "k")).closed_form == "lambda1^n*d1 + lambda2^n*d2"
    assert "b1" not in solve("param b_1; " + text.format("a", "b_1")).closed_form


def test_two_names_never_look_alike():
    latex = solve("param x1, x_1, a_1, e_2; a(n+1) = a(n); a(0) = x1 + 2*x_1 + 3*a_1 + 4*e_2*e2 + e5").latex
    assert r"3 \mathrm{a\_1} + 4 \mathrm{e\_2} e_{2} + \mathrm{x1} + 2 x_{1}" in latex
    text = "param x1, x_1, a_1; a(n+1) = 2*a(n); a(0) = x1 + 2*x_1 + 3*a_1"
    assert verify(text, claim=solve(text).latex)
