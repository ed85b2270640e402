"""The first linear dependence among D(u), D(u + 1), ..., over the polynomials in the free atoms."""

from random import Random

from flint import fmpq, fmpq_mat

from .atoms import Root, SquareRoot
from .values import Polynomial, Values, Vector

Place = tuple[int, tuple[int, ...]]  # a coordinate, and the exponents of a monomial in what is not free


def dependence(values: Values, terms: list[Vector]) -> list[Polynomial] | None:
    """The c_m that make the sum of c_m terms[m] cancel the last term, if all the earlier are independent."""
    free = [values.place(x) for x in values.atoms if not isinstance(x, Root | SquareRoot)]
    free = [m for m in free if any(f.degrees()[m] > 0 for v in terms for f in v)]
    places = _pivots(values, terms, free)
    if len(places) != len(terms) - 1:
        return None
    lower = _solution(values, [[_coefficient(values, v, place, free) for v in terms] for place in places])
    if lower is None:
        return None
    for a, last in enumerate(terms[-1]):
        if sum((values.product(c, v[a]) for c, v in zip(lower, terms, strict=False)), last):
            return None
    return lower


def _pivots(values: Values, terms: list[Vector], free: list[int]) -> list[Place]:
    """Places that show the rank, at one point. An unlucky point only makes the search go on."""
    random = Random(len(terms))
    point = {m: fmpq(random.randrange(2**20, 2**21)) for m in free}
    rows = [
        {(a, exponents): c for a, f in enumerate(v) for exponents, c in f.subs(point).terms()} for v in terms
    ]
    places = list({place: None for row in rows for place in row})
    values.budget.spend(len(places) * len(rows) * (4 + values.ring.nvars() // 8))
    entries = [row.get(place, 0) for row in rows for place in places]
    echelon, rank = fmpq_mat(len(rows), len(places), entries).rref()
    return [next(place for m, place in enumerate(places) if echelon[r, m]) for r in range(rank)]


def _coefficient(values: Values, v: Vector, place: Place, free: list[int]) -> Polynomial:
    a, exponents = place
    others = {m: 0 for m in range(len(exponents)) if m not in free}
    return (v[a] // values.ring.term(1, exponents)).subs(others)


def _solution(values: Values, rows: list[list[Polynomial]]) -> list[Polynomial] | None:
    """The c with row . (c, 1) = 0 for each row, if they are polynomials. Bareiss's divisions are exact."""
    previous = values.ring.constant(1)
    for m in range(len(rows)):
        chosen = next((r for r in range(m, len(rows)) if rows[r][m]), None)
        if chosen is None:
            return None
        rows[m], rows[chosen] = rows[chosen], rows[m]
        pivot = rows[m]
        for r, row in enumerate(rows):
            if r != m:
                crossed = zip(row, pivot, strict=True)
                rows[r] = [
                    (values.product(pivot[m], x) - values.product(row[m], y)) / previous for x, y in crossed
                ]
        previous = pivot[m]
    quotients = [divmod(-row[-1], previous) for row in rows]
    return None if any(rest for _, rest in quotients) else [c for c, _ in quotients]
