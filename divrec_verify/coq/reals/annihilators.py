"""Finds a linear dependence among vectors of polynomials, and so a recurrence that annihilates a sequence.

The search for a proof by induction calls this on the shifts D(u), D(u + 1), ... of the difference D of a
claim's two sides.

The variables of the polynomials are atoms (real numbers such as parameters, roots and inverses; see
`atoms.py`) and the coordinates of unknown elements. The coefficients of a dependence may contain only the
free atoms, which are the parameters and the inverses. The inverse of a polynomial in the parameters is known
to cancel that polynomial. Other inverses are treated as independent variables.
"""

from random import Random

from flint import fmpq, fmpq_mat

from .atoms import Inverse, Parameter
from .values import Polynomial, Values, Vector

# A coordinate of a vector, and the exponents of a monomial in the variables that are not free atoms.
Component = tuple[int, tuple[int, ...]]


def dependence(values: Values, terms: list[Vector]) -> list[Polynomial] | None:
    """Return c_0, ..., c_(d-1) such that terms[d] + sum of c_m terms[m] is 0, where terms[d] is the last.

    The c_m are polynomials in the free atoms. Return None if none are found. The earlier terms must be
    linearly independent, so callers add one term at a time. The equations to solve are chosen at a random
    point, and the solution is then checked exactly.
    """
    free = _FreeAtoms(values)
    components = _pivots(values, terms, free.point(Random(len(terms))))
    if len(components) != len(terms) - 1:
        return None
    rows = [free.clear_inverses([free.coefficient(v, component) for v in terms]) for component in components]
    if (determinant := _eliminate(values, rows)) is None:
        return None
    lower = [c for row in rows if (c := free.quotient(-row[-1], determinant)) is not None]
    if len(lower) < len(rows):
        return None
    for a, last in enumerate(terms[-1]):
        if not values.vanishes(
            sum((values.product(c, v[a]) for c, v in zip(lower, terms, strict=False)), last)
        ):
            return None
    return lower


class _FreeAtoms:
    """Linear algebra over the free atoms: the parameters and the inverses.

    `variables` lists their variable indices in the polynomial ring. `divisors` maps the variable for 1/y to
    y, for each y that is a polynomial in the parameters alone.
    """

    def __init__(self, values: Values) -> None:
        self.values = values
        self.variables = [
            values.variable_index(x) for x in values.atoms if isinstance(x, Parameter | Inverse)
        ]
        divisors = {
            values.variable_index(x): values.constant(x.argument)[0]
            for x in values.atoms
            if isinstance(x, Inverse)
        }
        self.divisors = {w: y for w, y in divisors.items() if {*map(type, values.atoms_in(y))} == {Parameter}}

    def point(self, random: Random) -> dict[int, fmpq]:
        """Return random values for the free atoms, by variable index, with each 1/y consistent with its y.

        An unlucky point can only make the search miss a dependence and go on.
        """
        point = {m: fmpq(random.randrange(2**20, 2**21)) for m in self.variables}
        at_point = {w: y.subs(point) for w, y in self.divisors.items()}
        return point | {w: 1 / y.leading_coefficient() for w, y in at_point.items() if y}

    def coefficient(self, v: Vector, component: Component) -> Polynomial:
        """Return a component of v: the polynomial in the free atoms at that coordinate and monomial."""
        a, exponents = component
        others = {m: 0 for m in range(len(exponents)) if m not in self.variables}
        return (v[a] // self.values.ring.term(1, exponents)).subs(others)

    def clear_inverses(self, row: list[Polynomial]) -> list[Polynomial]:
        """Return the row times powers of the `divisors`, so that their inverses no longer occur."""
        for w, y in self.divisors.items():
            degree = max(f.degrees()[w] for f in row)
            row = [self.values.clear_inverses(f, w, y, degree) for f in row]
        return row

    def quotient(self, top: Polynomial, bottom: Polynomial) -> Polynomial | None:
        """Return top/bottom as a polynomial in the free atoms, or None if it is not one.

        A factor of `bottom` that divides one of the `divisors` is expressed through the inverse of that
        divisor.
        """
        common = top.gcd(bottom)
        top, bottom = top / common, bottom / common
        for w, y in self.divisors.items():
            while not (common := bottom.gcd(y)).is_constant():
                top, bottom = top * (y / common) * self.values.ring.gen(w), bottom / common
        return top / bottom if bottom.is_constant() else None


def _pivots(values: Values, terms: list[Vector], point: dict[int, fmpq]) -> list[Component]:
    """Return a largest set of components that are independent once the free atoms take the values `point`.

    These are the pivot columns of the matrix with one row for each term, so their number is its rank.
    """
    values.budget.spend(sum(len(f) for v in terms for f in v) * (10 + values.ring.nvars()))
    rows = [
        {(a, exponents): c for a, f in enumerate(v) for exponents, c in f.subs(point).terms()} for v in terms
    ]
    components = list({component: None for row in rows for component in row})
    values.budget.spend(len(components) * len(rows) ** 2)
    entries = [row.get(component, 0) for row in rows for component in components]
    echelon, rank = fmpq_mat(len(rows), len(components), entries).rref()
    return [next(component for m, component in enumerate(components) if echelon[r, m]) for r in range(rank)]


def _eliminate(values: Values, rows: list[list[Polynomial]]) -> Polynomial | None:
    """Apply Bareiss's fraction-free elimination, in place, to an augmented matrix of polynomials.

    The square part becomes d times the identity, and d is returned. Return None if that part is singular.
    """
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
    return previous
