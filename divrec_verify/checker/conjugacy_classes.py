"""Reads and checks the conjugacy classes of roots in a diagonal or Jordan certificate.

Such a certificate decomposes the companion matrix A of the recurrence as U J U^-1. The diagonal of J contains
roots of the characteristic polynomial p, which are elements of the algebra. The certificate groups them by
conjugacy class, and gives each class its own number field. The class polynomial q is the minimal polynomial
that the roots of a class share. `forms/jordan_form.py` calls these checks.

A `place` is the JSON path that a rejection cites. A ball is a rigorous numerical enclosure.
"""

from dataclasses import dataclass
from itertools import combinations, pairwise
from math import prod
from typing import Any, Generic

from flint import acb_mat, acb_poly, ctx, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly

from ..algebra.elements import Coordinate, Element, add
from ..algebra.enclosures import complex_roots, precisions
from ..base.rejection import rejection, require
from .certified_problem import Recurrence
from .fields.number_fields import ONE, Embedding, Number, NumberField, embedding, irreducible
from .fields.protocol import Field
from .format import schema, schema2
from .matrices import K, Matrix, Ring


@dataclass(frozen=True)
class RootClass(Generic[K]):
    """One entry of a certificate's `classes`: roots of p, with their part of the Jordan decomposition.

    Over a number field the entry stands for one conjugacy class for each of its real embeddings, since an
    identity in the field holds under all of them. Over a field of rational functions it is one class, lies in
    the problem's own field, and has no embedding.

    `kind` says which elements of the class are roots of p: "real" (the class is one central element),
    "isolated" (just one), "sphere" (all) or "several" (more than one, but not all). `blocks` are the sizes of
    the Jordan blocks. `U` has the class's columns of U, `W` its rows of U^-1, and `b` is W times the start
    values.
    """

    place: str
    ring: Ring[K]
    embeddings: list[Embedding]
    theta: Number | None  # the generator of the problem's number field, as a number of this field
    p: list[Element]  # the characteristic polynomial: c_0, ..., c_(n-1), 1
    kind: schema.Kind
    q: list[Coordinate]  # a multiple of the minimal polynomial, constant term first
    roots: list[Element]  # the root of each block, times `denominator`
    denominator: Coordinate
    blocks: list[int]
    U: Matrix
    W: Matrix
    b: Matrix

    @property
    def places(self) -> list[Any]:
        """One item for each conjugacy class that this entry stands for: its embedding, or else None."""
        return [*self.embeddings] or [None]

    def lift(self, x: Element) -> Element:
        """Return x, an element over the problem's field, as an element over the field of this class."""
        return _lift(x, self.ring.field, self.theta)

    def powers(self, root: Element, degree: int) -> list[Element]:
        """Return 1, lambda, ..., lambda^degree for lambda = root/denominator, each times denominator^degree.

        The common factor avoids inverting the denominator.
        """
        powers: list[Element] = [{0: self.ring.field.one}]
        for _ in range(degree):
            powers = [
                *(self.ring.scale(self.denominator, x) for x in powers),
                self.ring.times(powers[-1], root),
            ]
        return powers

    def require_root(self, f: list[Element], root: Element, obligation: str, place: str) -> None:
        """Raise a Rejection of `obligation` unless root/denominator is a root of the polynomial f.

        f lists its coefficients with the constant term first, and they multiply the powers on the left.
        """
        value: Element = {}
        cleared = self.ring.field.one  # Horner's rule, with value = denominator^steps * (the true value)
        for c in reversed(f):
            cleared = self.ring.field.product(cleared, self.denominator)
            value = add(self.ring.times(value, root), self.ring.scale(cleared, c))
        if value:
            raise rejection(obligation, place, self.ring.show(value, cleared), 0)


def _lift(x: Element, field: Field, theta: Number | None) -> Element:
    """Return x over the larger number field `field`, in which the old generator is `theta`.

    If `theta` is None the field does not change, and x is returned as it is.
    """
    if theta is None or not isinstance(field, NumberField):
        return x
    return {a: field.evaluate(s, theta) for a, s in x.items()}


