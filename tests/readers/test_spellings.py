from dataclasses import replace
from unittest.mock import ANY

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import FIBONACCI, decide

NAMES = FIBONACCI + "param p, q, x; dual eps; \\alpha = 2; c_1 = 3; my_rate = 4; \\hat{\\alpha} = 5\n"


def reading(text):
    (claim,) = read(f"{NAMES}claim {text} = 0").problem.claims
    return claim.text.split(" = 0")[0]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2ij", "2*i*j"),
        ("2 i j + -k", "2*i*j - k"),
        ("iF_{n+1} + pF_nF_m", "i*F(n + 1) + p*F(n)*F(m)"),
        ("F_n+1", "F(n) + 1"),
        ("F^2_n + F_n^2 + F^{3}_{n-1}", "F(n)^2 + F(n)^2 + F(n - 1)^3"),
        ("j^n(1+i) + (i+j)^nij", "j^n*(1 + i) + (i + j)^n*i*j"),
        ("-2^n + 2^-n + 2^3^2 + x^12", "-2^n + 2^(-n) + 2^(3^2) + x^12"),
        (r"\frac12j + \frac{k}4 + \dfrac pq + \frac\alpha2", "1/2*j + k/4 + p/q + alpha/2"),
        (r"{1 \over 2} + {n \choose 2} + \binom{n}{2}", "1/2 + binomial(n, 2) + binomial(n, 2)"),
        (r"\sqrt5i + \sqrt{p+1} + \sqrt[3]{2} + isqrt(3)", "sqrt(5)*i + sqrt(p + 1) + 2^(1/3) + i*sqrt(3)"),
        (
            r"\overline{ij} + \bar{F}_n + \overline{F_n}\ell + \bar\alpha^2",
            "conj(i*j) + conj(F(n)) + conj(F(n))*l + conj(alpha)^2",
        ),
        (r"\sum_{t=0}^n \binom nt F_t + 1", "sum(binomial(n, t)*F(t), t, 0, n) + 1"),
        (r"2\sum\limits_{i=1}^{n-1} F_i", "2*sum(F(i), i, 1, n - 1)"),
        (r"\left( \bigl[ 1 + i \bigr] \right)^{n} \cdot \left\{ j \right\} \times k\,", "(1 + i)^n*j*k"),
        (r"\mathbf{e}_3 + \mathbf{e_{12}} + e_1e_2 + \mathbf{i}\mathbf{j}", "e3 + e12 + e1*e2 + i*j"),
        (r"F_k\mathbf{k}", "F(k)*e3"),
        (
            r"c_1i + c_{1} + my_rate + \hat\alpha + \varepsilon + \operatorname{Re}(i)",
            "c_1*i + c_1 + my_rate + alpha_hat + eps + re(i)",
        ),
        ("−i·j × ℓ + √5 + √(p) + ½α", "-(i*j)*l + sqrt(5) + sqrt(p) + 1/2*alpha"),
        ("Fₙ₊₁² + jⁿ⁻¹ + 𝐢 + e₃\u00a0+\u202fε", "F(n + 1)^2 + j^(n - 1) + i + e3 + eps"),
        ("Sum(F(t)**2, (t, 0, n)) + Rational(1, 2)*I + S(1)/3", "signedsum(F(t)^2, t, 0, n) + 1/2*I + 1/3"),
        ("conjugate(Quaternion(1, 2, p, 4))", "conj(1 + 2*e1 + p*e2 + 4*e3)"),
        ("RootSum(y**2 - 2, Lambda(y, y**n))", "rootsum(y^2 - 2, y, y^n)"),
        (
            "Sum[Binomial[n, t] F[t], {t, 0, n}] + 1/2 (1 + Sqrt[5])",
            "sum(Binomial(n, t)*F(t), t, 0, n) + 1/2*(1 + sqrt(5))",
        ),
        ("F[n]*%i + i . j", "F(n)*I + i*j"),
        (r"\begin{pmatrix} 1 & i \\ j & 0 \\ \end{pmatrix}*{{1}, {2}}", "[[1, i], [j, 0]]*[[1], [2]]"),
        ("0.25 + .5", "0.25 + .5"),
        (
            r"\overline{pq} + n2^n + {{F}_{n+1}} + {\bf e}_2 + \hat{i} + \vec k",
            "conj(p*q) + n*2^n + F(n + 1) + e2 + i + k",
        ),
        (
            r"\sum^{3}_{s=0} F_{n+s}e_s + e^2_1 + \lfloor n/2 \rfloor",
            "sum(F(n + s)*unit(s), s, 0, 3) + unit(1)^2 + floor(n/2)",
        ),
        (r"\sum_{k=0}^n 𝐤F_k + \boldsymbol{\mathit{k}}", "sum(e3*F(k), k, 0, n) + e3"),
        (r"\[Alpha] (* a comment *) + 'sum(i^^t, t, 0, n) /* another */", "alpha + sum(i^t, t, 0, n)"),
        (r"\left(\begin{array}{cc} 1 & i \\ j & 0 \end{array}\right)", "[[1, i], [j, 0]]"),
    ],
)
def test_one_reading(typed, meant):
    assert reading(typed) == meant
    assert reading(meant) == meant


