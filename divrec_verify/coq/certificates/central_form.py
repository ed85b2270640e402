"""The theorem of a certificate in the central form. It is proved as a claim is."""

from functools import reduce

from flint import fmpq, fmpq_poly

from ...algebra.elements import scale
from ...bridge.linear_system import general_term
from ...checker.certified_problem import Problem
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


def of_certificate(problem: Problem, form: CentralForm) -> Theorem:
    stated = Hypotheses(problem)
    return _theorem(stated.field, stated.term, stated.n, problem.sequences[0].first, form)


def of_file(model: Model, sequence: Symbol, problem: Problem, form: CentralForm) -> Theorem:
    """With the file's own definitions as hypotheses, for a certificate over the rationals."""
    translation, (term, index) = Translation(model, {}, {}), general_term(model.problem, sequence)
    scope = translation.indices.scope([index])
    left = translation.element(term, scope)
    parameters = {x.name: use(x) for x in model.problem.parameters}
    products = [[translation.value(parameters[name], Scope()) for name in names] for names in problem.symbols]
    field = EmbeddedField(translation.setting, expr.integer(0), products)
    return _theorem(field, left, scope.names[0], problem.sequences[0].first, form)


def _theorem(field: EmbeddedField, left: Expression, n: str, first: int, form: CentralForm) -> Theorem:
    formula = expr.sum_of(term for s in form.sums for term in _terms(field, s, n, X - first))
    rule = Rule(left, formula, conditions=((constant(form.valid_from), X),))
    return Goal(field.setting, rule, [n]).proved("The closed form of the certificate.")


def _terms(field: EmbeddedField, s: RootSum, n: str, exponent: Affine) -> list[Expression]:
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
    factor = fmpq(f.denom() if f.degree() > 1 else 1)  # a root sum has that multiple of f'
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
