"""The true order, found from many terms, never exceeds the bound."""

import pytest
from flint import fmpq, fmpq_mat
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from divrec_verify.base.budget import Budget, OutOfBudget
from divrec_verify.claims.bounds import spaces
from divrec_verify.claims.bounds.dispatch import Bounds
from divrec_verify.claims.bounds.regions import Region
from divrec_verify.claims.grids.pieces import pieces
from divrec_verify.model.indices.affine import coordinate
from divrec_verify.model.indices.forms import OutsideDecidableClass
from divrec_verify.model.model import Model
from divrec_verify.model.values import entries
from divrec_verify.readers.reader import read

from support import CUBIC, FIBONACCI

DEFINITIONS = f"""{FIBONACCI}
a(n+2) = (1 + i)*a(n+1) + (j - 2)*a(n); a(0) = 1; a(1) = k
b(n+1) = (1 + i)*b(n) + b(n)*2*j; b(0) = 1 + k
c(n+1) = 2*c(n) + n*3^n; c(0) = 1
u(n+1) = u(n) + 2*v(n); v(n+1) = 3*u(n) - v(n) + u(n+1); u(0) = 1; v(0) = i
z(n+3) = 3*z(n+2); z(0) = 7; z(1) = 5; z(2) = 1
y(n+1) = 2*y(n) + sum(3^t, t, 4, n); y(0) = 1
Q(n) = F(n) + F(n+1)*i
g(x, y) = 2^x*y
"""


def true_order(model, node, points):
    """The rank of the Hankel matrix, with a block of columns for each coordinate."""
    terms = [entries(model.value(node, point)) for point in points]
    half, keys = len(terms) // 2, {(m, a) for term in terms for m, x in enumerate(term) for a in x}
    rows = [[terms[r + c][m].get(a, fmpq(0)) for c in range(half) for m, a in keys] for r in range(half)]
    return fmpq_mat(rows).rank() if keys else 0


def measured(text, largest=60, work=30_000_000):
    """(bound, true order) for each variable of each piece."""
    problem = read(text).problem
    model, (claim,) = Model(problem), problem.claims
    model.tower.budget = Budget(work)
    for piece, space in pieces(
        model, claim, lambda p: Bounds(model, p.region).finite(claim.left, p.bindings)
    ):
        variables = range(len(piece.region.two_sided))
        for v in variables:
            if (bound := spaces.order(space, v)) <= largest:
                start = -bound * piece.region.two_sided[v]
                line = [
                    tuple(m if w == v else 2 for w in variables) for m in range(start, start + 2 * bound + 8)
                ]
                yield bound, true_order(model, claim.left, map(piece.point, line))


def indices(names, signs=(-1, 0, 1, 1, 2)):
    slopes = st.lists(st.sampled_from(signs), min_size=len(names), max_size=len(names))
    spelled = slopes.map(lambda cs: " + ".join(f"({c})*{x}" for c, x in zip(cs, names, strict=True)))
    return st.builds("{} + ({})".format, spelled, st.integers(-2, 2))


