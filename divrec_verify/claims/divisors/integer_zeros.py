"""Finds the integer zeros of a polynomial whose coefficients are scalars.

A zero is a point at which the value vanishes for all values of the parameters. In one variable all zeros
are found. In several that is impossible in general, so the result says whether the question was settled.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import prod

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz

from ...algebra.enclosures import precisions
from ...base.limits import limit
from ...numbers.scalars import Generator, Quotient, Scalar, Tower
from ...numbers.zero_test import ball, is_zero
from ..bounds.regions import Region
from .polynomials import Exponents, OpenEquation, Polynomial

_LINES = 30  # along each variable, that are solved before z3 is asked
_Z3_STEPS = 300_000  # z3's own count of its work, so that its answer does not depend on the machine
RationalPolynomial = dict[Exponents, fmpq]


@dataclass
class Zeros:
    """The outcome of looking for an integer zero of a polynomial."""

    first: Exponents | None  # a zero in the region, if one was found
    is_settled: bool  # if not, there may be a zero although none was found


def integer_zero(tower: Tower, f: Polynomial, region: Region) -> Zeros:
    """Look for a zero of f at the integer points of the region. Raises OpenEquation."""
    used = {v for exponents in f for v, e in enumerate(exponents) if e}
    if not used:
        return Zeros(None if f else (0,) * len(region.two_sided), True)
    equations = _rational_parts(tower, f)
    has_no_radical = all(g.kind != "number" for c in f.values() for g in tower.generators_in(c))
    keeps_its_sign = any(_keeps_its_sign(g, region) for g in equations)
    if has_no_radical and keeps_its_sign:
        return Zeros(None, True)
    for v in sorted(used):
        for place in islice(region.shells(used - {v}), _LINES):
            roots = [x for x in _roots(tower, _on_line(f, place, v)) if x >= 0 or region.two_sided[v]]
            if roots:
                return Zeros((*place[:v], min(roots, key=abs), *place[v + 1 :]), True)
    if len(used) == 1:
        return Zeros(None, True)
    zero = None if keeps_its_sign else _ask_z3(equations, region)
    return Zeros(zero, is_settled=has_no_radical)  # radicals may have relations that the equations miss


def _rational_parts(tower: Tower, f: Polynomial) -> list[RationalPolynomial]:
    """Return the coefficient in f of each product of generators. Where all of them are zero, so is f."""
    parts: dict[frozenset[tuple[Generator, int]], RationalPolynomial] = {}
    for exponents, c in f.items():
        for powers, rational in tower.terms(tower.as_fraction(c)[0]):
            parts.setdefault(frozenset(powers.items()), {})[exponents] = rational
    return list(parts.values())


def _keeps_its_sign(f: RationalPolynomial, region: Region) -> bool:
    """Return whether f has a constant term, and no term can have the opposite sign on the region."""
    constant = f.get((0,) * len(region.two_sided), fmpq(0))
    is_odd = any(
        e % 2 and is_two_sided for x in f for e, is_two_sided in zip(x, region.two_sided, strict=True)
    )
    return not is_odd and all(c * constant > 0 for c in f.values())


def _on_line(f: Polynomial, place: Exponents, v: int) -> list[Scalar]:
    """Return f as a polynomial in the variable v alone, constant term first, with the others at `place`."""
    line: list[Scalar] = [fmpq(0)] * (1 + max(exponents[v] for exponents in f))
    for exponents, c in f.items():
        others = (fmpz(place[u]) ** e for u, e in enumerate(exponents) if u != v)
        line[exponents[v]] += c * fmpq(prod(others, start=fmpz(1)))
    return line


def _roots(tower: Tower, f: list[Scalar]) -> list[int]:
    """Return the integer roots of a polynomial in one variable, or only 0 if it is the zero polynomial."""
    by_symbols = [tower.collect(c, lambda g: g.kind != "number") for c in f]
    monomial = next((x for parts in by_symbols for x, c in parts.items() if not is_zero(c)), None)
    if monomial is None:
        return [0]
    numbers = [parts.get(monomial, fmpq(0)) for parts in by_symbols]  # a root of f is a root of this part
    rationals = [c for c in numbers if not isinstance(c, Quotient)]
    if len(rationals) < len(numbers):
        candidates = list(_near_roots(tower, numbers))
    else:
        candidates = [int(x.p) for x, _ in fmpq_poly(rationals).roots() if x.q == 1]
    return [x for x in candidates if is_zero(sum((c * fmpq(x) ** e for e, c in enumerate(f)), fmpq(0)))]


def _near_roots(tower: Tower, f: Sequence[Scalar]) -> Iterator[int]:
    """Yield some integers, among which are all integer roots of a nonzero polynomial over the numbers.

    Intervals are halved, starting from Cauchy's bound. One is dropped once the constant term of the Taylor
    expansion at its centre outweighs all the others.
    """
    while is_zero(f[-1]):
        f = f[:-1]
    precision = next(p for p in precisions() if not ball(f[-1], p).contains(0))
    sizes = [ball(c, precision).abs_upper().fmpq() for c in f]
    bound = int((max(sizes) / ball(f[-1], precision).abs_lower().fmpq()).ceil()) + 1
    precision += len(f) * bound.bit_length()
    with ctx.workprec(precision):
        enclosure = acb_poly([ball(c, precision) for c in f])
    pending = [(-bound, bound)]
    while pending:
        low, high = pending.pop()
        centre = (low + high) // 2
        tower.budget.spend(len(f) ** 2 * (5 + precision // 64))
        with ctx.workprec(precision):
            constant, *others = enclosure(acb_poly([centre, high - centre])).coeffs() or [acb(0)]
            is_excluded = abs(constant) > sum(map(abs, others), arb(0))
        if not is_excluded and low == high:
            yield low
        elif not is_excluded:
            pending += [(low, centre), (centre + 1, high)]


def _ask_z3(equations: list[RationalPolynomial], region: Region) -> Exponents | None:
    """Return a common zero in the region, or None if there is none. Raises OpenEquation."""
    import z3  # it is slow to load, and few divisors need it

    context = z3.Context()
    solver = z3.SimpleSolver(context)
    solver.set(rlimit=_Z3_STEPS, timeout=min(limit("smt-ms"), 2**31 - 1), ctrl_c=False)
    unknowns = [z3.Int(f"x{v}", context) for v in range(len(region.two_sided))]
    solver.add(
        [x >= 0 for x, is_two_sided in zip(unknowns, region.two_sided, strict=True) if not is_two_sided]
    )
    for f in equations:
        denominator = prod({c.q for c in f.values()}, start=fmpz(1))
        terms = [
            z3.Product(
                z3.IntVal(str(c * denominator), context),
                *(x for x, e in zip(unknowns, exponents, strict=True) for _ in range(e)),
            )
            for exponents, c in f.items()
        ]
        solver.add(z3.Sum(terms) == 0)
    if (answer := solver.check()) == z3.unsat:
        return None
    if answer != z3.sat:
        raise OpenEquation
    values = (solver.model().eval(x, model_completion=True) for x in unknowns)
    return tuple(int(fmpz(value.as_string())) for value in values)
