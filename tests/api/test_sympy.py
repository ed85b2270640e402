"""A SymPy expression means what it means to SymPy."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Dummy, Eq, Function, I, Lambda, Rational, RootSum, Sum, Symbol, conjugate, sqrt, symbols

from divrec_verify import InputError, check, solve, verify

n, y = Symbol("n", integer=True), Function("y")
t, x = symbols("t x")


def verdict(left, right, *problem):
    return verify(*problem, claim=Eq(left, right, evaluate=False)).verdict


def test_symbols_that_do_not_commute():
    r, s = symbols("r s", commutative=False)
    for problem in ([], ["param r, s"]):
        with pytest.raises(InputError, match="does not commute"):
            verdict(r * s, s * r, *problem)
    assert verdict(r * s, s * r, "element r, s") == "refuted"
    assert verdict(r * s, -s * r, "r = i; s = j") == "proved"
    k = Symbol("k", commutative=False)
    assert verdict(k**2, -1, "param k") == "proved"


def test_a_bound_variable_captures_nothing():
    d, z0, z = Dummy("t"), Symbol("z0"), Symbol("z")
    assert verdict(Sum(d * t, (d, 1, 3)), 6 * t) == "proved"
    assert verdict(Sum(Sum(d * t, (d, 1, 3)), (t, 0, 1)), 6) == "proved"
    assert verdict(Sum(t, (t, 1, 3)) * t**-1 * t, 6) == "proved"
    for free in (z0, z):
        total = RootSum(x**3 - x - 1, Lambda(x, (x + free) ** 2 * x**n))
        assert verdict(total, RootSum(x**3 - x - 1, Lambda(x, 4 * x**2 * x**n))) == "refuted"
    with pytest.raises(InputError, match="not the p of the text"):
        verdict(Dummy("p"), 2, "p = 2")


def test_a_bound_variable_does_not_make_a_free_one_an_index():
    (result,) = verify(claim=Eq(Sum(2**t, (t, 0, 1)) * t, 3 * t))
    assert "for" not in result.claim


def test_a_sum_agrees_with_its_own_evaluation():
    for total in (Sum(t, (t, 3, n)), Sum(t * x, (t, 3, x), (x, 2, n))):
        assert verdict(total, total.doit()) == "proved"


@pytest.mark.parametrize(
    ("assumptions", "claim", "expected"),
    [
        ({"odd": True}, lambda m: (sympy.Pow(-1, m, evaluate=False), -1), "proved"),
        ({"even": True}, lambda m: (sympy.Pow(-1, m, evaluate=False), 1), "proved"),
        ({"odd": True, "negative": True}, lambda m: (sympy.fibonacci(m), sympy.fibonacci(-m)), "proved"),
        ({"even": True}, lambda m: (2**m, 1), "refuted"),
        ({"positive": True}, lambda m: (sympy.Pow(0, m, evaluate=False), 0), "proved"),
        ({"nonzero": True}, lambda m: (sympy.Pow(0, m, evaluate=False), 0), "proved"),
        ({"nonnegative": True}, lambda m: (sympy.Pow(0, m, evaluate=False), 0), "refuted"),
        ({"negative": True}, lambda m: (sympy.Pow(0, -m, evaluate=False), 0), "proved"),
        ({"nonpositive": True}, lambda m: (sympy.Pow(0, -m, evaluate=False), 0), "refuted"),
    ],
)
def test_the_assumptions_of_an_index_restrict_the_claim(assumptions, claim, expected):
    assert verdict(*claim(Symbol("m", integer=True, **assumptions))) == expected


def test_assumptions_that_are_not_supported():
    with pytest.raises(InputError, match="assumed to be prime"):
        verdict(2 ** Symbol("m", prime=True), 1)
    m = Symbol("m", odd=True)
    with pytest.raises(InputError, match="assumed to be odd"):
        solve(y(m + 1) - 2 * y(m), [1])


def test_a_counterexample_meets_the_assumptions():
    p, q = Symbol("p", positive=True), Symbol("q")
    assert verdict(sqrt(p**2 + 2 * p + 1), p + 1) == "undecided"
    assert verdict(sqrt(q**2 + 2 * q + 1), q + 1) == "refuted"
    assert verdict(p**2, p + 1) == "refuted"


@pytest.mark.parametrize("a", [Function("a"), Function("a", commutative=False)])
def test_the_conjugate_of_a_complex_sequence(a):
    problem = Eq(a(n + 1), I * a(n)), {a(0): 1}
    assert verdict(conjugate(a(n)), a(n), *problem) == "refuted"
    assert verdict(conjugate(a(n)), (-I) ** n, *problem) == "proved"
    assert verdict(conjugate(a(1)), -a(1), "a(n+1) = i*a(n); a(0) = 1") == "proved"
    with pytest.raises(InputError, match="act on I"):
        verdict(conjugate(a(1)), -a(1), "a(n+1) = I*i*a(n); a(0) = 1")


@pytest.mark.parametrize("name", ["sqrt", "fibonacci", "n", "i", "S"])
def test_an_undefined_function_is_nothing_built_in(name):
    with pytest.raises(InputError):
        verdict(Function(name)(n + 1), Function(name)(n + 1))


def test_no_name_of_the_text_hides_what_sympy_means():
    assert (
        verdict(sympy.fibonacci(n + 2) - sympy.fibonacci(n + 1), sympy.fibonacci(n), "fibonacci(n) = n")
        == "proved"
    )
    assert verdict(sympy.Mul(I, I, evaluate=False), -1, "I = 3") == "proved"
    assert verdict(Symbol("for") * Symbol("I") ** 2, -Symbol("for")) == "refuted"


@pytest.mark.parametrize("starts", [[0, 1], (0, 1), {0: 0, 1: 1}, {y(0): 0, 1: 1}, {2: 1, 3: 2}])
def test_start_values_as_for_rsolve(starts):
    f = y(n + 2) - y(n + 1) - y(n)
    for problem in ([f, starts], [f, y(n), starts], ["y(n+2) = y(n+1) + y(n)", starts]):
        assert verdict(y(n), sympy.fibonacci(n), *problem) == "proved"
        assert check(solve(*problem).certificate, against=problem)


def test_start_values_need_one_sequence():
    u = Function("u")
    with pytest.raises(InputError, match="which sequence"):
        solve(y(n + 1) - u(n), u(n + 1) - y(n), [1])


def expressions():
    small = st.integers(-3, 3).map(sympy.Integer)
    index = st.builds(lambda a, b: a * n + b, st.integers(0, 2), small)
    leaves = st.one_of(
        small,
        st.sampled_from([n, t, I, Rational(1, 2), sqrt(2), sqrt(-3), sympy.GoldenRatio]),
        st.builds(sympy.Pow, st.sampled_from([2, -1, 1 + I, Rational(-2, 3)]), index),
        st.builds(lambda f, m: f(m), st.sampled_from([sympy.fibonacci, sympy.lucas]), index),
        st.builds(sympy.binomial, index, small),
    )

    def summed(body, variable, low, high):
        return Sum(body.subs(t, variable) + variable, (variable, low, high))

    return st.recursive(
        leaves,
        lambda inner: st.one_of(
            st.builds(sympy.Add, inner, inner),
            st.builds(sympy.Mul, inner, inner),
            st.builds(sympy.Pow, inner, st.just(2)),
            st.builds(summed, inner, st.sampled_from([t, Dummy("n"), Symbol("i")]), small, index),
            st.builds(lambda e: conjugate(e.subs(t, I), evaluate=False), inner),
        ),
        max_leaves=5,
    )


def evaluated(expression):
    """SymPy's `doit` mixes up nested sums over one symbol, so it is asked only for the sign."""
    if not isinstance(expression, Sum):
        return expression.func(*map(evaluated, expression.args)) if expression.args else expression
    *inner, (variable, low, high) = expression.limits
    summand = Sum(expression.function, *inner) if inner else expression.function
    count = Sum(1, (x, low, high)).doit()
    points = range(low, high + 1) if count >= 0 else range(high + 1, low)
    return sympy.sign(count) * sum(evaluated(summand.subs(variable, point)) for point in points)


