"""The central form: a(n) = sum over f, and over its roots z, of P(z, n) z^(n - first) / f'(z)."""

from collections.abc import Iterator
from dataclasses import dataclass

from flint import fmpq_poly

from ..base.limits import within
from . import schema
from .algebra import Element, add
from .ledger import Ledger
from .numbers import Number, X, irreducible
from .problem import Problem, Value
from .rejection import rejection, require, require_length


@dataclass
class RootSum:
    f: fmpq_poly  # monic
    numerators: list[list[Value]]  # [j][e] is the coefficient of n^j z^e in P


@dataclass
class CentralForm:
    valid_from: int
    sums: list[RootSum]


def check_central(data: schema.Central, problem: Problem, place: str, ledger: Ledger) -> CentralForm:
    ring, first = problem.ring, problem.sequences[0].first
    # Cayley-Hamilton for the step matrix, and the forcing polynomials, annihilate the sequence.
    order = sum(
        len(s.starts) * ring.algebra.dimension + (s.forcing.polynomial.degree() if s.forcing else 0)
        for s in problem.sequences
    )
    skipped = data.valid_from - first
    require(
        0 <= skipped <= order, "shape", f"{place}.valid_from", data.valid_from, f"{first} to {first + order}"
    )
    # The product of the f^(degree in n + 1) annihilates the closed form.
    form_order = sum(len(s.numerators) * max(len(s.polynomial) - 1, 1) for s in data.sums)
    count = skipped + order + form_order
    cost = sum(len(x) for s in problem.sequences for t in s.terms for x in t.images)
    cost = (
        (cost + (order + form_order) * ring.algebra.dimension // 4) * len(problem.symbols) * ring.field.degree
    )
    within("work", count * cost, "the work to check")

    sums = [_root_sum(s, problem, f"{place}.sums[{m}]") for m, s in enumerate(data.sums)]
    distinct = len({str(s.f) for s in sums})
    require(distinct == len(sums), "fields", f"{place}.sums", f"{distinct} distinct polynomials", len(sums))
    ledger.record("fields", f"distinct irreducible polynomials, {len(sums)} in all")
    for symbol in range(len(problem.symbols)):
        pairs = zip(range(count), problem.iterate(symbol), form_terms(sums, problem, symbol), strict=False)
        for m, term, claimed in pairs:
            if m >= skipped and claimed != term:
                raise rejection(
                    "terms", f"{place}.sums (index {first + m})", ring.show(claimed), ring.show(term)
                )
            bits = sum(s.numer().height_bits() + 4 * s.denom().bit_length() for s in term.values())
            within("work", (count - m) * cost * (bits // 2048), "the work to check")  # long terms cost more
    bound = order + form_order
    ledger.record(
        "terms", f"the difference has order at most {bound}, and {bound} consecutive terms are zero"
    )
    return CentralForm(data.valid_from, sums)


def _root_sum(data: schema.RootSum, problem: Problem, place: str) -> RootSum:
    f = irreducible(data.polynomial, f"{place}.polynomial", "root-degree")
    require(f[0] != 0, "fields", f"{place}.polynomial", "the root 0", "nonzero roots")
    require(bool(data.numerators), "shape", f"{place}.numerators", "none", "at least one")
    numerators = []
    for j, row in enumerate(data.numerators):
        where = f"{place}.numerators[{j}]"
        require_length(row, f.degree(), where)
        numerators.append(
            [problem.ring.elements(v, len(problem.symbols), f"{where}[{e}]") for e, v in enumerate(row)]
        )
    return RootSum(f, numerators)


def form_terms(sums: list[RootSum], problem: Problem, symbol: int) -> Iterator[Element]:
    """By Euler, the sum of g(z)/f'(z) over the roots is the coefficient of z^(deg f - 1) in g mod f."""
    ring, n = problem.ring, problem.sequences[0].first
    parts = [  # one for each power of n and each rational coordinate
        (s.f, j, *divmod(position, ring.field.degree), fmpq_poly(list(g)))
        for s in sums
        for j, row in enumerate(s.numerators)
        for position, g in enumerate(zip(*(ring.flatten(value[symbol]) for value in row), strict=True))
        if any(g)
    ]
    while True:
        yield add(*({a: Number([g[f.degree() - 1] * n**j]).left_shift(e)} for f, j, a, e, g in parts))
        parts, n = [(f, j, a, e, g * X % f) for f, j, a, e, g in parts], n + 1
