"""The central form over rational functions."""

from collections.abc import Callable
from math import comb, gcd

from ...checker.format import schema2
from .algebra import Algebra, negative, scaled
from .field import FunctionField, Vector
from .linear_algebra import minimal_polynomial, solved


class _System:
    """Stepped on demand. A value has an element for each product of symbols."""

    def __init__(self, problem: schema2.Problem, algebra: Algebra) -> None:
        self.algebra, self.sequences, self.symbols = algebra, problem.sequences, range(len(problem.symbols))
        self.terms = {s.name: list(map(self._value, s.starts)) for s in self.sequences}
        self.maps = {s.name: list(map(self._map, s.terms)) for s in self.sequences}
        forced = [(s.name, s.forcing) for s in self.sequences if s.forcing]
        self.forcings = {name: list(map(self._value, forcing.starts)) for name, forcing in forced}
        self.lower = {name: negative(algebra.decode(forcing.polynomial[:-1])) for name, forcing in forced}
        self.steps = 0

    def _value(self, value: schema2.Value) -> list[Vector]:
        return list(map(self.algebra.decode, value))

    def _map(self, term: schema2.Left | schema2.Right | schema2.Linear) -> Callable[[Vector], Vector]:
        algebra = self.algebra
        if isinstance(term, schema2.Linear):
            images = self._value(term.images)
            return lambda x: algebra.total(map(scaled, x, images))
        c = algebra.decode(term.coefficient)
        return (
            (lambda x: algebra.times(c, x))
            if isinstance(term, schema2.Left)
            else (lambda x: algebra.times(x, c))
        )

    def term(self, m: int) -> Vector:
        """All the coordinates of the first sequence."""
        known = self.terms[self.sequences[0].name]
        while len(known) <= m:
            for s in self.sequences:
                self._step(s)
            self.steps += 1
        return [s for x in known[m] for s in x]

    def _step(self, s: schema2.Sequence) -> None:
        total, pairs = self.algebra.total, list(zip(s.terms, self.maps[s.name], strict=True))
        parts = [[T(x) for x in self.terms[t.sequence][self.steps + t.offset]] for t, T in pairs]
        if s.forcing:
            window = self.forcings[s.name][self.steps :]
            following = [total(map(scaled, self.lower[s.name], (v[m] for v in window))) for m in self.symbols]
            self.forcings[s.name].append(following)
            parts.append(self.forcings[s.name][self.steps])
        self.terms[s.name].append([total(part[m] for part in parts) for m in self.symbols])


def central_form(problem: schema2.Problem, algebra: Algebra) -> schema2.Central:
    field, system = algebra.field, _System(problem, algebra)
    f = minimal_polynomial(field, system.term, _order(problem, algebra))
    skipped = next(e for e, c in enumerate(f) if c)  # a zero root only delays the closed form
    factors = field.factors(f[skipped:])
    stride = max((_inseparability(g, field.characteristic) for g, _ in factors), default=1)
    sums = []
    for residue in range(stride):

        def term(k: int, residue: int = residue) -> Vector:
            return system.term(stride * k + residue)

        own = field.factors(minimal_polynomial(field, term, len(f) - 1)) if stride > 1 else factors
        start = -((residue - skipped) // stride)
        sums += _sums(algebra, term, [(g, m) for g, m in own if g[0]], start, residue)
    return schema2.Central(problem.sequences[0].first + skipped, sums, stride)


def _order(problem: schema2.Problem, algebra: Algebra) -> int:
    """A bound. A small one matters, since the terms grow fast with several parameters."""
    terms = [t for s in problem.sequences for t in s.terms]
    sides = {
        type(t) for t in terms if isinstance(t, schema2.Linear) or any(x != "0" for x in t.coefficient[1:])
    }
    is_one_sided = len(sides) == len(problem.sequences) == 1 and schema2.Linear not in sides
    if not sides:
        size = 1
    elif is_one_sided and algebra.dimension <= 8 and algebra.table is None:
        size = 2
    else:
        size = algebra.dimension
    return sum(size * len(s.starts) + (len(s.forcing.starts) if s.forcing else 0) for s in problem.sequences)


def _inseparability(f: Vector, p: int) -> int:
    """The largest power q of p such that f is a polynomial in x^q."""
    common, q = gcd(*(e for e, c in enumerate(f) if c)), 1
    while p and common % (q * p) == 0:
        q *= p
    return q


def _sums(
    algebra: Algebra,
    term: Callable[[int], Vector],
    factors: list[tuple[Vector, int]],
    start: int,
    residue: int,
) -> list[schema2.RootSum]:
    field, d = algebra.field, algebra.dimension
    places = range(start, start + sum((len(f) - 1) * m for f, m in factors))
    columns = []
    for f, multiplicity in factors:
        traces = _traces(field, f, places.stop + len(f))
        for j in range(multiplicity):
            columns += [
                [traces[k + e] * field.integer(comb(k, j)) for k in places] for e in range(len(f) - 1)
            ]
    rows = [[*row, *term(k)] for k, row in zip(places, zip(*columns, strict=True), strict=True)]
    unknowns = iter((solved(field, rows, len(columns)) or []) if rows else [])

    def value(row: Vector) -> schema2.Value:
        return [algebra.encode(row[m : m + d]) for m in range(0, len(row), d)]

    return [
        schema2.RootSum(
            algebra.encode(f), [[value(next(unknowns)) for _ in f[1:]] for _ in range(m)], residue
        )
        for f, m in factors
    ]


def _traces(field: FunctionField, f: Vector, count: int) -> Vector:
    """The sums of z^k/f'(z) over the roots of f."""
    traces = [*[field.zero] * (len(f) - 2), field.one]
    while len(traces) < count:
        traces.append(-field.total(c * x for c, x in zip(f, traces[1 - len(f) :], strict=False)))
    return traces
