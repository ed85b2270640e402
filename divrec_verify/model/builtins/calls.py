"""Evaluates a call of a built-in function exactly.

A value is an element of the algebra, stored as a dictionary from basis position to coordinate, or a matrix of
elements. A scope gives the values of the variables.
"""

from collections import deque

from flint import fmpq, fmpz

from ...algebra.elements import Element, add
from ...base.errors import InputError, UndecidedError, brief
from ...base.limits import within
from ...language.functions import (
    COMPLEX,
    EXPONENTIALS,
    FUNCTIONS,
    INVERSE_TRIGONOMETRIC,
    ROUNDINGS,
    TRIGONOMETRIC,
)
from ...language.printer import text
from ...language.problem import Symbol, symbol_of
from ...language.syntax import Call, Node
from ...numbers.angles import angle, logarithm, rotation
from ...numbers.conjugation import complex_conjugate
from ...numbers.radicals import radical
from ...numbers.scalars import Scalar
from ...numbers.zero_test import is_number, rounded
from ..evaluator import Evaluator, cases_met, where
from ..indices.shapes import matrix_shape
from ..values import (
    Matrix,
    Scope,
    Value,
    conjugate,
    entries,
    negative,
    rational_value,
    scalar_of,
    size,
    total,
)
from . import matrices
from .exponentials import hyperbolic
from .residues import residues
from .root_functions import root, rootsum


def call(model: Evaluator, node: Call, scope: Scope) -> Value:
    """Return the value of a call of a built-in function.

    Raises InputError or UndecidedError if it has none.
    """
    name, (x, *more) = node.name, node.operands
    if name in ("conj", "re", "norm") and model.algebra.kind == "cyclic":
        raise InputError(f"{name} is not defined in a cyclic algebra")
    match name:
        case "sqrt":
            return model.radical(x, scope, 2)
        case "conj":
            return conjugate(model.value(x, scope))
        case "re":
            return add({0: model.element(x, scope).get(0, 0)})
        case "norm":
            return model.arithmetic.times(value := model.element(x, scope), conjugate(value))
        case _ if name in COMPLEX:
            return _complex_function(model, name, model.value(x, scope))
        case _ if name in TRIGONOMETRIC:
            cosine, sine = rotation(model.tower, model.scalar(x, scope))
            return add({0: cosine if FUNCTIONS[name].is_even else sine})
        case _ if name in EXPONENTIALS:
            return hyperbolic(model.arithmetic, FUNCTIONS[name], model.element(x, scope))
        case "log":  # only the trial values of parameters use it
            return {0: logarithm(model.tower, model.scalar(x, scope))}
        case _ if name in INVERSE_TRIGONOMETRIC:
            return add({0: angle(model.tower, name, model.scalar(x, scope))})
        case "unit":
            return {basis_position(model, x, scope): fmpq(1)}
        case "coordinate":
            return add({0: model.element(x, scope).get(basis_position(model, more[0], scope), 0)})
        case "entry":
            return _entry(model.value(x, scope), *(model.integer(y, scope) for y in more))
        case "binomial":
            return add({0: _binomial(model, model.scalar(x, scope), model.integer(more[0], scope))})
        case "Binomial":
            return add({0: _extended_binomial(model, model.scalar(x, scope), model.integer(more[0], scope))})
        case "factorial" if (n := model.integer(x, scope)) >= 0:
            within("bits", n * n.bit_length(), "the size in bits of a factorial")
            return {0: fmpq(fmpz.fac_ui(fmpz(n)))}
        case _ if name in ROUNDINGS and is_number(model.tower, number := model.scalar(x, scope)):
            return add({0: fmpq(rounded(name, number))})
        case "det":
            return matrices.determinant(model.arithmetic, model.value(x, scope))
        case "trace":
            return matrices.trace(model.value(x, scope))
        case "transpose":
            return matrices.transpose(model.value(x, scope))
        case "cases":
            return _case(model, node, scope)
        case "mod":
            return add({0: fmpq(_remainder(model, node, scope))})
        case "residue":
            return _residue(model, node, scope)
        case "sum" | "signedsum":
            return _sum(model, node, scope)
        case "root" | "CRootOf" | "Root":
            return add({0: root(model, node, scope)})
        case "rootsum":
            return rootsum(model, node, scope)
        case "roots" | "sphere":
            raise InputError(f"{name} belongs in `x, y = roots(...)` or `claim roots(...) = {{...}}`")
    raise UndecidedError(f"{text(node)} is not defined here")


def basis_position(model: Evaluator, node: Node, scope: Scope) -> int:
    """Return the value of an expression that numbers a unit. Raises InputError if there is no such unit."""
    if not 0 <= (position := model.integer(node, scope)) < model.algebra.dimension:
        raise InputError(f"the algebra has no unit e{position}; name a larger one, as in `algebra octonion`")
    return position


def _entry(x: Value, row: int, column: int) -> Element:
    """Return an entry of a matrix, with rows and columns counted from 1."""
    if not isinstance(x, Matrix) or not (0 < row <= x.shape[0] and 0 < column <= x.shape[1]):
        raise InputError(f"entry needs a matrix with a row {row} and a column {column}, counted from 1")
    return x.rows[row - 1][column - 1]