@settings(max_examples=120)
@given(expressions(), st.integers(0, 3))
def test_random_expressions_have_sympy_s_values(expression, at):
    expression = expression.subs(t, 5)
    value = sympy.expand(evaluated(expression.subs(n, at)).subs(sympy.GoldenRatio, (1 + sqrt(5)) / 2))
    definition = Eq(y(n), expression, evaluate=False)
    assert [x.verdict for x in verify(definition, claim=[{y(at): value}, {y(at): value + 1}])] == [
        "proved",
        "refuted",
    ]


def test_an_element_that_sympy_has_spread_over_a_quaternion():
    with pytest.raises(InputError, match="as if it commuted"):
        verdict(x * sympy.Quaternion(0, 1, 0, 0), sympy.Quaternion(0, 0, 0, 1), "x = j")


def test_an_indexed_term_in_a_quaternion_gets_the_note():
    A = sympy.IndexedBase("A")
    solution = solve(Eq(A[n + 1], A[n] * sympy.Quaternion(0, 1, 0, 0), evaluate=False), {A[0]: 1})
    assert any("on the left" in note for note in solution.notes)


def test_the_real_part_of_a_complex_quaternion():
    with pytest.raises(InputError, match="act on I"):
        verdict(sympy.re(y(1)), I, "y(n+1) = I*y(n) + i; y(0) = 1")
