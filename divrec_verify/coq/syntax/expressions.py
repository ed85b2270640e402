"""Expressions, each both as the data of Syntax.v and as the text that a statement shows.

Coq checks that the two mean the same. An expression is a real number, or an element of the algebra.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import reduce

from flint import fmpq, fmpq_poly, fmpz

from ...model.indices.affine import Affine
from ..errors import Unsupported
from .data import Data

ATOM, APPLICATION, POWER, NEGATION, PRODUCT, SUM = range(6)  # Coq's order of binding
_MAX_NODES = 1_000_000  # nodes, once every name is written out
_UNITS = ["1", "i", "j", "k", "l", "(i * l)", "(j * l)", "(k * l)"]


@dataclass(frozen=True)
class Expression(Data):
    text: str = field(default="", compare=False)
    level: int = field(default=ATOM, compare=False)
    is_real: bool = field(default=False, compare=False)  # its text is in Coq's R, and not in the algebra
    is_coerced: bool = field(default=False, compare=False)  # an element whose text is a number
    size: int = field(default=1, compare=False)

    def operand_text(self, level: int) -> str:
        """In brackets, unless it binds at least that tightly."""
        return self.text if self.level <= level else f"({self.text})"

    def with_text(self, text: str, level: int = ATOM) -> "Expression":
        return replace(self, text=text, level=level, is_coerced=False)


def _expression(
    constructor: str, operands: tuple[object, ...], text: str, level: int, is_real: bool = False
) -> Expression:
    size = 1 + sum(x.size for x in operands if isinstance(x, Expression))
    if size > _MAX_NODES:
        raise Unsupported(f"an expression of more than {_MAX_NODES:,} operations")
    return Expression(constructor, operands, text, level, is_real, size=size)


def integer(z: int | fmpz) -> Expression:
    return _expression("Integer", (fmpz(z),), str(fmpz(z)), NEGATION if z < 0 else ATOM, is_real=True)


def atom(number: int, text: str, level: int = ATOM) -> Expression:
    return _expression("Atom", (number,), text, level, is_real=True)


def reciprocal(d: int | fmpz) -> Expression:
    return _expression("Reciprocal", (fmpz(d),), f"/ {fmpz(d)}", NEGATION, is_real=True)


def element(x: Expression) -> Expression:
    """A real number as an element. Coq inserts the coercion."""
    if not x.is_real:
        return x
    is_plain = x.level <= APPLICATION or x.text == str(x.operands[0])
    text, level = (x.text, x.level) if is_plain else (f"({x.text})%R", ATOM)
    return replace(_expression("Scalar", (x,), text, level), is_coerced=True)


def real_text(x: Expression) -> str:
    return f"({x.text})%R"


ZERO, ONE = element(integer(0)), element(integer(1))


def unit(position: int) -> Expression:
    return _expression("Unit", (position,), _UNITS[position], ATOM) if position else ONE


def term(sequence: int, arguments: Iterable[Affine], text: str = "", level: int = APPLICATION) -> Expression:
    """Rules need no text."""
    return _expression("Term", (sequence, _Arguments(arguments)), text, level)


class _Arguments(list[Affine]):
    """A list in Coq, which is never changed."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self))


def _same_type(x: Expression, y: Expression) -> tuple[Expression, Expression]:
    return (x, y) if x.is_real == y.is_real else (element(x), element(y))


def plus(x: Expression, y: Expression) -> Expression:
    x, y = _same_type(x, y)
    text = f"{x.operand_text(SUM)} + {y.operand_text(PRODUCT)}"
    return _expression("Plus" if x.is_real else "Add", (x, y), text, SUM, x.is_real)


def minus(x: Expression, y: Expression) -> Expression:
    x, y = _same_type(x, y)
    text = f"{x.operand_text(SUM)} - {y.operand_text(PRODUCT)}"
    if x.is_real:
        return _expression("Minus", (x, y), text, SUM, is_real=True)
    return _expression("Add", (x, _expression("Opp", (y,), "", NEGATION)), text, SUM)


