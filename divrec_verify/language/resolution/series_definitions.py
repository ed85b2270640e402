"""A series that defines its coefficients: sum(a(n)*x^n, n, 0, oo) = ..., perhaps with /factorial(n)."""

from ..builtins import INFINITY
from ..grammar import Statement
from ..problem import Coefficient, Formula, is_series, symbol_of, use
from ..syntax import Apply, Call, Name, Number, children, error, integer_of, operands_of, operation
from .scope import Scope

_EXPECTED = "a series defines a sequence only as sum(a(n)*x^n, n, 0, oo), with a parameter x"


def series_head(statement: Statement) -> Apply | None:
    """The a(n) of such a statement."""
    left = statement.left[0]
    if isinstance(left, Apply) and left.name == "sum" and len(left.operands) == 4:
        high, factors = left.operands[3], operands_of(left.operands[0], "*")
        if isinstance(high, Name) and high.name == INFINITY and factors and isinstance(factors[0], Apply):
            return None if statement.range else factors[0]
    return None


def series_formula(statement: Statement, scope: Scope) -> Formula:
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
    body = Coefficient("coefficient", (n,), value, symbol_of(x), first, bool(rest), at=statement.at)
    return Formula((symbol_of(n),), body, (operation(">=", use(symbol_of(n)), Number(str(first))),))
