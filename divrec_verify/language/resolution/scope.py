"""Scopes, which map names to symbols.

This is the one place where a name is looked up.

A `Symbol` is one meaning of a name. A bound variable hides a name of the file, which hides a built-in name. A
name written with @ is always the built-in one. Here "scalars" are all names without arguments, and "indexed"
names are those of sequences and formulas.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from ...base.errors import InputError
from ..builtins import CONSTANT_OF_SOLUTION, standard_units
from ..functions import FUNCTIONS, OF_POLYNOMIALS, SUMS
from ..problem import Symbol, Term, Use, use
from ..syntax import Apply, Call, Name, Node, error, operands_of, operation, rebuilt, walk


@dataclass
class BuiltIns:
    """The symbols of the built-in names. `used` collects those that occur, so that only they get defined."""

    scalars: dict[str, Symbol]  # units and constants
    indexed: dict[str, Symbol]
    algebra: str  # the algebra's name, for messages
    used: list[Symbol] = field(default_factory=list)


@dataclass(frozen=True)
class Scope:
    """The names that are visible at one point of a file.

    A name with arguments and the same name without are distinct, as are the term j(n) and the unit j.
    """

    built_in: BuiltIns
    scalars: Mapping[str, Symbol] = field(default_factory=dict)
    indexed: Mapping[str, Symbol] = field(default_factory=dict)

    def bind(self, names: Iterable[Node]) -> tuple[list[Symbol], "Scope"]:
        """Return a new variable for each name, and an inner scope in which the names mean them."""
        variables: dict[str, Symbol] = {}
        for node in names:
            if not isinstance(node, Name) or node.is_built_in:
                raise error("expected the name of a variable", node.at)
            variables[node.name] = Symbol(node.name, "variable")
        return list(variables.values()), replace(self, scalars={**self.scalars, **variables})

    def symbol(self, node: Name | Apply) -> Symbol:
        """Return the symbol that a name means, and note the use of a built-in.

        Raise InputError if it has none.
        """
        if (found := self._look_up(node)) is None:
            raise self._undefined(node)
        if found.is_built_in and found not in self.built_in.used:
            self.built_in.used.append(found)
        return found

    def _look_up(self, node: Name | Apply) -> Symbol | None:
        """Return the symbol that a name means, or None if it is undefined."""
        own = self.scalars if isinstance(node, Name) else self.indexed
        if node.name in own and not node.is_built_in:
            return own[node.name]
        built_in = self.built_in.scalars if isinstance(node, Name) else self.built_in.indexed
        return built_in.get(node.name)

    def expression(self, node: Node) -> Node:
        """Return the tree with every name resolved, or raise InputError."""
        if isinstance(node, Name):
            if (symbol := self.symbol(node)).role == "infinity":
                raise error(f"{node.name} can only be the upper limit of a sum", node.at)
            return use(symbol, node.at)
        if isinstance(node, Apply):
            if node.name in FUNCTIONS and self._look_up(node) is None:
                return self._call(node)
            symbol = self.symbol(node)
            arguments = tuple(map(self.expression, node.operands))
            return Term(node.name, arguments, symbol, is_built_in=symbol.is_built_in, at=node.at)
        if operands_of(node, "->"):
            raise error(
                "a polynomial cannot stand here; `x -> ...` belongs in a function such as roots or rootsum",
                node.at,
            )
        if operands_of(node, "if"):
            raise error("a condition with `if` is allowed here only inside cases(...)", node.at)
        return rebuilt(node, self.expression)

    def _call(self, node: Apply) -> Call:
        """Resolve a call of a built-in function, and bind the variable of a sum or a polynomial."""
        name, operands = node.name, node.operands
        if name == "cases":
            return self._cases(node)
        require_arguments(node, FUNCTIONS[name].arguments)
        if name in SUMS:
            summand, variable, low, high = operands
            bound, summand = self._resolve_with_variable(variable, summand)
            last = use(self.symbol(high), high.at) if isinstance(high, Name) else self.expression(high)
            return Call(name, (summand, bound, self.expression(low), last), at=node.at)
        first = self.polynomial(operands[0]) if name in OF_POLYNOMIALS else self.expression(operands[0])
        if name == "rootsum":
            return Call(name, (first, *self._resolve_with_variable(operands[1], operands[2])), at=node.at)
        return Call(name, (first, *map(self.expression, operands[1:])), at=node.at)

    def _cases(self, node: Apply) -> Call:
        """Resolve `cases(x if A, y if B, z)`. Only the last of several cases may lack a condition."""
        if not all(operands_of(row, "if") for row in node.operands[:-1] or node.operands):
            raise error("each case but the last needs its condition, as in cases(1 if n = 0, 2)", node.at)
        rows = (
            rebuilt(x, self.expression) if operands_of(x, "if") else self.expression(x) for x in node.operands
        )
        return Call("cases", tuple(rows), at=node.at)

    def _resolve_with_variable(self, variable: Node, body: Node) -> tuple[Use, Node]:
        """Bind a new variable, and return a node for it and `body` resolved with that variable in scope."""
        (symbol,), inside = self.bind([variable])
        return use(symbol, variable.at), inside.expression(body)

    def polynomial(self, node: Node) -> Node:
        """Resolve a polynomial, and return a "polynomial" node with its variable and its body.

        It is written as `x -> BODY`, or as just the body if x is the only undefined name in it.
        """
        if arrow := operands_of(node, "->"):
            return operation("polynomial", *self._resolve_with_variable(*arrow))
        unknown = {x.name: x for x in walk(node) if isinstance(x, Name) and self._look_up(x) is None}
        if len(unknown) != 1:
            raise error("name the variable of this polynomial, as in x -> x^2 - 2", node.at)
        (variable,) = unknown.values()
        return operation("polynomial", *self._resolve_with_variable(variable, node))

    def _undefined(self, node: Name | Apply) -> InputError:
        """Return the error for an undefined name, with the advice that best fits the name."""
        name = node.name
        if isinstance(node, Apply):
            return error(f"{name} has no start values: give {name}(0) and so on", node.at)
        if name in standard_units(16):
            return error(f"{name} is no unit of the algebra {self.built_in.algebra}", node.at)
        if CONSTANT_OF_SOLUTION.fullmatch(name):
            advice = (
                "C0, C1, ... stand for the constants of a general solution "
                "only in a claim about a recurrence without start values"
            )
            return error(f"{name} is not defined: {advice}", node.at)
        if name in self.indexed or name in self.built_in.indexed:
            return error(f"{name} needs an index, as in {name}(n)", node.at)
        advice = f"define it ({name} = ...), declare it (param {name}), or give a sequence its start values"
        return error(f"{name} is not defined: {advice}", node.at)


def require_arguments(node: Apply, count: int) -> None:
    """Raise InputError unless the node has exactly `count` arguments."""
    if len(node.operands) != count:
        raise error(f"{node.name} takes {count} argument(s), not {len(node.operands)}", node.at)
