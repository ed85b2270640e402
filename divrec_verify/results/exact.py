"""Exact values as the public API returns them, and the helpers that all result classes share."""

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
    """Return a line that lists the expressions assumed to be nonzero, or no line if there are none."""
    return [f"assuming that these are not zero: {', '.join(assumptions)}"] if assumptions else []


@dataclass(frozen=True, eq=False)
class Exact:
    """An exact number, element of the algebra or matrix, such as a term of a sequence.

    ``str`` writes the value in the input language. ``==`` compares that text with the text of another exact
    value or of a rational number, so two different expressions for one number are unequal.

    Example:
        >>> from divrec_verify import solve
        >>> solve("a(n+1) = 2*a(n); a(0) = 1").term(10) == 1024
        True
    """

    _node: Node  # the value as a syntax tree
    _coordinates: tuple[Node, ...] = ()  # set only for one of Hamilton's quaternions
    _units: frozenset[str] = frozenset()  # the names of the basis elements
    _approximation: Node | None = None  # in decimals, if the exact value is long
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
        """Return the value as LaTeX, for a notebook."""
        from ..formulas.printers.typesetting import Latex

        return f"${Latex(Style(spelling=self._spelling)).show(self._node)}$"

    def to_sympy(self) -> Any:
        """Convert the value to SymPy.

        Returns:
            A number, a matrix, a ``sympy.Quaternion`` for one of Hamilton's quaternions, or in another
            algebra an expression in which the basis elements are noncommutative symbols.

        Example:
            >>> from divrec_verify import solve
            >>> solve("a(n+1) = i*a(n); a(0) = j").term(1).to_sympy()
            0 + 0*i + 0*j + 1*k
        """
        import sympy

        from ..formulas.printers.sympy_expressions import Translator, units

        translate = Translator(units(self._units))
        if self._coordinates and self._units & names_in(self._node):
            return sympy.Quaternion(*map(translate, self._coordinates))
        return translate(self._node)
