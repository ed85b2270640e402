"""The closed form of a certificate over rational functions."""

from flint import fmpq

from ...algebra.elements import add, scale
from ...base.errors import UndecidedError
from ...checker.certified_problem import Problem, Value
from ...checker.fields.function_fields import Fraction, FunctionField, Polynomial
from ...checker.forms.central_form import CentralForm, RootSum
from ...language.syntax import Call, Name, Node, Number, operation
from ...numbers.to_syntax import ONE, ZERO, attached, multiple, negated, raised, total
from ..records import ClosedForm
from ..values.function_field_writer import FunctionFieldWriter, factors_of, polynomial_node, quotient
from ..values.index_terms import BinomialBasis, shifted
from ..values.names import Names
from ..values.number_field_writer import square_root
from ..values.symbols import ElementContext, Symbols, first_terms

_ROOT_NAMES = ("alpha", "beta", "gamma")


class FunctionFieldCentralWriter:
    def __init__(self, problem: Problem[FunctionField], names: Names, symbols: Symbols) -> None:
        self.problem, self.names, self.symbols = problem, names, symbols
        self.writer = FunctionFieldWriter(names)
        one = problem.ring.field.one
        self.context = ElementContext.of(problem.ring, lambda x: self.writer.exact(x, one))

    def _node(self, value: Value) -> Node:
        return self.symbols.node(value, self.context)

    def roots(self, solution: CentralForm) -> list[Node]:
        if solution.stride > 1:
            raise UndecidedError("the roots are inseparable, so the closed form has their powers instead")
        return [root for s in solution.sums for root in self._roots(s.f) for _ in s.numerators]

    def _roots(self, f: list[Fraction]) -> list[Node]:
        if len(f) == 2:
            return [self.writer.scalar(-f[0])]
        if len(f) > 3 or self.problem.ring.field.characteristic == 2:
            raise UndecidedError("over this field, roots are written out only if square roots give them")
        return self._quadratic(f)[0]

    def _quadratic(self, f: list[Fraction]) -> tuple[list[Node], Fraction, Node]:
        """Its roots, and their difference as a number times a square root."""
        norm, minus_trace, one = f
        factor, radical = self._square_root(minus_trace * minus_trace - 4 * norm)
        half = self.problem.ring.field.inverse(2 * one)
        roots = [add({0: -minus_trace * half, 1: factor * half * sign}) for sign in (1, -1)]
        return [self.writer.element(x, [ONE, radical]) for x in roots], factor, radical

    def closed_form(self, solution: CentralForm) -> ClosedForm:
        problem, stride, first = self.problem, solution.stride, self.problem.sequences[0].first
        steps = shifted(problem.index, -first)
        k = BinomialBasis(steps if stride == 1 else Call("floor", (multiple(fmpq(1, stride), steps),)))
        residues = sorted({s.residue for s in solution.sums})
        summands = {r: total(self._root_sum(s, k) for s in solution.sums if s.residue == r) for r in residues}
        remainder = Call("mod", (steps, Number(str(stride))))
        rows = [
            operation("if", x, operation("=", remainder, Number(str(r))))
            for r, x in summands.items()
            if x != ZERO
        ]
        node = (
            total(summands.values())
            if stride == 1 or not rows
            else Call("cases", (*rows, *[ZERO] * (len(rows) < stride)))
        )
        early = list(enumerate(map(self._node, first_terms(problem, solution.valid_from - first)), first))
        return ClosedForm(node, solution.valid_from, node, early=early, has_independent_constants=False)

    def _root_sum(self, s: RootSum, k: BinomialBasis) -> Node:
        f = s.f
        if not any(x for row in s.numerators for value in row for x in value):
            return ZERO
        if len(f) == 2:
            weight = k.polynomial(self._node(value) for (value,) in s.numerators)
            return attached(weight, k.power(self.writer.scalar(-f[0])))
        if len(f) == 3 and self.problem.ring.field.characteristic != 2:
            return self._by_square_root(s, k)
        self.writer.assume_nonzero(_discriminant(self.problem.ring.field, f))
        z = Name(self.names.unused("z"))
        polynomial = operation("polynomial", z, self._polynomial(f, z))
        if len(f) - 1 > len(_ROOT_NAMES) or not all(c.bottom.is_one() for c in f):
            return Call("rootsum", (polynomial, z, self._summand(s, k, z)))
        roots = self._new_names(len(f) - 1)
        self.names.define(", ".join(roots), Call("roots", (polynomial,)))
        return total(self._summand(s, k, Name(root)) for root in roots)

    def _new_names(self, count: int) -> list[str]:
        are_unused = self.names.taken.isdisjoint(_ROOT_NAMES[:count])
        found = (
            list(_ROOT_NAMES[:count]) if are_unused else [self.names.numbered(x) for x in _ROOT_NAMES[:count]]
        )
        self.names.taken.update(found)
        return found

    def _polynomial(self, f: list[Fraction], z: Node) -> Node:
        return total(
            attached(self.writer.scalar(c), raised(z, e)) for e, c in reversed(list(enumerate(f))) if c
        )

    def _numerator(self, numerators: list[list[Value]], k: BinomialBasis, z: Node) -> Node:
        rows = [total(attached(self._node(x), raised(z, e)) for e, x in enumerate(row)) for row in numerators]
        return k.polynomial(rows)

    def _summand(self, s: RootSum, k: BinomialBasis, z: Node) -> Node:
        derivative = self._polynomial([c * e for e, c in enumerate(s.f)][1:], z)
        return quotient(attached(self._numerator(s.numerators, k, z), k.power(z)), derivative)

    def _by_square_root(self, s: RootSum, k: BinomialBasis) -> Node:
        """With f'(alpha) = alpha - beta. A numerator is written in the other root where that is shorter."""
        names, minus_trace, (roots, factor, radical) = self.names, s.f[1], self._quadratic(s.f)
        alpha, beta = roots if not minus_trace else map(names.define, self._new_names(2), roots)
        conjugated = [
            [
                [add(x, scale(-minus_trace, y)) for x, y in zip(low, high, strict=True)],
                [scale(-1, y) for y in high],
            ]
            for low, high in s.numerators
        ]
        size = [len(names.text(self._numerator(x, k, alpha))) for x in (s.numerators, conjugated)]
        numerators, at = (conjugated, (beta, alpha)) if size[1] < size[0] else (s.numerators, (alpha, beta))
        first, second = (
            attached(self._numerator(numerators, k, z), k.power(root))
            for z, root in zip(at, (alpha, beta), strict=True)
        )
        self.writer.assume_nonzero(factor.top)
        return quotient(total([first, negated(second)]), attached(self.writer.scalar(factor), radical))

    def _square_root(self, x: Fraction) -> tuple[Fraction, Node]:
        """A number of the field, and a root of something that has no square factor."""
        field = self.problem.ring.field
        content, factors = factors_of(x.top * x.bottom)
        outside, inside = field.inverse(field.whole(x.bottom)), field.ring.constant(1)
        for f, multiplicity in factors:
            outside, inside = (
                outside * field.whole(f ** (multiplicity // 2)),
                inside * f ** (multiplicity % 2),
            )
        if not field.characteristic:
            _, rational = square_root(content)
            outside, content = outside * field.whole(field.ring.constant(rational)), content / rational**2
        self.writer.assume_nonzero(inside)
        return outside, Call("sqrt", (polynomial_node(inside * content.p),))


def _discriminant(field: FunctionField, f: list[Fraction]) -> Polynomial:
    """Up to factors of the denominators."""
    cleared = field.cleared(f)
    return cleared.resultant(cleared.derivative("_"), "_")
