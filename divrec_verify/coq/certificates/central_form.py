"""Produces the Coq theorem for a certificate whose closed form is in the central form.

The central form is a sum of terms n^j * s(n - first + m) * c, where c is a constant element and `first` is
the sequence's first index. Each s(k) is the sum of z^k/f'(z) over the roots z of a rational polynomial f, or
simply z^k if f is linear. The equation between the sequence and this formula is proved by induction, like any
claim.

`CertifiedProblem` is the certificate's system of recurrences, and `Model` is the meaning of the user's file.
"""

from functools import reduce

from flint import fmpq, fmpq_poly

from ...algebra.elements import scale
from ...bridge.linear_system import general_term
from ...checker.certified_problem import CertifiedProblem
from ...checker.forms.central_form import CentralForm, RootSum
from ...language.problem import Symbol, use
from ...model.indices.affine import Affine, constant
from ...model.model import Model
from ..claims.goals import Goal
from ..claims.indices import Scope
from ..claims.translation import Translation
from ..syntax import expressions as expr
from ..syntax.expressions import Expression
from ..theorems.rules import Rule
from ..theorems.sequences import X
from ..theorems.setting import Theorem, sequence_term
from .fields import EmbeddedField
from .hypotheses import Hypotheses
from .root_sums import root_sum


def of_certificate(problem: CertifiedProblem, form: CentralForm) -> Theorem:
    """Return the theorem that `form` solves the recurrences as the certificate states them."""
    stated = Hypotheses(problem)
    return _theorem(stated.field, stated.term, stated.n, problem.sequences[0].first, form)


def of_file(model: Model, sequence: Symbol, problem: CertifiedProblem, form: CentralForm) -> Theorem:
    """Return the theorem that `form` equals the file's `sequence`, with the file's definitions as hypotheses.

    `problem` and `form` come from a certificate for that sequence, which must be over the rationals.
    """
    translation, (term, index) = Translation(model, {}, {}), general_term(model.problem, sequence)
    scope = translation.indices.scope([index])
    left = translation.element(term, scope)
    parameters = {x.name: use(x) for x in model.problem.parameters}
    products = [[translation.value(parameters[name], Scope()) for name in names] for names in problem.symbols]
    field = EmbeddedField(translation.setting, expr.integer(0), products)
    return _theorem(field, left, scope.names[0], problem.sequences[0].first, form)


def _theorem(field: EmbeddedField, left: Expression, n: str, first: int, form: CentralForm) -> Theorem:
    """Return the theorem that `left`, the sequence at the index named `n`, equals the closed form.

    The equation is stated for n >= `form.valid_from`. `first` is the index of the first start value.
    """
    formula = expr.sum_of(term for s in form.sums for term in _terms(field, s, n, X - first))
    rule = Rule(left, formula, conditions=((constant(form.valid_from), X),))
    return Goal(field.setting, rule, [n]).proved("The closed form of the certificate.")


def _terms(field: EmbeddedField, s: RootSum, n: str, exponent: Affine) -> list[Expression]:
    """Return the nonzero terms of the closed form that belong to one polynomial, `s.f`.

    `n` is the name of the index, and `exponent` is that index minus the sequence's first index.
    """
    f: fmpq_poly = s.f
    setting = field.setting
    if f.degree() == 1:
        modes = [expr.ONE if f[0] == -1 else setting.power(expr.rational(-f[0]), exponent, [n])]
    else:
        sums = root_sum(setting, f, n)
        modes = [
            sequence_term(sums.number, sums.statement_name, [exponent + power], [n])
            for power in range(f.degree())
        ]
    # `root_sum` divides by the derivative of this multiple of the monic f, so multiply it back.
    factor = fmpq(f.denom() if f.degree() > 1 else 1)
    terms = []
    for j, row in enumerate(s.numerators):
        for mode, value in zip(modes, row, strict=True):
            if any(value):
                numerator = field.value([scale(factor, x) for x in value])
                terms.append(
                    reduce(
                        expr.simplified_product,
                        [*expr.power_factors(setting.index(X, [n]), j), mode, numerator],
                    )
                )
    return terms
