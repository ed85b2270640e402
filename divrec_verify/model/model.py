"""Computes the exact value of an expression of a resolved problem.

A value is an element of the algebra or a matrix of elements. Its coordinates are scalars in a tower, which is
the ring of the problem's parameters, radicals and roots. A scope gives the values of the variables.
"""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from flint import acb, fmpq, fmpz

from ..algebra.elements import add
from ..base.budget import Budget
from ..base.errors import InputError, UndecidedError, brief
from ..language.printer import text
from ..language.problem import Coefficient, Problem, Symbol, Term, Use, symbol_of, use
from ..language.syntax import Call, Node, Number, Operation, error, operands_of, printed_as
from ..numbers.division import reciprocal
from ..numbers.parameter_angles import Subdivisions, with_subdivisions
from ..numbers.polynomial_roots import Roots, labelled_roots
from ..numbers.scalars import Generator
from ..numbers.to_syntax import root_node
from ..numbers.zero_test import is_number
from . import algebras
from .builtins import calls
from .builtins.root_functions import monic_scalars, squarefree
from .evaluator import Evaluator, explained, not_central
from .finite_fields import require_possible_assumptions
from .recurrences.sequences import Sequences
from .values import (
    Arithmetic,
    Matrix,
    Scope,
    Value,
    VariableValue,
    negative,
    reduced_value,
    scalar_of,
    total,
    variable_value,
)

if TYPE_CHECKING:
    from .series.defined_sequences import Coefficients


