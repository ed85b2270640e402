"""The central form, which exists for every recurrence that is linear over the centre."""

from flint import fmpq, fmpq_mat, fmpq_poly

from ...checker.format import schema
from .algebra import Algebra, Element
from .field import Number, T, decode, encode_polynomial, factors
from .minimal_polynomials import minimal_polynomial


class _System:
    """The system as rational matrices, stepped on demand."""

    def __init__(self, problem: schema.Problem, algebra: Algebra) -> None:
        self.algebra, self.sequences, self.steps = algebra, problem.sequences, 0
        self.width = algebra.dimension * algebra.field.degree
        self.terms = {s.name: [self._value(v) for v in s.starts] for s in problem.sequences}
        self.forcings = {
            s.name: [self._value(v) for v in s.forcing.starts] for s in self.sequences if s.forcing
        }
        self.maps = {s.name: [self._map(t) for t in s.terms] for s in self.sequences}
        self.zero = fmpq_mat(len(problem.symbols), self.width)

    def _flat(self, x: Element) -> list[fmpq]:
        return [s[e] for s in x.coordinates for e in range(self.algebra.field.degree)]

    def _value(self, value: schema.Value) -> fmpq_mat:
        return fmpq_mat([self._flat(self.algebra.decode(x)) for x in value])

    def _map(self, term: schema.Left | schema.Right | schema.Linear) -> fmpq_mat:
        algebra = self.algebra
        if isinstance(term, schema.Linear):
            images = [algebra.decode(x) for x in term.images]
        else:
            c = algebra.decode(term.coefficient)
            images = [c * e if isinstance(term, schema.Left) else e * c for e in algebra.basis]
        return fmpq_mat([self._flat(x * T**e) for x in images for e in range(algebra.field.degree)])

    def term(self, m: int) -> fmpq_mat:
        """A row for each product of symbols."""
        while len(self.terms[self.sequences[0].name]) <= m:
            for s in self.sequences:
                parts = zip(s.terms, self.maps[s.name], strict=True)
                value = sum((self.terms[t.sequence][self.steps + t.offset] * M for t, M in parts), self.zero)
                if s.forcing:
                    known, lower = self.forcings[s.name], decode(s.forcing.polynomial).coeffs()[:-1]
                    known.append(sum((known[self.steps + e] * -c for e, c in enumerate(lower)), self.zero))
                    value += known[self.steps]
                self.terms[s.name].append(value)
            self.steps += 1
        return self.terms[self.sequences[0].name][m]


def central_form(problem: schema.Problem, algebra: Algebra) -> schema.Central:
    system, first, d = _System(problem, algebra), problem.sequences[0].first, algebra.field.degree
    order = sum(len(known) * algebra.dimension for known in system.terms.values())
    order += sum(map(len, system.forcings.values()))
    parts = factors(minimal_polynomial(lambda m: dict(enumerate(system.term(m).entries())), order))
    skipped = sum(m for f, m in parts if f == T)  # a zero root only delays the closed form
    parts = [(f, m) for f, m in parts if f != T]
    places = range(skipped, skipped + sum(f.degree() * m for f, m in parts))
    if not places:
        return schema.Central(first + skipped, [])
    columns = []
    for f, multiplicity in parts:
        traces = _traces(f, places.stop + f.degree())
        for j in range(multiplicity):
            columns += [[traces[m + e] * (first + m) ** j for m in places] for e in range(f.degree())]
    terms = fmpq_mat([system.term(m).entries() for m in places])
    solved = iter(fmpq_mat(columns).transpose().solve(terms, "dixon").tolist())

    def value(row: list[fmpq]) -> schema.Value:
        return [
            x.encode() for x in algebra.unflatten([Number(row[m : m + d]) for m in range(0, len(row), d)])
        ]

    sums = [
        schema.RootSum(
            encode_polynomial(f), [[value(next(solved)) for _ in range(f.degree())] for _ in range(m)]
        )
        for f, m in parts
    ]
    return schema.Central(first + skipped, sums)


def _traces(f: fmpq_poly, count: int) -> list[fmpq]:
    """The sums of z^m/f'(z) over the roots of f: the series of 1/f at infinity."""
    series = (T**count // f).coeffs()[::-1]
    return [fmpq(0)] * (f.degree() - 1) + series
