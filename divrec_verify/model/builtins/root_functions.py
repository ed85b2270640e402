"""Evaluates the functions of a polynomial: `root`, `CRootOf`, `Root`, `roots` and `rootsum`.

The polynomial is an expression in a bound variable, which is evaluated with a new symbol for that variable.
"""

from collections.abc import Callable
from typing import TypeVar

from flint import fmpq, fmpq_poly

from ...algebra.elements import Element, add
from ...base.errors import InputError, UndecidedError
from ...base.limits import within
from ...language.printer import text
from ...language.problem import symbol_of
from ...language.syntax import Call, Node, error, operands_of
from ...numbers.division import NeedsSingleRoot, reciprocal
from ...numbers.polynomial_roots import (
    Roots,
    bound_root,
    factors,
    formal_root,
    indexed_root,
    is_squarefree,
    nearest_root,
)
from ...numbers.scalars import Generator, Scalar
from ...numbers.zero_test import is_number, is_zero
from ..evaluator import Evaluator
from ..values import Scope, Value, VariableValue, rational_value, scalar_of

Result = TypeVar("Result")


def polynomial(model: Evaluator, node: Node, scope: Scope, bounded_by: str = "root-degree") -> list[Element]:
    """Return the coefficients of a polynomial, constant term first.

    Its variable is taken to be central.

    `bounded_by` names the limit on its degree. Raises InputError if the expression is not a polynomial.
    """
    tower, (variable, body) = model.tower, operands_of(node, "polynomial")
    key = f"variable at {id(node)}"
    if key not in tower.known:
        model.variables(node)  # keeps the node, and so its id
        tower.known[key] = tower.adjoin(Generator("parameter", variable))
    (x,), assumed = tower.generators_in(tower.known[key]), len(tower.assumed)
    value = model.element(body, {**scope, symbol_of(variable): VariableValue({0: tower.known[key]})})
    inside = {g for f in tower.assumed[assumed:] for g in tower.generators_in(tower.scalar(tower.lift(f)))}
    if x in inside or any(x in g.dependencies for g in tower.generators):
        raise error(f"this is not a polynomial in {text(variable)}", node.at)
    powers: dict[int, Element] = {}
    for a, s in value.items():
        for (e,), c in tower.collect(s, lambda g: g is x).items():
            if not is_zero(c):
                powers.setdefault(e, {})[a] = tower.scalar(tower.as_fraction(c)[0], tower.as_fraction(s)[1])
    within(bounded_by, max(powers, default=0), "the degree of this polynomial", at=node.at)
    return [powers.get(e, {}) for e in range(max(powers, default=-1) + 1)]


def rational_polynomial(model: Evaluator, node: Node, scope: Scope) -> fmpq_poly:
    """Return a polynomial over the rationals. Raises InputError if a coefficient is not rational."""
    coefficients = []
    for c in polynomial(model, node, scope):
        if (s := scalar_of(c)) is None or (rational := rational_value(s)) is None:
            raise error("this polynomial must have rational coefficients", node.at)
        coefficients.append(rational)
    return fmpq_poly(coefficients)


def squarefree(model: Evaluator, node: Node, scope: Scope) -> fmpq_poly:
    """Return a rational polynomial, made monic.

    Raises InputError if it is constant or has a repeated root.
    """
    f = rational_polynomial(model, node, scope)
    if f.degree() < 1 or not is_squarefree(f):
        raise error("this polynomial must be squarefree, and not constant", node.at)
    return f / f.leading_coefficient()


def monic_scalars(model: Evaluator, node: Node) -> list[Scalar]:
    """Return the coefficients of the polynomial of `roots`, made monic, constant term first.

    They must be rational, or polynomials in the parameters.
    """
    elements = polynomial(model, node, {})
    coefficients = [s for c in elements if (s := scalar_of(c)) is not None]
    if len(coefficients) == len(elements) > 1:
        monic = [c * reciprocal(coefficients[-1]) for c in coefficients[:-1]]
        kinds = {g.kind for c in monic for g in model.tower.generators_in(c)}
        if kinds <= {"parameter"} and not any(model.tower.as_fraction(c)[1] for c in monic):
            return [*monic, fmpq(1)]
    raise error(
        "roots needs a polynomial whose coefficients are rational, or polynomials in parameters", node.at
    )


