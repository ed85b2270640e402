"""The obligation "Vandermonde": z3 confirms that V v = 0 only for v = 0.

V has one column for each Jordan block, with the powers 1, lambda, lambda^2, ... of the block's root. Lam's
conditions say that these roots are distinct, and that no three lie in one conjugacy class of degree 2. They
are necessary for V to be invertible, and in a division algebra they suffice. They are checked exactly. z3's
answer is only a second opinion, since the closed form is proved by the exact inverse of U.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

from flint import arb, ctx

from ...algebra.elements import Element, add
from ...algebra.enclosures import precisions
from ...base.errors import UndecidedError, brief
from ...base.rejection import Rejection
from ..conjugacy_classes import RootClass
from ..fields.number_fields import ONE, ZERO, Embedding, Number
from ..obligation_log import ObligationLog
from .approximations import Approximator, upper
from .elimination import Step, elimination
from .products import exact_query, exact_vector, times
from .queries import (
    Query,
    added,
    any_of,
    ask,
    counterexample,
    is_nonzero,
    is_zero,
    rational,
    total,
    within_box,
)

OBLIGATION = "Vandermonde"
_STATEMENT = "V v = 0 only for v = 0"
_MAX_EXACT_UNKNOWNS = 20  # up to this many rational unknowns, z3 solves V v = 0 directly
_MAX_ENTRY_BITS, _MAX_TOTAL_BITS = 2**15, 2**21  # for one entry of the triangular form, and for all


@dataclass
class Root:
    """The root of one Jordan block, under one real embedding of its class's field.

    The root is `value` divided by the denominator of `root_class`.
    """

    root_class: RootClass
    embedding: Embedding
    value: Element

    @property
    def height(self) -> int:
        """The size in bits of the largest exact number that defines the root, its field or its algebra."""
        numbers = [*self.value.values(), self.root_class.denominator, self.root_class.ring.field.modulus]
        numbers += self.root_class.ring.algebra.constants
        return int(max(s.numer().height_bits() + s.denom().bit_length() for s in numbers))

    @property
    def magnitude(self) -> int:
        """The number of bits before the binary point in the root's largest coordinate."""
        centres = (
            self.embedding.approximate(s, self.root_class.denominator, 1)[0] for s in self.value.values()
        )
        return max(int(centre.floor().bit_length()) for centre in centres)


def has_single_root(classes: list[RootClass[Any]]) -> bool:
    """Return whether J has just one block. An entry of `classes` counts once for each embedding."""
    return sum(len(c.roots) * len(c.places) for c in classes) == 1


def record_single_root(log: ObligationLog) -> None:
    """Record that the obligation is not needed. The query would only ask whether v = 0 implies v = 0."""
    log.record(OBLIGATION, "there is a single root, so V is the 1 by 1 matrix (1)", "not needed")


def confirm_vandermonde(classes: list[RootClass], place: str, log: ObligationLog) -> None:
    """Check Lam's conditions, ask z3 whether V is invertible, and record the outcome in `log`.

    The classes must already be known to be distinct. Only a failure of Lam's conditions raises a Rejection,
    which cites the JSON path `place`. If z3 does not confirm, the obligation is logged as "not needed".
    """
    if has_single_root(classes):
        record_single_root(log)
        return
    roots = [Root(c, e, x) for c in classes for e in c.embeddings for x in c.roots]
    ring = classes[0].ring
    is_small = len(roots) * ring.algebra.dimension <= _MAX_EXACT_UNKNOWNS and all(
        c.ring.field.degree == 1 for c in classes
    )
    v = _kernel_vector(roots, log) if is_small else []
    witness = [f"sat: V v = 0 for v = ({', '.join(map(ring.show, v))})"] if v else []
    if failures := lam_failures(classes):
        raise Rejection(OBLIGATION, place, "; ".join(failures + witness), "an invertible Vandermonde matrix")
    if not v and (is_small or _confirm_by_elimination(roots, log)):
        log.record(OBLIGATION, f"z3: {_STATEMENT}")
        return
    finding = witness[0] if v else f"z3 did not confirm that {_STATEMENT}"
    reason = "Lam's conditions imply it only for a division algebra; the exact inverse of U carries the proof"
    log.record(OBLIGATION, f"{finding}. {reason}", "not needed")


def lam_failures(classes: list[RootClass[Any]]) -> list[str]:
    """Return a description of each violation of Lam's conditions.

    Any of them makes V singular.

    The classes are distinct, so only roots within one entry of `classes` need to be compared.
    """
    failures = []
    for c in classes:
        for x, y in combinations(c.roots, 2):
            if x == y:
                name = _show_root(c, x)
                failures.append(f"{name} and {name} are equal")
                break
        if len(c.roots) > 2 and len(c.q) <= 3:  # a class of degree d can contain d independent roots
            failures.append(f"{', '.join(_show_root(c, x) for x in c.roots)} lie in one class")
    return failures


def _show_root(c: RootClass, root: Element) -> str:
    """Return a root of the class c as short text for a message."""
    return brief(c.ring.show(root, c.denominator), 60)


