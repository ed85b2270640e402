"""Decides a claim of the form roots(p) = {x, y, sphere(z)}, which says that these are all the roots of p.

The polynomial has real quaternions or octonions as coefficients, on the left of its variable. A conjugacy
class contains no root, or one, or consists of roots. In the last case the list names it as sphere(z).
"""

from flint import fmpq

from ..algebra.elements import Element, add, conj, scale, subtract
from ..base.errors import UndecidedError, brief
from ..language.functions import OF_MATRICES, SUMS
from ..language.printer import text
from ..language.problem import Claim, Term, bound_variable, symbol_of
from ..language.syntax import Call, Node, Operation, children, error, operands_of
from ..model.algebras import doubling_constants
from ..model.builtins.root_functions import polynomial
from ..model.dependencies import is_free_of_units
from ..model.indices.affine import coordinate
from ..model.indices.bindings import Argument, Bindings, dependence, expansion, fixed, varies
from ..model.model import Model
from ..model.values import VariableValue, scalar_of, vanishes
from ..numbers.scalars import Scalar
from ..numbers.to_syntax import left_polynomial_node
from ..numbers.zero_test import is_negative, is_number, is_real

_POLYNOMIAL_CALLS = (*SUMS, *OF_MATRICES, "rootsum", "binomial", "Binomial", "cases", "entry")


def is_root_list(claim: Claim) -> bool:
    """Return whether the claim is about a list of roots."""
    return isinstance(claim.left, Call) and claim.left.name == "roots"


def left_polynomial(model: Model, node: Node) -> list[Element]:
    """Return the coefficients of a polynomial, constant term first.

    They are computed with a central variable. So an expression is refused if its value at an element could
    differ from that of the polynomial with these coefficients on the left.
    """
    x, body = children(node)
    is_conjugate = isinstance(body, Call) and body.name == "conj" and isinstance(body.operands[0], Term)
    _require_left(model, children(body)[0] if is_conjugate else body, {symbol_of(x): coordinate(0)})
    return polynomial(model, node, {}, "order")


def _require_left(model: Model, node: Node, bindings: Bindings) -> None:
    """Raise InputError unless the expression is a polynomial in variable 0 with its coefficients on the left.

    The variables of the sums in it are bound to variable 1.
    """
    model.tower.budget.spend(20)
    if not _has_variable(model, node, bindings):
        return
    if inner := expansion(model, node, bindings):
        _require_left(model, inner.node, inner.bindings)
        return
    if isinstance(node, Term):
        raise error(f"write this term of {node.name} out, with its coefficients on the left", node.at)
    if isinstance(node, Call) and node.name not in _POLYNOMIAL_CALLS:
        raise error(f"{node.name} of the variable is not a polynomial", node.at)
    has_variable = has_coefficient = False
    for factor in operands_of(node, "*"):
        if _has_variable(model, factor, bindings):
            if (
                has_coefficient
                and not model.arithmetic.is_associative
                and not _is_central(model, factor, bindings)
            ):
                raise error("without associativity, multiply out the coefficients first", factor.at)
            has_variable = True
        elif not _is_central(model, factor, bindings):
            if has_variable:
                raise error("the coefficients of a polynomial stand on the left", factor.at)
            has_coefficient = True
    if bound := bound_variable(node):
        bindings = {**bindings, bound: coordinate(1)}
    for child in children(node):
        _require_left(model, child, bindings)


def _has_variable(model: Model, node: Node, bindings: Bindings) -> bool:
    """Return whether the expression contains the polynomial's variable, and not only variables of sums."""
    return 0 in dependence(model, node, bindings)


def _is_central(model: Model, node: Node, bindings: Bindings) -> bool:
    """Return whether the syntax shows the expression to be a scalar, if the polynomial's variable is one.

    This must hold at every term of the sums around it.
    """
    if not varies(model, node, bindings):
        return scalar_of(model.value(node, fixed(bindings))) is not None
    if inner := expansion(model, node, bindings):
        return _is_central(model, inner.node, inner.bindings)
    if isinstance(node, Operation) and node.operator in ("+", "-", "*", "/", "^"):
        return all(_is_central(model, x, bindings) for x in node.operands)
    for bound in (bindings[x] for x in model.variables(node)):
        if isinstance(bound, Argument) and not _is_central(model, bound.node, bound.bindings):
            return False
        if isinstance(bound, VariableValue) and scalar_of(bound.value) is None:
            return False
    return is_free_of_units(model.problem, node)


