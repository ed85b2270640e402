"""Checks the solution of an octonion recurrence (Theorems 1.3 and 1.4 of the paper).

The certificate names a quaternion subalgebra Q that contains the coefficients, and an element l such that the
octonions are O = Q + Q l. Here Q does not mean the rationals. The recurrence then splits into two over Q: one
with the companion matrix A, and one with its entrywise conjugate conj(A). Each is checked by
`jordan_form.py`. A `place` is the JSON path that a rejection cites.
"""

from dataclasses import dataclass
from itertools import product

from ...algebra.algebras import cayley_dickson
from ...algebra.elements import Element, apply, conj
from ...base.rejection import rejection, require
from ..certified_problem import Recurrence
from ..conjugacy_classes import RootClass
from ..fields.number_fields import ONE, ZERO
from ..format import schema
from ..matrices import Ring
from ..obligation_log import ObligationLog
from .jordan_form import check_jordan


@dataclass
class Splitting:
    """The checked solution a(n) = x(n) + conj(y(n)) l of an octonion recurrence.

    `A` is the Jordan form that gives x, and `conj_A` is the one that gives y.
    """

    basis: list[Element]  # 1, i, j, ij of Q, and then each of them times l
    A: list[RootClass]
    conj_A: list[RootClass]


def check_octonion(
    data: schema.Octonion, recurrence: Recurrence, place: str, log: ObligationLog
) -> Splitting:
    """Return the solution in `data`, after checking the splitting and both quaternion solutions.

    Each obligation that holds is recorded in `log`, and the first that fails raises a Rejection.
    """
    ring = recurrence.ring
    is_octonion = ring.algebra.kind == "cayley-dickson" and ring.algebra.dimension == 8
    require(is_octonion, "hypotheses", "$.problem.algebra", "another algebra", "an octonion algebra")
    basis, Q = _read_basis(data, ring, place)
    weights = [ring.field.inverse(ring.times(e, conj(e))[0]) for e in basis]

    def split(x: Element) -> tuple[Element, Element]:
        """Return the quaternions q and s with x = q + s l, by orthogonal projection."""
        found = [w * ring.times(x, conj(e)).get(0, ZERO) for e, w in zip(basis, weights, strict=True)]
        return ring.reduce(dict(enumerate(found[:4]))), ring.reduce(dict(enumerate(found[4:])))

    c = []
    for m, coefficient in enumerate(recurrence.c):
        q, s = split(coefficient)
        require(
            not s,
            "splitting",
            place,
            f"c_{m} = {ring.show(coefficient)}",
            "a coefficient in the span of 1, i, j and ij",
        )
        c.append(q)
    log.record("splitting", "O = Q + Q l, and Q contains the coefficients")

    # c (s l) = conj(conj(c) conj(s)) l, so it is conj(s) that follows conj(A).
    starts = [[split(x) for x in value] for value in recurrence.starts]
    direct = Recurrence(Q, recurrence.base, c, [[q for q, _ in v] for v in starts], False)
    conjugated = Recurrence(
        Q, recurrence.base, list(map(conj, c)), [[conj(s) for _, s in v] for v in starts], False
    )
    log.detail_prefix = "A: "
    A = check_jordan(data.A, direct, f"{place}.A", log)
    log.detail_prefix = "conj(A): "
    conj_A = check_jordan(data.conj_A, conjugated, f"{place}.conj_A", log)
    log.detail_prefix = ""
    return Splitting(basis, A, conj_A)


def _read_basis(data: schema.Octonion, ring: Ring, place: str) -> tuple[list[Element], Ring]:
    """Return the basis 1, i, j, ij, l, il, jl, (ij)l that `data` defines, and the quaternion algebra Q.

    Raises a Rejection unless these elements multiply like the standard basis of octonion(i^2, j^2, l^2). That
    algebra is simple, so the correspondence is then an isomorphism.
    """
    units, squares = [], []
    for name, coordinates in (("i", data.i), ("j", data.j), ("l", data.l)):
        unit = ring.element(coordinates, f"{place}.{name}")
        square = ring.times(unit, unit)
        require(
            set(square) == {0},
            "splitting",
            f"{place}.{name}",
            f"square {ring.show(square)}",
            "a nonzero number",
        )
        units.append(unit)
        squares.append(square[0])
    i, j, l = units
    basis: list[Element] = [{0: ONE}, i, j, ring.times(i, j)]
    basis += [ring.times(x, l) for x in basis]
    model, names = cayley_dickson(squares, ONE), ["1", "i", "j", "(ij)", "l", "(il)", "(jl)", "((ij)l)"]
    for a, b in sorted(product(range(8), repeat=2), key=max):
        found, expected = ring.times(basis[a], basis[b]), ring.reduce(apply(basis, model.table[a][b]))
        if found != expected:
            where = f"{place}.{'l' if max(a, b) >= 4 else 'j'}"
            raise rejection(
                "splitting", where, f"{names[a]}{names[b]} = {ring.show(found)}", ring.show(expected)
            )
    return basis, Ring(cayley_dickson(squares[:2], ONE).map(ring.reduce), ring.field)