def expressions(names, depth):
    index = indices(names)
    leaves = st.one_of(
        st.builds("{}({})".format, st.sampled_from("FFabcuQ"), index),
        st.builds("{}^({})".format, st.sampled_from(["2", "(-1)", "(1 + i)", "(j - 2*k)", "(1/2)"]), index),
        st.builds("{}({} + 2)".format, st.sampled_from("zy"), indices(names, (0, 1))),
        st.builds("binomial({}, {})".format, index, st.integers(0, 3)),
        st.builds("Binomial({0}, {0} - {1})".format, index, st.integers(0, 2)),
        st.sampled_from([*names, "j", "3"]),
    )
    if not depth:
        return leaves
    inner, t = expressions(names, depth - 1), f"t{depth}"
    summand = expressions([*names, t], depth - 1)
    return st.one_of(
        leaves,
        st.builds("({} + {})".format, inner, inner),
        st.builds("({}*{})".format, inner, inner),
        st.builds("{}({})".format, st.sampled_from(["conj", "norm", "re"]), inner),
        st.builds("({})^2".format, inner),
        st.builds("({}/3^({}))".format, inner, index),
        st.builds(
            "{}({}, {}, {}, {})".format,
            st.sampled_from(["sum", "signedsum"]),
            summand,
            st.just(t),
            indices(names, (0, 0, 1)),
            indices(names, (0, 1, 1, 2)),
        ),
        st.builds(
            "sum(binomial({0}, {1})*{2}, {1}, {3}, {0} - {4})".format,
            st.sampled_from([*names, f"2*{names[0]}"]),
            st.just(t),
            summand,
            st.integers(-1, 2),
            st.integers(-1, 2),
        ),
        st.builds(
            "sum(binomial({0} + ({2})*{1} + {3}, {4}*{1} + ({5}))*{6}, {1}, {7}, floor({0}/{8}))".format,
            st.sampled_from(names),
            st.just(t),
            st.integers(-1, 1),
            st.integers(0, 2),
            st.integers(1, 3),
            st.integers(-1, 2),
            summand,
            st.integers(0, 2),
            st.integers(1, 3),
        ),
        st.builds("{}(({})/{})".format, st.sampled_from(["floor", "ceil"]), index, st.integers(2, 3)),
        st.builds("cases({} if mod({}, 2) = 1, {})".format, inner, index, inner),
    )


@settings(max_examples=250)
@given(st.one_of(expressions(["n"], 2), expressions(["n", "r"], 2)), st.booleans())
def test_random_expressions(expression, is_two_sided):
    from divrec_verify import InputError

    try:
        found = list(
            measured(
                f"{DEFINITIONS}claim {expression} = 0" + " for all integers n" * is_two_sided,
                largest=24,
                work=1_500_000,
            )
        )
    except (OutsideDecidableClass, InputError, OutOfBudget):
        found = []
    assume(found)
    assert all(order <= bound for bound, order in found)


SEDENION = "(1 + e1 + 2*e10 - e4 + e15)"
TABLE = "algebra table(x, y, x*x = y, x*y = 1, y*x = 2 + x, y*y = x)\n"