def decide_root_list(model: Model, claim: Claim) -> tuple[bool, str]:
    """Return whether the list of roots is right and complete, and the reason as text."""
    if claim.indices:
        raise error("a list of roots cannot depend on an index", claim.at)
    if not (isinstance(claim.right, Operation) and claim.right.operator == "set"):
        raise error("a list of roots must be written in braces", claim.right.at)
    node = children(claim.left)[0]
    p, x, units = left_polynomial(model, node), children(node)[0], model.basis_nodes()
    fault = _fault(model, claim, p)
    proof = "each entry is a root of the kind listed, and their classes account for all of p*conj(p)"
    return not fault, f"for p = {brief(text(left_polynomial_node(p, x, units)))}, {fault or proof}"


def _fault(model: Model, claim: Claim, p: list[Element]) -> str:
    """Return why the list of roots of p is wrong, or an empty string if it is right.

    The quadratic of the class of every root divides C = p conj(p), and every class whose quadratic divides C
    contains a root. On a class p equals some a x + b. So the class contains one root if a != 0, and consists
    of roots if a = b = 0.
    """
    times = model.arithmetic.product
    if not p:
        raise error("every element is a root of the zero polynomial", claim.left.at)
    spheres = [isinstance(x, Call) and x.name == "sphere" for x in children(claim.right)]
    nodes = [
        children(x)[0] if is_sphere else x
        for x, is_sphere in zip(children(claim.right), spheres, strict=True)
    ]
    roots = [model.element(x, {}) for x in nodes]
    _require_real_division_algebra(model, [*p, *roots])
    C = [
        add(*(times(p[m], conj(p[e - m])) for m in range(len(p)) if 0 <= e - m < len(p)))
        for e in range(2 * len(p) - 1)
    ]
    for node, root, is_sphere in zip(nodes, roots, spheres, strict=True):
        is_central = scalar_of(root) is not None
        t, N = root.get(0, fmpq(0)) * 2, times(root, conj(root)).get(0, fmpq(0))
        b, a = _divide(p, [N, -t])[1]
        if not vanishes(add(times(a, root), b)):
            return f"{text(node)} is not a root"
        if not is_central and vanishes(a) != is_sphere:
            return (
                f"{text(node)} is the only root in its class"
                if is_sphere
                else f"every conjugate of {text(node)} is a root"
            )
        lower = [-root.get(0, fmpq(0))] if is_central else [N, -t]
        while len(C) > len(lower) and all(map(vanishes, (division := _divide(C, lower))[1])):
            C = division[0]
    return f"roots are missing: p*conj(p) keeps a factor of degree {len(C) - 1}" if len(C) > 1 else ""


def _divide(f: list[Element], lower: list[Scalar]) -> tuple[list[Element], list[Element]]:
    """Return the quotient and remainder of f by the monic polynomial with these lower coefficients."""
    rest, quotient = [*f, *[{}] * (len(lower) - len(f))], []
    while len(rest) > len(lower):
        quotient.append(rest.pop())
        for m, c in enumerate(lower, len(rest) - len(lower)):
            rest[m] = subtract(rest[m], scale(c, quotient[-1]))
    return quotient[::-1], rest


def _require_real_division_algebra(model: Model, elements: list[Element]) -> None:
    """Raise UndecidedError unless the algebra is a real quaternion or octonion division algebra.

    The given elements must have real numbers as coordinates too.
    """
    is_composition = model.algebra.is_composition
    constants = doubling_constants(model) if is_composition else []
    scalars = [*constants, *(s for x in elements for s in x.values())]
    are_real = all(is_number(model.tower, s) and is_real(s) for s in scalars)
    if not (is_composition and are_real and all(map(is_negative, constants))):
        raise UndecidedError(
            "a list of all roots is decided only for real quaternions and octonions, without symbols"
        )