def _complex_function(model: Evaluator, name: str, x: Value) -> Value:
    """Return `Conjugate`, `Re`, `Im` or `abs2` of a complex number. `Conjugate` also takes a matrix."""
    if isinstance(x, Matrix) and name == "Conjugate":
        return Matrix([[add({0: complex_conjugate(_complex(name, y))}) for y in row] for row in x.rows])
    z = _complex(name, x)
    mirrored = complex_conjugate(z)
    if name == "Re":
        return add({0: (z + mirrored) * fmpq(1, 2)})
    if name == "Im":
        return add({0: (mirrored - z) * radical(model.tower, fmpq(-1)) * fmpq(1, 2)})
    return add({0: z * mirrored if name == "abs2" else mirrored})


def _complex(function: str, x: Value) -> Scalar:
    """Return the argument of a function of complex numbers as a scalar, or raise InputError."""
    if (z := scalar_of(x)) is None:
        raise InputError(f"{function} needs a complex number, with no unit of the algebra in it")
    return z


def _case(model: Evaluator, node: Call, scope: Scope) -> Value:
    """Return the value of the one case of `cases(...)` that applies."""
    met = cases_met(node, lambda condition: model.holds(condition, scope))
    if len(met) != 1:
        raise InputError(f"{'more than one' if met else 'none'} of these cases applies{where(scope)}")
    return model.value(met[0], scope)


def _remainder(model: Evaluator, node: Call, scope: Scope) -> fmpz:
    """Return mod(a, m). Only integers have a remainder, since a half modulo 5 could also mean 3."""
    a, m = (model.rational(x, scope) for x in node.operands)
    if a is None or m is None or a.q != 1 or m.q != 1 or m <= 0:
        raise UndecidedError(f"{brief(text(node))} is defined only for an integer and a positive modulus")
    return a.p % m.p


def _residue(model: Evaluator, node: Call, scope: Scope) -> Value:
    """Return residue(x, m), which reduces each coordinate of x modulo m."""
    m = model.rational(node.operands[1], scope)
    if m is None or m.q != 1 or m <= 0:
        raise UndecidedError(f"{brief(text(node))} is defined only for a positive integer modulus")
    return residues(model.tower, model.value(node.operands[0], scope), int(m.p))


def _sum(model: Evaluator, node: Call, scope: Scope) -> Value:
    """Return the value of a finite `sum` or `signedsum`."""
    body, variable, *limits = node.operands
    low, high = (model.integer(x, scope) for x in limits)
    is_reversed = node.name == "signedsum" and high < low
    points = range(high + 1, low) if is_reversed else range(low, high + 1)
    if not points:
        return _empty_sum(model, node, scope)
    result = _running_total(model, body, scope, symbol_of(variable), points)
    return negative(result) if is_reversed else result


def _empty_sum(model: Evaluator, node: Call, scope: Scope) -> Value:
    """Return zero, as a matrix if the terms would be matrices."""
    if (shape := matrix_shape(model, node, scope)) is None:
        return {}
    height, width = shape
    return Matrix([[{} for _ in range(width)] for _ in range(height)])


def _running_total(model: Evaluator, body: Node, scope: Scope, variable: Symbol, points: range) -> Value:
    """Add up the terms at these points. An earlier, shorter total of the same terms is continued."""
    key = id(body), variable, points.start, *(scope[x] for x in model.variables(body) if x is not variable)
    done, result = model.totals.get(key, (points.start, {}))
    if done > points.stop:
        done, result = points.start, {}
    budget, recent_costs = model.tower.budget, deque([20] * 4, maxlen=4)
    for t in range(done, points.stop):
        budget.expect(min(recent_costs) * (points.stop - t))  # give up early on a sum that cannot be finished
        term = model.value(body, {**scope, variable: t})
        recent_costs.append(_cost_of_adding(result, term))
        budget.spend(recent_costs[-1])
        result = total(result, term)
    model.totals[key] = max(done, points.stop), result
    return result


def _cost_of_adding(running_total: Value, term: Value) -> int:
    """Estimate the work to add a term. It grows with the total, which the term's denominator multiplies."""
    rationals = (s for x in entries(term) for s in x.values() if isinstance(s, fmpq))
    denominator_bits = max((s.q.bit_length() for s in rationals), default=0)
    return 20 + size(running_total) * (1 + int(denominator_bits) // 1024) // 1024


def _binomial(model: Evaluator, top: Scalar, bottom: int) -> Scalar:
    """Return top (top - 1) ... (top - bottom + 1)/bottom!, or zero if bottom < 0."""
    if isinstance(top, fmpq) and top.q == 1 and top >= 0:
        bottom = min(bottom, int(top.p) - bottom)
    model.tower.budget.spend(max(bottom, 0) * (2 + bottom // 100))
    value: Scalar = fmpq(int(bottom >= 0))
    for m in range(bottom):
        value = value * (top - fmpq(m)) * fmpq(1, m + 1)
    return value


def _extended_binomial(model: Evaluator, top: Scalar, bottom: int) -> Scalar:
    """Return Mathematica's Binomial(top, bottom).

    It differs from `binomial` only if bottom < 0 and top is an integer. There it keeps the symmetry of
    Pascal's triangle.
    """
    if bottom >= 0:
        return _binomial(model, top, bottom)
    if not is_number(model.tower, top):
        raise UndecidedError(
            "Binomial with a negative lower argument needs to know whether its upper argument is an integer"
        )
    integer = rational_value(top)
    return (
        _binomial(model, integer, int(integer.p) - bottom)
        if integer is not None and integer.q == 1
        else fmpq(0)
    )