@pytest.mark.parametrize(
    ("definitions", "expression", "bound", "order"),
    [
        *(
            (DEFINITIONS, *case)
            for case in [
                ("n^3 + n", 4, 4),
                ("Q(n)", 2, 2),
                ("1/(1/2^n) + 1", 2, 2),
                ("sum(t^n, t, 2, 3) + 1^n", 4, 3),
                ("g(n, 3)*g(1, n)", 2, 2),
                ("1/g(n, 3) + 1/(1/2^n) + 1/(5^n)^-1", 3, 3),
                ("((1 + i)^n*j*(2 + k)^n)^-1", 4, 4),
                ("(2^n)^0 + (3^n)^1 + (n + 1)^0", 2, 2),
                ("F(n) + u(n)", 4, 4),
                ("binomial(n + 1, n - 3)", 5, 5),
                ("binomial(n, -1) + binomial(n, n + 2)", 1, 0),
                ("sum(t^n, t, 2, 5)", 5, 4),
                ("sum(t^n, t, -3, -2)", 3, 2),
                ("sum(sum(2^s*3^t, s, 0, t), t, n, 2*n)", 8, 4),
                ("n^2*F(n)", 6, 6),
                ("F(n)^3", 4, 4),
                ("F(n)*F(n+5)*F(2*n)", 6, 5),
                ("F(n)*F(-n)", 4, 3),
                ("2^n + 3^n + 4^n + 2^(2*n) + 1", 5, 4),
                ("(2^n + 3^n)^5", 6, 6),
                ("(1 + i)^n*(1 + 2*j)^n", 4, 4),
                ("norm(F(n) + 1)", 6, 6),
                ("(1 + 2^n)/(-3^n*5^n)", 2, 2),
                ("1/(1/2^n) + 1/(3^n)^-2 + (2^n)^-1 + 1/(5^n)^2", 4, 4),
                ("2^-n + 1/2^n + 2^n", 2, 2),
                ("4^(n/2) + 2^n + 2^(2*n) + 9^(n/2 + 1/2)", 3, 3),
                ("a(n)", 4, 4),
                ("b(n)", 4, 2),
                ("c(n)", 3, 3),
                ("c(-n)", 3, 3),
                ("c(n)*c(n-1)", 9, 6),
                ("u(n)*v(n)", 3, 2),
                ("z(n)", 3, 3),
                ("y(n)", 6, 6),
                ("y(n + 1)", 6, 5),
                ("binomial(n, 4)", 5, 5),
                ("binomial(n + 3, n)", 4, 4),
                ("sum(2^t, t, 0, n)", 2, 2),
                ("sum(t*F(t), t, 2, 5*n + 1)", 5, 5),
                ("sum(2^t*3^(n-t), t, 0, n)", 2, 2),
                ("sum(2^t, t, n, 3*n)", 3, 2),
                ("sum(2^t, t, -n, n)", 3, 2),
                ("sum(F(t), t, n, n + 3)", 3, 2),
                ("sum(a(t)*F(n-t), t, 0, n)", 16, 6),
                ("sum(sum(2^s*3^t, s, 0, t), t, 0, n)", 3, 3),
                ("sum(binomial(n, t)*F(t), t, 0, n)", 2, 2),
                ("sum(binomial(n, t)*(2^t + 3^t) + 5^t, t, 0, n)", 4, 4),
                ("sum(binomial(n, t)*2^t*5^n, t, 1, n)", 2, 2),
                ("sum(binomial(n, t)*2^t*5^n, t, 0, n - 1)", 2, 2),
                ("sum(binomial(n + 4, t + 2)*2^t*5^n, t, 0, n)", 7, 5),
                ("sum(binomial(2*n + 2 - t, t)*2^t, t, 0, n + 1)", 2, 2),
                ("sum(binomial(3*n + 6, 3*t)*2^t, t, 0, 3*n + 6)", 3, 3),
                ("sum(binomial(n + 1 + t, 2*t)*F(t), t, 0, n + 1)", 4, 4),
                ("sum(binomial(2*n + 2, 2*t)*5^t, t, 2, n + 1)", 6, 5),
                ("rootsum(x^3 - x - 1, w, n*w^n)", 6, 6),
                ("rootsum(x^2 - 3*x + 2, w, w^n)", 2, 2),
                ("[[1, i], [j, 3]]^n", 8, 4),
                ("[[2^n, 3^n]]*[[n], [1]]", 4, 3),
            ]
        ),
        ("a(n+1) = i*a(n) + 2*b(n); b(n+1) = a(n)*(1 + j) + b(n)*k; a(0) = 1; b(0) = i + 2\n", "a(n)", 8, 8),
        ("a(n+1) = i*a(n) + b(n); b(n+1) = j*a(n) + 2*b(n); a(0) = 1; b(0) = 0\n", "a(n)", 8, 4),
        ("a(n+2) = a(n+1)*(e1 + e4) + a(n)*(2 + e2); a(0) = e7; a(1) = 1\n", "a(n)", 4, 4),
        ("a(n+2) = a(n+1)*(1 + i) + (2 + j)*a(n); a(0) = 1; a(1) = k\n", "a(n)", 8, 7),
        ("a(n+1) = conj(a(n)) + 2*a(n); a(0) = 1 + i\n", "a(n)", 4, 2),
        (f"a(n+1) = {SEDENION}*a(n); a(0) = e2 + e5 + 3*e14 + e9 + 1\n", "a(n)", 16, 6),
        ("a(n+1) = b(n) + 2^n; b(n+1) = a(n) + 3^n; a(0) = 1; b(0) = 7\n", "a(n)", 4, 4),
        ("a(n) = b(n-1); b(n) = 2*a(n) + 0^n + 3^n; a(0) = 5\n", "a(n)", 3, 3),
        ("a(n) = b(n, 3); b(n, c) = 2*a(n-1) + c^n + sum(1, t, 5, n); a(0) = 5\n", "a(n)", 7, 7),
        ("", f"{SEDENION}^n", 2, 2),
        (CUBIC + "a(n+1) = (u + w)*a(n); a(0) = 1\n", "a(n) + (u - w)^n", 18, 6),
        ("algebra cyclic(w^2 - 2, w -> -w, u^2 = 3); a(n+1) = (u + w)*a(n); a(0) = 1\n", "a(n)", 4, 2),
        (TABLE, "x^n", 3, 3),
        (TABLE + "a(n+1) = y*a(n); a(0) = 1\n", "a(n)", 3, 3),
    ],
)
def test_each_rule(definitions, expression, bound, order):
    """The bound is the documented one. Most cases attain it, so no smaller one would do."""
    ((found, true),) = measured(f"{definitions}claim {expression} = 0")
    assert (found, true) == (bound, order)
    assert true <= found