def read_class(
    data: schema.RootClass | schema2.RootClass, recurrence: Recurrence[Any], place: str
) -> RootClass[Any]:
    """Return the class that a record defines, after checking its field and the shapes of its data.

    The equations that its roots and matrices must satisfy are checked later.
    """
    field, embeddings, theta = recurrence.ring.field, list[Embedding](), None
    if isinstance(data, schema.RootClass):
        field = NumberField(irreducible(data.field.polynomial, f"{place}.field.polynomial"))
        embeddings = _read_embeddings(data.field, field, f"{place}.field.embeddings")
        theta = field.number(data.field.base, f"{place}.field.base")
        _require_extension(theta, embeddings, recurrence.base, f"{place}.field.base")
    ring = Ring(recurrence.ring.algebra.map(lambda x: _lift(x, field, theta)), field)
    n, size = len(recurrence.c), sum(data.blocks)
    fits = bool(data.blocks) and min(data.blocks) >= 1 and size <= n
    require(fits, "Jordan structure", f"{place}.blocks", data.blocks, f"positive sizes, at most {n} in all")
    q = [field.number(s, f"{place}.polynomial[{m}]") for m, s in enumerate(data.polynomial)]
    fits = 2 <= len(q) <= ring.algebra.dimension and bool(q[0]) and bool(q[-1])
    require(fits, "classes", f"{place}.polynomial", q, "the minimal polynomial of an invertible element")
    roots = ring.matrix(data.roots, 1, len(data.blocks), f"{place}.roots")
    p = [*(_lift(c, field, theta) for c in recurrence.c), {0: field.one}]
    U = ring.matrix(data.U, n, size, f"{place}.U")
    W = ring.matrix(data.U_inverse, size, n, f"{place}.U_inverse")
    b = ring.matrix(data.b, size, len(recurrence.starts[0]), f"{place}.b")
    return RootClass(
        place,
        ring,
        embeddings,
        theta,
        p,
        data.kind,
        q,
        roots.rows[0],
        roots.denominator,
        data.blocks,
        U,
        W,
        b,
    )


def _read_embeddings(data: schema.ClassField, field: NumberField, place: str) -> list[Embedding]:
    """Return the real embeddings that a record lists for `field`.

    Raises a Rejection unless the intervals are disjoint and each contains exactly one root of the field's
    polynomial.
    """
    require(
        0 < len(data.embeddings) <= field.degree,
        "intervals",
        place,
        len(data.embeddings),
        "from 1 to as many intervals as the degree of the field",
    )
    found = [embedding(field, interval, None, f"{place}[{m}]") for m, interval in enumerate(data.embeddings)]
    for lower, upper in pairwise(sorted(e.real for e in found)):
        require(lower[1] <= upper[0], "intervals", place, f"{lower} and {upper}", "disjoint intervals")
    return found


def _require_extension(theta: Number, embeddings: list[Embedding], base: Embedding, place: str) -> None:
    """Raise a Rejection unless `theta` is the generator of the problem's field, under each embedding.

    `theta` is a number of the class's field. It must be a root of the problem's field polynomial, and must be
    the root that `base` isolates rather than one of its conjugates.
    """
    value = embeddings[0].field.evaluate(base.field.modulus, theta)
    require(not value, "fields", place, f"f(base) = {value}", 0)
    for e in embeddings:
        for precision in precisions():
            with ctx.workprec(precision):
                inside = base.contains(e.ball(theta, precision))
            if inside is not None:
                break
        require(
            bool(inside),
            "fields",
            place,
            f"a conjugate of the problem's generator, for t in {e.real}",
            f"the root in {base.real}",
        )


