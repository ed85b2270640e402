"""Find the central form, which exists for every recurrence that is linear over the field of scalars.

Every coordinate of such a sequence satisfies a scalar recurrence. The central form writes the sequence as
a sum, over the irreducible factors f of its minimal polynomial and over the roots z of each f, of
P(z, k) z^k / f'(z). Here k counts the steps from the first index, and the *numerator* P has coefficients in
the algebra. One linear system gives all the numerators.

In characteristic p a factor can have the derivative 0. The sequence is then split by the residue of k
modulo a *stride*, which is a power of p, and each subsequence gets its own sums.
"""

from collections.abc import Callable
from functools import partial
from math import gcd
from typing import Any

from ...checker.format import schema, schema2
from .algebra import Algebra, F
from .protocol import Field, Matrix, Problem, RootSum, Vector


class _System:
    """A problem's coupled recurrences, whose terms are computed on demand.

    A term is a matrix with the coordinates of one element in each row. There is a row for each product of
    the symbols in the start values and forcing terms.
    """

    def __init__(self, problem: Problem, algebra: Algebra[Any]) -> None:
        self.algebra, self.field, self.steps = algebra, algebra.field, 0
        self.sequences: list[schema.Sequence | schema2.Sequence] = list(problem.sequences)
        self.zero = self.field.matrix([algebra.zero.coordinates for _ in problem.symbols])
        self.terms = {s.name: list(map(self._decode, s.starts)) for s in self.sequences}
        self.maps = {s.name: list(map(self._linear_map, s.terms)) for s in self.sequences}
        forced = [(s.name, s.forcing) for s in self.sequences if s.forcing]
        self.forcing_terms = {name: list(map(self._decode, forcing.starts)) for name, forcing in forced}
        self.forcing_coefficients = {
            name: [-self.field.decode(c) for c in forcing.polynomial[:-1]] for name, forcing in forced
        }

    def _decode(self, value: schema.Value) -> Matrix:
        """Return the matrix of a term that a certificate writes as `value`."""
        return self.field.matrix([self.algebra.decode(x).coordinates for x in value])

    def _linear_map(self, summand: schema.Left | schema.Right | schema.Linear) -> Matrix:
        """Return the matrix of the map that one summand of a recurrence applies to an earlier term."""
        algebra = self.algebra
        if isinstance(summand, schema.Linear):
            images = [algebra.decode(x) for x in summand.images]
        else:
            c = algebra.decode(summand.coefficient)
            images = [c * e if isinstance(summand, schema.Left) else e * c for e in algebra.basis]
        return self.field.linear_map([x.coordinates for x in images])

    def term(self, k: int, stride: int = 1, residue: int = 0) -> Matrix:
        """Return the term of the first sequence that lies stride * k + residue steps after its first."""
        known, position = self.terms[self.sequences[0].name], stride * k + residue
        while len(known) <= position:
            for sequence in self.sequences:
                self._append_term(sequence)
            self.steps += 1
        return known[position]

    def _append_term(self, sequence: schema.Sequence | schema2.Sequence) -> None:
        """Compute the next term of one sequence, and of its forcing if it has one."""
        pairs = zip(sequence.terms, self.maps[sequence.name], strict=True)
        value = sum((self.terms[t.sequence][self.steps + t.offset] * M for t, M in pairs), self.zero)
        if sequence.forcing:
            known, coefficients = self.forcing_terms[sequence.name], self.forcing_coefficients[sequence.name]
            known.append(sum(map(self.field.scale, known[self.steps :], coefficients), self.zero))
            value += known[self.steps]
        self.terms[sequence.name].append(value)


