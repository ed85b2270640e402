"""z3 does its own arithmetic, so it does not share a fault of the checker's, and trusts none of its hints."""

import json
from dataclasses import replace
from itertools import product

import pytest
import z3
from flint import fmpq, fmpq_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import check
from divrec_verify.algebra.algebras import cayley_dickson
from divrec_verify.algebra.elements import scale, subtract
from divrec_verify.checker import certified_problem
from divrec_verify.checker.fields.number_fields import ONE, NumberField, embedding
from divrec_verify.checker.obligation_log import ObligationLog
from divrec_verify.checker.smt import vandermonde
from divrec_verify.checker.smt.approximations import Approximator, upper
from divrec_verify.checker.smt.products import exact_query, exact_vector, times
from divrec_verify.checker.smt.queries import Query
from divrec_verify.checker.verdict import check as verdict_of

from support import certificate, recurrence


def plant(monkeypatch, *entries):
    def faulty(constants, one):
        algebra = cayley_dickson(constants, one)
        for a, b in entries:
            algebra.table[a][b] = scale(-1, algebra.table[a][b])
        return algebra

    monkeypatch.setattr(certified_problem, "cayley_dickson", faulty)


def assert_only_z3_objects(document):
    result = check(document)
    assert result.verdict == "invalid"
    assert result.rejection["found"].startswith("sat: by z3's own arithmetic")
    assert "p(lambda) = 0" in [x.name for x in result.obligations if x.outcome == "holds"]


@pytest.mark.parametrize(
    "factors", [["x - 1 - i", "x - 3 - i"], ["x - sqrt(2) - i", "x - 3 - i"], ["x^2 - 2*sqrt(2)*x + 4"]]
)
def test_one_wrong_sign_in_the_checker_s_table(monkeypatch, factors):
    """The checker takes i^2 to be -1 where the certificate says 1. All else in it is within Q(i)."""
    document = certificate(recurrence(factors))
    document["problem"]["algebra"]["constants"][0] = "1"

    def faulty(constants, one):
        return replace(cayley_dickson([-constants[0], constants[1]], one), constants=tuple(constants))

    monkeypatch.setattr(certified_problem, "cayley_dickson", faulty)
    assert_only_z3_objects(document)


@pytest.mark.parametrize("coefficient", ["i", "(1 + 2*j)"])
def test_a_table_with_ij_equal_to_minus_k(monkeypatch, coefficient):
    """Under it a right solution passes for a left one."""
    document = certificate(f"a(n+2) = a(n)*(-1 - k) + a(n+1)*{coefficient}; a(0) = 1; a(1) = 1")
    for term in document["problem"]["sequences"][0]["terms"]:
        term["side"] = "left"
    plant(monkeypatch, *((a, b) for a, b in product((1, 2, 3), repeat=2) if a != b))
    assert_only_z3_objects(document)


def values(query, terms):
    text = "\n".join([*query.lines, *(f"(assert (= {term} 0.5))" for term in terms)])
    return [fmpq(z3.simplify(equation.arg(0)).as_string()) for equation in z3.parse_smt2_string(text)]


@pytest.mark.parametrize("is_opposite", [False, True])
def test_z3_s_product_is_that_of_the_table(is_opposite):
    algebra = cayley_dickson([ONE * 2, ONE * -7], ONE)
    algebra = algebra.opposite() if is_opposite else algebra
    query = exact_query("", "", algebra)
    for a, b in product(range(4), repeat=2):
        found = values(query, times(exact_vector({a: ONE}, 4), exact_vector({b: ONE}, 4)))
        assert found == [algebra.table[a][b].get(c, ONE * 0)[0] for c in range(4)]


SQRT2 = embedding(NumberField(fmpq_poly([-2, 0, 1])), ("1", "2"), None, "")
numbers = st.lists(st.integers(-40, 40), min_size=2, max_size=2).map(lambda cs: fmpq_poly(cs) / 7)
elements = st.lists(numbers, min_size=4, max_size=4).map(lambda xs: {a: s for a, s in enumerate(xs) if s})


@settings(max_examples=60)
@given(
    numbers.filter(bool), numbers.filter(bool), st.lists(elements, min_size=2, max_size=4), st.integers(2, 30)
)
def test_the_error_bounds_hold(alpha, beta, factors, bits):
    algebra, query = cayley_dickson([alpha, beta], ONE), Query("", "")
    approximator = Approximator(query, algebra, SQRT2, bits)
    held = [approximator.enclose(f"f{m}", x, ONE, SQRT2) for m, x in enumerate(factors)]
    exact, found = factors[0], held[0]
    for m, (x, approximation) in enumerate(zip(factors[1:], held[1:], strict=True)):
        exact = subtract(algebra.times(exact, x), x)
        found = approximator.minus(f"r{m}", approximator.times(found, approximation), approximation)
    computed = [s / 2**bits for s in values(query, found.terms)]
    true = [SQRT2.approximate(exact.get(a, ONE * 0) % SQRT2.field.modulus, ONE, 200)[0] for a in range(4)]
    assert sum(abs(s - t) for s, t in zip(computed, true, strict=True)) <= upper(found.error)
    assert sum(map(abs, computed)) <= upper(found.size)


@pytest.mark.parametrize("position", range(4))
def test_no_hint_gets_a_singular_V_confirmed(monkeypatch, position):
    """The hints are those of an invertible V with nearly the same roots."""
    factors = ["x - 1 - i", "x - 2*j", "x - 3 + k", "x - 5", "x - 5 - 1/10^9"]
    classes = verdict_of(json.dumps(certificate(recurrence(factors)))).outcome.solution
    roots = [vandermonde.Root(c, c.embeddings[0], c.roots[0]) for c in classes]
    assert vandermonde._confirm_by_elimination(roots, ObligationLog())
    singular = [*roots[:position], roots[position + 1], *roots[position + 1 :]]
    hints = vandermonde._hints
    monkeypatch.setattr(vandermonde, "_hints", lambda _, approximator: hints(roots, approximator))
    assert not vandermonde._confirm_by_elimination(singular, ObligationLog())
