"""Has z3 decide exactly which conjugates of a root are also roots.

Let lambda be a root of the characteristic polynomial p, which has the coefficients c_j. The conjugate y
lambda y^-1 is a root exactly if the sum of c_j y lambda^j is zero, which is a linear condition on the
conjugator y. The certificate declares the kind of each class: "isolated" (lambda is its only root), "sphere"
(all its elements are roots) or "several" (neither).

`uniqueness.py` uses this for classes over Q and for cyclic algebras. A `root` argument is the numerator of
lambda, over the denominator of its class.
"""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from ...algebra.elements import Element, add, conj, subtract
from ...base.limits import within
from ...base.rejection import rejection, require
from ..conjugacy_classes import RootClass
from ..fields.number_fields import ONE, Number
from ..obligation_log import ObligationLog
from .products import conjugated, exact_query, exact_vector, times
from .queries import (
    Query,
    Vector,
    added,
    all_of,
    counterexample,
    is_nonzero,
    is_zero,
    rational,
    subtracted,
    total,
)

OBLIGATION = "root uniqueness"


def confirm_by_conjugators(c: RootClass, root: Element, log: ObligationLog) -> None:
    """Raise a Rejection unless z3 confirms the declared kind of the class c at this root.

    For "several", z3 must refute both "isolated" and "sphere". The queries are recorded in `log`.
    """
    place = f"{c.place}.kind"
    if c.kind == "several":
        for kind in ("isolated", "sphere"):
            query = _kind_query(c, root, kind)
            is_false = counterexample(query, log) is not None
            require(is_false, OBLIGATION, place, f"unsat: {query.statement}", "several roots, but not all")
        return
    query = _kind_query(c, root, c.kind)
    if (values := counterexample(query, log)) is None:
        return
    if not any(values):
        found = f"sat: by z3's own arithmetic, {c.ring.show(root, c.denominator)} is no root"
        raise rejection(OBLIGATION, f"{c.place}.roots", found, "agreement with the checker's arithmetic")
    what = "another root" if c.kind == "isolated" else "no root"
    raise rejection(OBLIGATION, place, f"sat: {_show_conjugate(c, root, values)} is {what}", query.statement)


def _kind_query(c: RootClass, root: Element, kind: str) -> Query:
    """Return a query for a conjugator y that shows the class not to be of `kind`, "isolated" or "sphere".

    If z3 finds that lambda itself is not a root, the query is satisfied by y = 0.
    """
    shown = c.ring.show(root, c.denominator)
    statement = (
        f"{shown} is the only root in its class"
        if kind == "isolated"
        else f"every conjugate of {shown} is a root"
    )
    build = _terms_over_rationals if c.ring.field.degree == 1 else _terms_over_number_field
    query, y, value, commutator, at_root = build(c, root, statement)
    failure = all_of([is_zero(value), is_nonzero(commutator)]) if kind == "isolated" else is_nonzero(value)
    if kind == "isolated" and c.ring.algebra.is_quaternion:
        query.comment("a second root also makes a a zero divisor")
        failure = all_of(["(= norm_a 0.0)", failure])
    query.require(f"(ite {is_zero(at_root)} {failure} {is_zero(y)})")
    return query


class _QueryTerms(NamedTuple):
    """A query that is being built, with its unknown conjugator y and the SMT terms that it will test."""

    query: Query
    y: Vector
    value: Vector  # the sum of c_j y lambda^j
    commutator: Vector  # y lambda - lambda y
    at_root: Vector  # p(lambda)


def _terms_over_rationals(c: RootClass, root: Element, statement: str) -> _QueryTerms:
    """Start a query about `statement` for a class over Q, in which z3 does all the multiplication.

    For quaternions, p is first replaced by its remainder modulo the minimal polynomial of the root.
    """
    d = c.ring.algebra.dimension
    query = exact_query(OBLIGATION, statement, c.ring.algebra)
    x = query.define_vector("root", exact_vector(root, d, c.denominator))
    p = [query.define_vector(f"c{j}", exact_vector(coefficient, d)) for j, coefficient in enumerate(c.p)]
    if c.ring.algebra.is_quaternion:
        p = _remainder(query, x, p)
    powers = [exact_vector({0: ONE}, d)]
    for j in range(1, len(p)):
        powers.append(query.define_vector(f"power{j}", times(powers[-1], x)))
    y = query.unknown("y", d)
    moved = [query.define_vector(f"c{j}y", times(coefficient, y)) for j, coefficient in enumerate(p)]
    value = added(*map(times, moved, powers))
    return _QueryTerms(query, y, value, subtracted(times(y, x), times(x, y)), added(*map(times, p, powers)))


def _remainder(query: Query, root: Vector, p: list[Vector]) -> list[Vector]:
    """Define in the query the remainder a x + b of p modulo the root's quadratic, and return [b, a].

    The remainder agrees with p on the whole conjugacy class. The norm of a is also defined, as `norm_a`.
    """
    query.comment("a x + b is the remainder of p by x^2 - trace x + norm, by Horner's rule")
    trace = query.define("trace", f"(* 2.0 {root[0]})")
    norm = query.define("norm", times(root, conjugated(root))[0])
    a, b = p[-1], p[-2]
    for j in reversed(range(len(p) - 2)):
        higher = query.define_vector(f"a{j}", added(b, [f"(* {trace} {s})" for s in a]))
        a, b = higher, query.define_vector(f"b{j}", subtracted(p[j], [f"(* {norm} {s})" for s in a]))
    query.define("norm_a", times(a, conjugated(a))[0])
    return [b, a]


def _terms_over_number_field(c: RootClass, root: Element, statement: str) -> _QueryTerms:
    """Start a query about `statement` for a class of a cyclic algebra over a larger field than Q.

    The checker computes the two linear maps of y, and z3 is given them as rational matrices.
    """
    ring, query = c.ring, Query(OBLIGATION, statement)
    basis = [{a: ONE.left_shift(e)} for a in range(ring.algebra.dimension) for e in range(ring.field.degree)]
    within("field-degree", len(basis), f"the dimension over Q of the algebra at {c.place}")
    y, powers = query.unknown("y", len(basis)), c.powers(root, len(c.p) - 1)
    values = [
        add(*(ring.times(ring.times(s, e), x) for s, x in zip(c.p, powers, strict=True))) for e in basis
    ]
    commutators = [subtract(ring.times(e, root), ring.times(root, e)) for e in basis]
    value, commutator = (
        _matrix_times_vector(list(map(ring.flatten, images)), y) for images in (values, commutators)
    )
    return _QueryTerms(query, y, value, commutator, list(map(rational, ring.flatten(values[0]))))


def _matrix_times_vector(columns: Sequence[Sequence[fmpq]], y: Vector) -> Vector:
    """Return SMT terms for the rational matrix with these columns, times the vector y."""
    rows = zip(*columns, strict=True)
    return [total(f"(* {rational(s)} {name})" for s, name in zip(row, y, strict=True) if s) for row in rows]


def _show_conjugate(c: RootClass, root: Element, values: list[fmpq]) -> str:
    """Describe y lambda y^-1 for a message, where `values` are the rational coordinates of z3's y."""
    ring, d = c.ring, c.ring.field.degree
    y = add({a: Number(values[a * d : (a + 1) * d]) for a in range(ring.algebra.dimension)})
    if ring.algebra.is_quaternion and (norm := ring.times(y, conj(y))):
        return ring.show(ring.times(ring.times(y, root), conj(y)), norm[0] * c.denominator)
    return f"the conjugate by y = {ring.show(y)}"
