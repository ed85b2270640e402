"""Recurrences of vectors and matrices."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.api.terms import exact_terms
from divrec_verify.readers.reader import read

from support import FIBONACCI, decide

M = "M = [[i, j], [1 + k, 2]]; B = [[1], [j]]; "
COLUMN = r"\begin{{pmatrix}} {} \\ {} \end{{pmatrix}}".format


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (M + "X(n+1) = M*X(n); X(0) = B; claim X(n) = M^n*B", "proved"),
        (M + "X(n+1) = M*X(n); X(0) = B; claim X(n) = M^n*B*i", "refuted"),
        (M + "X(n+1) = M*X(n) + B; X(0) = 0; claim X(n) = sum(M^t, t, 0, n - 1)*B for n >= 1", "proved"),
        (M + "X(n+1) = M*X(n); claim X(n) = M^n*X(0)", "proved"),
        (M + "X(n+1) = M*X(n); claim X(n) = M^n*[[C0], [C1]]", "proved"),
        (M + "X(n+1) = M*X(n); claim X(n) = M^n*B*C0", "refuted"),
        (M + "X(n+1) = X(n)*M; X(0) = 1; claim X(n) = M^n", "proved"),
        (M + "X(n+1) = j*M^2*X(n)*i/2; X(0) = B; claim X(n) = (j*M^2)^n*B*(i/2)^n", "proved"),
        (M + "X(n+2) - M*X(n) = 0; X(0) = B; X(1) = -B; claim X(2n + 1) = -M^n*B", "proved"),
        (M + "X(k+1) = M*X(k); X(0) = B; claim X(n) = M^n*B", "proved"),
        (M + "X(n+1) = M*Y(n); Y(n+1) = X(n); X(0) = B; Y(0) = B; claim X(2n) = M^n*B", "proved"),
        (M + FIBONACCI + "X(n+1) = X(n) + F(n)*B; X(0) = B; claim X(n) = F(n+1)*B", "proved"),
        (M + "X(n+1) = M*X(n); X(0) = B; claim X1(n+1) = i*X1(n) + j*X2(n)", "proved"),
        ("X(n) = [[1, 1], [0, 0]]*X(n-1); claim X2(0) = 0", "refuted"),
        ("X(n) = [[1, 1], [0, 0]]*X(n-1); claim X(n) = [[1, 1], [0, 0]]^n*[[C0], [C1]]", "proved"),
        ("X(n) = [[1, 1], [0, 0]]*X(n-1); X(0) = [[1], [1]]; claim X1(1) = 2", "proved"),
        (M + "X(n+1) = X(n); X(0) = [[arbitrary], [arbitrary]]; claim X1(n) = X2(n)", "refuted"),
        (M + "X1 = 3; X(n+1) = X1*X(n); X(0) = B; claim X(n) = 3^n*B", "proved"),
        (M + "V(n) = [[u(n)], [v(n)]]; V(n+1) = M*V(n); u(0) = 1; v(0) = j; claim V(n) = M^n*B", "proved"),
        (
            f"{COLUMN('x_{n+1}', 'y_{n+1}')} = [[1, 1], [1, 0]] {COLUMN('x_n', 'y_n')}\n"
            f"{COLUMN('x_0', 'y_0')} = {COLUMN(1, 0)}; claim y_n = fibonacci(n)",
            "proved",
        ),
        (
            "[[x(n+1)], [1]] = [[2, 1], [0, 1]]*[[x(n)], [1]]; x(0) = 0; claim x(n) = 2^n - 1",
            "proved",
        ),
        (M + "claim entry(M^n, 1, 1)*1 + entry(M^n, 1, 2)*j = entry(M^n*B, 1, 1)", "proved"),
    ],
)
def test_verdicts(text, verdict):
    assert decide(text).verdict == verdict
    strict = read(text).text
    assert (read(strict).text, decide(strict).verdict) == (strict, verdict)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("X(n+1) = X(n)*M; X(0) = B", "differ in shape"),
        ("X(n+1) = M*X(n) + 1; X(0) = B", "differ in shape"),
        ("X(n+1) = X(n)^2; X(0) = M", "must be linear"),
        ("X(n+1) = X(n)*X(n); X(0) = M", "not linear"),
        ("X(n+1) = {{1, 2}, {3, 4}}*X(n); X(0) = {{1, 0}, {0, 1}}", "entry by entry"),
        ("Y(n) = k*X(n); X(n+2) = sum(Y(n + k), k, 0, 1); X(0) = M; X(1) = M", "rename the variable"),
        ("Y(m) = X(m) + M*k; X(k+1) = Y(k); X(0) = M", "rename the variable"),
        ("Y(n) = X(n) for n >= 3; X(n+1) = M*Y(n); X(0) = M", "no range"),
        ("X(n+1) = M*X(n); X(0) = B*arbitrary", "for each entry"),
        ("c = entry(M, 3, 1)", "row 3"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(f"{M}{text}; claim 1 = 1")


def test_the_terms_are_matrices():
    text = "X(n+1) = [[1, 1], [1, 0]]*X(n); X(1) = [[1], [0]]"
    assert [(m, str(x)) for m, x in exact_terms(text, None, 2).values] == [
        (1, "[[1], [0]]"),
        (2, "[[1], [1]]"),
    ]
    assert str(exact_terms(text, "X", at=10).values[0][1]) == "[[55], [34]]"
