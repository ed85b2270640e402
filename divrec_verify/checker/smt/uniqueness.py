"""The obligation "root uniqueness": z3 confirms the declared kind of each conjugacy class of roots.

The kind says which elements of the class are roots of the characteristic polynomial p: "isolated" (just one),
"sphere" (all), "several" (neither), or "real" if the class is one central element.

For quaternions, p agrees on a class with its remainder a x + b modulo the class's quadratic q. So the root is
isolated if a is invertible, and the class is a sphere if a = b = 0. Where the numbers are irrational, z3
mostly works with enclosures: fixed-point approximations with rigorous error bounds.
"""

from typing import Any

from ...algebra.elements import Element, conj, subtract
from ...algebra.enclosures import precisions
from ...base.errors import UndecidedError
from ...base.rejection import Rejection, rejection, require
from ..conjugacy_classes import RootClass
from ..fields.number_fields import ONE, Embedding
from ..obligation_log import ObligationLog
from .approximations import Approximation, Approximator
from .conjugators import OBLIGATION, confirm_by_conjugators
from .queries import Query, any_of, ask, counterexample
from .spheres import is_cheap, sphere_query


def confirm_kinds(classes: list[RootClass], log: ObligationLog) -> None:
    """Raise a Rejection unless z3 confirms the kind of every class, and record the obligation in `log`.

    A central element is its whole class, so nothing is asked about it.
    """
    findings = sorted({_confirm_kind(c, log) for c in classes if c.kind != "real"})
    log.record(
        OBLIGATION, f"z3: each class is as declared ({', '.join(findings)})" if findings else "all real"
    )


def _confirm_kind(c: RootClass, log: ObligationLog) -> str:
    """Confirm the kind of one class by the method that suits its field, and return a phrase for the log."""
    is_quaternion = c.ring.algebra.is_quaternion
    # For quaternions p = a x + b on the class, which has one solution or is zero throughout.
    require(
        c.kind != "several" or not is_quaternion, OBLIGATION, f"{c.place}.kind", c.kind, "isolated or sphere"
    )
    if not is_quaternion or c.ring.field.degree == 1:
        for root in c.roots:
            confirm_by_conjugators(c, root, log)
        return c.kind
    if c.kind == "isolated":
        for e in c.embeddings:
            _confirm_by_enclosures(c, e, log)
        return c.kind
    is_exact = is_as_declared(c) and is_cheap(c)
    if is_exact and counterexample(sphere_query(c), log) is not None:
        raise _disagreement(c)
    for e in () if is_exact else c.embeddings:
        _confirm_by_enclosures(c, e, log)
    return "sphere" if is_exact else "sphere, by z3 up to its error bound and by the checker exactly"


def _confirm_by_enclosures(c: RootClass, e: Embedding, log: ObligationLog) -> None:
    """Have z3 confirm the kind of a quaternion class under the embedding e, or raise a Rejection.

    The precision is doubled while the enclosures are too wide to tell. They cannot show that a number is
    exactly zero, so a sphere must also pass the checker's exact test.
    """
    is_true = is_as_declared(c) if c.kind == "sphere" else None
    for bits in precisions():
        answer = ask(_enclosure_query(c, e, bits))
        if answer.values is None and is_true is not False:
            answer.record(log)
            return
        if answer.values is None:
            continue
        is_root = answer.values[0] == 1
        if not is_root or c.kind == "sphere" or not is_as_declared(c):
            answer.record(log)
            raise _disagreement(c) if not is_root or is_true else _wrong_kind(c, answer.query)
    raise UndecidedError("the approximations of the roots are not precise enough for z3 to decide")


