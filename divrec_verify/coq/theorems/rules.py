"""Equations that hold at all indices, and their solution for one term."""

from dataclasses import dataclass, field

from flint import fmpq_mat

from ...model.indices.affine import Affine
from ..errors import Unsupported
from ..reals.real_numbers import Reals
from ..reals.values import Polynomial, Values, Vector
from ..syntax import expressions as e
from ..syntax.data import Data, built, written
from ..syntax.expressions import Expression
from .affine_forms import U, form_of

Condition = tuple[Affine, Affine]  # low <= high


def index(number: int) -> str:
    """How the reason for a rule speaks of its variables."""
    return f"(nth {number} x 0%Z)"


def confirmed(statement: str) -> str:
    """A proof that a test computes to true."""
    return f"(ltac:(vm_cast_no_check (eq_refl true)) : {statement} = true)"


@dataclass(frozen=True)
class Rule:
    left: Expression
    right: Expression
    reason: str = field(default="", compare=False)  # a proof in Coq at the indices x; else by induction
    conditions: tuple[Condition, ...] = ()

    @property
    def difference(self) -> Expression:
        return e.minus(e.element(self.left), self.right)

    @property
    def data(self) -> Data:
        return built("Rule", list(self.conditions), e.element(self.left), e.element(self.right))


def solved(rule: Rule, term: Expression, reals: Reals, what: str) -> Rule:
    """An equation in one index that is linear in the term, with the term alone on its left."""
    if rule.left == term and term not in e.terms_in(rule.right):
        return rule
    terms = list(dict.fromkeys([term, *e.terms_in(rule.difference)]))
    images = _inverse(rule, terms, reals, what)
    pairs = [(e.applied("conj", e.unit(a)), image) for a, image in enumerate(images)]
    rest = e.without(rule.difference, term)
    right = e.negative(e.total(e.times(e.applied("re", e.times(rest, dual)), y) for dual, y in pairs))
    keys = [built("Key", x.parts[0], [form_of([U], y).data for y in x.parts[1]]) for x in terms]
    found = Rule(term, right, conditions=rule.conditions)
    evidence = " ".join(map(written, (rule.data, found.data, pairs, keys)))
    checked = confirmed(f"follows known {evidence}")
    reason = f"rearranged known atoms sequences truth _ _ _ _ {checked} eq_refl {index(0)} ({rule.reason})"
    return Rule(term, right, reason, rule.conditions)


def _inverse(rule: Rule, terms: list[Expression], reals: Reals, what: str) -> list[Expression]:
    """The images of the units, under the inverse of the map that the equation applies to its first term."""
    values = reals.values(len(terms))
    difference = values.element(rule.difference, lambda x: values.unknown(terms.index(x)))
    columns = [[f // x for f in difference] for x in values.unknown(0)]
    if any(values.has_unknowns(f) for column in columns for f in column):
        raise Unsupported(f"{what}, whose coefficient holds a term, a sum or the inverse of an element")
    rows, divisor = _adjugate(values, columns, what)
    scaled = [[values.expression(f) for f in row] for row in rows]
    w = reals.inverse_for_steps(values.expression(divisor)).x
    return [e.times(w, e.total(e.times(x, e.unit(a)) for a, x in enumerate(row))) for row in scaled]


def _adjugate(values: Values, columns: list[Vector], what: str) -> tuple[list[Vector], Polynomial]:
    """Images that invert the map up to a real factor, and that factor."""
    basis = [values.multiple(values.ring.constant(1), a) for a in range(values.dimension)]
    if columns == [values.multiple(columns[0][0], a) for a in range(values.dimension)] and columns[0][0]:
        return basis, columns[0][0]
    # A product by elements keeps angles, so its transpose undoes it up to a factor.
    gram = [[values.reduced(sum(map(values.product, v, w))) for w in columns] for v in columns]
    if gram[0][0] and gram == [values.multiple(gram[0][0], a) for a in range(values.dimension)]:
        return [list(row) for row in zip(*columns, strict=True)], gram[0][0]
    if all(f.is_constant() for column in columns for f in column):
        matrix = fmpq_mat([[f.leading_coefficient() if f else 0 for f in column] for column in columns])
        if matrix.det():
            return [list(map(values.ring.constant, row)) for row in matrix.inv().tolist()], basis[0][0]
    raise Unsupported(f"{what}, whose coefficient is not seen to have an inverse")
