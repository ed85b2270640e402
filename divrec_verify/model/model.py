"""The exact value of an expression."""

from collections.abc import Hashable, Mapping, Sequence
from math import isqrt

from flint import acb, fmpq, fmpz

from ..base.errors import UndecidedError, brief
from ..checker.algebra import add
from ..language.printer import text
from ..language.syntax import Call, Name, Node, Number, Operation, Problem, error, operands_of, operation
from ..numbers.display import root_node
from ..numbers.division import reciprocal
from ..numbers.radicals import radical
from ..numbers.roots import Roots, labelled_roots
from ..numbers.scalars import Generator
from ..numbers.zero import is_number
from . import algebras, functions
from .evaluator import Evaluator, explained
from .sequences import Sequences
from .values import Arithmetic, Held, Matrix, Scope, Value, held, negative, scalar_of, total


class Model(Evaluator):
    """One problem, with its parameters formal or at given `values`, under one labelling of its roots."""

    def __init__(
        self,
        problem: Problem,
        values: Mapping[str, fmpq] | None = None,
        labelling: Sequence[Sequence[int]] = (),
    ) -> None:
        super().__init__(problem)
        self.labelling = labelling
        self.labels: dict[str, Node] = {}  # the value of each labelled root in use
        self.depends_on_labelling = False
        self._names: dict[str, Value] = {}
        self._memo: dict[Hashable, Value] = {}
        for name in problem.parameters:
            self._names[name] = add(
                {0: values[name] if values else self.tower.adjoin(Generator("parameter", Name(name)))}
            )
        for name in problem.duals:
            self._names[name] = {0: self.tower.adjoin(Generator("dual", Name(name)), [fmpq(0), fmpq(0)])}
        self.units = algebras.unit_positions(problem.algebra, problem.units)
        self.sequences = Sequences(self)
        self.arithmetic = Arithmetic(algebras.build(self), self.tower)
        if problem.algebra.kind == "cyclic":
            self.units = dict(zip(problem.units, (1, isqrt(self.algebra.dimension)), strict=True))

    def validate(self) -> None:
        """Raise the error of any definition, used or not."""
        for name in sorted(self.problem.scalars()):
            self.value(Name(name), {})
        for name in self.problem.starts:
            self.sequences.system(name)

    def value(self, node: Node, scope: Scope) -> Value:
        if isinstance(node, Name):
            return self._name(node, scope)
        used = tuple((name, scope[name]) for name in self.variables(node) if name in scope)
        if (found := self._memo.get((id(node), used))) is not None:
            return found
        self.tower.budget.spend(10)
        with explained(node, scope):
            found = self._compute(node, scope)
        if len(used) < len(scope) or not used or isinstance(node, Call):  # else it will not be asked again
            self._memo[id(node), used] = found
        return found

    def _name(self, node: Name, scope: Scope) -> Value:
        name = node.name
        if name in scope:
            bound = scope[name]
            return bound.value if isinstance(bound, Held) else add({0: fmpq(bound)})
        if name not in self._names:
            with self.defining(name, node):
                if name in self.problem.constants:
                    self._names[name] = self.value(self.problem.constants[name], {})
                elif name in self.units or name == "I":
                    self._names[name] = (
                        {self.units[name]: fmpq(1)} if name != "I" else {0: radical(self.tower, fmpq(-1))}
                    )
                else:
                    self._label(node)
        return self._names[name]

    def _label(self, node: Name) -> None:
        """Adjoin the whole list of roots that the name belongs to."""
        groups = [(m, group) for m, group in enumerate(self.problem.labelled) if node.name in group[0]]
        if not groups:
            raise error(f"{node.name} cannot be used in the definition of the algebra", node.at)
        number, (names, polynomial) = groups[0]
        monic = functions.monic_scalars(self, polynomial)
        if len(monic) - 1 != len(names):
            raise error(
                f"this polynomial has {len(monic) - 1} roots, and {len(names)} are named", polynomial.at
            )
        valued = None
        if all(is_number(self.tower, c) for c in monic):
            roots = Roots(functions.squarefree(self, polynomial, {}))
            order = self.labelling[number] if self.labelling else range(len(names))
            self.labels |= {
                name: root_node(roots.f, roots.at, m) for name, m in zip(names, order, strict=True)
            }

            def valued(position: int, label: Node) -> Generator:
                generator = roots.generator(order[position], label)
                enclosure = generator.ball

                def watched(precision: int) -> acb:
                    self.depends_on_labelling = True
                    return enclosure(precision)

                generator.ball = watched
                return generator

        for name, root in zip(names, labelled_roots(self.tower, names, monic, valued), strict=True):
            self._names[name] = add({0: root})

    def _compute(self, node: Node, scope: Scope) -> Value:
        if isinstance(node, Number):
            whole, _, places = node.digits.partition(".")
            return add({0: fmpq(fmpz(whole + places), fmpz(10) ** len(places))})
        if isinstance(node, Call):
            return self._call(node, scope)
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
        raise ValueError("this has no value")

    def _product(self, factors: tuple[Node, ...], scope: Scope) -> Value:
        result = self.value(factors[0], scope)
        for position, factor in enumerate(factors[1:], 1):
            if (divisor := operands_of(factor, "/")) and scalar_of(self.value(divisor[0], scope)) is None:
                x = factors[0] if position == 1 else operation("*", *factors[:position])
                y = operation("^", divisor[0], operation("-", Number("1")))
                right, left = (brief(text(operation("*", *pair))) for pair in ((x, y), (y, x)))
                raise error(f"{brief(text(divisor[0]))} is not central: write {right} or {left}", factor.at)
            result = self.arithmetic.times(result, self.value(factor, scope))
        return result

    def _power(self, node: Node, scope: Scope) -> Value:
        base, exponent = operands_of(node, "^")
        if (e := self.rational(exponent, scope)) is None:
            if scalar_of(self.value(exponent, scope)) is not None:
                raise UndecidedError(f"the exponent of {brief(text(node))} is not a rational number")
            advice = "a product is written with *, and an index is named by `for`"
            raise error(f"the exponent {brief(text(exponent))} must be a number: {advice}", exponent.at)
        x = self.value(base, scope) if e.q == 1 else self.radical(base, scope, int(e.q))
        return self.arithmetic.power(x, int(e.p))

    def _call(self, node: Call, scope: Scope) -> Value:
        if node.name in self.problem.starts:
            return self.sequences.term(node.name, self.integer(node.operands[0], scope), node)
        if not (formula := self.problem.formulas.get(node.name)):
            return functions.call(self, node, scope)
        arguments = tuple(held(self.value(x, scope)) for x in node.operands)
        if (node.name, arguments) not in self._memo:
            self._memo[node.name, arguments] = self.value(
                formula.body, dict(zip(formula.variables, arguments, strict=True))
            )
        return self._memo[node.name, arguments]


def validated(problem: Problem) -> Model:
    model = Model(problem)
    model.validate()
    return model
