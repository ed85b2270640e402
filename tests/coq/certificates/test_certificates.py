"""Coq accepts the proofs of certificates."""

import pytest
from proving import checked, needs_coq, statement

from support import ROOT

pytestmark = needs_coq
PROBLEMS = {
    "a chain of three, from -2": "a(n+3) = 3*i*a(n+2) + 3*a(n+1) - i*a(n); a(-2) = 1; a(-1) = j; a(0) = 5",
    "right octonions": "a(n+2) = a(n+1)*(1 + l) + a(n)*(2*j + l); a(0) = 1 + i; a(1) = k",
    "octonions over a field": "a(n+2) = (sqrt(2) + l)*a(n+1) + (i + j)*a(n); a(3) = 1 + i; a(4) = k",
    "no start values": "a(n+2) = i*a(n+1) + j*a(n)",
    "complex central roots": "3*a(n+1) = i*a(n)*(1 + j) + conj(a(n)) + sqrt(3); a(0) = 1",
    "a central octonion form": "a(n+1) = (l*a(n))*j + n; a(0) = 1",
    "coupled": "u(n+1) = i*u(n) + v(n+1); v(n+2) = -u(n)*j; u(0) = 1; v(1) = 0",
    "a zero root": "a(n+2) = 2*a(n+1); a(0) = 5; a(1) = i",
    "zero": "a(n+1) = 2*a(n); a(0) = 0",
    "a forcing with a parameter": "param p; a(n+1) = i*a(n) + p*2^n; a(0) = 1",
    "a forcing with a floor": "a(n+1) = l*(i*a(n)) + floor(n/2); a(0) = 1",
    "a formula": "f(n) = n^2*2^n*i",
}


@pytest.mark.parametrize(
    "name", ["diagonal", "jordan", "octonion", "central", "right", "sphere", "irrational"]
)
def test_the_examples(name, folder):
    assert checked(folder, ROOT / f"certificates/{name}.cert.json") == ["valid"]


@pytest.mark.slow
@pytest.mark.parametrize("name", PROBLEMS)
def test_a_recurrence_is_solved_first(name, folder):
    assert checked(folder, "-e", PROBLEMS[name]) == ["valid"]


@pytest.mark.slow
def test_a_generic_order_3(folder):
    text = (
        "a(n+3) = (-3 + i + 2j - 2k)*a(n) + (2 - i + 3j + k)*a(n+1) + (1 + 2i - j + 3k)*a(n+2)\n"
        "a(0) = 1 + j; a(1) = 2k - i; a(2) = 3"
    )
    assert checked(folder, "-e", text) == ["valid"]
    assert "exists t1 : R, (2.4217 < t1 < 2.4219)%R /\\ (f t1 = 0)%R" in statement(folder)
    assert "let f (t : R) := (t^15 - 10*t^14" in statement(folder)
