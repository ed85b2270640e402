"""An exact SMT query that every element of an irrational conjugacy class of quaternions is a root.

Such a class is called a sphere. It is one if the characteristic polynomial p leaves the remainder a x + b = 0
modulo the quadratic minimal polynomial of the class. Approximations cannot show an equality, so z3 computes
exactly in the number field K = Q[t]/f of the class.
"""

from itertools import count

from flint import fmpq

from ..conjugacy_classes import RootClass
from ..fields.number_fields import ONE, ZERO, Number
from .conjugators import OBLIGATION
from .queries import Query, is_nonzero, rational, total

Terms = dict[int, str]  # a number of K: its nonzero coefficients, by the power of t
_MAX_PRODUCTS = 4_000  # the cap on (rational products in one step of the division) times (steps)


def is_cheap(c: RootClass) -> bool:
    """Return whether the exact query for this class is small enough to give to z3."""
    coordinates = {a for coefficient in c.p for a in coefficient}
    return c.ring.field.degree**2 * len(c.p) * len(coordinates) <= _MAX_PRODUCTS


def sphere_query(c: RootClass) -> Query:
    """Return a query that is `unsat` exactly if p leaves the remainder zero on the class."""
    query = Query(OBLIGATION, f"p = a x + b is zero on the class of {c.ring.show(c.roots[0], c.denominator)}")
    K = _SmtField(query, c.ring.field.modulus)
    x0, x1, x2, x3 = (K.constant(c.roots[0].get(a, ZERO)) for a in range(4))
    alpha, beta = map(K.constant, c.ring.algebra.constants)
    denominator = K.constant(c.denominator)
    query.comment("the class polynomial is q2 x^2 - q1 x + q0, from the trace and the norm of the root")
    q2, q1 = K.times(denominator, denominator), K.times(K.constant(ONE * 2), x0, denominator)
    q0 = K.minus(K.minus(K.times(x0, x0), K.times(alpha, x1, x1)), K.times(beta, x2, x2))
    q0 = K.plus(q0, K.times(alpha, beta, x3, x3))
    query.comment("a x + b is the remainder of p by it, times a power of q2, one coordinate at a time")
    cleared = [K.constant(ONE)]
    for _ in c.p[1:]:
        cleared.append(K.times(cleared[-1], q2))
    remainders = []
    for position in sorted({a for coefficient in c.p for a in coefficient}):
        a: Terms = {}
        b: Terms = {}
        for factor, coefficient in zip(cleared, reversed(c.p), strict=True):
            lower = K.times(factor, K.constant(coefficient.get(position, ZERO)))
            a, b = K.plus(K.times(q2, b), K.times(q1, a)), K.minus(lower, K.times(q0, a))
        remainders += [*a.values(), *b.values()]
    query.require(is_nonzero(remainders))
    return query


class _SmtField:
    """Writes arithmetic in the number field Q[t]/f into a query, as definitions that z3 evaluates.

    A number is a dictionary from the power of t to the SMT term of its coefficient.
    """

    def __init__(self, query: Query, f: Number) -> None:
        self.query, self.degree, self._names = query, f.degree(), (f"n{m}" for m in count())
        query.comment("a number of K is its coefficients; f is monic, with these lower ones")
        self.f = {e: query.define(f"f{e}", rational(s)) for e, s in enumerate(f.coeffs()[:-1]) if s}

    def _named(self, summands: dict[int, list[str]]) -> Terms:
        """Define a number under a fresh name, given the summands of each coefficient."""
        name = next(self._names)
        return {e: self.query.define(f"{name}_{e}", total(terms)) for e, terms in summands.items()}

    def constant(self, x: Number) -> Terms:
        """Define and return the known number x."""
        return self._named({e: [rational(fmpq(s))] for e, s in enumerate(x.coeffs()) if s})

    def plus(self, x: Terms, y: Terms) -> Terms:
        """Define and return x + y."""
        return self._named({e: [z[e] for z in (x, y) if e in z] for e in sorted({*x, *y})})

    def minus(self, x: Terms, y: Terms) -> Terms:
        """Define and return x - y."""
        return self.plus(x, {e: f"(- {term})" for e, term in y.items()})

    def times(self, x: Terms, y: Terms, *more: Terms) -> Terms:
        """Define and return the product of the arguments, reduced modulo f."""
        summands: dict[int, list[str]] = {}
        for e, s in x.items():
            for m, t in y.items():
                summands.setdefault(e + m, []).append(f"(* {s} {t})")
        for top in reversed(range(self.degree, 2 * self.degree - 1)):  # t^degree = -(the lower terms of f)
            if top in summands:
                leading = self._named({top: summands.pop(top)})[top]
                for e, s in self.f.items():
                    summands.setdefault(top - self.degree + e, []).append(f"(- (* {leading} {s}))")
        product = self._named(summands)
        return self.times(product, *more) if more else product
