"""What a solution gives on request: its generating function, its growth and its matrices."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from ..language.printer import text
from ..language.spelling import Spelling
from ..language.syntax import Node, children, operands_of
from .exact import Json


@dataclass(frozen=True)
class Expressions(Mapping[str, Any]):
    """Named values, each of which is looked up as a SymPy object with noncommutative units."""

    _nodes: Mapping[str, Node]
    _definitions: tuple[tuple[str, Node], ...]
    _units: frozenset[str]
    _spelling: Spelling
    _legend: tuple[str, ...] = ()
    _typeset: tuple[tuple[str, str, Node], ...] = ()  # the values of its names
    remark: str = ""

    def __getitem__(self, name: str) -> Any:
        from ..formulas.printers.sympy_expressions import Translator, units

        node, known = self._nodes[name], units(self._units)
        translate = Translator(known)
        for defined, value in self._definitions:
            known[defined] = translate(value)
        return translate(node)

    def __iter__(self) -> Iterator[str]:
        return iter(self._nodes)

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {', '.join(self)}>"

    def __str__(self) -> str:
        lines = [
            line
            for name, node in self._nodes.items()
            for line in self._value_lines(name.replace("_inverse", "^-1"), node)
        ]
        return "\n".join([*filter(None, [self.remark]), *lines, *self._legend])

    def _value_lines(self, name: str, node: Node) -> list[str]:
        rows = [[text(x, self._spelling) for x in children(row)] for row in operands_of(node, "matrix")]
        if not rows:
            return [f"{name} = {text(node, self._spelling)}"]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        padded = ("   ".join(map(str.ljust, row, widths)) for row in rows)
        return [f"{name} =", *(f"  [ {row} ]" for row in padded)]

    def to_json(self) -> Json:
        found: Json = {name: text(node, self._spelling) for name, node in self._nodes.items()}
        return found | {
            "definitions": [f"{name} = {text(x, self._spelling)}" for name, x in self._definitions]
        }


@dataclass(frozen=True)
class GeneratingFunction:
    """A generating function. `str` gives its `expression`, followed by the values of any names in it."""

    variable: str
    _node: Node
    _value: Expressions

    @property
    def expression(self) -> str:
        """The function in the input language."""
        return text(self._node, self._value._spelling)

    @property
    def definitions(self) -> tuple[str, ...]:
        """The exact definitions of the names in `expression`."""
        return tuple(self._value.to_json()["definitions"])

    def __str__(self) -> str:
        return "\n".join([self.expression, *self._value._legend])

    def to_sympy(self) -> Any:
        return self._value["expression"]

    def to_json(self) -> Json:
        return {"variable": self.variable, **self._value.to_json()}


@dataclass(frozen=True)
class Growth:
    """The least n^degree rate^n of which a multiple bounds every coordinate."""

    rate: str  # exact
    approximation: float
    degree: int
    is_bounded: bool
    period: int | None  # the least
    periodic_from: int | None
    _words: str

    def __str__(self) -> str:
        return self._words

    def to_json(self) -> Json:
        return {key: value for key, value in vars(self).items() if not key.startswith("_")}


class Details(Protocol):
    def generating_function(self) -> GeneratingFunction: ...

    def growth(self) -> Growth: ...

    def matrices(self) -> Expressions: ...

    def roots(self) -> Expressions: ...

    def coordinates(self, count: int) -> list[list[complex]]: ...