def _kernel_vector(roots: list[Root], log: ObligationLog) -> list[Element]:
    """Return a vector v != 0 with V v = 0, or [] if z3 proves that there is none. All fields must be Q."""
    algebra = roots[0].root_class.ring.algebra
    query, d = exact_query(OBLIGATION, _STATEMENT, algebra), algebra.dimension
    xs = [
        query.define_vector(f"root{s}", exact_vector(r.value, d, r.root_class.denominator))
        for s, r in enumerate(roots)
    ]
    v = [query.unknown(f"v{s}", d) for s in range(len(roots))]
    row = [exact_vector({0: ONE}, d)] * len(roots)
    for m in range(len(roots)):
        if m:
            row = [query.define_vector(f"V{m}_{s}", times(row[s], x)) for s, x in enumerate(xs)]
        query.require(is_zero(added(*map(times, row, v))))
    query.require(is_nonzero(query.variables))
    if (values := counterexample(query, log)) is None:
        return []
    return [add({a: Number([values[s * d + a]]) for a in range(d)}) for s in range(len(roots))]


def _confirm_by_elimination(roots: list[Root], log: ObligationLog) -> bool:
    """Return whether z3 confirms that V is invertible, by elimination on approximations of the roots.

    Roots that are close together need more bits, but not many more than their exact numbers have. No proof
    rests on this, so it gives up where z3's numbers would get too long.
    """
    n, height = len(roots), max(r.height for r in roots)
    longest = max(64 * n, min(_MAX_ENTRY_BITS, _MAX_TOTAL_BITS // n**2))
    try:
        growth = n * max(r.magnitude for r in roots)
        for bits in (p for p in precisions() if p >= 12 * n):
            if bits + growth > longest:
                break
            if (query := _elimination_query(roots, bits)) and (answer := ask(query)).values is None:
                answer.record(log)
                return True
            if bits > 1024 + 8 * height * n:
                break
    except UndecidedError:
        pass
    return False


def _elimination_query(roots: list[Root], bits: int) -> Query | None:
    """Return a query whose `unsat` shows that V is invertible, or None if `bits` is too low to find pivots.

    The query brings V to a triangular form. Row 0 is all ones, and row k + 1 has T lambda - mu_k T for each
    entry T of row k, so each row is a left combination of the rows of V. A nonzero v with V v = 0 can be
    scaled so that each entry lies in a box and one reaches its edge. The rows then bound each entry away from
    the edge. docs/reference/certificate.md gives the details.
    """
    query, first = Query(OBLIGATION, _STATEMENT), roots[0]
    approx = Approximator(query, first.root_class.ring.algebra, first.embedding, bits)
    if (steps := _hints(roots, approx)) is None:
        return None
    xs = [
        approx.enclose(f"root{s}", r.value, r.root_class.denominator, r.embedding)
        for s, r in enumerate(roots)
    ]
    weights = {step.column: step.weight for step in steps}
    query.comment("v is scaled to lie within these bounds, and to reach one of them")
    v = [query.unknown(f"v{s}", approx.dimension) for s in range(len(roots))]
    for s, weight in weights.items():
        query.require(within_box(v[s], f"{weight}.0"))
    query.require(any_of(f"(>= {x} {weight}.0)" for s, weight in weights.items() for x in v[s]))
    one = approx.enclose("T0", {0: ONE}, ONE, first.embedding)
    row = [one] * len(roots)
    for k, step in enumerate(steps):
        query.comment(f"row {k} of T v = 0, solved for v{step.column}: v = (1 - R T) v - R (the other terms)")
        inverse = approx.hint(f"R{k}", step.inverse)
        residue = approx.minus(f"E{k}", one, approx.times(inverse, row[step.column]))
        others = total(
            f"(* {weights[s]}.0 {approx.size_upper_bound(T)})" for s, T in enumerate(row) if s != step.column
        )
        own = f"(* {step.weight}.0 {approx.size_upper_bound(residue)})"
        terms = f"(+ {own} (* {rational(upper(approx.K * inverse.size))} {others}))"
        bound = query.define(
            f"bound{k}", f"(/ (* {rational(upper(approx.K * approx.dimension))} {terms}) one)"
        )
        query.require(within_box(v[step.column], bound))
        if step is not steps[-1]:
            mu = approx.hint(f"mu{k}", step.shift)
            row = [
                approx.minus(f"T{k + 1}_{s}", approx.times(T, xs[s]), approx.times(mu, T))
                for s, T in enumerate(row)
            ]
    return query


def _hints(roots: list[Root], approx: Approximator) -> list[Step] | None:
    """Return the pivots, shifts and weights for the elimination, or None if a pivot cannot be found."""
    first, bits = roots[0], 3 * approx.bits // 2

    def real(x: Number, denominator: Number, root: Root) -> arb:
        """Return a real ball around x/denominator, under the root's embedding."""
        return arb(*root.embedding.approximate(x, denominator, bits))

    with ctx.workprec(bits):
        rows = first.root_class.ring.algebra.table
        table = [[{c: real(s, ONE, first) for c, s in x.items()} for x in row] for row in rows]
        points = [
            [real(r.value.get(a, ZERO), r.root_class.denominator, r) for a in range(approx.dimension)]
            for r in roots
        ]
        return elimination(table, points, approx.K)
