"""Checks a solution in central form, whose roots are scalars and so lie in the centre of the algebra.

The form is a(n) = the sum, over some polynomials f and their roots z, of P(z, n) z^(n - first)/f'(z), where P
has coefficients in the algebra. Both this formula and the sequence satisfy scalar recurrences of known order,
so they are equal if enough consecutive terms agree.

Start values may contain commuting unknowns, called symbols. A `Value` has one element of the algebra for each
product of symbols, and each product is checked separately. A `place` is the JSON path that a rejection cites.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, count
from math import comb

from ...algebra.elements import Element, add
from ...base.limits import within
from ...base.rejection import rejection, require, require_length
from ..certified_problem import CertifiedProblem, Value
from ..fields.protocol import Field, RootPolynomial
from ..format import schema, schema2
from ..obligation_log import ObligationLog


@dataclass
class RootSum:
    """One sum over the roots of a polynomial f, with its numerator P.

    `CentralForm` explains the weights and the residue.
    """

    f: RootPolynomial  # monic
    numerators: list[list[Value]]  # [j][e] is the coefficient of weight j times z^e in P
    residue: int = 0


@dataclass
class CentralForm:
    """A closed form that adds up sums over roots, and holds from the index `valid_from` on.

    For n - first = stride k + r, only the sums with the residue r contribute, and their power of z is z^k.
    Each numerator P is a combination of weights, which are the powers n^j or the binomials binomial(k, j).
    """

    valid_from: int
    sums: list[RootSum]
    stride: int = 1
    is_binomial: bool = False  # if true, weight j is binomial(k, j), and otherwise n^j


def check_central(
    data: schema.Central | schema2.Central, problem: CertifiedProblem[Field], place: str, log: ObligationLog
) -> CentralForm:
    """Return the closed form that `data` states, after proving that it equals the problem's first sequence.

    The difference of the two satisfies a recurrence whose order is at most the sum of their order bounds, so
    that many consecutive terms are compared. Raises a Rejection if the form is malformed or a term differs.
    The obligations that hold are recorded in `log`.
    """
    ring, first = problem.ring, problem.sequences[0].first
    stride = 1 if isinstance(data, schema.Central) else data.stride
    require(stride >= 1, "shape", f"{place}.stride", stride, "1 or more")
    order = problem.order
    skipped = data.valid_from - first
    require(
        0 <= skipped <= order, "shape", f"{place}.valid_from", data.valid_from, f"{first} to {first + order}"
    )
    # The product of the f(x^stride), each to the power of its number of weights, annihilates the closed form.
    form_order = stride * sum(len(s.numerators) * max(len(s.polynomial) - 1, 1) for s in data.sums)
    compared = skipped + order + form_order
    cost = sum(len(x) for s in problem.sequences for t in s.terms for x in t.images)
    cost = (
        (cost + (order + form_order) * ring.algebra.dimension // 4) * len(problem.symbols) * ring.field.degree
    )
    within("work", compared * cost, "the work to check")

    listed: list[schema.RootSum | schema2.RootSum] = [*data.sums]
    sums = [_read_root_sum(s, problem, stride, f"{place}.sums[{m}]") for m, s in enumerate(listed)]
    form = CentralForm(data.valid_from, sums, stride, is_binomial=not isinstance(data, schema.Central))
    for s, t in combinations(sums, 2):
        is_apart = s.residue != t.residue or ring.field.are_coprime(s.f, t.f)
        require(is_apart, "fields", f"{place}.sums", "two polynomials with a common root", "distinct roots")
    log.record("fields", f"polynomials with distinct nonzero roots, {len(sums)} in all")
    for symbol in range(len(problem.symbols)):
        pairs = zip(range(compared), problem.iterate(symbol), form_terms(form, problem, symbol), strict=False)
        for m, term, claimed in pairs:
            if m >= skipped and claimed != term:
                raise rejection(
                    "terms", f"{place}.sums (index {first + m})", ring.show(claimed), ring.show(term)
                )
            bits = sum(map(ring.field.bits, term.values()))
            within(
                "work", (compared - m) * cost * (bits // 2048), "the work to check"
            )  # long terms cost more
    bound = order + form_order
    log.record("terms", f"the difference has order at most {bound}, and {bound} consecutive terms are zero")
    return form


def _read_root_sum(
    data: schema.RootSum | schema2.RootSum, problem: CertifiedProblem[Field], stride: int, place: str
) -> RootSum:
    """Return the sum over roots that a record defines, after checking its polynomial and its shape."""
    ring, residue = problem.ring, 0 if isinstance(data, schema.RootSum) else data.residue
    require(0 <= residue < stride, "shape", f"{place}.residue", residue, f"0 to {stride - 1}")
    f = ring.field.root_polynomial(data.polynomial, f"{place}.polynomial")
    degree = len(ring.field.constants(data.polynomial, f"{place}.polynomial")) - 1
    require(bool(data.numerators), "shape", f"{place}.numerators", "none", "at least one")
    numerators = []
    for j, row in enumerate(data.numerators):
        where = f"{place}.numerators[{j}]"
        require_length(row, degree, where)
        numerators.append(
            [ring.elements(v, len(problem.symbols), f"{where}[{e}]") for e, v in enumerate(row)]
        )
    return RootSum(f, numerators, residue)


def form_terms(form: CentralForm, problem: CertifiedProblem[Field], symbol: int) -> Iterator[Element]:
    """Yield the values of the closed form at each index from the sequence's first on, exactly.

    Only the coefficient of the product of symbols at position `symbol` is computed.
    """
    field, first = problem.ring.field, problem.sequences[0].first
    summands = [  # one for each weight and each coordinate
        (s.residue, j, a, field.root_sums(s.f, [value[symbol].get(a, field.zero) for value in row]))
        for s in form.sums
        for j, row in enumerate(s.numerators)
        for a in {a for value in row for a in value[symbol]}
    ]
    for m in count():
        k, residue = divmod(m, form.stride)
        yield add(
            *(
                {a: next(sums) * (comb(k, j) if form.is_binomial else (first + m) ** j)}
                for own_residue, j, a, sums in summands
                if own_residue == residue
            )
        )
