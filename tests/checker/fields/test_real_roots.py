"""Counting and narrowing, against FLINT's isolation of all the roots."""

from flint import arb, ctx, fmpq, fmpq_poly
from hypothesis import assume, given
from hypothesis import strategies as st

from divrec_verify.algebra.enclosures import complex_roots
from divrec_verify.checker.fields import number_fields
from divrec_verify.checker.fields.number_fields import NumberField, X, embedding
from divrec_verify.checker.fields.real_root_isolation import count_roots, narrow_interval

ends = st.fractions(-4, 4, max_denominator=30).map(lambda x: fmpq(x.numerator, x.denominator))


@given(st.lists(st.integers(-20, 20), min_size=3, max_size=9), ends, ends, st.integers(1, 300))
def test_random_polynomials(coefficients, a, b, bits):
    factors = [f for f, _ in fmpq_poly([*coefficients, 1]).factor()[1] if f.degree() > 1]
    assume(factors and a != b)
    f, interval = factors[0], (min(a, b), max(a, b))
    with ctx.workprec(2000):
        real = [z.real for z in complex_roots(f, 2000) if z.imag.is_zero()]
        inside = [x for x in real if arb(interval[0]) < x < arb(interval[1])]
        assert count_roots(f, interval) == len(inside)
        if len(inside) == 1:
            low, high = narrow_interval(f, interval, bits)
            assert arb(low) < inside[0] < arb(high)
            assert (high - low) * 2**bits <= max(abs(low), abs(high))


def test_close_roots_elsewhere_cost_nothing(monkeypatch):
    monkeypatch.delattr(number_fields, "complex_roots")
    f, centre = X**40 - 2 * (10**100 * X - 1) ** 2, fmpq(1, 10**100)
    for interval in (("1", str(10**6)), (str(centre), "1"), ("0", str(centre))):
        theta = embedding(NumberField(f), interval, None, "").generator(256)
        assert theta.rel_accuracy_bits() > 250


def test_close_roots_inside_are_told_apart():
    assert count_roots(X**9 - 2 * (10**40 * X - 1) ** 2, (fmpq(0), fmpq(1))) == 2
    assert count_roots(X**9 + 2 * (10**40 * X - 1) ** 2, (fmpq(0), fmpq(1))) == 0
