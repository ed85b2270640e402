"""Compute a single term of a sequence, such as F(10^6), without computing all the terms before it."""

from flint import fmpq_poly

from ..algebra.elements import Element, add, scale
from ..base.errors import InputError
from ..base.limits import require_growth
from ..bridge.linear_system import first_index, order_from, terms_of
from ..encoding.number_fields import annihilator
from ..language.printer import text
from ..language.problem import Symbol
from ..model.indices.forms import OutsideDecidableClass
from ..model.model import Model
from ..numbers.modular import far_term

_MAX_ITERATED = 2000  # up to this many steps, plain iteration is as fast as repeated squaring


def term(model: Model, sequence: Symbol, index: int) -> Element:
    """Return the term of the sequence at `index`, which may lie on either side of its start values.

    Let u(m) be the term m steps from the first index. If the polynomial f annihilates u, and x^N = r(x)
    modulo f, then u(N) is the sum of r_m u(m), and r comes from repeated squaring. Near terms, terms with
    parameters, and sequences without a known linear recurrence are evaluated directly instead. Raise
    InputError if the sequence is a formula and `index` lies outside its range.
    """
    at, origin = terms_of(model, sequence), first_index(model, sequence)
    if formula := model.problem.formulas.get(sequence):
        for condition in formula.conditions:
            if not model.holds(condition, {formula.variables[0]: index}):
                raise InputError(f"{sequence.name}({index}) lies outside the range {text(condition)}")
    distance, step = abs(index - origin), 1 if index > origin else -1

    def term_at_distance(m: int) -> Element:
        """Return the term m steps from the first index towards `index`, by direct evaluation."""
        return at(origin + step * m)

    if (
        distance <= _MAX_ITERATED
        or model.problem.parameters
        or (model.problem.characteristic and model.tower.generators)
    ):
        return term_at_distance(distance)
    try:
        if p := model.problem.characteristic:
            terms = list(map(term_at_distance, range(2 * order_from(model, sequence, origin, step))))
            return (
                term_at_distance(distance)
                if model.tower.generators
                else model.reduced(far_term(terms, distance, p))
            )
        f = annihilator(model.tower, term_at_distance, order_from(model, sequence, origin, step))
    except OutsideDecidableClass:
        return term_at_distance(distance)
    r, bits = fmpq_poly([1]), bin(distance)[2:]
    model.tower.budget.spend(100 * len(bits))
    for done, bit in enumerate(bits):
        require_growth(max(r.numer().height_bits(), r.denom().bit_length()), len(bits) - done, "a power")
        r = (r * r).left_shift(int(bit)) % f
    return add(*(scale(c, term_at_distance(m)) for m, c in enumerate(r.coeffs())))
