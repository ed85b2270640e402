"""Find the roots of a recurrence's polynomial p in a definite quaternion algebra.

Over the reals such an algebra is Hamilton's quaternions. The roots fall into conjugacy classes. A class is
*real* if it is one real number. Otherwise its elements are the roots of a real quadratic x^2 - t x + N, and
it is a *sphere* if all of them are roots of p, and *isolated* if just one is. Each class is computed in its
own small number field, since one field for all classes would be far too large.

A is the companion matrix of p, with the Jordan decomposition U J U^-1, and phi is its minimal polynomial over
the problem's field. The generator of that field is called theta.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import combinations, permutations, zip_longest
from math import comb

from flint import acb, acb_poly, fmpq, fmpq_poly

from ...checker.format import schema
from ..common.algebra import Algebra, Element
from ..common.errors import NoPaperForm
from ..common.recurrence import Recurrence
from .decomposition import Decomposition
from .field import (
    ONE,
    ZERO,
    Number,
    NumberField,
    Polynomial,
    constant_coefficients,
    rational_factors,
    trimmed,
)
from .jordan_chains import decompose
from .point_fields import (
    Point,
    PointField,
    fields_of,
    generator_conjugates,
    has_close_roots,
    require_count,
    require_degree_within,
    roots,
)

Remainder = tuple[Element[NumberField], Element[NumberField]]  # a x + b, modulo the class polynomial
# A field is costly if the coefficients of its polynomial have roughly more bits than this.
_COSTLY_BITS = 2_000  # a random recurrence of order 6 needs 1,000


def inverse_of_p(
    recurrence: Recurrence[NumberField],
) -> tuple[Polynomial, Polynomial, list[Element[NumberField]]]:
    """Return the largest scalar factor of p, and polynomials phi and r with 1/p = r/phi.

    Here phi has scalar coefficients, and is the minimal polynomial of the companion matrix. The coefficients
    of r are quaternions. The algebra need not be definite.
    """
    algebra, field = recurrence.algebra, recurrence.algebra.field
    coordinates = [trimmed(f) for f in zip(*(c.coordinates for c in recurrence.p), strict=True)]
    content = reduce(field.gcd, coordinates)
    quotients = (field.divide(f, content)[0] for f in coordinates)
    rest = [algebra.element(c) for c in zip_longest(*quotients, fillvalue=ZERO)]
    norm = [ZERO] * (2 * len(rest) - 1)
    for m, x in enumerate(rest):
        for n, y in enumerate(rest):
            norm[m + n] += x.dot(y)
    return content, field.product(content, norm), [c.conj() for c in rest]


def definite_classes(
    recurrence: Recurrence[NumberField], max_degree: int, is_required: bool
) -> Iterator[schema.RootClass]:
    """Yield a certificate's record of each conjugacy class of roots, or of several that share a field.

    Raise NoPaperForm if a class needs a field of degree above `max_degree`. Unless `is_required`, also raise
    it if roots are so close together that separating them would be slow.
    """
    field = recurrence.algebra.field
    content, phi, r = inverse_of_p(recurrence)
    families = []
    for f, _ in rational_factors(field.norm(phi)):
        part = field.gcd(phi, constant_coefficients(f))
        central = field.gcd(part, content)
        isolated = field.divide(part, central)[0]
        families += [
            _ClassFamily(recurrence, f, central, "real"),
            _ClassFamily(recurrence, f, central, "sphere"),
            _ClassFamily(recurrence, f, isolated, "isolated"),
        ]
    for family in families:
        # With fewer points than this, they may still fall into Galois orbits that are small enough.
        if family.count() > 4 * max_degree:
            require_degree_within(family.count(), max_degree)
        if not is_required and family.is_costly():
            raise NoPaperForm("some of its roots are so close that separating them would be slow")
    fields = [
        (f, point_field) for f in families if f.count() for point_field in fields_of(f.points, max_degree)
    ]
    for family, point_field in fields:
        theta, t, N, w = family.unscaled(point_field)
        larger = _extend_scalars(recurrence, point_field.field, theta)
        algebra, substitute = larger.algebra, point_field.field.substitute
        derivative = [algebra.scalar(substitute(s, theta) * m) for m, s in enumerate(phi[1:], 1)]
        lifted = [algebra.element(substitute(s, theta) for s in c.coordinates) for c in r]
        decomposition = _ClassPolynomial(larger, t, N).decompose(family.kind, w, derivative, lifted)
        yield decomposition.encode(larger, point_field, theta)


def _extend_scalars(
    recurrence: Recurrence[NumberField], field: NumberField, theta: Number
) -> Recurrence[NumberField]:
    """Return the recurrence over the larger `field`, in which the old field's generator is `theta`."""
    old = recurrence.algebra
    products = {ab: [(c, field.substitute(s, theta)) for c, s in xy] for ab, xy in old.products.items()}
    constants = old.doubling_constants and [field.substitute(s, theta) for s in old.doubling_constants]
    algebra = Algebra(field, old.dimension, products, constants)

    def lift(elements: list[Element[NumberField]]) -> list[Element[NumberField]]:
        return [algebra.element(field.substitute(s, theta) for s in x.coordinates) for x in elements]

    return Recurrence(algebra, lift(recurrence.p), list(map(lift, recurrence.starts)))


