"""What a solution computes on request: its generating function, its growth and its matrices.

`api/details.py` builds these objects. A long number in them is abbreviated by a name; the "definitions" give
the exact value of each such name, and the "legend" is the text that explains the names to a reader.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from ..language.printer import text
from ..language.spelling import Spelling
from ..language.syntax import Node, children, operands_of
from .exact import Json


@dataclass(frozen=True)
class Expressions(Mapping[str, Any]):
    """A read-only mapping from names to SymPy objects, as returned by :meth:`Solution.matrices`.

    The basis elements of the algebra are noncommutative symbols. ``str`` lays all the values out as text.

    Attributes:
        remark (str): A sentence that says how the values are related, or an empty string.
    """

    _nodes: Mapping[str, Node]
    _definitions: tuple[tuple[str, Node], ...]
    _units: frozenset[str]
    _spelling: Spelling
    _legend: tuple[str, ...] = ()
    _typeset: tuple[tuple[str, str, Node], ...] = ()  # (name, "=" or "~", value) for each abbreviation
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
        """Return the lines that show `name = value`. A matrix gets one line for each row, in columns."""
        rows = [[text(x, self._spelling) for x in children(row)] for row in operands_of(node, "matrix")]
        if not rows:
            return [f"{name} = {text(node, self._spelling)}"]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        padded = ("   ".join(map(str.ljust, row, widths)) for row in rows)
        return [f"{name} =", *(f"  [ {row} ]" for row in padded)]

    def to_json(self) -> Json:
        """Convert the values to JSON data.

        Returns:
            A dictionary with each value as text in the input language. Its key ``definitions`` lists the
            exact definitions of any abbreviations in them.

        Example:
            >>> from divrec_verify import solve
            >>> solve("a(n+1) = i*a(n); a(0) = j").matrices().to_json()["J"]
            '[[i]]'
        """
        found: Json = {name: text(node, self._spelling) for name, node in self._nodes.items()}
        return found | {
            "definitions": [f"{name} = {text(x, self._spelling)}" for name, x in self._definitions]
        }


@dataclass(frozen=True)
class GeneratingFunction:
    """The generating function of a sequence, as returned by :meth:`Solution.generating_function`.

    ``str`` gives ``expression``, followed by the values of any abbreviations in it.

    Attributes:
        variable (str): The name of the function's variable: ``x``, unless the problem uses that name.
    """

    variable: str
    _node: Node
    _value: Expressions

    @property
    def expression(self) -> str:
        """The function, as text in the input language."""
        return text(self._node, self._value._spelling)

    @property
    def definitions(self) -> tuple[str, ...]:
        """The exact definition of each abbreviation in ``expression``, as ``name = value``."""
        return tuple(self._value.to_json()["definitions"])

    def __str__(self) -> str:
        return "\n".join([self.expression, *self._value._legend])

    def to_sympy(self) -> Any:
        """Convert the function to SymPy.

        Returns:
            An expression in which the basis elements of the algebra are noncommutative symbols.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> fibonacci.generating_function().to_sympy()
            x/(-x**2 - x + 1)
        """
        return self._value["expression"]

    def to_json(self) -> Json:
        """Convert the function to JSON data.

        Returns:
            A dictionary with the keys ``variable``, ``expression`` and ``definitions``.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> fibonacci.generating_function().to_json()
            {'variable': 'x', 'expression': 'x/(1 - x - x^2)', 'definitions': []}
        """
        return {"variable": self.variable, **self._value.to_json()}


@dataclass(frozen=True)
class Growth:
    """How fast a sequence grows, as returned by :meth:`Solution.growth`.

    Every coordinate of the n-th term is O(n^degree * rate^n), with the least possible rate, and then the
    least possible degree. ``str`` describes the growth in words.

    Attributes:
        rate (str): The exact rate, as text in the input language.
        approximation (float): The rate, rounded.
        degree (int): The exponent of n in the bound.
        is_bounded (bool): Whether the sequence is bounded.
        period (int | None): The least period, or None if the sequence is not eventually periodic.
        periodic_from (int | None): The index from which the period holds, or None if there is no period.
    """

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
        """Convert the growth to JSON data.

        Returns:
            A dictionary with one key for each attribute.

        Example:
            >>> from divrec_verify import solve
            >>> solve("a(n+1) = i*a(n); a(0) = j").growth().to_json()["period"]
            4
        """
        return {key: value for key, value in vars(self).items() if not key.startswith("_")}


class Details(Protocol):
    """The computations that a `Solution` runs on request. `api/details.py` implements them."""

    def generating_function(self) -> GeneratingFunction:
        """Return the sum of a(n) x^n, from the first index on."""

    def growth(self) -> Growth:
        """Return the growth rate of the terms, and their period if they have one."""

    def matrices(self) -> Expressions:
        """Return the companion matrix A, its decomposition A = U J U^-1, and the coefficients b."""

    def roots(self) -> Expressions:
        """Return the characteristic roots with repetitions, under the keys "0", "1", and so on."""

    def coordinates(self, count: int) -> list[list[complex]]:
        """Return the rounded coordinates of each of the first `count` terms."""
