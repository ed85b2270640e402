"""The parser's tree, reduced to the few kinds of node that the rest of the package knows."""

from dataclasses import dataclass, replace

from ..base.errors import brief
from ..language.builtins import FUNCTIONS, OF_POLYNOMIALS, SUMS
from ..language.printer import Printer, text
from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Number,
    Operation,
    Place,
    children,
    error,
    operands_of,
    operation,
    rebuilt,
)
from .draft import Draft, Relation, free_names, unit
from .products import Array, Noncommutative
from .vocabulary import Vocabulary


@dataclass
class Reducer:
    draft: Draft
    vocabulary: Vocabulary
    spaced: set[Place]  # where a token follows white space
    variables: frozenset[str] = frozenset()  # that are bound around the node

    def under(self, *variables: Node) -> "Reducer":
        names = (x.name for x in variables if isinstance(x, Name))
        return replace(self, variables=self.variables.union(names))

    def expression(self, node: Node) -> Node:
        if isinstance(node, Relation):
            raise error(f"unexpected {node.signs[0]} inside an expression", node.sides[1].at)
        if isinstance(node, Call):
            return self._call(node)
        if isinstance(node, Apply) and node.name == "e" and "e" not in self.vocabulary.indexed:
            return self._call(Call("unit", node.operands, at=node.at))
        if not isinstance(node, Operation):
            return rebuilt(node, self.expression)
        if node.operator == "*":
            return self._product(node)
        if node.operator not in ("(", "[", "{"):
            return rebuilt(node, self.expression)
        if rows := self._rows(node):
            return rows
        if len(node.operands) > 1:
            raise error("unexpected comma: this bracket belongs to no function", node.operands[1].at)
        if node.operator == "[" and any(operands_of(x, "/") for x in children(node.operands[0])):
            note = "[...] is read as a plain bracket, not as floor(...); write (...) or floor(...)"
            if self.draft.doubts.takes_rival("floor", node.at, note):
                return Call("floor", (self.expression(node.operands[0]),), at=node.at)
        return self.expression(node.operands[0])

    def items(self, node: Node) -> tuple[Node, ...]:
        """The entries of a list such as {j, i + j}, which may be a single one."""
        listed = operands_of(node, "{") or operands_of(node, "[") or (node,)
        return tuple(map(self.expression, listed))

    def _rows(self, node: Operation) -> Node | None:
        """[[a, b], [c, d]], or Mathematica's {{a, b}, {c, d}}."""
        rows = [operands_of(row, node.operator) for row in node.operands]
        if node.operator == "(" or not all(rows) or (node.operator == "{" and len(rows) * len(rows[0]) == 1):
            return None
        if len({len(row) for row in rows}) > 1:
            raise error("the rows of this matrix differ in length", node.at)
        listed = tuple(operation("list", *map(self.expression, row)) for row in rows)
        return (Array if node.operator == "{" else Operation)("matrix", listed, at=node.at)

    def _product(self, node: Operation) -> Node:
        factors: list[Node] = []
        joints = set()
        for factor in node.operands:
            beside, dotted = operands_of(factor, "beside"), operands_of(factor, ".")
            reduced = self.expression((beside or dotted or (factor,))[0])
            divisor = operands_of(factors[-1], "/") if beside or dotted else ()
            if divisor and dotted:
                raise error("at home this product binds more tightly than /; write the brackets", factor.at)
            if divisor and self._joins_divisor(factors, reduced, factor.at):
                factors[-1] = operation("/", operation("*", *divisor, reduced))
                continue
            if dotted:
                joints.add(len(factors))
            factors.append(reduced)
        if joints:
            return Noncommutative("*", tuple(factors), frozenset(joints), at=node.at)
        return Operation("*", tuple(factors), at=node.at)

    def _joins_divisor(self, factors: list[Node], factor: Node, at: Place) -> bool:
        """For the z of x/y z."""
        *dividend, divisor = factors
        apart = Printer(explicit=True).show(operation("*", operation("*", *factors), factor))
        joined = text(operation("*", *dividend, operation("/", operation("*", *children(divisor), factor))))
        if at not in self.spaced:
            raise error(f"this may be {apart} or {joined}; write one of them", at)
        note = f"a product after / is read as {brief(apart)}, not as {brief(joined)}"
        return self.draft.doubts.takes_rival("divisor", at, note)

    def _call(self, node: Call) -> Node:
        name, raw = node.name, node.operands
        if name == "sum" and len(raw) == 2 and len(limits := operands_of(raw[1], "{")) == 3:  # Mathematica's
            raw = (raw[0], *limits)
        elif name == "sum" and len(raw) == 2 and len(limits := _tuple(raw[1])) == 3:  # SymPy's
            name, raw = "signedsum", (raw[0], *limits)
        elif name == "RootSum" and len(raw) == 2 and isinstance(raw[1], Call) and raw[1].name == "Lambda":
            name, raw = "rootsum", (raw[0], *raw[1].operands)
        elif name == "matrix" and (rows := self._rows(Operation("[", raw, at=node.at))):  # Maxima's
            return Array("matrix", children(rows), at=node.at)
        elif (
            name in ("S", "Integer", "Matrix") and len(raw) == 1 and (name == "Matrix" or _is_integer(raw[0]))
        ):
            return self.expression(raw[0])
        operands = self._operands(name, raw)
        if name == "Rational" and len(raw) == 2:
            return operation("*", operands[0], operation("/", operands[1]))
        if name == "Quaternion" and len(raw) == 4:
            units = (unit(f"e{a}", node.at) for a in (1, 2, 3))
            return operation("+", operands[0], *map(operation, "***", operands[1:], units))
        if name not in FUNCTIONS:
            raise error(f"{name} is not defined for these arguments", node.at)
        if len(operands) != FUNCTIONS[name]:
            raise error(f"{name} takes {FUNCTIONS[name]} argument(s), not {len(operands)}", node.at)
        return Call(name, tuple(operands), at=node.at)

    def _operands(self, function: str, raw: tuple[Node, ...]) -> list[Node]:
        body = 0 if function in SUMS else 2 if function == "rootsum" else None
        operands = []
        for position, x in enumerate(raw):
            if position == 0 and function in OF_POLYNOMIALS:
                operands.append(self.polynomial(x))
            else:
                operands.append((self.under(*raw[1:2]) if position == body else self).expression(x))
        return operands

    def polynomial(self, node: Node) -> Node:
        """Without an arrow, the variable is the one undeclared name; if there is none, x or the only name."""
        if isinstance(node, Relation) and node.signs == ("->",):
            return operation("polynomial", *map(self.under(node.sides[0]).expression, node.sides))
        body = self.expression(node)
        names = {name.name for name in free_names(body)}
        undeclared = {name for name in names - self.variables if not self.vocabulary.is_plain(name)}
        candidates = undeclared or names & {"x"} or names
        if len(candidates) != 1:
            found = ", ".join(sorted(candidates)) or "none"
            raise error(f"a polynomial needs exactly one variable; found {found}", body.at)
        return operation("polynomial", Name(candidates.pop(), at=body.at), body)


def _tuple(node: Node) -> tuple[Node, ...]:
    return operands_of(node, "(") or operands_of(node, "[")


def _is_integer(node: Node) -> bool:
    bare = (operands_of(node, "-") or (node,))[0]
    return isinstance(bare, Number) and bare.digits.isdigit()