@pytest.mark.parametrize(
    "text",
    [
        r"\[ a_0 = a_1 = 1, \quad a_{n+2} = a_{n+1} + a_n, \quad n \ge 0. \]",
        "$a_0 = 1$, $a_1 = 1$ and $a_{n+2} = a_{n+1} + a_n$.",
        "\\begin{align*}\n a_0 &= 1, & a_1 &= 1, \\\\\n"
        " a_{n+2} &= a_{n+1} \\nonumber \\\\\n &\\quad + a_n \\label{eq:a}\n\\end{align*}",
        "% a comment\n$$\na_n = a_{n-1} + a_{n-2} \\qquad (n \\geq 2)\n$$\na_0 = 1 \\quad a_1 = 1",
        "a[n_] := a[n-1] + a[n-2]; a[0] = 1; a[1] = 1;",
        "a[0] : 1$ a[1] : 1$ a[n] := a[n-1] + a[n-2]$",
        "Eq(a(n + 2), a(n) + a(n + 1))\nEq(a(0), 1)\nEq(a(1), 1)",
        "a(n+2) = a(n+1) +  # goes on\n  a(n)\na(0) = (\n1)\na(1) = 1",
        "ia_{n+2} - ia_{n+1} = ia_n, a_0 = 1, a_1 = 1",
        "ia_{n+2} = ia_{n+1} + ia_n, a_0 = 1, a_1 = 1",
        r"a_n = a_{n-1} + a_{n-2}, \quad n \ge 2, \quad a_0 = 1, a_1 = 1 \quad (1)  % as printed",
        r"a_n = a_{n-1} + a_{n-2} (n > 1) \text{ with } a_0 = a_1 = 1",
        r"\begin{cases} a_n = a_{n-1} + a_{n-2} & \text{if } n \ge 2 \\ a_0 = 1 \\ a_1 = 1 \end{cases}",
        "{a[n] == a[n-1] + a[n-2], a[0] == 1 && a[1] == 1}",
        "a[n_] := a[n] = a[n-1] + a[n-2]; a[0] = a[1] = 1",
        r"\mathcal{a}_n = fib(n); \alpha^* = 1; \alpha' = 1; {{a}_{n}} = \mathcal{a}_{n+\alpha^{*}} \alpha'",
    ],
)
def test_ways_to_define_a_sequence(text):
    text = f"{text}\nclaim a(n) = fibonacci(n + 1)"
    assert decide(text) == replace(decide(read(text).text), line=ANY, notes=ANY)
    assert decide(text)


def test_a_chain_is_several_claims():
    assert [x.verdict for x in verify("claim ij = k = ji, i^2 = -1")] == ["proved", "refuted", "proved"]


@pytest.mark.parametrize(
    "text",
    [
        "ij = 0 and -ji = k",
        "ij == 0 && -ji == k",
        r"\begin{align} ij &= 0 \\ -ji &= k \end{align}",
        r"\begin{align} ij &= 0 & ji &= -k \end{align}",
        r"ij = 0 \quad -ji = k",
        "$ij = 0$ $-ji = k$",
        r"\[ ij = 0 \] \[ -ji = k \]",
    ],
)
def test_two_equations_stay_two(text):
    assert [x.verdict for x in verify(f"claim {text}")] == ["refuted", "proved"]


def test_an_indented_row_carries_its_equation_on():
    assert verify(r"claim: \begin{align} 0 &= k \\ &\quad - ij = 0 \end{align}")