def root(model: Evaluator, node: Call, scope: Scope) -> Scalar:
    """Return the one root of a rational polynomial that a call of `root`, `CRootOf` or `Root` selects."""
    f = rational_polynomial(model, node.operands[0], scope)
    if f.degree() < 1:
        raise InputError("a constant polynomial has no root")
    if node.name == "CRootOf":
        if not 0 <= (index := model.integer(node.operands[1], scope)) < f.degree():
            raise InputError(f"the roots are numbered from 0 to {f.degree() - 1}")
        return indexed_root(model.tower, f, index)
    if node.name == "Root":
        return _numbered_root(model, f, model.integer(node.operands[1], scope))
    if not is_number(model.tower, near := model.scalar(node.operands[1], scope)):
        raise InputError("the second argument of root must be a number near the root that you mean")
    return nearest_root(model.tower, f, near, 16 * len(text(node.operands[1])))


def _numbered_root(model: Evaluator, f: fmpq_poly, number: int) -> Scalar:
    """Return Mathematica's Root(f, number).

    The real roots come first, in ascending order. A single complex pair may follow, with the root below the
    real axis first.
    """
    if not 0 < number <= f.degree():
        raise InputError(f"the roots are numbered from 1 to {f.degree()}")
    real = sum(
        count * z.imag.is_zero()
        for g, count in f.factor()[1]
        for z in Roots(g / g.leading_coefficient()).first
    )
    if number > real and f.degree() - real > 2:
        raise UndecidedError(
            "the order of several complex pairs is not fixed; write root(POLYNOMIAL, NUMBER)"
        )
    return indexed_root(model.tower, f, number - 1)


def over_roots(
    model: Evaluator, node: Call, scope: Scope, at: Callable[[VariableValue], Result]
) -> list[tuple[Result, Generator | None]]:
    """Apply the function `at` to the roots of the polynomial of a `rootsum`, and return the results.

    Where it can, it is applied once for each irreducible factor, to a generator that stands for all roots of
    that factor. Such a result comes with that generator, and the result for a single root with None.
    """
    tower, results = model.tower, list[tuple[Result, Generator | None]]()
    scalars = [scalar_of(c) for c in polynomial(model, node.operands[0], scope)]
    if tower.characteristic or any(s is not None and not is_number(tower, s) for s in scalars):
        return [_over_formal_roots(model, scalars, at)]
    for f in factors(squarefree(model, node.operands[0], scope)):
        if f.degree() > 1:
            generator, z = bound_root(tower, f, model.rootsum_depth)
            model.rootsum_depth += 1
            try:
                results.append((at(model.root_values.setdefault(repr(z), VariableValue({0: z}))), generator))
                continue
            except NeedsSingleRoot:
                pass
            finally:
                model.rootsum_depth -= 1
        roots = Roots(f)
        results += [(at(VariableValue(add({0: roots.scalar(tower, m)}))), None) for m in range(f.degree())]
    return results


def _over_formal_roots(
    model: Evaluator, coefficients: list[Scalar | None], at: Callable[[VariableValue], Result]
) -> tuple[Result, Generator]:
    """Apply `at` to a generator that stands for all roots, and return the result with that generator.

    This serves for a polynomial with parameters or in characteristic p, whose roots have no numerical values.
    """
    tower = model.tower
    f = [
        s
        for s in coefficients
        if s is not None and all(g.kind == "parameter" for g in tower.generators_in(s))
    ]
    if len(f) < max(len(coefficients), 2):
        raise InputError(
            "rootsum needs a polynomial whose coefficients are rational, or rational in parameters"
        )
    generator, z = formal_root(tower, f, model.rootsum_depth)
    model.rootsum_depth += 1
    try:
        result = at(model.root_values.setdefault(repr(z), VariableValue(add({0: z}))))
    finally:
        model.rootsum_depth -= 1
    if any(generator in g.dependencies for g in tower.generators):
        raise UndecidedError("a root or another rootsum depends on the variable of this rootsum")
    return result, generator


def rootsum(model: Evaluator, node: Call, scope: Scope) -> Value:
    """Return the sum of an expression over all roots of a polynomial."""
    _, variable, body = node.operands
    parts = over_roots(model, node, scope, lambda z: model.element(body, {**scope, symbol_of(variable): z}))
    return add(*({a: model.tower.trace(s, z) for a, s in x.items()} if z else x for x, z in parts))