@pytest.mark.parametrize(
    ("expression", "bounds"),
    [
        ("n^2*r + F(n + r)*F(n - r)", [6, 6]),
        ("sum(2^t, t, 0, n)*3^r", [2, 1]),
        ("sum(2^(t + r), t, 0, n)", [2, 2]),
        ("sum(r, t, 0, n)", [4, 4]),
        ("sum(1, t, -r, n)", [3, 3]),
        ("sum(binomial(n + r, t), t, 0, n + r) + n*0*r", [3, 3]),
        ("rootsum(x^2 - 2, w, w^n*r)", [4, 4]),
    ],
)
def test_several_indices(expression, bounds):
    found = list(measured(f"{FIBONACCI}claim {expression} = 0 for n, r >= 0"))
    assert [bound for bound, _ in found] == bounds
    assert all(order <= bound for bound, order in found)


@settings(max_examples=60)
@given(st.lists(indices(["n", "r"], (-3, -1, 0, 1, 2)), min_size=1, max_size=2), st.booleans())
def test_the_pieces_partition_the_domain(forms, is_two_sided):
    conditions = ", ".join(f"{form} >= 0*n" for form in forms)
    problem = read(f"claim n = r for {'all integers n, r and ' * is_two_sided}{conditions}").problem
    model, box, covered = Model(problem), range(-5 * is_two_sided, 6), []
    for piece, _ in pieces(model, problem.claims[0], lambda _: None):
        ranges = [range(-12 * is_two_sided, 13) for is_two_sided in piece.region.two_sided]
        covered += {tuple(piece.point((u, v)).values()) for u in ranges[0] for v in ranges[1]}
    expected = [(n, r) for n in box for r in box if all(eval(form, {"n": n, "r": r}) >= 0 for form in forms)]
    assert sorted((n, r) for n, r in covered if n in box and r in box) == expected


def test_the_region_of_a_sum():
    n, t = coordinate(0), coordinate(1)
    region = Region.of((False,)).summed(n + 1, n * 3 + 5)
    assert [e[1] for e in region.directions] == [1, 2, 3]
    assert [region.minimum(form) for form in (t, t - n, n * 3 - t, t - n * 2, n * 2 - t)] == [
        1,
        1,
        -5,
        None,
        None,
    ]
    assert region.minimum(t * fmpq(1, 2)) == fmpq(1, 2)
    assert Region.of((True,)).minimum(n) is None


@pytest.mark.parametrize(
    ("expression", "reason"),
    [
        ("binomial(0, n/2 + 9)", "not an integer combination"),
        ("binomial(n + 1/2, n)", "not an integer combination"),
        ("sum(binomial(t, r), t, 0, n)", "from side to side"),
        ("binomial(n, r)", "both its arguments"),
    ],
)
def test_binomials_without_a_bound(expression, reason):
    with pytest.raises(OutsideDecidableClass) as caught:
        list(measured(f"claim {expression} = 0"))
    assert reason in caught.value.reason
