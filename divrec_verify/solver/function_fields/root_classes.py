"""The paper's form over rational functions, where the roots lie in the quaternion algebra itself."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import comb

from ...checker.format import schema
from ..common.errors import NoPaperForm, NoRoot
from .algebra import Algebra, conj, negative, plus, scaled
from .field import RationalFunction, Vector
from .linear_algebra import solved

Rows = list[list[Vector]]


@dataclass
class ConjugacyClass:
    kind: schema.Kind
    q: Vector
    roots: list[Vector]
    blocks: list[int]
    columns: Rows  # of U
    nonzero: Vector  # numbers that make it of this kind, while they are not zero


def classes_of(algebra: Algebra, p: list[Vector]) -> Iterator[ConjugacyClass]:
    """Each class of roots divides the central polynomial p conj(p)."""
    for q, multiplicity in norm_factors(algebra, p):
        yield class_of(algebra, p, q, multiplicity)


def norm_factors(algebra: Algebra, p: list[Vector]) -> list[tuple[Vector, int]]:
    field = algebra.field
    if not any(s for c in p for s in c[1:]):
        return [(q, 2 * m) for q, m in field.factors([c[0] for c in p])]
    pairs = [(e, m - e) for m in range(2 * len(p) - 1) for e in range(len(p)) if 0 <= m - e < len(p)]
    norm = [field.zero] * (2 * len(p) - 1)
    for e, f in pairs:
        norm[e + f] += algebra.times(p[e], conj(p[f]))[0]
    return field.factors(norm)


def class_of(algebra: Algebra, p: list[Vector], q: Vector, multiplicity: int) -> ConjugacyClass:
    if len(q) > 3:
        raise NoRoot(f"a factor of p conj(p) has degree {len(q) - 1}, so its roots lie outside the algebra")
    if len(q) == 2:
        found = ConjugacyClass("real", q, [algebra.scalar(-q[0])], [(multiplicity + 1) // 2], [], [])
    else:
        found = _quadratic_class(algebra, p, q, multiplicity)
    for root, size in zip(found.roots, found.blocks, strict=True):
        found.columns += _jordan_chain(algebra, p, root, size)
    return found


def _quadratic_class(algebra: Algebra, p: list[Vector], q: Vector, multiplicity: int) -> ConjugacyClass:
    """On it, p is a x + b. If that is zero, q divides p, and the longer block belongs to the quotient."""
    spheres, (rest, a, b) = 0, _divide_by_quadratic(p, q)
    while not any(a) and not any(b):
        spheres += 1
        rest, a, b = _divide_by_quadratic(rest, q)
    discriminant = q[1] * q[1] - algebra.field.integer(4) * q[0]
    if multiplicity == 2 * spheres:
        root = _root_on_sphere(algebra, q, discriminant)
    elif algebra.norm(a):
        root = negative(algebra.times(algebra.inverse(a), b))
    else:
        raise NoPaperForm("the algebra has zero divisors")
    if not spheres:
        return ConjugacyClass("isolated", q, [root], [multiplicity], [], [discriminant, algebra.norm(a)])
    return ConjugacyClass(
        "sphere", q, [root, conj(root)], [multiplicity - spheres, spheres], [], [discriminant]
    )


def _divide_by_quadratic(p: list[Vector], q: Vector) -> tuple[list[Vector], Vector, Vector]:
    """The quotient, and the remainder a x + b."""
    zero = [s - s for s in p[0]]
    rest, quotient = [*p, zero][: max(len(p), 2)], list[Vector]()
    while len(rest) > 2:
        quotient.insert(0, top := rest.pop())
        rest[-2:] = [plus(x, scaled(-c, top)) for x, c in zip(rest[-2:], q, strict=False)]
    return quotient, rest[1], rest[0]


def _root_on_sphere(algebra: Algebra, q: Vector, discriminant: RationalFunction) -> Vector:
    """Of the class: (trace + y)/2, for a multiple y of a small vector whose square is the discriminant."""
    field = algebra.field
    for numbers in sorted(product(range(4), repeat=3), key=lambda x: (sum(x), x[::-1]))[1:]:
        vector = [field.zero, *map(field.integer, numbers)]
        norm = algebra.norm(vector)
        if norm and (factor := (-discriminant / norm).square_root()):
            return scaled(field.one / field.integer(2), plus(algebra.scalar(-q[1]), scaled(factor, vector)))
    raise NoRoot("for a central factor of p no root was found in the algebra")


def _jordan_chain(algebra: Algebra, p: list[Vector], root: Vector, size: int) -> Rows:
    """Column t is the sum over u of D(t - u, y_u), with y_0 = 1. Its last row leaves a condition on the y."""
    field, n = algebra.field, len(p) - 1
    powers = [algebra.scalar(field.one)]
    for _ in range(n):
        powers.append(algebra.times(powers[-1], root))

    def D(s: int, y: Vector) -> list[Vector]:
        """binomial(r, s) y lambda^(r - s), for r up to n."""
        return [
            scaled(field.integer(comb(r, s)), algebra.times(y, powers[max(r - s, 0)])) for r in range(n + 1)
        ]

    conditions = [[algebra.total(map(algebra.times, p, D(s, e))) for e in algebra.basis] for s in range(size)]
    rows = [
        [
            *(conditions[t - u][b][a] if u <= t else field.zero for u in range(1, size) for b in range(4)),
            -conditions[t][0][a],
        ]
        for t in range(size)
        for a in range(4)
    ]
    if (found := solved(field, rows, 4 * (size - 1))) is None:
        raise NoPaperForm("the companion matrix has no Jordan form, so the algebra is no division algebra")
    y = [powers[0], *([x for (x,) in found[4 * u : 4 * u + 4]] for u in range(size - 1))]
    parts = [[D(t - u, y[u]) for u in range(t + 1)] for t in range(size)]
    return [[algebra.total(part[r] for part in column) for r in range(n)] for column in parts]


def inverse(algebra: Algebra, matrix: Rows) -> Rows:
    n, field = len(matrix), algebra.field
    rows = [
        [*row, *(algebra.scalar(field.integer(r == c)) for c in range(n))] for r, row in enumerate(matrix)
    ]
    for c in range(n):
        if (chosen := next((r for r in range(c, n) if algebra.norm(rows[r][c])), None)) is None:
            raise NoPaperForm("no inverse of U was found, so the algebra is no division algebra")
        factor = algebra.inverse(rows[chosen][c])
        rows[chosen], rows[c] = rows[c], [algebra.times(factor, x) for x in rows[chosen]]
        for r in (r for r in range(n) if r != c):
            factor = negative(rows[r][c])
            rows[r] = [plus(x, algebra.times(factor, y)) for x, y in zip(rows[r], rows[c], strict=True)]
    return [row[n:] for row in rows]
