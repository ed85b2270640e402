"""SMT obligation (a): an isolated root is alone in its class, and a sphere consists of roots."""

from flint import fmpq

from ..base.errors import UndecidedError
from ..base.limits import within
from .algebra import Element, add, conj, subtract
from .classes import RootClass
from .ledger import Ledger
from .numbers import ONE, ZERO, Embedding, Number
from .rejection import rejection, require
from .smt import Query, between, combine, counterexample, in_kernel, nonzero

_NAME = "root uniqueness"


def confirm_kind(c: RootClass, ledger: Ledger) -> None:
    if c.kind == "real":  # a central element is its whole class
        return
    if c.ring.algebra.is_quaternion:
        # p = a x + b on the class, which has one solution or is zero throughout.
        require(c.kind != "several", _NAME, f"{c.place}.kind", c.kind, "isolated or sphere")
        if c.ring.field.degree > 1:
            a, b = _remainder(c)
            for e in c.embeddings:
                _by_enclosures(c, a, b, e, ledger)
            return
    for root in c.roots:
        _by_conjugators(c, root, ledger)


def _by_conjugators(c: RootClass, root: Element, ledger: Ledger) -> None:
    """p(y lambda y^-1) y = sum of c_j y lambda^j, which is linear in y: the query is exact."""
    ring, place = c.ring, f"{c.place}.kind"
    basis = [{a: ONE.left_shift(e)} for a in range(ring.algebra.dimension) for e in range(ring.field.degree)]
    within("field-degree", len(basis), f"the dimension over Q of the algebra at {c.place}")
    ys, powers = [f"y{m}" for m in range(len(basis))], c.powers(root, len(c.p) - 1)
    values = [
        add(*(ring.times(ring.times(s, y), x) for s, x in zip(c.p, powers, strict=True))) for y in basis
    ]
    commutators = [subtract(ring.times(y, root), ring.times(root, y)) for y in basis]
    is_root = in_kernel([ring.flatten(x) for x in values], ys)
    is_same = in_kernel([ring.flatten(x) for x in commutators], ys)
    shown = ring.show(root, c.denominator)
    alone = Query(_NAME, f"{shown} is the only root in its class", ys, [is_root, f"(not {is_same})"])
    whole = Query(_NAME, f"every conjugate of {shown} is a root", ys, [f"(not {is_root})"])
    if c.kind == "several":
        for query in (alone, whole):
            is_false = counterexample(query, ledger) is not None
            require(is_false, _NAME, place, f"unsat: {query.statement}", "several roots, but not all")
        return
    query, what = (alone, "another root") if c.kind == "isolated" else (whole, "no root")
    if (model := counterexample(query, ledger)) is not None:
        raise rejection(_NAME, place, f"sat: {_conjugate(c, root, model)} is {what}", query.statement)


def _conjugate(c: RootClass, root: Element, model: list[fmpq]) -> str:
    ring, d = c.ring, c.ring.field.degree
    y = add({a: Number(model[a * d : (a + 1) * d]) for a in range(ring.algebra.dimension)})
    if ring.algebra.is_quaternion and (norm := ring.times(y, conj(y))):
        return ring.show(ring.times(ring.times(y, root), conj(y)), norm[0] * c.denominator)
    return f"the conjugate by y = {ring.show(y)}"


def _remainder(c: RootClass) -> tuple[Element, Element]:
    """a and b with p = g q + (a x + b), both times one nonzero number."""
    ring, (q0, q1, q2) = c.ring, c.q
    a: Element = {}
    b: Element = {}
    cleared = ONE
    for coefficient in reversed(c.p):
        cleared = cleared * q2 % ring.field.modulus
        a, b = (
            subtract(ring.scale(q2, b), ring.scale(q1, a)),
            subtract(ring.scale(cleared, coefficient), ring.scale(q0, a)),
        )
    return a, b


def _by_enclosures(c: RootClass, a: Element, b: Element, e: Embedding, ledger: Ledger) -> None:
    """After the exact division, z3 decides what remains, with each number between rational bounds."""
    ring, root, where = c.ring, c.roots[0], f"the class with t in {e.real}"
    numbers = {f"a{m}": a.get(m, ZERO) for m in range(4)}
    if c.kind == "sphere":
        numbers |= {f"b{m}": b.get(m, ZERO) for m in range(4)}
        statement, failure, logic = f"p = a x + b is zero on {where}", nonzero(numbers), "QF_LRA"
        is_false, what = bool(a or b), "no root"
    else:
        # Two roots differ by a y != 0 with a y = 0, and then norm(a) = 0.
        numbers |= {f"n{m}": ring.times(x, conj(x))[0] for m, x in enumerate(ring.basis)}
        norm = combine("+", (f"(* n{m} a{m} a{m})" for m in range(4)), "0.0")
        statement, failure, logic = f"p = a x + b has one root in {where}", f"(= {norm} 0.0)", "QF_NRA"
        is_false, what = not ring.times(a, conj(a)), "another root"
    bounds = [between(name, e.enclose(x, ONE, 32)) for name, x in numbers.items()]
    if counterexample(Query(_NAME, statement, list(numbers), [*bounds, failure], logic), ledger) is not None:
        if not is_false:
            raise UndecidedError(f"the enclosures are too wide for z3 to confirm that {statement}")
        # p(conj(lambda)) = a (conj(lambda) - lambda).
        is_witness = bool(ring.times(a, subtract(conj(root), root))) == (c.kind == "sphere")
        found = f"{ring.show(conj(root), c.denominator)} is {what}" if is_witness else "a is a zero divisor"
        raise rejection(_NAME, f"{c.place}.kind", f"sat: {found}", statement)
