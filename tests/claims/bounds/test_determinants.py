"""Determinants, traces and transposes."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, verify

from plain import DEFINITIONS, assert_right_verdict, value
from support import decide

MATRICES = "M = [[1, 1], [1, 0]]; A = [[i, j], [1, k]]; W(n) = [[F(n + 1), F(n)], [F(n), F(n - 1)]]\n"


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("det(M^n) = (-1)^n for all integers n", "proved"),
        ("det([[p, q, 2], [1, 0, 0], [0, 1, 0]]^n) = 2^n; param p, q", "proved"),
        ("det(W(n*r)) = (-1)^(n*r)", "proved"),
        (r"\det M^n = 1", "error"),
        (r"\begin{vmatrix} F_{n+1} & F_n \\ F_n & F_{n-1} \end{vmatrix} = (-1)^n", "proved"),
        (r"\det\begin{pmatrix} i^n & 1 \\ 1 + i & n \end{pmatrix} = n*i^n - 1 - i", "proved"),
        ("det([[(e1 + e4)^n, 1], [e1 + e4, 1]]) = (e1 + e4)^n - e1 - e4", "proved"),
        ("det([[1/(n + 1), 1], [1, n + 1]]) = 0", "proved"),
        (r"trace(M^n) + tr(W(n)) + Tr[W[n]] + \operatorname{tr}(W_n) = 4*L(n)", "proved"),
        ("trace(A*A^T) = trace(A^T*A)", "proved"),
        (r"(M^n)^T + Transpose[W[n]] + W_n^{\top} = 3*M^n", "proved"),
        ("(A^n)^T = (A^T)^n", "refuted"),
        ("[[1, n]]^T = [[1], [n]]", "proved"),
        ("M^T = W(T) for T >= 1", "proved"),
        ("det([[i, j*binomial(n, 400)], [0, 1]]) = i", "undecided"),
        ("det(A) = 0", "error"),
        ("det([[e1, e2*n], [0, e4]]) = 0", "error"),
        ("det([[1, 2]]) = 0", "error"),
        ("trace(i) = 0", "error"),
    ],
)
def test_verdicts(claim, verdict):
    text = f"{DEFINITIONS}{MATRICES}claim {claim}"
    if verdict == "error":
        with pytest.raises(InputError, match=r"needs|reaches"):
            verify(text)
    else:
        assert decide(text).verdict == verdict


def square(entries):
    rows = st.integers(1, 4).flatmap(
        lambda size: st.lists(st.lists(entries, min_size=size, max_size=size), min_size=size, max_size=size)
    )
    return rows.map(lambda table: "[" + ", ".join(f"[{', '.join(row)}]" for row in table) + "]")


@given(square(st.integers(-5, 5).map(str)))
def test_the_value_is_that_of_laplace(matrix):
    assert decide(f"claim det({matrix}) = {value(f'det({matrix})')}").verdict == "proved"


@settings(max_examples=30)
@given(square(st.sampled_from(["0", "1", "n", "binomial(n, 3)", "(n - 1)", "(2^n - 4)", "(F(n) - 5)"])))
def test_determinants_that_vanish_at_first(matrix):
    assert_right_verdict(f"det({matrix})", "0", 30)
