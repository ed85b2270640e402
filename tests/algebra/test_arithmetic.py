"""The conventions, against SymPy, the tests' own oracle and known identities."""

from itertools import product

import pytest
import sympy
from flint import fmpq, fmpq_poly
from hypothesis import given
from hypothesis import strategies as st

from divrec_verify.algebra.algebras import cayley_dickson, cyclic
from divrec_verify.algebra.elements import add, conj, subtract
from divrec_verify.checker.fields.number_fields import ONE, NumberField, X, embedding

from oracle import doubled


def sparse(coordinates):
    return add(dict(enumerate(coordinates)))


def vectors(length):
    return st.lists(st.integers(-9, 9), min_size=length, max_size=length)


@given(vectors(4), vectors(4))
def test_hamiltons_quaternions_are_sympys(x, y):
    expected = (sympy.Quaternion(*x) * sympy.Quaternion(*y)).args
    assert cayley_dickson([-1, -1], 1).times(sparse(x), sparse(y)) == sparse(expected)


@given(vectors(16), vectors(16))
def test_the_doubling_rule(x, y):
    constants = [-2, 3, -5, 7]
    algebra = cayley_dickson(constants, 1)
    assert algebra.times(sparse(x), sparse(y)) == sparse(doubled(x, y, constants))
    assert algebra.opposite().times(sparse(y), sparse(x)) == sparse(doubled(x, y, constants))
    assert set(algebra.times(sparse(x), conj(sparse(x)))) <= {0}
    assert subtract(sparse(x), sparse(y)) == sparse([s - t for s, t in zip(x, y, strict=True)])


@pytest.mark.parametrize(
    ("f", "sigma"), [([1, -3, 0, 1], [-2, 0, 1]), ([1, 1, 1, 1, 1], [0, 0, 1]), ([-2, 0, 1], [0, -1])]
)
def test_a_cyclic_algebra(f, sigma):
    algebra, d = cyclic(("w", "u"), fmpq_poly(f), fmpq_poly(sigma), fmpq(3), ""), len(f) - 1
    times, basis = algebra.times, [{a: fmpq(1)} for a in range(d * d)]
    assert times(basis[d], basis[1]) == times(sparse(sigma), basis[d])
    assert times(basis[d], basis[d * (d - 1)]) == {0: 3}
    assert times(basis[1], basis[d]) == basis[d + 1]
    assert algebra.names[d + 1] == "w*u"
    assert all(times(times(x, y), z) == times(x, times(y, z)) for x, y, z in product(basis, repeat=3))


@pytest.mark.parametrize("bits", [8, 32, 200])
@pytest.mark.parametrize("sign", [1, -1])
def test_enclosures_are_rigorous_and_narrow(bits, sign):
    root = embedding(NumberField(fmpq_poly([-2, 0, 1])), ("1", "2"), None, "")
    near = fmpq(14142135623730950488016887242096980785696, 10**40)
    centre, radius = root.approximate(sign * (X - near), 3 * ONE, bits)
    low, high = sorted(sign * end for end in (centre - radius, centre + radius))
    assert (3 * low + near) ** 2 < 2 < (3 * high + near) ** 2
    assert radius <= fmpq(2, 2**bits)
    centre, radius = root.approximate(ONE, X, bits)
    assert (centre - radius) ** 2 < fmpq(1, 2) < (centre + radius) ** 2
    assert root.approximate(ONE, 3 * ONE, bits) == (fmpq(1, 3), 0)
    assert root.approximate(0 * ONE, X, bits) == (0, 0)
