"""Which range belongs to which equation, where one statement holds several."""

from ..language.syntax import error
from .doubts import Doubts
from .scanner import Token
from .statements import Statement


def clause_of(statement: Statement, position: int, doubts: Doubts) -> list[Token]:
    """A range in front is for all. Any other is for the equations before it, back to the last range."""
    clauses = statement.clauses
    leading, later = clauses.get(0, []), [count for count in clauses if count]
    if leading and later and later[0] < len(statement.parts):
        raise error(
            "this range may be for the equation before or after it; start a new line", clauses[later[0]][0].at
        )
    if not later:
        return leading
    count = next((count for count in later if count > position), later[-1])
    if statement.is_claim and _is_apart(statement, position, count):
        note = "this equation is given the range of another; state its own"
        if doubts.takes_rival("row", statement.parts[position][0].at, note, is_even=True):
            return leading
    return [*leading, *clauses[count]]


def _is_apart(statement: Statement, position: int, count: int) -> bool:
    """Whether more than a comma parts the equation from the range that stands after `count` of them."""
    if count <= position:
        return True
    start, end = statement.parts[position][-1].at, statement.parts[count - 1][0].at
    return any(start < row_end < end for row_end in statement.row_ends)
