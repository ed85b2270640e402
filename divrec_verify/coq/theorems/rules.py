"""Rules: the equations with which a proof rewrites the terms of sequences.

A rule holds at all integer indices that meet its conditions, such as a(n + 2) = a(n + 1) + a(n) for 0 <= n. A
claim is represented as a rule too. To be used for rewriting, a rule must have a single term on its left side,
and `solve_for_term` rearranges a recurrence into that shape.
"""

from dataclasses import dataclass, field

from flint import fmpq_mat

from ...model.indices.affine import Affine
from ..errors import Unsupported
from ..reals.real_numbers import Reals
from ..reals.values import Polynomial, Values, Vector
from ..syntax import expressions as expr
from ..syntax.data import Data, construct, coq_text
from ..syntax.expressions import Expression
from .affine_forms import U, form_of

Condition = tuple[Affine, Affine]  # (low, high), for the inequality low <= high


def index_variable(number: int) -> str:
    """Return the Coq text for the index variable with this number, in the proof of a rule.

    Such a proof receives all its indices as one list, named `x`.
    """
    return f"(nth {number} x 0%Z)"


def by_computation(statement: str) -> str:
    """Return a Coq proof that the boolean expression `statement` is true, which Coq checks by running it."""
    return f"(ltac:(vm_cast_no_check (eq_refl true)) : {statement} = true)"


@dataclass(frozen=True)
class Rule:
    """The equation left = right, at all values of the index variables that meet the `conditions`.

    `proof` is a Coq term that proves the rule at the list of indices `x`. If it is empty, the rule has yet to
    be proved by induction.
    """

    left: Expression
    right: Expression
    proof: str = field(default="", compare=False)
    conditions: tuple[Condition, ...] = ()

    @property
    def difference(self) -> Expression:
        """The element left - right."""
        return expr.minus(expr.element(self.left), self.right)

    @property
    def data(self) -> Data:
        """The rule as data for Coq, without its proof."""
        return construct("Rule", list(self.conditions), expr.element(self.left), expr.element(self.right))


def solve_for_term(rule: Rule, term: Expression, reals: Reals, description: str) -> Rule:
    """Rearrange a rule in one index so that `term` stands alone on its left, and return it with a proof.

    The rule must have the shape L(term) + rest = 0 for an invertible real-linear map L. The new right side is
    -L^-1(rest), written coordinate by coordinate. Otherwise raise Unsupported, with `description` as the name
    of the rule.
    """
    if rule.left == term and term not in expr.terms_in(rule.right):
        return rule
    terms = list(dict.fromkeys([term, *expr.terms_in(rule.difference)]))
    images = _inverse_images(rule, terms, reals, description)
    pairs = [(expr.function_call("conj", expr.unit(a)), image) for a, image in enumerate(images)]
    rest = expr.zero_out(rule.difference, term)
    right = expr.negative(
        expr.sum_of(expr.times(expr.function_call("re", expr.times(rest, dual)), y) for dual, y in pairs)
    )
    keys = [construct("Key", x.operands[0], [form_of([U], y).data for y in x.operands[1]]) for x in terms]
    found = Rule(term, right, conditions=rule.conditions)
    evidence = " ".join(map(coq_text, (rule.data, found.data, pairs, keys)))
    checked = by_computation(f"follows known {evidence}")
    proof = (
        f"rearranged known atoms sequences truth _ _ _ _ {checked} eq_refl {index_variable(0)} ({rule.proof})"
    )
    return Rule(term, right, proof, rule.conditions)


def _inverse_images(rule: Rule, terms: list[Expression], reals: Reals, description: str) -> list[Expression]:
    """Return the images of the basis elements under L^-1, where the rule is L(terms[0]) + rest = 0.

    `terms` lists all the terms of sequences in the rule. Raise Unsupported, with `description` as the name of
    the rule, if L depends on any of them or no inverse is found.
    """
    values = reals.values(len(terms))
    difference = values.element(rule.difference, lambda x: values.unknown(terms.index(x)))
    columns = [[f // x for f in difference] for x in values.unknown(0)]
    if any(values.has_unknowns(f) for column in columns for f in column):
        raise Unsupported(
            f"{description}, in which a coefficient contains a term of a sequence, a sum "
            "or the inverse of an element"
        )
    rows, divisor = _adjugate(values, columns, description)
    scaled = [[values.expression(f) for f in row] for row in rows]
    w = reals.inverse_for_steps(values.expression(divisor)).x
    return [
        expr.times(w, expr.sum_of(expr.times(x, expr.unit(a)) for a, x in enumerate(row))) for row in scaled
    ]


def _adjugate(values: Values, columns: list[Vector], description: str) -> tuple[list[Vector], Polynomial]:
    """Invert a real-linear map up to a factor, given the images `columns` of the basis elements.

    Return (images, d), where images/d are the images of the basis under the inverse. This handles multiples
    of the identity, multiples of orthogonal maps, and invertible rational matrices. For any other map raise
    Unsupported, with `description` as the name of the equation.
    """
    basis = [values.unit_multiple(values.ring.constant(1), a) for a in range(values.dimension)]
    if columns == [values.unit_multiple(columns[0][0], a) for a in range(values.dimension)] and columns[0][0]:
        return basis, columns[0][0]
    # Multiplication by elements preserves angles, so the transpose is the inverse up to a factor.
    gram = [[values.reduced(sum(map(values.product, v, w))) for w in columns] for v in columns]
    if gram[0][0] and gram == [values.unit_multiple(gram[0][0], a) for a in range(values.dimension)]:
        return [list(row) for row in zip(*columns, strict=True)], gram[0][0]
    if all(f.is_constant() for column in columns for f in column):
        matrix = fmpq_mat([[f.leading_coefficient() if f else 0 for f in column] for column in columns])
        if matrix.det():
            return [list(map(values.ring.constant, row)) for row in matrix.inv().tolist()], basis[0][0]
    raise Unsupported(f"{description}, whose first or last coefficient could not be shown to be invertible")