def test_brackets_are_shown_where_they_matter():
    assert decide("claim 2*i*j*l = 2*i*(j*l)").claim == "(2*i*j)*l = 2*i*(j*l)"
    assert decide("claim i*j*k = -1").claim == "i*j*k = -1"


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("claim F_k = F_k", "k is the index here; the unit is ij or e3"),
        ("a_{k+1} = a_k; a_0 = k; claim a_n = k", "k is the unit here"),
        ("claim 1/2 i = i/2", "is read as (1/2)*i"),
        ("claim 2e3 = 2k", "2e3 is read as 2*e3"),
        ("Q_k = kF_k; claim Q_2 = 2", "k is the index here"),
        (r"claim \sum_{i=1}^2 i = 3", "i is the bound variable here"),
        ("param k; claim k = k", "k is the parameter here"),
        ("claim Conjugate[I + i] = I - i", "leaves complex numbers alone"),
        ("claim [n/2] = n/2", "not as floor"),
        (r"claim \mathbf{F}_2 = 1", "read as one name"),
        ("claim 3^2n = 9n", "only 2 is under the ^"),
        ("param p, q; claim pq = qp", "pq is read as p*q"),
    ],
)
def test_the_reading_taken_is_said(text, note):
    result = decide(FIBONACCI + text)
    assert result
    assert any(note in line for line in result.notes)


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("claim 1/2i = 0", 10, "may be (1/2)*i or 1/(2*i)"),
        ("claim 1,5 = 1", 7, "more than one reading"),
        ("claim (1,5) = 1", 8, "more than one reading"),
        ("claim 1 000 = 1000", 9, "side by side"),
        (r"claim 2\frac12 = 1", 8, "a sum or a product"),
        ("claim 1e-3 = 0", 7, "exponent notation"),
        ("claim 1.5e3 = 0", 7, "exponent notation"),
        ("claim tan(n) = 0", 7, "tan is not defined"),
        ("claim G_n = 0", 7, "G is not defined"),
        ("param p, p", 10, "a new name"),
        ("param norm; claim norm(i) = 1", 19, "@norm(...) for the function"),
        ("param x; norm(x) = x^2", 10, "define norm anew"),
        ("claim 1 != 1", 12, "only equations"),
        ("claim 6:3 = 2", 8, "unexpected colon"),
        ("claim 1 = i    (2.1)", 16, "number of the equation"),
        ("claim F_n* + F_n = 0", 10, "conj"),
        ("claim F_n^{(2)} = 0", 10, "part of a name"),
        (r"claim 0.1\overline{6} = 1/6", 7, "repeating decimal"),
        (r"claim 1 - \\ - 1 = 0", 14, "write it once"),
        ("param α, β; claim 1/αβ = 0", 22, "write one of them"),
        ("claim GCD[n, 2] = 0", 7, "GCD is not defined"),
        ("claim F = 0", 7, "F needs an index"),
        ("claim 5 % 2 = 1", 9, "unexpected character"),
        ("claim (1 + 2 = 3", 7, "not closed"),
        ("claim (1 + 2] = 3", 13, "no matching bracket"),
        ("claim 1 + * 2 = 3", 11, "unexpected '*'"),
        ("claim 1 = 2 +", 14, "not finished"),
        ("claim 1 >= 2", 12, "only equations"),
        ("claim 1", 7, "expected an equation"),
        (r"claim \log 1 = 0", 7, r"\log is not supported"),
        ("claim n = n for n <= 3", 17, "upper bound"),
        ("claim n*m*r*s*t = 0", 1, "at most four indices"),
        ("claim binomial(1) = 1", 7, "takes 2"),
        (r"\mathbf{i} = 2", 9, "the built-in i"),
        ("algebra table(u, u*u = 0); u = 2", 28, "is a unit"),
        ("x = 1; x = 2", 8, "defined twice"),
        ("x = n", 5, "n is not defined"),
        ("F(0) = 1", 1, "F(0) is given twice"),
        ("algebra quaternion; claim l = l", 27, "no unit of the algebra quaternion"),
        ("algebra complex", 9, "expected one of"),
        ("param a, b, ab; claim aba = 0", 23, "write the *"),
        ("claim i**j = k", 10, "a product is written with *"),
        ("claim ℓ + ☃ = 0", 11, "unexpected character '☃'"),
    ],
)
def test_refused_with_its_place(text, column, message):
    with pytest.raises(InputError) as caught:
        verify(f"{FIBONACCI}{text}\nclaim 0 = 0" if "= 2 +" not in text else FIBONACCI + text)
    assert (caught.value.line, caught.value.column) == (2, column)
    assert message in caught.value.message


CLEAN = "# déjà vu\na(n+1) = ℓ·a(n)\na(0) = 1\nclaim a(n) = ℓⁿ\n"


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        "# déjà vu".encode("cp1252") + CLEAN[9:].encode(),
    ],
)
def test_files_as_they_are_saved(data):
    assert verify(data) == verify(CLEAN)


def test_a_code_page_outside_a_comment_is_not_guessed():
    with pytest.raises(InputError, match=r"line 1, column 8.*UTF-8"):
        verify("claim 2² = 4".encode("cp1252"))


def test_integers_of_any_length():
    digits = "123456789" * 1000
    assert str(decide(f"claim {digits} = 0").counterexample.left) == digits
