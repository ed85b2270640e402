import json
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, UndecidedError, guess, solve, verify

from support import EXAMPLE, divrec

FIBONACCI = ("a(n + 2) = a(n + 1) + a(n)", "a(0) = 0", "a(1) = 1")


@pytest.mark.parametrize(
    "terms",
    [
        "0,1,1,2,3,5",
        "[0, 1, 1, 2, 3, 5, ...]",
        "0 1 1 2 3 5  # A000045",
        "0\n1\n1\n2\n3\n5\n",
        [0, "1", Fraction(2, 2), sympy.Integer(2), 3, 5],
        (sympy.fibonacci(m) for m in range(6)),
    ],
    ids=range(6),
)
def test_every_way_to_list_terms(terms):
    found = guess(terms)
    assert (found.problem, found.side, found.order, found.spare) == (FIBONACCI, "central", 2, 2)
    assert str(found).startswith("# conjecture: ")


@pytest.mark.parametrize(
    ("text", "side", "order"),
    [
        (EXAMPLE, "left", 2),
        ("a(n+2) = a(n)*(2 + j) + a(n+1)*i; a(0) = 1 + 2j; a(1) = 3 + k", "right", 2),
        ("a(n+2) = a(n+1) + 2a(n); a(0) = i; a(1) = 1 + j", "central", 2),
        ("a(n+1) = i*a(n) + j; a(0) = 1", "left", 2),
        ("a(n+1) = (sqrt(2) + j)*a(n); a(0) = i", "left", 1),
        ("a(n+2) = (i + l)*a(n+1) + e6*a(n); a(0) = 1; a(1) = j + e5", "left", 2),
        ("a(n+1) = 0; a(0) = 0", "central", 1),
        ("a(n+3) = 2a(n+2); a(0) = 5; a(1) = 7; a(2) = 1", "central", 3),
    ],
)
def test_the_guess_is_the_sequence(text, side, order):
    solution = solve(text)
    found = guess([solution.term(m) for m in range(10)])
    assert (found.side, found.order) == (side, order)
    assert verify(text.replace("a(", "b("), str(found), claim="a(n) = b(n)")


def test_symbols_and_a_first_index():
    x = sympy.Symbol("x")
    assert guess([x, x**2, x**3, x**4], first=1).problem == (
        "param x",
        "a(n + 1) = x*a(n) for n >= 1",
        "a(1) = x",
    )
    assert guess("1, i, 3, 3i", algebra="quaternion(3, -1)").problem[:2] == (
        "algebra quaternion(3, -1)",
        "a(n + 1) = i*a(n)",
    )


@pytest.mark.parametrize(
    "terms", ["0, 1, 1, 2, 3", "1, 2, 6, 24, 120, 720, 5040, 40320", "1, 2, 4, 8, 16, 32, 64, 129"]
)
def test_nothing_fits_with_terms_to_spare(terms):
    with pytest.raises(UndecidedError, match="no recurrence fits"):
        guess(terms)


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ("", "expected terms"),
        ("1, 2, q, 4", "in `q`"),
        ([1, 0.5], "float"),
        (3, "a list"),
        ("1, 1/0, 2", "in `1/0`"),
    ],
)
def test_bad_terms(terms, message):
    with pytest.raises(InputError, match=message):
        guess(terms)


small = st.integers(-2, 2)
quaternions = st.tuples(small, small, small, small).map(lambda x: sympy.Quaternion(*x))


@settings(max_examples=20)
@given(st.lists(st.tuples(quaternions, quaternions), min_size=1, max_size=3), st.booleans())
def test_it_is_never_longer_than_the_recurrence_that_made_the_terms(pairs, is_right):
    coefficients, terms = (list(x) for x in zip(*pairs, strict=True))
    while len(terms) < 2 * len(pairs) + 2:
        products = (
            x * c if is_right else c * x for c, x in zip(coefficients, terms[-len(pairs) :], strict=True)
        )
        terms.append(sum(products, sympy.Quaternion(0, 0, 0, 0)))
    found = guess(terms)
    assert found.order <= len(pairs)
    a = sympy.Function("a")
    assert verify(str(found), claim=[sympy.Eq(a(m), x, evaluate=False) for m, x in enumerate(terms)])


def test_the_command():
    assert divrec("guess", 1, -2, 4, -8).stdout.splitlines()[1] == "a(n + 1) = -2*a(n)"
    assert (
        divrec("guess", "1,", "1", "+", "i,", "2i,", "-2", "+", "2i").stdout.splitlines()[1]
        == "a(n + 1) = (1 + i)*a(n)"
    )
    data = json.loads(divrec("guess", "-", "--json", stdin="0, 1, 1, 2, 3, 5").stdout)
    assert (data["verdict"], data["problem"]) == ("conjecture", list(FIBONACCI))
    assert (divrec("guess", "1, 2, 3").returncode, divrec("guess").returncode) == (3, 2)