def require_minimal(c: RootClass[Any]) -> None:
    """Raise a Rejection unless q is the minimal polynomial of each root of the class, up to a factor.

    That is, q vanishes at the root and no polynomial of lower degree does. The declared kind must also be
    "real" exactly if q is linear.
    """
    ring, degree = c.ring, len(c.q) - 1
    for m, root in enumerate(c.roots):
        place = f"{c.place}.roots.rows[0][{m}]"
        c.require_root([add({0: s}) for s in c.q], root, "classes", place)
        if degree <= 2 or ring.algebra.is_quaternion:
            is_minimal = degree == 1 or (degree == 2 and any(a != 0 for a in root))
        else:
            multiples = [ONE.left_shift(e) for e in range(ring.field.degree)]
            rows = [ring.flatten(ring.scale(s, x)) for x in c.powers(root, degree - 1) for s in multiples]
            is_minimal = fmpq_mat(rows).rank() == len(rows)
        require(is_minimal, "classes", place, "a root of lower degree", f"degree {degree}")
    is_real = degree == 1
    require(
        is_real == (c.kind == "real"),
        "classes",
        f"{c.place}.kind",
        c.kind,
        f"a kind that fits a class polynomial of degree {degree}",
    )


def require_coprime(classes: list[RootClass[Any]], place: str) -> None:
    """Raise a Rejection unless the class polynomials are pairwise coprime, so that the classes differ."""
    if classes[0].embeddings:
        _require_distinct_roots(classes, place)
        return
    for c, d in combinations(classes, 2):
        require(
            c.ring.field.are_coprime(c.q, d.q), "distinct classes", place, "a common root", "coprime classes"
        )


def _require_distinct_roots(classes: list[RootClass], place: str) -> None:
    """Raise a Rejection if a complex number is a root of two class polynomials, or a double root of one.

    Each polynomial is taken under every embedding of its field. The precision is raised until balls show that
    the roots are distinct, or that there are too few of them.
    """
    total = sum((len(c.q) - 1) * len(c.embeddings) for c in classes)
    height = max(s.numer().height_bits() + s.denom().bit_length() for c in classes for s in c.q)
    for precision in precisions():
        with ctx.workprec(precision):
            qs = [acb_poly([e.ball(s, precision) for s in c.q]) for c in classes for e in c.embeddings]
            if all(_are_certainly_coprime(f, f.derivative()) for f in qs) and all(
                _are_certainly_coprime(*fg) for fg in combinations(qs, 2)
            ):
                return
            if precision >= min(1024 + 4 * height, 1 << 18):
                # Balls cannot show equality, but all these roots are roots of one rational
                # polynomial, which gives an upper bound on how many distinct ones there are.
                factors = prod(map(_norm, classes), start=ONE).factor()[1]
                candidates = [z for f, _ in factors for z in complex_roots(f, precision)]
                count = sum(any(f(z).contains(0) for f in qs) for z in candidates)
                require(count >= total, "distinct classes", place, f"{count} distinct complex roots", total)


def _are_certainly_coprime(f: acb_poly, g: acb_poly) -> bool:
    """Return whether the Sylvester determinant of two polynomials with ball coefficients excludes zero.

    True proves that they are coprime. False may only mean that the balls are too wide.
    """
    rows = [
        [0] * shift + h.coeffs() + [0] * (other.degree() - 1 - shift)
        for h, other in ((f, g), (g, f))
        for shift in range(other.degree())
    ]
    return not acb_mat(rows).det().contains(0)


def _norm(c: RootClass) -> fmpq_poly:
    """Return the norm of the class polynomial q: the product of its conjugates, a polynomial over Q."""
    ring = fmpq_mpoly_ctx.get(("t", "x"))
    f = ring.from_dict({(e, 0): s for e, s in enumerate(c.ring.field.modulus.coeffs())})
    q = ring.from_dict({(e, m): s for m, number in enumerate(c.q) for e, s in enumerate(number.coeffs())})
    norm = f.resultant(q, "t")
    return fmpq_poly([norm[0, m] for m in range(norm.degrees()[1] + 1)])
