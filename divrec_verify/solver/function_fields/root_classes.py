"""Find the roots of a polynomial p over a quaternion algebra over a function field, with their Jordan chains.

The roots fall into conjugacy classes, and the minimal polynomial q of each class divides the scalar
polynomial p conj(p). A class is *real* if it is one scalar, a *sphere* if all its elements are roots of p,
and *isolated* if just one of them is. Only roots in the algebra itself are found: the field is not extended.
"""

from dataclasses import dataclass
from itertools import product
from math import comb

from ...checker.format import schema
from ..common.algebra import Algebra, Element, Rows, flatten
from ..common.errors import NoPaperForm, NoRoot
from .field import FunctionField, RationalFunction, Vector

Quaternion = Element[FunctionField]


@dataclass
class ConjugacyClass:
    """One conjugacy class of roots, and its part of the companion matrix's Jordan decomposition U J U^-1."""

    kind: schema.Kind
    q: Vector  # the minimal polynomial of the class
    roots: list[Quaternion]  # one for each Jordan block
    blocks: list[int]  # the sizes of the Jordan blocks
    columns: Rows[FunctionField]  # of U
    nonzero: Vector  # the class stays of this kind at all values of the parameters where none of these is 0


def norm_factors(p: list[Quaternion]) -> list[tuple[Vector, int]]:
    """Return the irreducible factors of the scalar polynomial p conj(p), each with its multiplicity."""
    field = p[0].algebra.field
    if all(c.is_scalar() for c in p):
        return [(q, 2 * m) for q, m in field.factors([c.coordinates[0] for c in p])]
    norm = [field.zero] * (2 * len(p) - 1)
    for (e, x), (f, y) in product(enumerate(p), repeat=2):
        norm[e + f] += x.dot(y)
    return field.factors(norm)


def class_of(p: list[Quaternion], q: Vector, multiplicity: int) -> ConjugacyClass:
    """Return the class of roots of p that belongs to the factor q of p conj(p), of that multiplicity.

    Raise NoRoot if no root of q is found in the algebra, and NoPaperForm if a zero divisor gets in the way.
    """
    if len(q) > 3:
        raise NoRoot(
            f"the polynomial times its conjugate has a factor of degree {len(q) - 1}, "
            "whose roots lie outside the algebra"
        )
    if len(q) == 2:
        found = ConjugacyClass("real", q, [p[0].algebra.scalar(-q[0])], [(multiplicity + 1) // 2], [], [])
    else:
        found = _quadratic_class(p, q, multiplicity)
    for root, size in zip(found.roots, found.blocks, strict=True):
        found.columns += _jordan_chain(p, root, size)
    return found


def _quadratic_class(p: list[Quaternion], q: Vector, multiplicity: int) -> ConjugacyClass:
    """Return the class of a quadratic factor q of p conj(p), with its columns still empty.

    On the class, p equals its remainder a x + b modulo q, so the root is -a^-1 b. If the remainder is zero,
    q divides p and the class is a sphere. Its longer Jordan block then belongs to a root of the quotient.
    """
    algebra = p[0].algebra
    power, (rest, a, b) = 0, _divide_by_quadratic(p, q)  # `power` will be that of q in p
    while not a and not b:
        power += 1
        rest, a, b = _divide_by_quadratic(rest, q)
    discriminant = q[1] * q[1] - algebra.field.integer(4) * q[0]
    if multiplicity == 2 * power:
        root = _root_on_sphere(algebra, q, discriminant)
    elif a.norm():
        root = -(a.inverse() * b)
    else:
        raise NoPaperForm("the algebra has zero divisors")
    if not power:
        return ConjugacyClass("isolated", q, [root], [multiplicity], [], [discriminant, a.norm()])
    return ConjugacyClass("sphere", q, [root, root.conj()], [multiplicity - power, power], [], [discriminant])


def _divide_by_quadratic(p: list[Quaternion], q: Vector) -> tuple[list[Quaternion], Quaternion, Quaternion]:
    """Divide p by the monic scalar quadratic q. Return the quotient, and a and b of the remainder a x + b."""
    rest, quotient = [*p, p[0].algebra.zero][: max(len(p), 2)], list[Quaternion]()
    while len(rest) > 2:
        quotient.insert(0, leading := rest.pop())
        rest[-2:] = [x - leading * c for x, c in zip(rest[-2:], q, strict=False)]
    return quotient, rest[1], rest[0]


def _root_on_sphere(algebra: Algebra[FunctionField], q: Vector, discriminant: RationalFunction) -> Quaternion:
    """Return a root in the algebra of the monic scalar quadratic q, or raise NoRoot if none is found.

    A root is (trace + y)/2 for a pure quaternion y whose square is the discriminant. Only multiples of a
    few pure quaternions with small coordinates are tried for y, so a root can be missed.
    """
    field = algebra.field
    for numbers in sorted(product(range(4), repeat=3), key=lambda x: (sum(x), x[::-1]))[1:]:
        pure = algebra.element([field.zero, *map(field.integer, numbers)])
        norm = pure.norm()
        if norm and (factor := (-discriminant / norm).square_root()):
            doubled: Quaternion = algebra.scalar(-q[1]) + pure * factor
            return doubled * field.inverse(field.integer(2))
    raise NoRoot("no root was found in the algebra for a quadratic factor with scalar coefficients")


def _jordan_chain(p: list[Quaternion], root: Quaternion, size: int) -> Rows[FunctionField]:
    """Return the `size` columns of a Jordan chain of the companion matrix of p, for the eigenvalue `root`.

    Column t is the sum over u <= t of D(t - u, y_u), with y_0 = 1. All rows of A U = U J but the last then
    hold by themselves, and the last is a linear system for the other y_u. Raise NoPaperForm if it has no
    solution.
    """
    algebra, n = root.algebra, len(p) - 1
    field, powers = algebra.field, root.powers(n + 1)

    def D(s: int, y: Quaternion) -> list[Quaternion]:
        """Return binomial(r, s) y root^(r - s) for r = 0, ..., n."""
        return [y * powers[max(r - s, 0)] * field.integer(comb(r, s)) for r in range(n + 1)]

    # last_row[s][b] is what D(s, e_b) contributes to the last row.
    last_row = [[algebra.total(map(Element.__mul__, p, D(s, e))) for e in algebra.basis] for s in range(size)]
    columns = [
        flatten(last_row[t - u][b] if u <= t else algebra.zero for t in range(size))
        for u in range(1, size)
        for b in range(4)
    ]
    if (found := field.solve(columns, flatten(-last_row[t][0] for t in range(size)))) is None:
        raise NoPaperForm("the companion matrix has no Jordan form, so the algebra is no division algebra")
    y = [powers[0], *algebra.unflatten(found)]
    summands = [[D(t - u, y[u]) for u in range(t + 1)] for t in range(size)]
    return [[algebra.total(summand[r] for summand in column) for r in range(n)] for column in summands]
