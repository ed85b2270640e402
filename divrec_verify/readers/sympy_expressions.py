"""SymPy expressions as syntax trees. Nothing is evaluated on the way."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

import sympy
from flint import fmpz
from sympy.core.function import AppliedUndef

from ..base.errors import InputError, brief
from ..language.builtins import standard_units
from ..language.functions import FUNCTIONS
from ..language.syntax import Apply, Call, Name, Node, Number, matrix_node, operation, walk

Expression = Any  # SymPy has no type information
Bound = Mapping[Expression, str]  # the variables of the sums around an expression, with their names

_FUNCTIONS = {getattr(sympy, function.sympy): name for name, function in FUNCTIONS.items() if function.sympy}
_NAME = r"[A-Za-z][A-Za-z0-9_]{0,60}'*"
_UNITS = standard_units(64)


class Converter:
    """Keeps what it learns of the free symbols, which it tells apart as SymPy does, not by name."""

    def __init__(self) -> None:
        self.symbols: dict[str, Expression] = {}  # those that commute
        self.indices: set[str] = set()  # among them, those that stand where an integer must
        self.elements: set[str] = set()  # the symbols that do not commute, and are no units
        self.functions: set[str] = set()
        self.products: list[tuple[Expression, list[set[str]]]] = []  # each with the names in its factors
        self.in_components: set[str] = set()  # the symbols inside a Quaternion
        self.notes: set[str] = set()
        self.has_conjugates = False
        self.commuting_last = False  # in each product

    def node(self, x: Expression, bound: Bound) -> Node:
        if isinstance(x, sympy.MatrixBase):
            rows = ([self.node(entry, bound) for entry in row] for row in x.tolist())
            return matrix_node(rows)
        if isinstance(x, sympy.Determinant | sympy.Trace):
            return Call(
                "det" if isinstance(x, sympy.Determinant) else "trace", (self.node(x.args[0], bound),)
            )
        if not isinstance(x, sympy.Expr):
            raise _unknown(x)
        if x.is_Rational:
            return _rational(x.p, x.q)
        if isinstance(x, sympy.Symbol):
            return Name(bound[x]) if x in bound else self._free(x)
        if x is sympy.I or x is sympy.GoldenRatio or x is sympy.pi or x is sympy.oo:
            return Name(str(x), is_built_in=True)
        if x.is_Add:
            return operation("+", *(self.node(term, bound) for term in x.args))
        if x.is_Mul:
            return self._product(x, bound)
        if x.is_Pow:
            return operation("^", self.node(x.base, bound), self._integer(x.exp, bound))
        if isinstance(x, sympy.Quaternion):
            return self._quaternion(x, bound)
        if isinstance(x, sympy.UnevaluatedExpr):
            return self.node(x.args[0], bound)
        return self._call(x, bound)

    def _free(self, x: Expression) -> Node:
        name = name_of(x)
        if x.is_commutative:
            if self.symbols.setdefault(name, x) != x:
                raise InputError(f"two different symbols are both named {name}")
            return Name(name)
        if isinstance(x, sympy.Dummy):
            raise InputError(f"the Dummy {name} does not commute, and nothing says what it stands for")
        if re.sub("^e_", "e", name) in _UNITS:
            return Name(name.replace("_", ""), is_built_in=True)
        self.elements.add(name)
        return Name(name)

    def _integer(self, x: Expression, bound: Bound) -> Node:
        node = self.node(x, bound)
        self.indices |= {y.name for y in free_symbols(x) if y not in bound}
        return node

    def _product(self, x: Expression, bound: Bound) -> Node:
        factors = sorted(x.args, key=lambda y: self.commuting_last and bool(y.is_commutative))
        nodes = [self.node(factor, bound) for factor in factors]
        self.products.append((x, [_unbound_names(node, bound) for node in nodes]))
        return operation("*", *nodes)

    def _quaternion(self, x: Expression, bound: Bound) -> Node:
        if x.has(AppliedUndef, sympy.Indexed):  # SymPy spreads q*a(n) and a(n)*q alike over the components
            self.notes.add(
                "a sympy.Quaternion that holds a term is read with its units on the left of the term"
            )
        real, *rest = (self.node(part, bound) for part in x.args)
        self.in_components |= {y.name for y in free_symbols(x) if y not in bound}
        units = (Name(f"e{a}", is_built_in=True) for a in (1, 2, 3))
        return operation("+", real, *(operation("*", e, part) for e, part in zip(units, rest, strict=True)))

    def _call(self, x: Expression, bound: Bound) -> Node:
        if isinstance(x, AppliedUndef | sympy.Indexed):
            self.functions.add(name := name_of(x))
            return Apply(
                name, tuple(self._integer(y, bound) for y in (x.indices if x.is_Indexed else x.args))
            )
        if isinstance(x, sympy.fibonacci | sympy.lucas):
            return Apply(type(x).__name__, tuple(self._integer(y, bound) for y in x.args), is_built_in=True)
        if isinstance(x, sympy.binomial):
            return Call("binomial", (self.node(x.args[0], bound), self._integer(x.args[1], bound)))
        if isinstance(x, sympy.Sum):
            return self._sum(x.function, x.limits, bound)
        if isinstance(x, sympy.CRootOf):
            return Call("CRootOf", (self._polynomial(x.poly, bound), Number(str(x.index))))
        if isinstance(x, sympy.RootSum):
            variable, body = self._under(x.fun.variables[0], x.fun.expr, bound)
            return Call("rootsum", (self._polynomial(x.poly, bound), variable, body))
        self.has_conjugates |= isinstance(x, sympy.conjugate | sympy.re)
        if isinstance(x, sympy.conjugate):
            return Call("Conjugate", (self.node(x.args[0], bound),))
        if type(x) in _FUNCTIONS:
            return Call(_FUNCTIONS[type(x)], tuple(self.node(y, bound) for y in x.args))
        raise _unknown(x)

    def _sum(self, summand: Expression, limits: tuple[Expression, ...], bound: Bound) -> Node:
        """The last limits are the outermost."""
        *inner, (variable, low, high) = limits
        name, body = self._under(variable, sympy.Sum(summand, *inner) if inner else summand, bound)
        return Call("signedsum", (body, name, self._integer(low, bound), self._integer(high, bound)))

    def _polynomial(self, polynomial: Expression, bound: Bound) -> Node:
        variable = sympy.Dummy("z")
        return operation("->", *self._under(variable, polynomial.as_expr(variable), bound))

    def _under(self, variable: Expression, body: Expression, bound: Bound) -> tuple[Name, Node]:
        """The variable gets a name that captures no other symbol."""
        taken = {bound.get(x, x.name) for x in free_symbols(body) if x != variable}
        stem = variable.name if re.fullmatch(_NAME, variable.name) else "t"
        name = next(name for m in count() if (name := f"{stem}{m or ''}") not in taken)
        return Name(name), self.node(body, {**bound, variable: name})


def name_of(x: Expression) -> str:
    name = str(x.base.name if isinstance(x, sympy.Indexed) else x.name)
    if not re.fullmatch(_NAME, name):
        raise InputError(f"the name {brief(name)!r} cannot be used; use Latin letters and digits")
    return name


def free_symbols(x: Expression) -> set[Expression]:
    """SymPy counts the a of a[n] among them."""
    bases = {base.label for base in x.atoms(sympy.IndexedBase)}
    return {y for y in x.free_symbols if isinstance(y, sympy.Symbol)} - bases


def _unbound_names(node: Node, bound: Bound) -> set[str]:
    variables = {*map(Name, bound.values())}
    return {x.name for x in walk(node) if isinstance(x, Name | Apply) and x not in variables}


def _rational(top: int, bottom: int) -> Node:
    node: Node = Number(str(fmpz(abs(top))))
    if bottom != 1:
        node = operation("*", node, operation("/", Number(str(fmpz(bottom)))))
    return operation("-", node) if top < 0 else node


def _unknown(x: Expression) -> InputError:
    return InputError(f"{brief(str(x))} has no counterpart in the input language")
