"""Resolves a generating function that defines a sequence: sum(a(n)*x^n, n, 0, oo) = EXPRESSION.

The summand may also be divided by factorial(n). The sequence a becomes a formula, whose value at n is the
coefficient of x^n in the right side, times n! in the second case.
"""

from ..builtins import INFINITY
from ..grammar import Statement
from ..problem import Coefficient, Formula, is_series, symbol_of, use
from ..syntax import Apply, Call, Name, Number, children, error, integer_of, operands_of, operation
from .scope import Scope

_EXPECTED = "a series defines a sequence only as sum(a(n)*x^n, n, 0, oo), with a parameter x"


def series_head(statement: Statement) -> Apply | None:
    """Return the a(n) if the statement has the outline of such a definition, and otherwise None."""
    left = statement.left[0]
    if isinstance(left, Apply) and left.name == "sum" and len(left.operands) == 4:
        high, factors = left.operands[3], operands_of(left.operands[0], "*")
        if isinstance(high, Name) and high.name == INFINITY and factors and isinstance(factors[0], Apply):
            return None if statement.range else factors[0]
    return None


def series_formula(statement: Statement, scope: Scope) -> Formula:
    """Return the formula for the coefficients, or raise InputError if the sum is not of the required form."""
    series = scope.expression(statement.left[0])
    if not is_series(series):
        raise error(_EXPECTED, statement.at)
    summand, n, low, _ = children(series)
    term, power, *rest = children(summand)
    x, first = (operands_of(power, "^") or (power,))[0], integer_of(low)
    is_plain = children(term) == (n,) and operands_of(power, "^")[1:] == (n,) and isinstance(x, Name)
    is_scaled = rest in ([], [operation("/", Call("factorial", (n,)))])
    if not (is_plain and is_scaled and symbol_of(x).role == "parameter") or first is None or first < 0:
        raise error(_EXPECTED, statement.at)
    value = scope.expression(statement.right)
    body = Coefficient(
        "coefficient", (n,), symbol_of(term).name, value, symbol_of(x), first, bool(rest), at=statement.at
    )
    return Formula((symbol_of(n),), body, (operation(">=", use(symbol_of(n)), Number(str(first))),))
