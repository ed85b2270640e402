"""Recognises simple forms of an expression whose indices vary: constant, affine or periodic.

The tests read the syntax and do not sample values, so a positive answer holds at every index, while a
negative one only means that the form was not recognised. The bindings say what each variable stands for.
Where an expression is simpler on each residue class of an index, as floor(n/2) is, they raise
NeedsResidueClasses.
"""

from dataclasses import dataclass

from flint import fmpq

from ...algebra.elements import subtract
from ...language.functions import ROUNDINGS
from ...language.problem import Symbol, Use, bound_variable, use
from ...language.syntax import BOUNDS, Call, Node, Operation, children, operands_of, operation
from ...numbers.zero_test import is_number, rounded
from ..evaluator import Evaluator, cases_met
from ..values import ONE, Matrix, Value, entries, scalar_of, vanishes
from .affine import Affine, constant
from .bindings import Argument, Bindings, Expansion, bind, expansion, fixed, varies

_CONSTANT = Symbol("c", "variable")
_LONGEST = 60  # the order up to which a root of unity is recognised


class OutsideDecidableClass(Exception):
    """Raised when a subexpression lies outside the class of expressions that can be decided."""

    def __init__(self, node: Node, reason: str) -> None:
        self.node, self.reason = node, reason


@dataclass(frozen=True)
class Forms:
    """Recognises forms that hold at all integer values of the indices.

    A subclass may know a smaller range of the indices, and so recognise more.
    """

    model: Evaluator

    def expansion(self, node: Node, bindings: Bindings) -> Argument | None:
        """Return a simpler expression that equals this one everywhere, or None if there is none.

        It removes a rounding, a remainder, a choice of cases, or a call of a formula.
        """
        if isinstance(node, Call) and node.name in ROUNDINGS:
            return self._rounded(node, bindings)
        if isinstance(node, Call) and node.name == "mod":
            return self._remainder(node, bindings)
        if isinstance(node, Call) and node.name == "cases":
            return self._case(node, bindings)
        inner = expansion(self.model, node, bindings)
        return inner if inner and self.is_total(node, inner) else None

    def _case(self, node: Call, bindings: Bindings) -> Argument:
        """Return the one case of `cases(...)` that applies everywhere."""
        met = cases_met(node, lambda condition: self.holds(condition, bindings))
        if len(met) != 1:
            raise OutsideDecidableClass(node, "at some indices, none or several of its cases apply")
        return Argument(met[0], bindings)

    def holds(self, condition: Node, bindings: Bindings) -> bool:
        """Return True if the condition holds everywhere and False if nowhere, or raise if that varies."""
        if not isinstance(condition, Operation) or (form := self.condition_form(condition, bindings)) is None:
            raise OutsideDecidableClass(condition, "this condition is not linear in the indices")
        if condition.operator in BOUNDS:
            return self.is_nonnegative(form, condition)
        is_equal = self.is_nonnegative(form, condition) and self.is_nonnegative(form * -1, condition)
        return is_equal == (condition.operator == "=")

    def is_nonnegative(self, form: Affine, node: Node) -> bool:
        """Return whether an affine function is at least 0.

        Raises OutsideDecidableClass at `node` unless it is constant.
        """
        if form.slopes:
            raise OutsideDecidableClass(node, "it is not periodic")
        return bool(form.constant >= 0)

    def _rounded(self, node: Call, bindings: Bindings) -> Argument:
        """Return a rounding of x as x plus a constant, if the fractional part of x is constant."""
        part = self.fractional_part(node.operands[0], bindings, 1)
        if node.name == "round" and part == fmpq(1, 2):
            raise OutsideDecidableClass(node, "it rounds a half, for which conventions differ")
        added = bind(constant(fmpq(rounded(node.name, part)) - part))
        return Argument(operation("+", node.operands[0], use(_CONSTANT)), {**bindings, _CONSTANT: added})

    def _remainder(self, node: Call, bindings: Bindings) -> Argument:
        """Return mod(a, m) as a constant. Raises NeedsResidueClasses unless it is one."""
        modulus = self.affine(node.operands[1], bindings)
        if modulus is None or modulus.slopes or not modulus.is_integral or modulus.constant <= 0:
            raise OutsideDecidableClass(node, "its modulus is not a fixed positive integer")
        return Argument(
            use(_CONSTANT), {_CONSTANT: self.residue(node.operands[0], bindings, int(modulus.constant.p))}
        )

    def residue(self, node: Node, bindings: Bindings, modulus: int) -> int:
        """Return the constant remainder of an integer expression.

        Raises NeedsResidueClasses if the remainder varies.
        """
        found = self.fractional_part(node, bindings, modulus) * modulus
        if found.q != 1:
            raise OutsideDecidableClass(node, "it is not always an integer")
        return int(found.p)

    def fractional_part(self, node: Node, bindings: Bindings, divisor: int) -> fmpq:
        """Return the fractional part of node/divisor. Raises NeedsResidueClasses unless it is constant."""
        if (form := self.affine(node, bindings)) is None:
            return self.fractional_part_of_sequence(node, bindings, divisor)
        form *= fmpq(1, divisor)
        return (form - form.floor()).constant

    def fractional_part_of_sequence(self, node: Node, bindings: Bindings, divisor: int) -> fmpq:
        """Return the same for an expression that is not affine. Only subclasses can do so."""
        raise OutsideDecidableClass(node, "it is not linear in the index")

    def is_known_constant(self, node: Node, bindings: Bindings) -> bool:
        """Return whether the syntax shows the expression to be constant.

        Raises NeedsResidueClasses if it is periodic.
        """
        if not varies(self.model, node, bindings):
            return True
        if inner := self.expansion(node, bindings):
            return self.is_known_constant(inner.node, inner.bindings)
        if (form := self.affine(node, bindings)) is not None:
            return not form.slopes
        if (power := operands_of(node, "^")) and self.is_known_constant_power(power[0], power[1], bindings):
            return True
        is_plain = not isinstance(node, Use) and not bound_variable(node)
        return is_plain and all(self.is_known_constant(x, bindings) for x in children(node))

    def is_known_constant_power(self, base: Node, exponent: Node, bindings: Bindings) -> bool:
        """Return whether the base is a root of unity and the power is constant.

        Raises NeedsResidueClasses if the power is periodic.
        """
        if varies(self.model, base, bindings):
            return False
        if not (order := _multiplicative_order(self.model, self.model.value(base, fixed(bindings)))):
            return False
        self.residue(exponent, bindings, order)
        return True

    def is_total(self, call: Node, inner: Expansion) -> bool:
        """Return whether a call of a formula is known to have a value wherever its body has one."""
        return not inner.conditions and all(
            self.affine(x.node, x.bindings) is not None for x in inner.ignored
        )

    def condition_form(self, condition: Operation, bindings: Bindings) -> Affine | None:
        """Return an integer-valued affine function that decides a comparison, or None if there is none.

        It is at least 0 where an inequality holds, and it is 0 where the two sides of = or != are equal.
        """
        greater, lesser = (self.affine(side, bindings) for side in condition.operands)
        if greater is None or lesser is None:
            return None
        gap = greater - lesser
        return gap * gap.denominator - int(condition.operator == ">")  # for integers, > 0 is >= 1

    def affine(self, node: Node, bindings: Bindings) -> Affine | None:
        """Return the expression as an affine function of the variables, or None if it is not seen as one."""
        model = self.model
        model.tower.budget.spend(20)
        if not varies(model, node, bindings):
            return None if (value := model.rational(node, fixed(bindings))) is None else constant(value)
        if inner := self.expansion(node, bindings):
            return self.affine(inner.node, inner.bindings)
        if isinstance(node, Use) and isinstance(bound := bindings[node.symbol], Affine):
            return bound
        if (power := operands_of(node, "^")) and self._is_minus_one(power[0], bindings):
            return self._sign(power[1], bindings)
        if not isinstance(node, Operation) or node.operator not in ("+", "-", "*"):
            return None
        forms = []
        for operand in node.operands:
            if (form := self.affine(operand, bindings)) is None:
                return None
            forms.append(form)
        if node.operator == "*":
            return _product(forms)
        total = sum(forms, constant(0))
        return total if node.operator == "+" else total * -1

    def _is_minus_one(self, node: Node, bindings: Bindings) -> bool:
        return not varies(self.model, node, bindings) and self.model.rational(node, fixed(bindings)) == -1

    def _sign(self, exponent: Node, bindings: Bindings) -> Affine | None:
        """Return (-1)^exponent as a constant function, or None if the parity of the exponent is not known."""
        try:
            return constant(-1 if self.residue(exponent, bindings, 2) else 1)
        except OutsideDecidableClass:
            return None


def _product(forms: list[Affine]) -> Affine | None:
    """Return the product of affine functions, or None if two of them are not constant."""
    result = constant(1)
    for form in forms:
        if form.slopes and result.slopes:
            return None
        result = form * result.constant if form.slopes else result * form.constant
    return result


def _multiplicative_order(model: Evaluator, x: Value) -> int | None:
    """Return the least k > 0 with x^k = 1, or None if x is not a root of unity of small order."""
    is_numeric = all(is_number(model.tower, s) for y in entries(x) for s in y.values())
    if not is_numeric or (model.algebra.kind == "table" and scalar_of(x) is None) or isinstance(x, Matrix):
        return None
    power = x
    for order in range(1, _LONGEST + 1):
        if vanishes(subtract(power, ONE)):
            return order
        power = model.arithmetic.product(power, x)
    return None
