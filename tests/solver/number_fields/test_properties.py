"""Solver, checker, `verify` and plain iteration agree on random input."""

import json
from collections import Counter

import pytest
from flint import fmpq
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from divrec_verify import check, solve, verify
from divrec_verify.solver.number_fields import quadratic_forms

from oracle import assert_solves
from support import CUBIC, recurrence

small = st.integers(-2, 2)


def elements(units):
    coordinates = st.lists(small, min_size=len(units), max_size=len(units))
    return coordinates.map(
        lambda cs: "(" + " + ".join(f"({c})*{u}" for c, u in zip(cs, units, strict=True)) + ")"
    )


quaternions = st.tuples(small, small, small, small).filter(any)
# The pure units and x^2 + 1 share one class, so that repeated classes are common.
linear = st.one_of(quaternions, st.sampled_from([(0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, -1), (0, -1, 0, 0)]))
real = st.one_of(st.just((0, 1)), st.tuples(small, st.integers(-3, 7).filter(bool)))


@settings(max_examples=60)
@given(st.lists(linear, max_size=4), st.lists(real, max_size=2), st.data())
def test_products_of_linear_and_real_factors(roots, quadratics, data):
    assume(roots or quadratics)
    factors = [f"x - ({a} + ({b})*i + ({c})*j + ({d})*k)" for a, b, c, d in roots]
    factors = data.draw(st.permutations(factors + [f"x^2 + ({t})*x + ({N})" for t, N in quadratics]))
    order = len(roots) + 2 * len(quadratics)
    text = recurrence(factors, data.draw(st.lists(elements("1ijk"), min_size=order, max_size=order)))
    solution = solve(text, form="paper")
    assert sum(solution.blocks) == order
    assert check(solution.certificate, against=text)
    assert_solves(json.loads(solution.certificate)["problem"], solution, order + 3)


OCTONION = [f"e{a}" for a in range(8)]
ALGEBRAS = [
    *((f"algebra quaternion({a}, {b})", "1ijk") for a, b in ((-1, -1), (-2, -5), (-1, 3), (1, 1), (2, 5))),
    *(
        (f"algebra octonion({constants})", OCTONION)
        for constants in ("-1, -1, -1", "-1, -2, -3", "-1, -1, 1")
    ),
    *[("algebra octonion", ["1", "e1", "e3", "e4", "e6"])] * 2,
    ("algebra sedenion", ["1", "e1", "e6", "e10", "e15"]),
    (CUBIC, ["1", "w", "u"]),
    ("algebra table(x, y, x*x = y, x*y = 1 + x, y*x = 0, y*y = -x)", ["1", "x", "y"]),
]


@pytest.mark.slow
def test_random_algebras_and_recurrences():
    forms = Counter()

    @settings(max_examples=100)
    @given(
        st.sampled_from(ALGEBRAS),
        st.integers(1, 2),
        st.sampled_from(["left", "left", "right", "mixed"]),
        st.data(),
    )
    def agree(algebra, order, side, data):
        line, element = algebra[0], elements(algebra[1])
        shapes = {"left": ["{c}*{a}"], "right": ["{a}*{c}"], "mixed": ["{c}*{a}", "{a}*{c}", "{a} + n*{c}"]}[
            side
        ]
        terms = [
            data.draw(st.sampled_from(shapes)).format(c=data.draw(element), a=f"a(n+{m})")
            for m in range(order)
        ]
        first = data.draw(st.integers(-1, 1))
        starts = "".join(f"a({first + m}) = {data.draw(element)}\n" for m in range(order))
        text = f"{line}\na(n+{order}) = {' + '.join(terms)}\n{starts}"
        solution = solve(text)
        forms[solution.form] += 1
        assert check(solution.certificate, against=text)
        assert_solves(json.loads(solution.certificate)["problem"], solution, 5)
        claim, since = f"claim a(n) = {solution.closed_form}", f"for n >= {solution.valid_from}"
        proved, refuted = verify(text, *solution.definitions, f"{claim} {since}", f"{claim} + 1 {since}")
        assert (proved.verdict, refuted.verdict) == ("proved", "refuted")

    agree()
    assert {"diagonal", "octonion", "central"} <= {*forms}


@given(*[st.integers(-30, 30).filter(bool)] * 2, st.tuples(*[st.integers(-6, 6)] * 3))
def test_a_square_root_that_exists_is_found(a, b, pure):
    a, b, (x, y, z) = fmpq(a, 4), fmpq(b), pure
    d = a * x * x + b * y * y - a * b * z * z
    assume(d and not quadratic_forms.is_split(a, b))
    assert quadratic_forms.has_square_root(a, b, d)
    x, y, z = quadratic_forms.square_root(a, b, d)
    assert a * x * x + b * y * y - a * b * z * z == d


@given(*[st.integers(-12, 12).filter(bool)] * 2)
def test_split_means_that_the_norm_form_has_a_small_zero(a, b):
    squares = {z * z for z in range(70)}
    has_zero = any(a * x * x + b * y * y in squares for x in range(13) for y in range(13) if x or y)
    assert quadratic_forms.is_split(fmpq(a), fmpq(b)) == has_zero