def negative(x: Expression) -> Expression:
    if x.text.isdigit():  # Coq reads a minus before a numeral as a part of it
        literal = integer(-fmpz(x.text))
        return literal if x.is_real else element(literal)
    return _expression(
        "Negative" if x.is_real else "Opp", (x,), f"- {x.operand_text(POWER)}", NEGATION, x.is_real
    )


def times(x: Expression, y: Expression) -> Expression:
    x, y = _same_type(x, y)
    text = f"{x.operand_text(PRODUCT)}{'*' if x.is_real else ' * '}{y.operand_text(POWER)}"
    return _expression("Times" if x.is_real else "Mul", (x, y), text, PRODUCT, x.is_real)


def simplified_product(x: Expression, y: Expression) -> Expression:
    """A product of elements, without a factor 1."""
    x, y = element(x), element(y)
    return y if x == ONE else x if y == ONE else times(x, y)


def quotient(x: Expression, divisor: Expression, inverse: Expression) -> Expression:
    """By a real number."""
    return replace(times(x, inverse), text=f"{x.operand_text(PRODUCT)} / {divisor.operand_text(POWER)}")


def fraction(x: Expression, d: int | fmpz) -> Expression:
    return x if d == 1 else quotient(x, integer(d), reciprocal(d))


def rational(c: fmpq) -> Expression:
    return fraction(integer(c.p), c.q)


def raised(x: Expression, exponent: int) -> Expression:
    text = f"{x.operand_text(ATOM)}^{exponent}"
    return _expression("Raised" if x.is_real else "Power", (x, exponent), text, POWER, x.is_real)


def function_call(function: str, x: Expression) -> Expression:
    """conj, re or norm."""
    found = _expression(
        function.capitalize(), (element(x),), f"{function} {element(x).operand_text(ATOM)}", APPLICATION
    )
    return replace(found, is_coerced=function != "conj")


def sum_of(terms: Iterable[Expression]) -> Expression:
    listed = list(terms)
    return reduce(plus, listed) if listed else ZERO


def linear_combination(terms: Iterable[tuple[fmpz, list[Expression]]], zero: Expression = ZERO) -> Expression:
    """The sum of whole multiples of products, without zero terms and factors 1. It is real if `zero` is."""
    found = None
    for c, factors in ((c, factors) for c, factors in terms if c):
        coefficient = c if found is None else abs(c)
        leading = [integer(coefficient)] if abs(coefficient) != 1 or not factors else []
        first, *rest = (x if zero.is_real else element(x) for x in (*leading, *factors))
        x = reduce(times, rest, negative(first) if coefficient == -1 and factors else first)
        found = x if found is None else (plus if c > 0 else minus)(found, x)
    return zero if found is None else found


def power_factors(x: Expression, exponent: int) -> list[Expression]:
    """The factors that x^exponent adds to a monomial."""
    return [raised(x, exponent)] if exponent > 1 else [x] * exponent


def polynomial(f: fmpq_poly, x: Expression) -> Expression:
    """The highest term comes first."""
    terms = [(c, power_factors(x, e)) for e, c in enumerate(f.numer().coeffs())]
    return fraction(linear_combination(reversed(terms), integer(0) if x.is_real else ZERO), f.denom())


def equation(left: Expression, right: Expression, algebra: str) -> str:
    left, right = element(left), element(right)
    return f"{left.text} = {right.text}" + f" :> {algebra}" * left.is_coerced


def terms_in(x: Expression) -> Iterator[Expression]:
    if x.constructor == "Term":
        yield x
    elif not x.is_real:
        for operand in x.operands:
            yield from terms_in(operand) if isinstance(operand, Expression) else ()


def zero_out(x: Expression, removed: Expression) -> Expression:
    """With zero for that term. Only the data is changed."""
    if x == removed:
        return ZERO
    operands = (
        zero_out(operand, removed) if isinstance(operand, Expression) else operand for operand in x.operands
    )
    return x if x.is_real else replace(x, operands=tuple(operands))
