"""SymPy objects as text in the input language. Nothing is evaluated on the way."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import sympy
from flint import fmpz
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import BooleanAtom

from ..checker.errors import InputError, brief
from ..language.printer import text
from ..language.syntax import Call, Name, Node, Number, operation

_FUNCTIONS = {
    **{name: name for name in ("binomial", "factorial", "floor", "re", "fibonacci", "lucas")},
    "conjugate": "conj",
}


class Translation:
    """Commuting symbols are indices if they index a term or are integers, and otherwise parameters."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.words = {word for part in texts for word in re.findall(r"[A-Za-z]\w*", part)}
        self.symbols: set[Any] = set()
        self.indices: set[Any] = set()
        self.has_lost_side = False

    def statements(self, source: Any) -> list[str]:
        """An `Eq`, an expression that equals zero, a mapping of start values, or a list of these."""
        if isinstance(source, str):
            return [source]
        if isinstance(source, Mapping):
            return [f"{self.spelled(key)} = {self.spelled(value)}" for key, value in source.items()]
        if isinstance(source, list | tuple):
            return [line for part in source for line in self.statements(part)]
        if isinstance(source, sympy.Eq):
            return [f"{self.spelled(source.lhs)} = {self.spelled(source.rhs)}"]
        return [f"{self.spelled(source)} = 0"]

    def claim(self, source: Any) -> list[str]:
        if isinstance(source, list | tuple):
            return [line for part in source for line in self.claim(part)]
        if isinstance(source, str):
            return [source if source.lstrip().startswith("claim ") else f"claim {source}"]
        (line,) = self.statements(source)
        own = (
            sorted(x.name for x in source.free_symbols if self._is_index(x))
            if hasattr(source, "free_symbols")
            else []
        )
        return [f"claim {line}" + f" for {', '.join(own)} >= 0" * bool(own)]

    def declarations(self) -> list[str]:
        names = sorted({x.name for x in self.symbols if not self._is_index(x)} - self.words)
        return [f"param {', '.join(names)}"] if names else []

    def _is_index(self, x: Any) -> bool:
        return bool(x.is_commutative and (x in self.indices or x.is_integer or (x.name == "n")))

    def spelled(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            value = sympy.Rational(value.numerator, value.denominator)
        if isinstance(value, sympy.Poly):
            value = value.as_expr()
        if not isinstance(value, sympy.Expr) or value.has(sympy.Float):
            kind = (
                "holds a float, which is not exact; use Rational"
                if isinstance(value, float | sympy.Expr)
                else "is no expression"
            )
            advice = "; SymPy has decided this Eq itself, so pass evaluate=False" * isinstance(
                value, BooleanAtom
            )
            raise InputError(f"{brief(str(value))} {kind}{advice}")
        self.symbols |= {x for x in value.free_symbols if x.is_commutative}
        self.indices |= {x for call in value.atoms(AppliedUndef) for x in call.free_symbols}
        return text(self._node(value))

    def _node(self, x: Any) -> Node:
        if x.is_Rational:
            top: Node = Number(str(fmpz(abs(x.p))))
            top = top if x.q == 1 else operation("*", top, operation("/", Number(str(fmpz(x.q)))))
            return operation("-", top) if x.p < 0 else top
        if x.is_Symbol:
            return Name(_name(x))
        if x is sympy.I or x is sympy.GoldenRatio:
            return Name(str(x))
        if isinstance(x, sympy.CRootOf):
            return Call("CRootOf", (self._node(x.poly.as_expr(sympy.Symbol("x"))), Number(str(x.index))))
        if isinstance(x, sympy.Sum) and len(x.limits) == 1:
            return Call("sum", tuple(map(self._node, (x.function, *x.limits[0]))))
        if isinstance(x, sympy.UnevaluatedExpr):
            return self._node(x.args[0])
        parts = tuple(map(self._node, x.args))
        if isinstance(x, sympy.Quaternion):  # SymPy spreads q*a(n) and a(n)*q alike over the components
            self.has_lost_side |= x.has(AppliedUndef)
            return operation("+", parts[0], *(operation("*", Name(f"e{a}"), parts[a]) for a in (1, 2, 3)))
        if x.is_Add or x.is_Mul or x.is_Pow:
            return operation("+" if x.is_Add else "*" if x.is_Mul else "^", *parts)
        if isinstance(x, AppliedUndef):
            return Call(_name(x), parts)
        if type(x).__name__ in _FUNCTIONS:
            return self._function(x, parts)
        raise InputError(f"{brief(str(x))} has no counterpart in the input language")

    def _function(self, x: Any, parts: tuple[Node, ...]) -> Node:
        if type(x).__name__ in ("re", "conjugate") and x.is_commutative:  # SymPy means that of I, not of i
            raise InputError(
                f"{brief(str(x))} is about complex numbers, whereas conj and re here leave I alone"
            )
        return Call(_FUNCTIONS[type(x).__name__], parts)


def _name(x: Any) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[0-9]+|_[A-Za-z][A-Za-z0-9]+)?", x.name) or x.name == "I":
        raise InputError(f"the name {x.name!r} cannot be used; use letters and digits")
    return str(x.name)