@dataclass
class _ClassFamily:
    """The classes of one kind that come from the complex roots of `part`, a factor of the rational f.

    A class x^2 - t x + N is represented by the point (t, N, theta), where a real root z counts as (x - z)^2.
    A sphere gets w = sqrt(i^2 (t^2 - 4N)) as a further, first coordinate, so that its field contains the
    coordinates of the root t/2 + w i^-1/2. `fields_of` then finds the number fields of these points.
    """

    recurrence: Recurrence[NumberField]
    f: fmpq_poly
    part: Polynomial
    kind: schema.Kind

    def count(self) -> int:
        """Return how many points `points` gives, which bounds the degree of each class's field."""
        d = len(self.part) - 1
        of_kind = {"real": d, "isolated": comb(d, 2), "sphere": d * (d - 1)}
        return of_kind[self.kind] * self.recurrence.algebra.field.degree

    def is_costly(self) -> bool:
        """Return whether finding the fields would be slow, as f has large coefficients and close roots.

        Close roots are slow to isolate, and a large field needs them isolated at many precisions.
        """
        bits = self.count() * self.f.numer().height_bits()
        return self.f.degree() > 2 and bits > _COSTLY_BITS and has_close_roots(self.f)

    def i_squared(self) -> Number:
        """Return the square of the quaternion unit i, which is a negative number of the problem's field."""
        ((_, square),) = self.recurrence.algebra.products[1, 1]
        return Number(square)

    def scales(self) -> list[fmpq]:
        """Return rational factors that turn w, t, N and theta into algebraic integers."""
        z, theta, a = self.f.denom(), self.recurrence.algebra.field.modulus.denom(), self.i_squared()
        t = fmpq(z, 2 if self.kind == "real" else 1)
        return [fmpq(z * a.denom() * theta ** a.degree()), t, fmpq(z * z), fmpq(theta)]

    def points(self) -> list[Point]:
        """Return the scaled point of each class and all its Galois conjugates, at the working precision.

        A point comes from a pair y, z of complex roots, under any embedding of the problem's field. It is
        wanted if it is a true class: the embedding is the problem's own, and z is the complex conjugate of y.
        Raise Imprecise if the precision is too low to tell.
        """
        found, candidates, scales = [], roots(self.f), self.scales()
        for m, theta in enumerate(generator_conjugates(self.recurrence.algebra.field)):
            part = acb_poly([acb_poly(s)(theta) for s in self.part])
            zs = require_count(part.degree(), [z for z in candidates if part(z).contains(0)])
            a = acb_poly(self.i_squared())(theta)
            i = (-a).sqrt() * acb(0, 1) if a.real < 0 else a.sqrt()  # sqrt(a), avoiding the branch cut
            pairs = {
                "real": zip(zs, zs, strict=True),
                "isolated": combinations(zs, 2),
                "sphere": permutations(zs, 2),
            }
            for y, z in pairs[self.kind]:
                w = (y - z) * i if self.kind == "sphere" else acb(0)
                is_conjugate_pair = (
                    require_count(1, [x for x in candidates if x.overlaps(y.conjugate())])[0] is z
                )
                is_wanted = m == 0 and is_conjugate_pair and (self.kind != "sphere" or bool(y.imag < 0))
                values = zip((w, y + z, y * z, theta), scales, strict=True)
                scaled = [v * scale for v, scale in values]
                found.append(Point(scaled if self.kind == "sphere" else scaled[1:], is_wanted))
        return found

    def unscaled(self, point_field: PointField) -> tuple[Number, Number, Number, Number]:
        """Return theta, t, N and w as numbers of the field of a point. Except for a sphere, w is 0."""
        coordinates = point_field.coordinates if self.kind == "sphere" else [ZERO, *point_field.coordinates]
        w, t, N, theta = (v / scale for v, scale in zip(coordinates, self.scales(), strict=True))
        return theta, t, N, w


