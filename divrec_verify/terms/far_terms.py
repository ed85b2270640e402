"""Single terms, however far out."""

from flint import fmpq_poly

from ..algebra.elements import Element, add, scale
from ..base.errors import InputError
from ..base.limits import require_growth
from ..bridge.linear_system import first_index, order_from, terms_of
from ..encoding.number_fields import annihilator
from ..language.printer import text
from ..language.problem import Symbol
from ..model.indices.forms import Outside
from ..model.model import Model
from ..numbers.modular import far_term

_MAX_ITERATED = 2000  # steps, up to which plain iteration is as fast


def term(model: Model, sequence: Symbol, index: int) -> Element:
    """If f annihilates the sequence u, and x^N = r(x) mod f, then u(N) is the sum of r_m u(m)."""
    at, origin = terms_of(model, sequence), first_index(model, sequence)
    if formula := model.problem.formulas.get(sequence):
        for condition in formula.conditions:
            if not model.holds(condition, {formula.variables[0]: index}):
                raise InputError(f"{sequence.name}({index}) lies outside the range {text(condition)}")
    distance, step = abs(index - origin), 1 if index > origin else -1

    def term_at_distance(m: int) -> Element:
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
    except Outside:
        return term_at_distance(distance)
    r, bits = fmpq_poly([1]), bin(distance)[2:]
    model.tower.budget.spend(100 * len(bits))
    for done, bit in enumerate(bits):
        require_growth(max(r.numer().height_bits(), r.denom().bit_length()), len(bits) - done, "a power")
        r = (r * r).left_shift(int(bit)) % f
    return add(*(scale(c, term_at_distance(m)) for m, c in enumerate(r.coeffs())))
