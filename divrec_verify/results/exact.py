"""Exact values as the public API gives them, and what its result objects share."""

import re
from dataclasses import dataclass, field
from numbers import Rational
from typing import Any

from ..formulas.printers.style import Style
from ..language.printer import text
from ..language.spelling import Spelling
from ..language.syntax import Node, names_in

Json = dict[str, Any]


def assumption_lines(assumptions: tuple[str, ...]) -> list[str]:
    return [f"assuming that these are not zero: {', '.join(assumptions)}"] if assumptions else []


@dataclass(frozen=True, eq=False)
class Exact:
    """An exact value. `str` spells it in the input language, and `==` compares spellings."""

    _node: Node
    _coordinates: tuple[Node, ...] = ()  # if it is one of Hamilton's quaternions
    _units: frozenset[str] = frozenset()
    _approximation: Node | None = None
    _spelling: Spelling = field(default_factory=Spelling)

    def __str__(self) -> str:
        return text(self._node, self._spelling)

    def __repr__(self) -> str:
        return f"<Exact {self}>"

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other) if isinstance(other, Exact | Rational) else NotImplemented

    def __hash__(self) -> int:
        from fractions import Fraction

        return hash(Fraction(str(self)) if re.fullmatch("[-0-9/]{1,4000}", str(self)) else str(self))

    def _repr_latex_(self) -> str:
        from ..formulas.printers.typesetting import Latex

        return f"${Latex(Style(spelling=self._spelling)).show(self._node)}$"

    def to_sympy(self) -> Any:
        """A number, a `sympy.Quaternion`, or in other algebras an expression in noncommutative units."""
        import sympy

        from ..formulas.printers.sympy_expressions import Translator, units

        translate = Translator(units(self._units))
        if self._coordinates and self._units & names_in(self._node):
            return sympy.Quaternion(*map(translate, self._coordinates))
        return translate(self._node)
