"""Builds expressions, each both as a syntax tree for Coq and as the text that a statement shows.

The tree uses the constructors of Syntax.v, the library file that defines expressions and their meaning. Coq
checks that the tree means exactly the text. For example, `plus(integer(1), unit(1))` has the text `1 + i` and
the tree `Add (Scalar (Integer 1)) (Unit 1)`.

An expression is either a real number or an element of the algebra, which is the quaternions or the octonions.
An atom is a real number that is treated as a variable, such as a parameter or a square root. A term is
anything that varies with an index, such as a(n + 1), 2^n or a partial sum.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import reduce

from flint import fmpq, fmpq_poly, fmpz

from ...model.indices.affine import Affine
from ..errors import Unsupported
from .data import Data

ATOM, APPLICATION, POWER, NEGATION, PRODUCT, SUM = range(6)  # Coq's precedences, tightest first
_MAX_NODES = 1_000_000  # in a tree, once every name in it is expanded
_UNITS = ["1", "i", "j", "k", "l", "(i * l)", "(j * l)", "(k * l)"]


@dataclass(frozen=True)
class Expression(Data):
    """A real number or an element, as a syntax tree together with its text. Only the tree is compared."""

    text: str = field(default="", compare=False)
    level: int = field(default=ATOM, compare=False)  # the precedence of the text's outermost operator
    is_real: bool = field(default=False, compare=False)  # a real number, not an element of the algebra
    # An element whose text alone Coq would read as a number.
    is_coerced: bool = field(default=False, compare=False)
    size: int = field(default=1, compare=False)  # the number of nodes in the tree

    def operand_text(self, level: int) -> str:
        """Return the text, in brackets unless it binds at least as tightly as the precedence `level`."""
        return self.text if self.level <= level else f"({self.text})"

    def with_text(self, text: str, level: int = ATOM) -> "Expression":
        """Return the same tree, shown as `text` of precedence `level`. This is how a value gets a name."""
        return replace(self, text=text, level=level, is_coerced=False)


def _expression(
    constructor: str, operands: tuple[object, ...], text: str, level: int, is_real: bool = False
) -> Expression:
    """Return a new expression, or raise Unsupported if its tree is too large."""
    size = 1 + sum(x.size for x in operands if isinstance(x, Expression))
    if size > _MAX_NODES:
        raise Unsupported(f"an expression of more than {_MAX_NODES:,} operations")
    return Expression(constructor, operands, text, level, is_real, size=size)


def integer(z: int | fmpz) -> Expression:
    """Return an integer as a real expression."""
    return _expression("Integer", (fmpz(z),), str(fmpz(z)), NEGATION if z < 0 else ATOM, is_real=True)


def atom(number: int, text: str, level: int = ATOM) -> Expression:
    """Return the real expression for the atom with this number, shown as `text` of precedence `level`."""
    return _expression("Atom", (number,), text, level, is_real=True)


def reciprocal(d: int | fmpz) -> Expression:
    """Return 1/d as a real expression, for a positive integer d."""
    return _expression("Reciprocal", (fmpz(d),), f"/ {fmpz(d)}", NEGATION, is_real=True)


def element(x: Expression) -> Expression:
    """Return x as an element of the algebra. If x is real, Coq inserts the coercion, so no text shows it."""
    if not x.is_real:
        return x
    is_plain = x.level <= APPLICATION or x.text == str(x.operands[0])
    text, level = (x.text, x.level) if is_plain else (f"({x.text})%R", ATOM)
    return replace(_expression("Scalar", (x,), text, level), is_coerced=True)


def real_text(x: Expression) -> str:
    """Return the text of a real expression, marked so that Coq reads it with the arithmetic of the reals."""
    return f"({x.text})%R"


ZERO, ONE = element(integer(0)), element(integer(1))


def unit(position: int) -> Expression:
    """Return the basis element at this position in 1, i, j, k, l, il, jl, kl."""
    return _expression("Unit", (position,), _UNITS[position], ATOM) if position else ONE


def term(sequence: int, arguments: Iterable[Affine], text: str = "", level: int = APPLICATION) -> Expression:
    """Return the term of the sequence numbered `sequence`, at the indices `arguments`.

    `text` may be left out if the term is used only in a proof, and never shown in a statement.
    """
    return _expression("Term", (sequence, _Arguments(arguments)), text, level)


class _Arguments(list[Affine]):
    """The indices of a term: a list, so that it is written as a Coq list, but hashable and never changed."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self))


def _same_type(x: Expression, y: Expression) -> tuple[Expression, Expression]:
    """Return x and y, both converted to elements if only one of them is real."""
    return (x, y) if x.is_real == y.is_real else (element(x), element(y))


def plus(x: Expression, y: Expression) -> Expression:
    """Return x + y, which is real if both are."""
    x, y = _same_type(x, y)
    text = f"{x.operand_text(SUM)} + {y.operand_text(PRODUCT)}"
    return _expression("Plus" if x.is_real else "Add", (x, y), text, SUM, x.is_real)


