"""The algebra that an `algebra` line describes."""

from itertools import product

from flint import fmpq, fmpq_poly

from ..checker.algebra import Algebra, Element, cayley_dickson, cyclic, from_products, scale, subtract
from ..checker.rejection import Rejection
from ..language.builtins import DIMENSIONS, LETTERS
from ..language.syntax import AlgebraLine, Name, Node, Number, Relation, error, operands_of, operation
from ..numbers.scalars import Quotient, Scalar
from ..numbers.zero import is_zero
from .evaluator import Evaluator
from .functions import rational_polynomial
from .values import vanishes

Products = dict[tuple[int, int], Element]


def unit_positions(line: AlgebraLine, units: list[str]) -> dict[str, int]:
    if line.kind == "table":
        return {name: a for a, name in enumerate(units, 1)}
    return {name: LETTERS.get(name) or int(name[1:]) for name in units} if line.kind != "cyclic" else {}


def build(model: Evaluator) -> Algebra:
    """Until this returns, the model can multiply only by scalars."""
    line = model.problem.algebra
    if line.kind in DIMENSIONS:
        return cayley_dickson(doubling_constants(model), fmpq(1))
    if line.kind == "cyclic":
        try:
            return cyclic(*cyclic_data(model), "the cyclic algebra")
        except Rejection as fault:
            raise error(
                f"in {fault.place}: found {fault.found}, expected {fault.expected}", line.at
            ) from None
    is_table = line.kind == "table"
    names = model.problem.units if is_table else [x for x in model.problem.units if x not in (*LETTERS, "e0")]
    products = _table(model) if is_table else _triples(line, len(names))
    positions = range(1, len(names) + 1)
    if missing := [
        f"{names[a - 1]}*{names[b - 1]}" for a, b in product(positions, repeat=2) if (a, b) not in products
    ]:
        raise error(f"the table lacks {', '.join(missing[:4])}{' and more' * (len(missing) > 4)}", line.at)
    return from_products(names, [[products[a, b] for b in positions] for a in positions], fmpq(1))


def doubling_constants(model: Evaluator) -> list[Scalar]:
    line = model.problem.algebra
    count = DIMENSIONS[line.kind].bit_length() - 1
    if line.arguments and (
        len(line.arguments) != count or any(isinstance(x, Relation) for x in line.arguments)
    ):
        raise error(f"{line.kind} takes {count} numbers", line.at)
    constants = [model.scalar(x, {}) for x in line.arguments] or [fmpq(-1)] * count
    if any(map(is_zero, constants)):
        raise error("the constants of the algebra must not be zero", line.at)
    return constants


def cyclic_data(model: Evaluator) -> tuple[tuple[str, str], fmpq_poly, fmpq_poly, fmpq]:
    line, (w, u) = model.problem.algebra, model.problem.units
    f, sigma, gamma = line.arguments
    usage = error("expected cyclic(POLYNOMIAL in w, w -> POLYNOMIAL in w, u^DEGREE = RATIONAL)", line.at)
    if isinstance(f, Relation) or not isinstance(sigma, Relation) or not isinstance(gamma, Relation):
        raise usage
    modulus, image = (
        rational_polynomial(model, operation("polynomial", Name(w), x), {}) for x in (f, sigma.sides[-1])
    )
    power, value = operation("^", Name(u), Number(str(modulus.degree()))), model.scalar(gamma.sides[-1], {})
    is_spelled = (sigma.sides[:-1], sigma.signs, gamma.sides[:-1], gamma.signs) == (
        (Name(w),),
        ("->",),
        (power,),
        ("=",),
    )
    if not is_spelled or isinstance(value, Quotient) or modulus.degree() < 2:
        raise usage
    return (w, u), modulus, image % modulus, value


def _enter(products: Products, pair: tuple[int, int], value: Element, node: Node) -> None:
    if not vanishes(subtract(products.setdefault(pair, value), value)):
        raise error("this contradicts an earlier product", node.at)


def _table(model: Evaluator) -> Products:
    """Entries such as i*j = -j*i = k, and i^2 = -1."""
    products: Products = {}
    for entry in model.problem.algebra.arguments:
        if isinstance(entry, Name):
            continue
        if not isinstance(entry, Relation) or {*entry.signs} != {"="}:
            raise error("expected a unit, or a product such as i*j = k", entry.at)
        value = model.element(entry.sides[-1], {})
        for side in entry.sides[:-1]:
            negated = operands_of(side, "-")
            bare = negated[0] if negated else side
            square = operands_of(bare, "^")
            factors = (square[0],) * 2 if square and square[1] == Number("2") else operands_of(bare, "*")
            positions = [model.units.get(x.name, 0) if isinstance(x, Name) else 0 for x in factors]
            if len(positions) != 2 or not all(positions):
                raise error("expected a product of two units", side.at)
            _enter(products, (positions[0], positions[1]), scale(-1 if negated else 1, value), side)
    return products


def _triples(line: AlgebraLine, count: int) -> Products:
    """Each unit squares to -1, and the triple abc means e_a e_b = e_c = -e_b e_a, cyclically."""
    products: Products = {(a, a): {0: fmpq(-1)} for a in range(1, count + 1)}
    for entry in line.arguments:
        negated = operands_of(entry, "-")
        bare = negated[0] if negated else entry
        listed = operands_of(bare, "(") or (bare,)
        numbers = [x.digits for x in listed if isinstance(x, Number)]
        triple = [int(d) for d in (numbers[0] if len(numbers) == 1 else numbers)]
        if len(numbers) != len(listed) or len({*triple} - {0}) != 3:
            raise error("expected three different units, as in 123 or -(1, 2, 3)", entry.at)
        for a, b, c in (triple[m:] + triple[:m] for m in range(3)):
            _enter(products, (a, b), {c: fmpq(-1 if negated else 1)}, entry)
            _enter(products, (b, a), {c: fmpq(1 if negated else -1)}, entry)
    return products
