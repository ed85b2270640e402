"""SymPy objects as text in the input language. Nothing is evaluated on the way."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import sympy
from flint import fmpz
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import BooleanAtom

from ..base.errors import InputError, brief
from ..language.builtins import LETTERS
from ..language.printer import Printer
from ..language.syntax import Call, Name, Node, Number, names_in, operation
from .reader import Reading

_FUNCTIONS = ("binomial", "factorial", "floor", "fibonacci", "lucas")
_TERMS = (AppliedUndef, sympy.Indexed, sympy.fibonacci, sympy.lucas)
_COLLECTIONS = (list, tuple, set, sympy.Tuple)


class _AsWritten(Printer):
    """The text goes to a reader, which knows what the names mean."""

    def name(self, node: Name) -> str:
        return node.name


class Translation:
    """A commuting symbol is an index if it is n or stands where an integer must, and else a parameter."""

    def __init__(self, texts: Iterable[str], spelled_types: tuple[type, ...]) -> None:
        self.spelled_types = (str, *spelled_types)
        self.words = {word for part in texts for word in re.findall(r"[A-Za-z]\w*", re.sub("#.*", "", part))}
        self.symbols: dict[str, Any] = {}
        self.indices = {"n"}
        self.products: list[tuple[Any, list[set[str]]]] = []  # each with the names in its factors
        self.notes: set[str] = set()
        self.commuting_last = False

    def statements(self, source: Any) -> list[str]:
        """An `Eq`, an expression that equals zero, a mapping of start values, or a list of these."""
        if isinstance(source, str):
            return [source]
        if isinstance(source, Mapping | sympy.Dict):
            return [f"{self.spelled(key)} = {self.spelled(value)}" for key, value in source.items()]
        if isinstance(source, _COLLECTIONS):
            return [line for part in source for line in self.statements(part)]
        if isinstance(source, sympy.Eq):
            return [f"{self.spelled(source.lhs)} = {self.spelled(source.rhs)}"]
        return [f"{self.spelled(source)} = 0"]

    def claims(self, source: Any) -> list[str]:
        if isinstance(source, _COLLECTIONS):
            return [line for part in source for line in self.claims(part)]
        lines = self.statements(source)
        own = sorted(self.indices & {x.name for x in getattr(source, "free_symbols", ()) if x.is_commutative})
        return [f"claim {line}" + f" for {', '.join(own)} >= 0" * bool(own) for line in lines]

    def polynomial(self, source: Any) -> str:
        """SymPy puts the commuting variable first in each product; a coefficient belongs on its left."""
        self.commuting_last = True
        return "\n".join(self.statements(source))

    def declarations(self) -> list[str]:
        names = sorted({name for name, x in self.symbols.items() if x.is_commutative} - self.indices)
        if self.words and (letters := [name for name in names if name in LETTERS]):
            raise InputError(
                f"the symbol {letters[0]} commutes, so it is not the unit; use commutative=False"
            )
        return [f"param {name}" for name in names if name not in self.words]

    def mind_rearranging(self, reading: Reading) -> None:
        """SymPy sorts what it takes to commute, and drops brackets, before we see a product."""
        noncentral = reading.noncentral
        for product, names in self.products:
            mixed = [x for x, own in zip(product.args, names, strict=True) if own & noncentral]
            if len(mixed) > 1 and any(x.is_commutative for x in mixed):
                advice = "make its functions and symbols with commutative=False"
                raise InputError(f"SymPy may have reordered the factors of {brief(str(product))}: {advice}")
            if sum(isinstance(x, sympy.conjugate) for x in mixed) > 1:
                raise InputError(
                    f"SymPy may have made {brief(str(product))} by conjugating without reversing; give text"
                )
            if len(mixed) > 2 and reading.nonassociative:
                self.notes.add(
                    "SymPy's products are read from left to right; UnevaluatedExpr keeps a bracket"
                )

    def spelled(self, value: Any) -> str:
        if isinstance(value, self.spelled_types):
            return str(value)
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            value = sympy.Rational(value.numerator, value.denominator)
        elif isinstance(value, sympy.Poly):
            value = value.as_expr()
        if isinstance(value, BooleanAtom):
            raise InputError(f"SymPy has itself decided this Eq to be {value}; pass evaluate=False")
        if not isinstance(value, sympy.Expr | sympy.MatrixBase | float):
            raise InputError(f"{brief(repr(value))} is no expression")
        if isinstance(value, float) or value.has(sympy.Float):
            raise InputError(f"{brief(str(value))} holds a float, which is not exact; use Rational")
        for x in (x for x in value.free_symbols if x.is_Symbol and x.is_commutative):
            if self.symbols.setdefault(_name(x), x) != x:
                raise InputError(f"two different symbols are both named {x.name}")
        integers = [x.indices if x.is_Indexed else x.args for x in value.atoms(*_TERMS)]
        integers += [x.args[1:] for x in value.atoms(sympy.Pow, sympy.binomial)]
        integers += [limit[1:] for x in value.atoms(sympy.Sum) for limit in x.limits]
        self.indices |= {y.name for xs in integers for x in xs for y in x.free_symbols}
        for base in value.atoms(sympy.IndexedBase):
            self.symbols.pop(base.name, None)
        return _AsWritten().show(self._node(value))

    def _node(self, x: Any) -> Node:
        if isinstance(x, sympy.MatrixBase):
            return operation("matrix", *(operation("list", *map(self._node, row)) for row in x.tolist()))
        if x.is_Rational:
            top: Node = Number(str(fmpz(abs(x.p))))
            top = top if x.q == 1 else operation("*", top, operation("/", Number(str(fmpz(x.q)))))
            return operation("-", top) if x.p < 0 else top
        if isinstance(x, sympy.Symbol):
            is_hidden = not x.is_commutative and x.name in LETTERS and x.name in self.symbols
            return Name(f"e{LETTERS[x.name]}" if is_hidden else _name(x))
        if x is sympy.I or x is sympy.GoldenRatio:
            return Name(str(x))
        if x.is_Add or x.is_Mul or x.is_Pow:
            is_reordered = x.is_Mul and self.commuting_last
            parts = tuple(
                map(self._node, sorted(x.args, key=lambda y: is_reordered and bool(y.is_commutative)))
            )
            self.products += [(x, [names_in(part) for part in parts])] * x.is_Mul
            return operation("+" if x.is_Add else "*" if x.is_Mul else "^", *parts)
        if isinstance(x, sympy.Quaternion):
            if x.has(AppliedUndef):  # SymPy spreads q*a(n) and a(n)*q alike over the components
                self.notes.add(
                    "a sympy.Quaternion that holds a term is read with its units on the left of the term"
                )
            real, *rest = map(self._node, x.args)
            return operation(
                "+", real, *(operation("*", Name(f"e{a}"), part) for a, part in enumerate(rest, 1))
            )
        if isinstance(x, sympy.UnevaluatedExpr):
            return self._node(x.args[0])
        name, arguments = _call(x)
        return Call(name, tuple(map(self._node, arguments)))


def _call(x: Any) -> tuple[str, Iterable[Any]]:
    z = sympy.Symbol("z0")
    if isinstance(x, sympy.CRootOf):
        return "CRootOf", (x.poly.as_expr(z), sympy.Integer(x.index))
    if isinstance(x, sympy.RootSum):
        return "rootsum", (x.poly.as_expr(z), z, x.fun(z))
    if isinstance(x, sympy.Sum) and len(x.limits) == 1:
        return "sum", (x.function, *x.limits[0])
    if isinstance(x, AppliedUndef | sympy.Indexed):
        return (_name(x.base), x.indices) if x.is_Indexed else (_name(x), x.args)
    if isinstance(x, sympy.conjugate) and not x.is_commutative and not x.has(sympy.I):
        return "conj", x.args
    if type(x).__name__ in _FUNCTIONS:
        return type(x).__name__, x.args
    raise InputError(f"{brief(str(x))} has no counterpart in the input language")


def _name(x: Any) -> str:
    is_plain = re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[0-9]+|_[A-Za-z][A-Za-z0-9]+)?", x.name)
    if not is_plain or x.name == "I" or (x.is_commutative and re.fullmatch("e_?[0-9]+", x.name)):
        raise InputError(
            f"the name {x.name!r} cannot be used; use Latin letters and digits, and no unit's name"
        )
    return str(x.name)