def _enclosure_query(c: RootClass, e: Embedding, bits: int) -> Query:
    """Return a query that is `unsat` if enclosures with `bits` bits confirm the kind under the embedding e.

    For a sphere, that means only that a and b are zero within their error bounds. The query's first unknown
    is 0 if the claimed root is certainly not a root, and otherwise 1.
    """
    shape = "is zero on" if c.kind == "sphere" else "has the one root lambda in"
    query = Query(OBLIGATION, f"p = a x + b {shape} the class with t in ({e.real[0]}, {e.real[1]})")
    approx = Approximator(query, c.ring.algebra, e, bits)
    root = approx.enclose("root", c.roots[0], c.denominator, e)
    a, b = _approximate_remainder(
        approx, root, [approx.enclose(f"c{j}", x, ONE, e) for j, x in enumerate(c.p)]
    )
    (is_root,) = query.unknown("is_root", 1)
    value = approx.plus("value", approx.times(a, root), b)
    query.require(f"(= {is_root} (ite {approx.is_nonzero(value)} 0.0 1.0))")
    if c.kind == "sphere":
        failure = any_of([approx.is_nonzero(a), approx.is_nonzero(b)])
    else:
        query.comment("two roots differ by a y != 0 with a y = 0, and then the norm of a is zero")
        failure = f"(not {approx.is_nonzero(approx.named('norm_a', approx.times(approx.conjugate(a), a)))})"
    query.require(any_of([f"(= {is_root} 0.0)", failure]))
    return query


def _approximate_remainder(
    approx: Approximator, root: Approximation, p: list[Approximation]
) -> tuple[Approximation, Approximation]:
    """Return approximations of a and b, where a x + b is the remainder of p modulo the root's quadratic."""
    approx.query.comment("a x + b is the remainder of p by x^2 - trace x + norm, by Horner's rule")
    trace = approx.plus("trace", root, approx.conjugate(root))
    norm = approx.named("norm", approx.times(root, approx.conjugate(root)))
    a, b = p[-1], p[-2]
    for j in reversed(range(len(p) - 2)):
        a, b = (
            approx.plus(f"a{j}", b, approx.times(trace, a)),
            approx.minus(f"b{j}", p[j], approx.times(norm, a)),
        )
    return a, b


def _remainder(c: RootClass[Any]) -> tuple[Element, Element]:
    """Return a and b, where a x + b is the remainder of p modulo the class's quadratic q.

    To avoid division, both are multiplied by the same nonzero scalar.
    """
    ring, (q0, q1, q2) = c.ring, c.q
    a: Element = {}
    b: Element = {}
    cleared = ring.field.one
    for coefficient in reversed(c.p):
        cleared = ring.field.product(cleared, q2)
        a, b = (
            subtract(ring.scale(q2, b), ring.scale(q1, a)),
            subtract(ring.scale(cleared, coefficient), ring.scale(q0, a)),
        )
    return a, b


def is_as_declared(c: RootClass[Any]) -> bool:
    """Return whether a quaternion class has its declared kind, by the checker's own exact arithmetic.

    The kind must be "sphere" or "isolated".
    """
    a, b = _remainder(c)
    return not (a or b) if c.kind == "sphere" else bool(c.ring.times(a, conj(a)))


def _wrong_kind(c: RootClass, query: Query) -> Rejection:
    """Return the Rejection for a quaternion class that does not have its declared kind.

    Where possible the message cites conj(lambda), the conjugate of the root, as the counterexample. It is
    tested by p(conj(lambda)) = a (conj(lambda) - lambda).
    """
    ring, root = c.ring, c.roots[0]
    is_root = not ring.times(_remainder(c)[0], subtract(conj(root), root))
    found = "a is a zero divisor"
    if is_root == (c.kind == "isolated"):
        found = f"{ring.show(conj(root), c.denominator)} is {'another root' if is_root else 'no root'}"
    return rejection(OBLIGATION, f"{c.place}.kind", f"sat: {found}", query.statement)


def _disagreement(c: RootClass) -> Rejection:
    """Return the Rejection for the case that z3 finds p nonzero where the checker found it zero."""
    found = "sat: by z3's own arithmetic, p does not vanish there"
    return rejection(OBLIGATION, f"{c.place}.roots", found, "agreement with the checker's arithmetic")
