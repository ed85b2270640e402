"""Builds the multiplication table of the algebra that the `algebra` line of a file describes.

The units of an algebra are the elements of its basis other than 1. They are numbered from 1.
"""

from itertools import product

from flint import fmpq, fmpq_poly

from ..algebra.algebras import Algebra, cayley_dickson, cyclic, from_products
from ..algebra.elements import Element, subtract
from ..base.rejection import Rejection
from ..language.problem import AlgebraLine, Use
from ..language.resolution.algebra_line import triple
from ..language.syntax import Node, error, operands_of
from ..numbers.scalars import Quotient, Scalar
from .builtins.root_functions import rational_polynomial
from .evaluator import Evaluator
from .values import vanishes

Products = dict[tuple[int, int], Element]


def build(model: Evaluator) -> Algebra:
    """Return the algebra of the problem. Until this returns, the model can multiply only by scalars."""
    line = model.problem.algebra
    if line.kind == "cayley-dickson":
        return cayley_dickson(doubling_constants(model), fmpq(1))
    if line.kind == "cyclic":
        try:
            return cyclic(*cyclic_data(model), "the cyclic algebra")
        except Rejection as fault:
            message = f"in {fault.place}: found {fault.found}, expected {fault.expected}"
            raise error(message, line.at) from None
    positions = range(1, line.dimension)
    if line.kind == "table":
        names, products = [unit.name for unit in line.units], _table(model)
    else:
        names, products = [f"e{a}" for a in positions], _triples(line)
    pairs = product(positions, repeat=2)
    if missing := [f"{names[a - 1]}*{names[b - 1]}" for a, b in pairs if (a, b) not in products]:
        raise error(f"the table lacks {', '.join(missing[:4])}{' and more' * (len(missing) > 4)}", line.at)
    return from_products(names, [[products[a, b] for b in positions] for a in positions], fmpq(1))


def doubling_constants(model: Evaluator) -> list[Scalar]:
    """Return the constant of each Cayley-Dickson doubling. Without arguments, each is -1."""
    line = model.problem.algebra
    if not line.arguments:
        return [fmpq(-1)] * (line.dimension.bit_length() - 1)
    constants = [model.scalar(x, {}) for x in line.arguments]
    if any(model.arithmetic.are_equal({0: c}, {}) for c in constants):
        raise error("the constants of the algebra must not be zero", line.at)
    return constants


def cyclic_data(model: Evaluator) -> tuple[tuple[str, str], fmpq_poly, fmpq_poly, fmpq]:
    """Return what defines a cyclic algebra: the names of w and u, then f, sigma and gamma.

    Here f(w) = 0, u w = sigma(w) u, and u^d = gamma for the degree d of f.
    """
    line = model.problem.algebra
    w, u = line.units
    f, sigma = (rational_polynomial(model, x, {}) for x in line.arguments[:2])
    gamma = model.scalar(line.arguments[2], {})
    if isinstance(gamma, Quotient) or f.degree() ** 2 != line.dimension or f.degree() < 2:
        raise error("expected u^DEGREE = RATIONAL, with the degree of the polynomial", line.at)
    return (w.name, u.name), f, sigma % f, gamma


def _enter(products: Products, pair: tuple[int, int], value: Element, node: Node) -> None:
    """Record the product of a pair of units. Raises InputError if it contradicts an earlier entry."""
    if not vanishes(subtract(products.setdefault(pair, value), value)):
        raise error("this contradicts an earlier product", node.at)


def _table(model: Evaluator) -> Products:
    """Return the products that `algebra table(...)` lists. Each entry is a unit, or such as i*j = k."""
    products: Products = {}
    units = model.problem.algebra.units
    for entry in model.problem.algebra.arguments:
        if isinstance(entry, Use):
            continue
        sides = operands_of(entry, "=")
        factors = operands_of(sides[0], "*") if sides else ()
        positions = [units[x.symbol] for x in factors if isinstance(x, Use) and x.symbol in units]
        if len(factors) != 2 or len(positions) != 2:
            raise error("expected a unit, or a product of two units such as i*j = k", entry.at)
        _enter(products, (positions[0], positions[1]), model.reduced(model.element(sides[1], {})), entry)
    return products


def _triples(line: AlgebraLine) -> Products:
    """Return the products that `algebra triples(...)` describes.

    Each unit squares to -1, and the triple abc means e_a e_b = e_c = -e_b e_a, also after a cyclic shift.
    """
    products: Products = {(a, a): {0: fmpq(-1)} for a in range(1, line.dimension)}
    for entry in line.arguments:
        x, y, z = triple(entry)
        for a, b, c in ((x, y, z), (y, z, x), (z, x, y)):
            _enter(products, (a, b), {c: fmpq(1)}, entry)
            _enter(products, (b, a), {c: fmpq(-1)}, entry)
    return products
