"""Prints syntax trees as text in the strict language, the notation that the trusted parser reads.

Printers for other notations, such as LaTeX, subclass `Printer` and override its small methods. A level is a
precedence: SUM, PRODUCT, POWER or ATOM, from the loosest binding to the tightest.
"""

from collections.abc import Sequence
from collections.abc import Set as AbstractSet

from .problem import Coefficient
from .spelling import Spelling
from .syntax import BOUNDS, Apply, Call, Name, Node, Number, Operation, Relabelled, names_in, operands_of

SUM, PRODUCT, POWER, ATOM = range(4)
_LEVELS = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}
_DEFAULT_SPELLING = Spelling()


class Printer:
    """Converts syntax trees to text.

    `show` is the entry point.

    `spelling` says how names are written. `nonassociative` contains the names whose products depend on their
    bracketing, so that the brackets are written out.
    """

    def __init__(
        self,
        spelling: Spelling = _DEFAULT_SPELLING,
        nonassociative: AbstractSet[str] = frozenset(),
        explicit: bool = False,
    ) -> None:
        self.spelling = spelling
        self.nonassociative = nonassociative
        self.explicit = explicit  # if true, (a*b)*c keeps its brackets

    def sign(self, sign: str) -> str:
        """Return the text of an infix operator or a comma, with spaces. "negative" is the unary minus."""
        return {",": ", ", "negative": "-"}.get(sign, f" {sign} ")

    def words(self, words: str) -> str:
        """Return the text of keywords such as " for "."""
        return words

    def number(self, digits: str) -> str:
        """Return the text of a number."""
        return digits

    def name(self, node: Name) -> str:
        """Return the text of a name, with an @ or backquotes where they are needed."""
        return self.spelling.built_in(node.name) if node.is_built_in else self.spelling.name(node.name)

    def bracket(self, inside: str, pair: str = "()") -> str:
        """Return the text `inside` between the two brackets of `pair`."""
        return pair[0] + inside + pair[1]

    def times(self, left: str, right: str, factor: Node) -> str:
        """Join two printed factors into a product. `factor` is the node of `right`, for use by subclasses."""
        return f"{left}*{right}"

    def over(self, left: str, divisor: Node, dividend: Node | None) -> str:
        """Return the printed text `left` divided by the node `divisor`.

        For use by subclasses, `dividend` is the node of `left` if that is a single factor, and otherwise
        None.
        """
        return f"{left}/{self.show(divisor, POWER)}"

    def power(self, base: Node, exponent: Node) -> str:
        """Return the text of a power. The exponent -1 gets no brackets."""
        is_inverse = operands_of(exponent, "-") == (Number("1"),)
        return f"{self.show(base, ATOM)}^{self.show(exponent, SUM if is_inverse else ATOM)}"

    def call(self, node: Call) -> str:
        """Return the text of a call of a built-in function."""
        return self.spelling.function(node.name) + self.bracket(self.listed(node.operands))

    def apply(self, node: Apply) -> str:
        """Return the text of a name with arguments, such as the term a(n)."""
        name = self.spelling.function(node.name) if node.is_built_in else self.spelling.name(node.name)
        return name + self.bracket(self.listed(node.operands))

    def matrix(self, rows: list[tuple[Node, ...]]) -> str:
        """Return the text of the matrix with these rows."""
        return self.bracket(self.sign(",").join(self.bracket(self.listed(row), "[]") for row in rows), "[]")

    def listed(self, nodes: Sequence[Node]) -> str:
        """Return the text of the nodes, separated by commas."""
        return self.sign(",").join(map(self.show, nodes))

    def level(self, node: Node) -> int:
        """Return the precedence level of the node's outermost operator."""
        return _LEVELS.get(node.operator, ATOM) if isinstance(node, Operation) else ATOM

    def show(self, node: Node, level: int = SUM) -> str:
        """Return the text of the node, in brackets if it binds more loosely than `level`."""
        if isinstance(node, Number):
            return self.number(node.digits)
        if isinstance(node, Name):
            return self.name(node)
        if isinstance(node, Apply):
            return self.apply(node)
        if isinstance(node, Coefficient):
            return self.apply(Apply(node.sequence, node.operands))
        if isinstance(node, Relabelled):
            return self.show(node.shown, level)
        if not isinstance(node, Call | Operation):
            raise TypeError(node)
        inside = self.call(node) if isinstance(node, Call) else self._operation(node.operator, node.operands)
        return self.bracket(inside) if self.level(node) < level else inside

    def _operation(self, operator: str, operands: tuple[Node, ...]) -> str:
        """Return the text of an operator with its operands, without enclosing brackets."""
        match operator:
            case "+":
                return self.show(operands[0]) + "".join(map(self._summand, operands[1:]))
            case "-":
                return self.sign("negative") + self.show(operands[0], PRODUCT)
            case "*":
                return self._product(operands)
            case "/":
                return self.over(self.number("1"), operands[0], None)
            case "^":
                return self.power(*operands)
            case "matrix":
                return self.matrix([operands_of(row, "list") for row in operands])
            case "polynomial":
                return self.show(operands[1])
            case "->" | "=" | "!=" | ">=" | ">":
                return self.show(operands[0]) + self.sign(operator) + self.show(operands[1])
            case "if":
                return self.show(operands[0]) + self._if_clause(operands[1:])
            case "list":
                return self.bracket(self.listed(operands), "[]")
        return self.bracket(self.listed(operands), "{}")

    def _summand(self, node: Node) -> str:
        """Return the text of a summand after the first, with its plus or minus sign."""
        negated = operands_of(node, "-")
        return self.sign("-" if negated else "+") + self.show(negated[0] if negated else node, PRODUCT)

    def _product(self, factors: tuple[Node, ...]) -> str:
        """Return the text of a product from left to right, with brackets where it may not be associative."""
        first = factors[0]
        # A call may be typeset as a summation sign, which without brackets would cover the later factors.
        brackets_first = isinstance(first, Call) or self.explicit or self._count_nonassociative(first) > 1
        shown = self.show(first, POWER if brackets_first else PRODUCT)
        units = min(self._count_nonassociative(first), 1)
        for position, factor in enumerate(factors[1:]):
            if divisor := operands_of(factor, "/"):
                shown = self.over(shown, divisor[0], None if position else first)
                continue
            if self._count_nonassociative(factor):
                shown, units = self.bracket(shown) if units > 1 else shown, units + 1
            shown = self.times(shown, self.show(factor, POWER), factor)
        return shown

    def _count_nonassociative(self, node: Node) -> int:
        """Return how many factors of the node contain a name in `nonassociative`, so may not be central."""
        if not self.nonassociative:
            return 0
        return sum(not self.nonassociative.isdisjoint(names_in(x)) for x in operands_of(node, "*") or (node,))

    def range(self, indices: Sequence[str], conditions: Sequence[Operation]) -> str:
        """Return the clause that ends a statement, such as " for all integers r and n >= 0 if n != r".

        An index that no condition bounds from below runs over all integers.
        """
        tests = [x for x in conditions if x.operator not in BOUNDS]
        conditions = [x for x in conditions if x.operator in BOUNDS]
        bounded = {x.name for condition in conditions if isinstance(x := condition.operands[0], Name)}
        unbounded = [self.name(Name(index)) for index in indices if index not in bounded]
        clauses = [self.words("all integers ") + self.sign(",").join(unbounded)] if unbounded else []
        clauses += [self.listed(conditions)] if conditions else []
        return (self.words(" for ") + self.words(" and ").join(clauses) if clauses else "") + self._if_clause(
            tests
        )

    def _if_clause(self, conditions: Sequence[Node]) -> str:
        """Return " if A and B ..." for the conditions, or "" if there is none."""
        return self.words(" if ") + self.words(" and ").join(map(self.show, conditions)) if conditions else ""


def text(node: Node, spelling: Spelling = _DEFAULT_SPELLING) -> str:
    """Return the node as text in the strict language."""
    return Printer(spelling).show(node)