@dataclass
class _ClassPolynomial:
    """Arithmetic modulo the polynomial x^2 - t x + N of one conjugacy class.

    On the class, every polynomial equals its remainder a x + b, which is kept as the pair (a, b). Division is
    slow in a large field, so nothing is inverted unless the class has a Jordan chain.
    """

    recurrence: Recurrence[NumberField]
    t: Number
    N: Number

    def horner_step(self, f: Remainder, c: Element[NumberField]) -> Remainder:
        """Return the remainder of x f + c."""
        a, b = f
        return a * self.t + b, c - a * self.N

    def remainder(self, f: list[Element[NumberField]]) -> Remainder:
        """Return the remainder of a polynomial with quaternion coefficients, constant term first."""
        zero = self.recurrence.algebra.zero
        return reduce(self.horner_step, reversed(f), (zero, zero))

    def roots(self, kind: schema.Kind, w: Number) -> tuple[list[Element[NumberField]], Number]:
        """Return the roots of p that represent the class, as numerators and their common denominator.

        A sphere gets two conjugate roots, which are built from w = sqrt(i^2 (t^2 - 4N)). Other classes have
        one root.
        """
        algebra = self.recurrence.algebra
        if kind == "real":
            return [algebra.scalar(self.t / 2)], ONE
        if kind == "sphere":
            i = algebra.basis[1]
            root = algebra.scalar(algebra.field.mul(self.t, i.dot(i))) + i * w
            return [root, root.conj()], 2 * i.dot(i)
        a, b = self.remainder(self.recurrence.p)
        return [-a.conj() * b], a.dot(a)

    def decompose(
        self,
        kind: schema.Kind,
        w: Number,
        derivative: list[Element[NumberField]],
        r: list[Element[NumberField]],
    ) -> Decomposition:
        """Return the class's Jordan blocks, with their columns of U and rows of U^-1.

        `derivative` is phi', `r` is the polynomial with 1/p = r/phi, and `w` is as for `roots`. At a simple
        root lambda of phi, the row of U^-1 ends in phi'(lambda)^-1 r(lambda), which is a residue of 1/p, and
        Horner's rule gives the other entries. A repeated root is left to `jordan_chains.py`.
        """
        algebra, field, p = self.recurrence.algebra, self.recurrence.algebra.field, self.recurrence.p
        zero, one = algebra.zero, algebra.basis[0]
        found, denominator = self.roots(kind, w)
        q = [-self.t / 2, ONE] if kind == "real" else [self.N, -self.t, ONE]
        delta, gamma = (x.coordinates[0] for x in self.remainder(derivative))
        conj_constant = gamma + field.mul(delta, self.t)  # conj(delta x + gamma) = conj_constant - delta x
        norm = field.mul(gamma, conj_constant) + field.mul(field.mul(delta, delta), self.N)
        if not norm:
            return decompose(self.recurrence, found[0] * field.inverse(denominator), q)
        a, b = self.remainder(r)
        y = self.horner_step((a * -delta, b * -delta), b * conj_constant)
        y = (y[0] + a * conj_constant, y[1])
        powers, W = [(zero, one)], [y]
        for c in reversed(p[1:-1]):
            powers.append(self.horner_step(powers[-1], zero))
            a, b = self.horner_step(W[0], y[1] * c)
            W.insert(0, (a + y[0] * c, b))
        U = [[root * a + b * denominator for root in found] for a, b in powers]
        rows = [[root * a + b * denominator for a, b in W] for root in found]
        return Decomposition(
            kind, q, found, [1] * len(found), U, rows, denominator, field.mul(denominator, norm)
        )