def central_form(problem: Problem, algebra: Algebra[F]) -> Any:
    """Return a certificate's record of the central form of the problem's first sequence."""
    field, system, first = algebra.field, _System(problem, algebra), problem.sequences[0].first
    f = field.minimal_polynomial(system.term, _order_bound(problem, algebra))
    skipped = next(e for e, c in enumerate(f) if c)  # a zero root only delays the closed form
    factors = field.factors(f[skipped:])
    stride = max((_inseparable_degree(g, field.characteristic) for g, _ in factors), default=1)
    sums = []
    for residue in range(stride):
        term = partial(system.term, stride=stride, residue=residue)
        if stride > 1:
            factors = [(g, m) for g, m in field.factors(field.minimal_polynomial(term, len(f) - 1)) if g[0]]
        start = -((residue - skipped) // stride)  # the least k with stride * k + residue >= skipped
        numerators = _numerators(algebra, term, factors, start, first)
        sums += [RootSum(g, P, residue) for (g, _), P in zip(factors, numerators, strict=True)]
    return field.encode_central_form(first + skipped, sums, stride)


def _order_bound(problem: Problem, algebra: Algebra[F]) -> int:
    """Return a bound on the order of a scalar recurrence for all the problem's sequences.

    A small bound matters, since the terms grow fast with several parameters. Each start value adds 1 if
    all coefficients are scalars. It adds 2 for a single one-sided recurrence in a Cayley-Dickson algebra
    up to the octonions, where conj(p) p is a scalar polynomial. Otherwise it adds the dimension.
    """
    terms = [t for s in problem.sequences for t in s.terms]
    sides = {
        type(t) for t in terms if isinstance(t, schema.Linear) or any(x != "0" for x in t.coefficient[1:])
    }
    is_linear = any(issubclass(side, schema.Linear) for side in sides)
    is_one_sided = len(sides) == len(problem.sequences) == 1 and not is_linear
    if not sides:
        size = 1
    elif is_one_sided and algebra.dimension <= 8 and algebra.doubling_constants is not None:
        size = 2
    else:
        size = algebra.dimension
    return sum(size * len(s.starts) + (len(s.forcing.starts) if s.forcing else 0) for s in problem.sequences)


def _inseparable_degree(f: Vector, p: int) -> int:
    """Return the largest power q of the characteristic p such that f is a polynomial in x^q; 1 if p = 0."""
    common, q = gcd(*(e for e, c in enumerate(f) if c)), 1
    while p and common % (q * p) == 0:
        q *= p
    return q


def _numerators(
    algebra: Algebra[F],
    term: Callable[[int], Matrix],
    factors: list[tuple[Vector, int]],
    start: int,
    first: int,
) -> list[list[list[schema.Value]]]:
    """Return, for each factor, the encoded `RootSum.numerators` with which the sums equal term(k).

    `factors` are the irreducible factors of the sequence's minimal polynomial, with their multiplicities.
    The sums hold for k >= `start`. `first` is the sequence's first index, on which the weights may depend.
    """
    if not factors:
        return []
    field, sequences = algebra.field, []
    steps = range(start, start + sum((len(f) - 1) * multiplicity for f, multiplicity in factors))
    for f, multiplicity in factors:
        sums = _root_sums(field, f, steps.stop + len(f))
        for j in range(multiplicity):
            weights = {k: field.weight(j, k, first) for k in steps}
            sequences += [[sums[k + e] * weights[k] for k in steps] for e in range(len(f) - 1)]
    solution = field.interpolate(sequences, [term(k) for k in steps])
    values = ([x.encode() for x in algebra.unflatten(vector)] for vector in solution)
    return [[[next(values) for _ in f[1:]] for _ in range(multiplicity)] for f, multiplicity in factors]


def _root_sums(field: Field, f: Vector, count: int) -> Vector:
    """Return the sums of z^k/f'(z) over the roots z of the monic f, for k = 0, ..., count - 1.

    By Euler they begin 0, ..., 0, 1, with the 1 at k = deg f - 1, and they follow the recurrence of f.
    """
    sums = [*[field.zero] * (len(f) - 2), field.one]
    while len(sums) < count:
        sums.append(-sum((c * x for c, x in zip(f[:-1], sums[1 - len(f) :], strict=True)), field.zero))
    return sums
