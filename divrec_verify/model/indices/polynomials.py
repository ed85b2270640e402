"""Reads an expression as a polynomial in the numbered variables of a range, with elements as coefficients."""

from functools import partial, reduce

from ...algebra.elements import Element, add, scale
from ...language.problem import Use
from ...language.syntax import Node, integer_of, operands_of
from ..values import ONE, Matrix
from .affine import Affine
from .bindings import Bindings, fixed, varies
from .forms import Forms

Monomial = tuple[int, ...]  # its variables, in order and with repetitions
Polynomial = dict[Monomial, Element]  # no coefficient is formally zero
_HIGHEST = 8  # the largest exponent that is multiplied out


def polynomial_of(forms: Forms, node: Node, bindings: Bindings) -> Polynomial | None:
    """Return the expression as a polynomial, or None unless its syntax shows it to be one."""
    model = forms.model
    model.tower.budget.spend(20)
    if not varies(model, node, bindings):
        value = model.value(node, fixed(bindings))
        return None if isinstance(value, Matrix) else _sum([((), value)])
    if inner := forms.expansion(node, bindings):
        return polynomial_of(forms, inner.node, inner.bindings)
    if isinstance(node, Use) and isinstance(form := bindings[node.symbol], Affine):
        return _sum([((), add({0: form.constant})), *(((v,), scale(c, ONE)) for v, c in form.slopes)])
    factors = operands_of(node, "*")
    if (power := operands_of(node, "^")) and 0 < (exponent := integer_of(power[1]) or 0) <= _HIGHEST:
        factors = power[:1] * exponent
    operands = factors or operands_of(node, "+") or operands_of(node, "-")
    parts = [part for x in operands if (part := polynomial_of(forms, x, bindings)) is not None]
    if not parts or len(parts) < len(operands):
        return None
    if factors:
        return reduce(partial(_product, forms), parts)
    sign = -1 if operands_of(node, "-") else 1
    return _sum([(monomial, scale(sign, c)) for part in parts for monomial, c in part.items()])


def _sum(terms: list[tuple[Monomial, Element]]) -> Polynomial:
    """Return the polynomial with these terms. Equal monomials are added, and zeros are left out."""
    total: Polynomial = {}
    for monomial, c in terms:
        total[monomial] = add(total.get(monomial, {}), c)
    return {monomial: c for monomial, c in total.items() if c}


def _product(forms: Forms, f: Polynomial, g: Polynomial) -> Polynomial:
    """Return f*g, with the coefficients of f on the left."""
    times = forms.model.arithmetic.product
    return _sum([(tuple(sorted(a + b)), times(x, y)) for a, x in f.items() for b, y in g.items()])