def minus(x: Expression, y: Expression) -> Expression:
    """Return x - y, which is real if both are."""
    x, y = _same_type(x, y)
    text = f"{x.operand_text(SUM)} - {y.operand_text(PRODUCT)}"
    if x.is_real:
        return _expression("Minus", (x, y), text, SUM, is_real=True)
    return _expression("Add", (x, _expression("Opp", (y,), "", NEGATION)), text, SUM)


def negative(x: Expression) -> Expression:
    """Return -x, which is real if x is."""
    if x.text.isdigit():  # Coq reads a minus sign before a numeral as part of the numeral
        literal = integer(-fmpz(x.text))
        return literal if x.is_real else element(literal)
    return _expression(
        "Negative" if x.is_real else "Opp", (x,), f"- {x.operand_text(POWER)}", NEGATION, x.is_real
    )


def times(x: Expression, y: Expression) -> Expression:
    """Return x * y, which is real if both are."""
    x, y = _same_type(x, y)
    text = f"{x.operand_text(PRODUCT)}{'*' if x.is_real else ' * '}{y.operand_text(POWER)}"
    return _expression("Times" if x.is_real else "Mul", (x, y), text, PRODUCT, x.is_real)


def simplified_product(x: Expression, y: Expression) -> Expression:
    """Return x * y as an element, leaving out a factor that is 1."""
    x, y = element(x), element(y)
    return y if x == ONE else x if y == ONE else times(x, y)


def quotient(x: Expression, divisor: Expression, inverse: Expression) -> Expression:
    """Return x / divisor for a real divisor. The tree is x times `inverse`, the expression for 1/divisor."""
    return replace(times(x, inverse), text=f"{x.operand_text(PRODUCT)} / {divisor.operand_text(POWER)}")


def fraction(x: Expression, d: int | fmpz) -> Expression:
    """Return x / d for a positive integer d, or just x if d is 1."""
    return x if d == 1 else quotient(x, integer(d), reciprocal(d))


def rational(c: fmpq) -> Expression:
    """Return a rational number as a real expression."""
    return fraction(integer(c.p), c.q)


def raised(x: Expression, exponent: int) -> Expression:
    """Return x to a fixed nonnegative power, which is real if x is."""
    text = f"{x.operand_text(ATOM)}^{exponent}"
    return _expression("Raised" if x.is_real else "Power", (x, exponent), text, POWER, x.is_real)


def function_call(function: str, x: Expression) -> Expression:
    """Return `function` applied to x, as an element. The function is "conj", "re" or "norm"."""
    found = _expression(
        function.capitalize(), (element(x),), f"{function} {element(x).operand_text(ATOM)}", APPLICATION
    )
    return replace(found, is_coerced=function != "conj")


def sum_of(terms: Iterable[Expression]) -> Expression:
    """Return the sum of the expressions, or the element 0 if there are none."""
    listed = list(terms)
    return reduce(plus, listed) if listed else ZERO


def linear_combination(terms: Iterable[tuple[fmpz, list[Expression]]], zero: Expression = ZERO) -> Expression:
    """Return the sum of c times the product of the factors, for each pair (c, factors) in `terms`.

    Terms with c = 0 and coefficients 1 are left out. `zero` is the result for an empty sum, and sets the
    type: pass `integer(0)` for a real result.
    """
    found = None
    for c, factors in ((c, factors) for c, factors in terms if c):
        coefficient = c if found is None else abs(c)
        leading = [integer(coefficient)] if abs(coefficient) != 1 or not factors else []
        first, *rest = (x if zero.is_real else element(x) for x in (*leading, *factors))
        x = reduce(times, rest, negative(first) if coefficient == -1 and factors else first)
        found = x if found is None else (plus if c > 0 else minus)(found, x)
    return zero if found is None else found


def power_factors(x: Expression, exponent: int) -> list[Expression]:
    """Return x^exponent as a list of factors of a monomial: [], [x] or [x^exponent]."""
    return [raised(x, exponent)] if exponent > 1 else [x] * exponent


def polynomial(f: fmpq_poly, x: Expression) -> Expression:
    """Return the expression f(x), with the highest term first and over a common denominator."""
    terms = [(c, power_factors(x, e)) for e, c in enumerate(f.numer().coeffs())]
    return fraction(linear_combination(reversed(terms), integer(0) if x.is_real else ZERO), f.denom())


def equation(left: Expression, right: Expression, algebra: str) -> str:
    """Return the text `left = right`, as an equation in the Coq type named `algebra`.

    The type is stated if the left side looks like a number, since Coq would otherwise infer the wrong type.
    """
    left, right = element(left), element(right)
    return f"{left.text} = {right.text}" + f" :> {algebra}" * left.is_coerced


def terms_in(x: Expression) -> Iterator[Expression]:
    """Yield each occurrence of a term of a sequence in x, from left to right."""
    if x.constructor == "Term":
        yield x
    elif not x.is_real:
        for operand in x.operands:
            yield from terms_in(operand) if isinstance(operand, Expression) else ()


def zero_out(x: Expression, removed: Expression) -> Expression:
    """Return x with 0 in place of each occurrence of the term `removed`. The text is not updated."""
    if x == removed:
        return ZERO
    operands = (
        zero_out(operand, removed) if isinstance(operand, Expression) else operand for operand in x.operands
    )
    return x if x.is_real else replace(x, operands=tuple(operands))