class Model(Evaluator):
    """The values of one problem.

    Its parameters are symbols, unless `values` gives them. `labelling` says which root gets which name in
    each statement such as `alpha, beta = roots(...)`. `subdivisions` gives the fractions of the parameters
    whose cosines and exponentials are the basic symbols.
    """

    def __init__(
        self,
        problem: Problem,
        values: Mapping[Symbol, Node] | None = None,
        labelling: Sequence[Sequence[int]] = (),
        subdivisions: Subdivisions | None = None,
    ) -> None:
        super().__init__(problem)
        self.tower.subdivisions |= subdivisions or {}
        self.labelling = labelling
        self.labels: dict[str, Node] = {}  # for display: the value of each labelled root in use
        self.depends_on_labelling = False
        self._symbols: dict[Symbol, Value] = {}
        self._series: dict[int, Coefficients] = {}  # by the id of the formula's body
        self._memo: dict[Hashable, Value] = {}
        for unit, position in problem.algebra.units.items():
            self._symbols[unit] = {position: fmpq(1)}
        for parameter in problem.parameters:
            value = (
                self.scalar(values[parameter], {})
                if values and parameter in values
                else self.tower.adjoin(Generator("parameter", use(parameter)))
            )
            self._symbols[parameter] = add({0: value})
        for dual in problem.duals:
            self._symbols[dual] = {0: self.tower.adjoin(Generator("dual", use(dual)), [fmpq(0), fmpq(0)])}
        self.sequences = Sequences(self)
        self.arithmetic = Arithmetic(algebras.build(self), self.tower)

    def validate(self) -> None:
        """Raise the error in any definition of the file, whether or not a claim uses it."""
        for _, symbol in sorted(self.problem.scalars.items()):
            with suppress(
                *[UndecidedError] * self.problem.has_series
            ):  # a series has a value only in a claim
                self.value(use(symbol), {})
        for formula in self.problem.formulas.values():
            if isinstance(formula.body, Coefficient):
                self.coefficients(formula.body)
        for sequence in self.problem.starts:
            self.sequences.validate(sequence)
        require_possible_assumptions(self)

    def value(self, node: Node, scope: Scope) -> Value:
        """Return the exact value of an expression. A value that may be needed again is remembered."""
        if isinstance(node, Use):
            return self._use(node, scope)
        used = tuple(scope[variable] for variable in self.variables(node))
        if (found := self._memo.get((id(node), used))) is not None:
            return found
        self.tower.budget.spend(10)
        with explained(node, scope, self):
            found = self._compute(node, scope)
            if self.problem.characteristic:
                found = self._in_field(node, found)
        if len(used) < len(scope) or not used or isinstance(node, Call | Term):  # others are not needed again
            self._memo[id(node), used] = found
        return found

    def _in_field(self, node: Node, exact: Value) -> Value:
        """Return a value as it is kept in characteristic p.

        A value that may be used as an integer, such as an index, is not reduced. A value that may be used in
        the field must have an image there.
        """
        if id(node) in self.problem.integer_places:
            return exact
        image = reduced_value(self.tower, exact)
        return image if id(node) in self.problem.field_places else exact

    def named(self, value: Value) -> Node:
        """Return a new constant that has this value, and that is printed as the value."""
        symbol = Symbol("c", "constant")
        self._symbols[symbol] = value
        return printed_as(self.spelled(value), use(symbol))

    def coefficients(self, node: Coefficient) -> "Coefficients":
        """Return the sequence that a generating function defines, setting it up on first use."""
        from .series.defined_sequences import Coefficients  # most files have no series

        if id(node) not in self._series:
            with self.defining(symbol_of(node.operands[0]), "this series", node):
                self._series[id(node)] = Coefficients(self, node)
        return self._series[id(node)]

    def _use(self, node: Use, scope: Scope) -> Value:
        """Return the value of a name. A constant is computed on its first use."""
        symbol = node.symbol
        if symbol.role == "variable":
            bound = scope[symbol]
            return bound.value if isinstance(bound, VariableValue) else add({0: fmpq(bound)})
        if symbol not in self._symbols:
            with self.defining(symbol, "{}", node):
                if symbol.role == "constant":
                    self._symbols[symbol] = self.value(self.problem.constants[symbol], {})
                elif symbol.role == "indeterminate":
                    self._symbols[symbol] = {0: self.tower.adjoin(Generator("parameter", node))}
                elif symbol.role == "infinity":
                    raise UndecidedError("an infinite sum has a value only as a part of a claim")
                else:
                    self._label(symbol)
        return self._symbols[symbol]

    def _label(self, root: Symbol) -> None:
        """Adjoin all roots of the statement `alpha, beta = roots(...)` that names this one.

        If the numerical value of one of them is ever used, the model records that it depends on the
        labelling.
        """
        number = next(m for m, (symbols, _) in enumerate(self.problem.labelled) if root in symbols)
        symbols, polynomial = self.problem.labelled[number]
        names = [symbol.name for symbol in symbols]
        monic = monic_scalars(self, polynomial)
        if len(monic) - 1 != len(names):
            raise error(
                f"this polynomial has {len(monic) - 1} roots, and {len(names)} are named", polynomial.at
            )
        valued = None
        if all(is_number(self.tower, c) for c in monic) and not self.problem.characteristic:
            roots = Roots(squarefree(self, polynomial, {}))
            order = self.labelling[number] if self.labelling else range(len(names))
            self.labels |= {
                name: root_node(roots.f, roots.at, m) for name, m in zip(names, order, strict=True)
            }

            def valued(position: int, label: Node) -> Generator:
                generator = roots.generator(order[position], label)
                enclosure = generator.ball

                def recorded_enclosure(precision: int) -> acb:
                    self.depends_on_labelling = True
                    return enclosure(precision)

                generator.ball = recorded_enclosure
                return generator

        for symbol, value in zip(symbols, labelled_roots(self.tower, names, monic, valued), strict=True):
            self._symbols[symbol] = add({0: value})

    def _compute(self, node: Node, scope: Scope) -> Value:
        """Compute the value of a node that is not a name, by its kind."""
        if isinstance(node, Number):
            integer_part, _, places = node.digits.partition(".")
            return add({0: fmpq(fmpz(integer_part + places), fmpz(10) ** len(places))})
        if isinstance(node, Coefficient):
            return self.coefficients(node).term(self.integer(node.operands[0], scope))
        if isinstance(node, Call):
            return calls.call(self, node, scope)
        if isinstance(node, Term):
            return self._term(node, scope)
        operator, operands = (node.operator, node.operands) if isinstance(node, Operation) else ("", ())
        match operator:
            case "+":
                return total(*(self.value(x, scope) for x in operands))
            case "-":
                return negative(self.value(operands[0], scope))
            case "*":
                return self._product(operands, scope)
            case "/":
                return {0: reciprocal(self.scalar(operands[0], scope))}
            case "^":
                return self._power(node, scope)
            case "matrix":
                return Matrix(
                    [[self.element(x, scope) for x in operands_of(row, "list")] for row in operands]
                )
        raise InputError("this expression has no value")

    def _product(self, factors: tuple[Node, ...], scope: Scope) -> Value:
        """Multiply the factors from left to right. A divisor must commute with the product before it."""
        result = self.value(factors[0], scope)
        for position, factor in enumerate(factors[1:], 1):
            if (divisor := operands_of(factor, "/")) and scalar_of(self.value(divisor[0], scope)) is None:
                with explained(factor, scope):
                    quotient = self.arithmetic.quotient(result, self.value(divisor[0], scope))
                if quotient is not None:
                    result = quotient
                    continue
                raise not_central(factors, position)
            result = self.arithmetic.times(result, self.value(factor, scope))
        return result

    def _power(self, node: Node, scope: Scope) -> Value:
        """Return the value of a power. Its exponent must be rational."""
        base, exponent = operands_of(node, "^")
        if (e := self.rational(exponent, scope)) is None:
            if scalar_of(self.value(exponent, scope)) is not None:
                raise UndecidedError(f"the exponent of {brief(text(node))} is not a rational number")
            advice = "a product is written with *, and an index is named by `for`"
            raise error(f"the exponent {brief(text(exponent))} must be a number: {advice}", exponent.at)
        is_in_field = id(node) in self.problem.field_places
        if e.q != 1 and self.problem.characteristic and not is_in_field:
            raise InputError("a root lies in the field, so it cannot stand for an integer")
        x = self.value(base, scope) if e.q == 1 else self.radical(base, scope, int(e.q))
        return self.arithmetic.power(x, int(e.p), may_reduce=is_in_field)

    def _term(self, node: Term, scope: Scope) -> Value:
        """Return the value of a term of a sequence, or of a call of a formula."""
        if node.symbol.role == "sequence":
            return self.sequences.term(node, scope)
        formula = self.problem.formulas[node.symbol]
        arguments = tuple(variable_value(self.value(x, scope)) for x in node.operands)
        if (node.symbol, arguments) not in self._memo:
            inside = dict(zip(formula.variables, arguments, strict=True))
            for condition in formula.conditions:
                if not self.holds(condition, inside):
                    raise InputError(f"{brief(text(node))} is taken outside its range, {text(condition)}")
            self._memo[node.symbol, arguments] = self.value(formula.body, inside)
        return self._memo[node.symbol, arguments]


def validated(problem: Problem, labelling: Sequence[Sequence[int]] = ()) -> Model:
    """Return a model of the problem in which every definition has been checked."""

    def attempt(subdivisions: Subdivisions) -> Model:
        model = Model(problem, None, labelling, subdivisions)
        model.validate()
        return model

    return with_subdivisions(attempt)


def validated_at(
    problem: Problem, values: Mapping[Symbol, Node], labelling: Sequence[Sequence[int]], budget: Budget
) -> Model:
    """Return a checked model of the problem with these values for its parameters.

    The check, and all later work in the model, is charged to `budget`.
    """
    model = Model(problem, values, labelling)
    model.tower.budget = budget
    model.validate()
    return model
