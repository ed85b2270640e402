"""The first linear dependence among D(u), D(u + 1), ..., with coefficients in the free atoms.

Those are the parameters and the inverses. An inverse of a polynomial in the parameters is used as one.
"""

from random import Random

from flint import fmpq, fmpq_mat

from .atoms import Inverse, Parameter
from .values import Polynomial, Values, Vector

Component = tuple[int, tuple[int, ...]]  # a coordinate, and the exponents of a monomial in what is not free


def dependence(values: Values, terms: list[Vector]) -> list[Polynomial] | None:
    """The c_m that make the sum of c_m terms[m] cancel the last term, if all the earlier are independent."""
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
        """An unlucky one only makes the search go on."""
        point = {m: fmpq(random.randrange(2**20, 2**21)) for m in self.variables}
        at_point = {w: y.subs(point) for w, y in self.divisors.items()}
        return point | {w: 1 / y.leading_coefficient() for w, y in at_point.items() if y}

    def coefficient(self, v: Vector, component: Component) -> Polynomial:
        a, exponents = component
        others = {m: 0 for m in range(len(exponents)) if m not in self.variables}
        return (v[a] // self.values.ring.term(1, exponents)).subs(others)

    def clear_inverses(self, row: list[Polynomial]) -> list[Polynomial]:
        """All times the same powers of the divisors, so that their inverses are gone."""
        for w, y in self.divisors.items():
            degree = max(f.degrees()[w] for f in row)
            row = [self.values.clear_inverses(f, w, y, degree) for f in row]
        return row

    def quotient(self, top: Polynomial, bottom: Polynomial) -> Polynomial | None:
        """As a polynomial in the free atoms, if it is one."""
        common = top.gcd(bottom)
        top, bottom = top / common, bottom / common
        for w, y in self.divisors.items():
            while not (common := bottom.gcd(y)).is_constant():
                top, bottom = top * (y / common) * self.values.ring.gen(w), bottom / common
        return top / bottom if bottom.is_constant() else None


def _pivots(values: Values, terms: list[Vector], point: dict[int, fmpq]) -> list[Component]:
    """Places that show the rank at the point."""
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
    """By Bareiss's exact divisions, the square part becomes the returned multiple of the identity."""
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
