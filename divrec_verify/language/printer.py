"""Syntax trees as text in the strict spelling. Other notations override the small methods."""

from collections.abc import Sequence
from collections.abc import Set as AbstractSet

from .spelling import Spelling
from .syntax import BOUNDS, Apply, Call, Name, Node, Number, Operation, Relabelled, names_in, operands_of

SUM, PRODUCT, POWER, ATOM = range(4)
_LEVELS = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}
_DEFAULT_SPELLING = Spelling()


class Printer:
    """`nonassociative` holds the names whose products depend on brackets, which are then written out."""

    def __init__(
        self,
        spelling: Spelling = _DEFAULT_SPELLING,
        nonassociative: AbstractSet[str] = frozenset(),
        explicit: bool = False,
    ) -> None:
        self.spelling = spelling
        self.nonassociative = nonassociative
        self.explicit = explicit  # then a product that is a first factor keeps its bracket

    def sign(self, sign: str) -> str:
        return {",": ", ", "negative": "-"}.get(sign, f" {sign} ")

    def words(self, words: str) -> str:
        return words

    def number(self, digits: str) -> str:
        return digits

    def name(self, node: Name) -> str:
        return self.spelling.built_in(node.name) if node.is_built_in else self.spelling.name(node.name)

    def bracket(self, inside: str, pair: str = "()") -> str:
        return pair[0] + inside + pair[1]

    def times(self, left: str, right: str, factor: Node) -> str:
        return f"{left}*{right}"

    def over(self, left: str, divisor: Node, dividend: Node | None) -> str:
        """`dividend` is given if `left` is just that node."""
        return f"{left}/{self.show(divisor, POWER)}"

    def power(self, base: Node, exponent: Node) -> str:
        is_inverse = operands_of(exponent, "-") == (Number("1"),)
        return f"{self.show(base, ATOM)}^{self.show(exponent, SUM if is_inverse else ATOM)}"

    def call(self, node: Call) -> str:
        return self.spelling.function(node.name) + self.bracket(self.listed(node.operands))

    def apply(self, node: Apply) -> str:
        name = self.spelling.function(node.name) if node.is_built_in else self.spelling.name(node.name)
        return name + self.bracket(self.listed(node.operands))

    def matrix(self, rows: list[tuple[Node, ...]]) -> str:
        return self.bracket(self.sign(",").join(self.bracket(self.listed(row), "[]") for row in rows), "[]")

    def listed(self, nodes: Sequence[Node]) -> str:
        return self.sign(",").join(map(self.show, nodes))

    def level(self, node: Node) -> int:
        return _LEVELS.get(node.operator, ATOM) if isinstance(node, Operation) else ATOM

    def show(self, node: Node, level: int = SUM) -> str:
        if isinstance(node, Number):
            return self.number(node.digits)
        if isinstance(node, Name):
            return self.name(node)
        if isinstance(node, Apply):
            return self.apply(node)
        if isinstance(node, Relabelled):
            return self.show(node.shown, level)
        if not isinstance(node, Call | Operation):
            raise TypeError(node)
        inside = self.call(node) if isinstance(node, Call) else self._operation(node.operator, node.operands)
        return self.bracket(inside) if self.level(node) < level else inside

    def _operation(self, operator: str, operands: tuple[Node, ...]) -> str:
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
        negated = operands_of(node, "-")
        return self.sign("-" if negated else "+") + self.show(negated[0] if negated else node, PRODUCT)

    def _product(self, factors: tuple[Node, ...]) -> str:
        first = factors[0]
        brackets_first = (
            isinstance(first, Call) or self.explicit or self._count_nonassociative(first) > 1
        )  # a typeset sum runs on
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
        """How many of its factors may lie outside the centre."""
        if not self.nonassociative:
            return 0
        return sum(not self.nonassociative.isdisjoint(names_in(x)) for x in operands_of(node, "*") or (node,))

    def range(self, indices: Sequence[str], conditions: Sequence[Operation]) -> str:
        """An index that no condition bounds from below runs over all integers."""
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
        return self.words(" if ") + self.words(" and ").join(map(self.show, conditions)) if conditions else ""


def text(node: Node, spelling: Spelling = _DEFAULT_SPELLING) -> str:
    return Printer(spelling).show(node)
