"""Reads a recurrence, however it is arranged, as a linear equation in the terms of its sequences.

Each coefficient becomes a linear map of the algebra, given by the images of the basis, so that left, right
and two-sided coefficients are treated alike. What contains no unknown term is the forcing. For example,
a(n+1) = i*a(n)*j + n has the identity for a(n+1), the map x -> -i*x*j for a(n), and the forcing -n.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial, reduce

from flint import fmpq

from ...algebra.elements import Element, add, apply, conj, scale
from ...base.errors import InputError, brief
from ...base.limits import within
from ...language.builtins import LETTERS
from ...language.functions import ROUNDINGS, SUMS
from ...language.printer import text
from ...language.problem import Equation, Symbol, Term, bound_variable, symbol_of, use
from ...language.syntax import Call, Node, Number, children, error, names_in, operands_of, operation
from ..builtins.calls import basis_position
from ..evaluator import Evaluator
from ..indices.affine import Affine, NeedsResidueClasses, coordinate
from ..indices.bindings import Argument, Bindings, bind, expansion, fixed, scope_at, substituted, varies
from ..indices.forms import OutsideDecidableClass
from ..indices.periodic import PeriodicForms
from ..values import Scope, negative, scalar_of, total, vanishes

Map = list[Element]  # the images of the basis
Part = tuple[
    Node, Bindings, Callable[[Element], Element]
]  # an operand, and the linear function applied to it


@dataclass
class LinearEquation:
    """A recurrence on one residue class of its index, as a sum of linear maps that is zero.

    The sum is that of map(sequence(n + shift)) over `terms`, and of map(expression) over `forcing`. It is
    about the n that leave the remainder `residue` modulo `period`, and variable 0 counts those n. The
    `unknowns` are the sequences that the recurrence helps to define.
    """

    model: Evaluator
    source: Equation
    unknowns: set[Symbol]
    period: int
    residue: int
    parameters: Scope  # their values, in a family of sequences
    terms: dict[tuple[Symbol, int], Map] = field(default_factory=dict)
    forcing: list[tuple[Map, Argument]] = field(default_factory=list)

    def __post_init__(self) -> None:
        difference = operation("+", self.source.left, operation("-", self.source.right))
        self._take(
            difference,
            {**self.parameters, self.source.index: coordinate(0) * self.period + self.residue},
            self.model.arithmetic.basis,
        )

    def forcing_at(self, n: int) -> Element:
        """Return the value of the forcing at the index n."""
        model, point = self.model, {0: fmpq(n - self.residue, self.period)}
        return add(
            *(
                apply(M, model.element(x.node, scope_at(model, x.bindings, point, x.node)))
                for M, x in self.forcing
            )
        )

    def forcing_along(self, n: Affine) -> list[Argument]:
        """Return the expressions in the forcing, with an affine function in the place of the index."""
        counted = (n - self.residue) * fmpq(1, self.period)
        return [Argument(x.node, substituted(x.bindings, 0, counted)) for _, x in self.forcing]

    def _is_unknown(self, node: Node, bindings: Bindings) -> bool:
        """Return whether the expression contains a term of an unknown sequence whose index varies."""
        self.model.tower.budget.spend(10)
        if not varies(self.model, node, bindings):
            return False
        if inner := expansion(self.model, node, bindings):
            return self._is_unknown(inner.node, inner.bindings)
        if isinstance(node, Term) and node.symbol in self.unknowns:
            return True
        if bound := bound_variable(node):  # its limits may vary, so treat the variable of a sum as varying
            bindings = {**bindings, bound: coordinate(0)}
        return any(self._is_unknown(x, bindings) for x in children(node))

    def _take(self, node: Node, bindings: Bindings, outer: Map) -> None:
        """Add outer(node) to the equation, where `outer` is the linear map that is applied to the node."""
        model = self.model
        model.tower.budget.spend(len(outer) ** 2)
        if not self._is_unknown(node, bindings):
            if varies(model, node, bindings) or model.element(node, fixed(bindings)):
                self.forcing.append((outer, Argument(node, bindings)))
        elif isinstance(node, Call) and node.name in (*ROUNDINGS, "mod", "residue"):
            raise _not_linear(node)
        elif inner := PeriodicForms(model).expansion(node, bindings):
            self._take(inner.node, inner.bindings, outer)
        elif isinstance(node, Term) and node.symbol.role == "formula":
            raise error(
                "a formula that contains terms of the recurrence must have no range and no unused argument",
                node.at,
            )
        elif isinstance(node, Term) and node.symbol in self.unknowns:
            index = PeriodicForms(model).affine(node.operands[0], bindings)
            if index is None or index.slopes != ((0, fmpq(self.period)),) or not index.is_integral:
                raise error(f"the index must be {self.source.index.name} plus an integer", node.at)
            self._require_same_parameters(node, bindings)
            key = node.symbol, int(index.constant.p) - self.residue
            self.terms[key] = list(map(add, outer, self.terms.get(key, [{}] * len(outer))))
        else:
            for part, inside, linear in self._parts(node, bindings):
                self._take(part, inside, [apply(outer, linear(e)) for e in model.arithmetic.basis])

    def _require_same_parameters(self, term: Term, bindings: Bindings) -> None:
        """Raise InputError unless a term belongs to the member of the family that is being defined."""
        model = self.model
        for variable, argument in zip(self.parameters, term.operands[1:], strict=True):
            own = model.value(use(variable), self.parameters)
            is_fixed = not varies(model, argument, bindings)
            if not is_fixed or not vanishes(total(model.value(argument, fixed(bindings)), negative(own))):
                message = f"a recurrence cannot change the parameter {variable.name} of {term.name}"
                raise error(message, argument.at)

    def _parts(self, node: Node, bindings: Bindings) -> Iterator[Part]:
        """Yield the node as a sum of linear functions of its operands.

        Raises InputError if it is not linear.
        """
        if terms := operands_of(node, "+"):
            yield from ((x, bindings, add) for x in terms)
        elif negated := operands_of(node, "-"):
            yield negated[0], bindings, lambda x: scale(-1, x)
        elif factors := operands_of(node, "*"):
            yield self._factor(factors, bindings)
        elif isinstance(node, Call) and node.name in ("conj", "re") and self.model.algebra.kind != "cyclic":
            yield node.operands[0], bindings, conj if node.name == "conj" else lambda x: add({0: x.get(0, 0)})
        elif isinstance(node, Call) and node.name == "coordinate":
            yield self._coordinate(node, bindings)
        elif isinstance(node, Call) and node.name in SUMS:
            yield from self._summands(node, bindings)
        else:
            raise _not_linear(node)

    def _coordinate(self, node: Call, bindings: Bindings) -> Part:
        """Return coordinate(x, s) as a linear function of x. The number s must be fixed."""
        element, number = node.operands
        if varies(self.model, number, bindings):
            raise error(
                "a recurrence must have constant coefficients, but the number of this coordinate varies",
                number.at,
            )
        position = basis_position(self.model, number, fixed(bindings))
        return element, bindings, lambda x: add({0: x.get(position, 0)})

    def _summands(self, node: Call, bindings: Bindings) -> Iterator[Part]:
        """Yield each term of a sum inside the recurrence. The number of terms must be fixed."""
        low, high = (PeriodicForms(self.model).affine(x, bindings) for x in node.operands[2:])
        if low is None or high is None or (high - low).slopes or not (low.is_integral and high.is_integral):
            raise error(
                "a recurrence must have a fixed number of terms, but the length of this sum varies", node.at
            )
        length, sign = int((high - low).constant.p) + 1, 1
        if node.name == "signedsum" and length < 0:
            low, length, sign = high + 1, -length, -1
        self.model.tower.budget.expect(1000 * length)
        for step in range(length):
            inside = {**bindings, symbol_of(node.operands[1]): bind(low + step)}
            yield node.operands[0], inside, partial(scale, sign)

    def _factor(self, factors: tuple[Node, ...], bindings: Bindings) -> Part:
        """Return a product as a linear function of its one factor that contains an unknown term.

        Raises InputError unless the other factors are constant on this residue class.
        """
        model, index = self.model, self.source.index.name
        position = next(m for m, x in enumerate(factors) if self._is_unknown(x, bindings))
        others = factors[:position] + factors[position + 1 :]
        for x in others:
            if self._is_unknown(x, bindings):
                raise error("the recurrence is not linear: it multiplies two of its terms", x.at)
            if not PeriodicForms(model).is_known_constant(x, bindings):
                is_unit = index in LETTERS and index in names_in(x)
                advice = (
                    f"; for the unit write {'ij or ' * (index == 'k')}e{LETTERS[index]}" if is_unit else ""
                )
                fault = f"the coefficient {brief(text(x))} is not constant, nor known to be periodic"
                raise error(f"{index} is the index here, so {fault}{advice}", x.at)
        scope = scope_at(model, bindings, {}, *others)
        for x in (divisor for factor in others for divisor in operands_of(factor, "/")):
            if scalar_of(model.value(x, scope)) is None:
                y = brief(text(operation("^", x, operation("-", Number("1")))))
                raise error(
                    f"{brief(text(x))} is not central: multiply by {y} on the left or on the right", x.at
                )
        values = [model.element(x, scope) for x in others]
        return (
            factors[position],
            bindings,
            lambda x: reduce(model.arithmetic.product, [*values[:position], x, *values[position:]]),
        )


def _not_linear(node: Node) -> InputError:
    return error(f"the recurrence is not linear, because of {brief(text(node))}", node.at)


def phases(
    model: Evaluator, source: Equation, unknowns: set[Symbol], parameters: Scope
) -> list[LinearEquation]:
    """Return the equation on each residue class of its index, modulo the period of its coefficients.

    With constant coefficients there is one class.
    """
    period = 1
    while True:
        try:
            return [LinearEquation(model, source, unknowns, period, r, parameters) for r in range(period)]
        except NeedsResidueClasses as split:
            period *= split.modulus
            within("order", period, "the period of the coefficients", at=source.at)
        except OutsideDecidableClass as outside:
            message = (
                f"a recurrence must have constant or periodic coefficients. In {brief(text(outside.node))}"
            )
            raise error(f"{message}, {outside.reason}", outside.node.at) from None
