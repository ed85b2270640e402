"""Whether a conjugate, a real part or a norm is that of the algebra or that of the complex numbers."""

from dataclasses import replace
from functools import partial

from ..language.builtins import ARBITRARY
from ..language.functions import COMPLEX, OF_POLYNOMIALS, SUMS
from ..language.syntax import (
    NOWHERE,
    Call,
    Name,
    Node,
    Number,
    Operation,
    children,
    error,
    operands_of,
    operation,
    rebuilt,
    walk,
)
from .dependence import Dependence
from .draft import Draft, Variable
from .units import is_unit

_COMPLEX = {"conj": "Conjugate", "re": "Re", "norm": "abs2"}
_OF_ALGEBRA = {complex_one: name for name, complex_one in _COMPLEX.items()}


def choose_conjugates(draft: Draft) -> None:
    if any(isinstance(x, Call) and x.name in (*_COMPLEX, *COMPLEX) for x in walk(*draft.expressions())):
        chooser = _Chooser(draft)
        for sentence in draft.each_sentence():
            sentence.rewrite(chooser.chosen)


class _Chooser:
    def __init__(self, draft: Draft) -> None:
        self.draft, symbols = draft, {*draft.parameters, *draft.duals, Name(ARBITRARY, is_built_in=True)}
        imaginary = {Name("I", is_built_in=True), *({Name("I")} - {*map(Name, draft.scalars())})}
        self.has_units = any(map(is_unit, walk(*draft.expressions())))
        self.noncentral = Dependence(draft, is_unit)
        self.imaginary = Dependence(draft, lambda x: isinstance(x, Name) and x in imaginary)
        self.symbolic = Dependence(draft, lambda x: isinstance(x, Name) and x in symbols)
        self.irrational = Dependence(
            draft, partial(_may_leave_the_reals, {"", *SUMS} - draft.heads("formula"))
        )
        self.has_complex_algebra = any(self._may_be_complex(s.right) for s in draft.of_kind("algebra"))

    def chosen(self, node: Node) -> Node:
        if isinstance(node, Call) and node.name in _COMPLEX:
            node = replace(node, name=self._for_ours(node))
        elif isinstance(node, Call) and node.name == "Im" and self._is_over_i(node.operands[0]):
            return self._imaginary_part(rebuilt(node, self.chosen))
        elif isinstance(node, Call) and node.name in COMPLEX:
            node = replace(node, name=self._for_theirs(node))
        return rebuilt(node, self.chosen)

    def _is_over_i(self, x: Node) -> bool:
        """Whether the file uses i as others use the complex unit."""
        units = {getattr(y, "name", "") for y in walk(*self.draft.expressions()) if is_unit(y)}
        is_real = not self._may_be_complex(x) and not self.symbolic.holds(x)
        return units == {"i"} and self.draft.algebra_at == NOWHERE and self.noncentral.holds(x) and is_real

    def _imaginary_part(self, call: Node) -> Node:
        (x,) = children(call)
        note = "Im is read as the coefficient of i; write coordinate(x, 1), or x - re(x)"
        if self.draft.doubts.takes_rival("vector", call.at, note):
            return operation("+", x, operation("-", Call("re", (x,), at=call.at)))
        return Call("coordinate", (x, Number("1")), at=call.at)

    def _may_be_complex(self, x: Node) -> bool:
        return self.imaginary.holds(x) or self.irrational.holds(x)

    def _varies_in_kind(self, x: Node) -> bool:
        """A formula's variable that may hold units in one call, and be a complex number in another."""
        return isinstance(x, Variable) and self.noncentral.holds(x) and self._may_be_complex(x)

    def _for_ours(self, call: Call) -> str:
        """With no unit and no algebra in sight, conj can only be meant as the complex one."""
        (x,), complex_one = call.operands, _COMPLEX[call.name]
        if self.draft.algebra_at != NOWHERE or self.noncentral.holds(x):
            return call.name
        if not self.has_units:
            return complex_one if self._may_be_complex(x) or self.symbolic.holds(x) else call.name
        note = f"{call.name} leaves a complex number alone; name the algebra, or write {complex_one}"
        is_rival = self._may_be_complex(x) and self.draft.doubts.takes_rival("complex", call.at, note)
        return complex_one if is_rival else call.name

    def _for_theirs(self, call: Call) -> str:
        """Of an element with units, Conjugate is the algebra's. On real numbers the two agree."""
        (x,), ours = call.operands, _OF_ALGEBRA.get(call.name)
        if not self.noncentral.holds(x):
            is_real = not self._may_be_complex(x) and not self.symbolic.holds(x)
            return ours if ours and is_real and self.draft.algebra != "cyclic" else call.name
        if ours is None:
            raise error("Im of an element with units may be a number or a vector; write x - re(x)", call.at)
        kind = "complex" if self._may_be_complex(x) or self.has_complex_algebra else "symbol"
        if kind == "symbol" and not self.symbolic.holds(x):
            return ours
        note, doubts = f"{call.name} is read as {ours}, which leaves complex numbers alone", self.draft.doubts
        if any(map(self._varies_in_kind, walk(x))):
            doubts.mind_unread_rival(kind, call.at, f"{note}; write {ours}", is_even=True)
        elif doubts.takes_rival(kind, call.at, note, is_even=True):
            return call.name  # this has a meaning only if the value turns out to be a complex number
        return ours


def _may_leave_the_reals(of_integers: set[str], node: Node) -> bool:
    """`of_integers` holds the owners of those variables that are integers."""
    if isinstance(node, Call) and node.name == "sqrt":
        return not isinstance(node.operands[0], Number)
    if power := operands_of(node, "^"):
        return not isinstance(power[0], Number) and not all(
            _keeps_integers(x, of_integers) for x in walk(power[1])
        )
    is_root = isinstance(node, Variable) and node.owner == "rootsum"
    return is_root or (isinstance(node, Call) and node.name in OF_POLYNOMIALS)


def _keeps_integers(node: Node, of_integers: set[str]) -> bool:
    if isinstance(node, Variable):
        return node.owner in of_integers
    if isinstance(node, Number):
        return node.digits.isdigit()
    return isinstance(node, Operation) and node.operator in ("+", "-", "*")
