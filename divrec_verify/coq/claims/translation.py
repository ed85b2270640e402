"""Translates the expressions of a problem file into the expressions of a Coq theorem.

The input is a syntax tree (`Node`), with a `Scope` that lists the integer variables it may use. The output is
an `Expression`, which is either in Coq's real numbers or an element of the algebra. Where a method takes
`as_real`, true asks for a real expression if possible, and false for an element.

Each constant, formula or recurrence that an expression uses is added on first use to the theorem's `Setting`,
its list of definitions and hypotheses. Whatever Coq proofs do not cover raises `Unsupported`.
"""

from collections.abc import Mapping
from functools import reduce
from math import factorial

from flint import fmpq, fmpz

from ...base.errors import brief
from ...language.printer import text
from ...language.problem import Symbol, Term, Use, is_series, symbol_of, with_values
from ...language.syntax import Call, Node, Number, children, operands_of, operation, walk
from ...model.dependencies import is_free_of_units
from ...model.indices.affine import constant, coordinate
from ...model.model import Model
from ...model.recurrences.sequences import System
from ...numbers.to_syntax import multiple
from ..errors import Unsupported, unsupported
from ..reals.irrationals import Irrationals
from ..syntax import expressions as expr
from ..syntax.data import index_text
from ..syntax.expressions import Expression
from ..theorems.rules import Rule
from ..theorems.sequences import Formula, Sum
from ..theorems.setting import Setting, bracketed, sequence_term
from .indices import Indices, Scope

_MAX_FACTORS = 1000  # a larger constant exponent is treated like an exponent that varies
_OF_ELEMENTS = {"conj": "conj", "re": "re", "norm": "norm"}
_OF_COMPLEX_NUMBERS = {"Conjugate": "conj", "Re": "re", "abs2": "norm"}
_ROOTS = ("root", "CRootOf", "Root")


class Translation:
    """Translates expressions of the file `model` for one theorem, and builds up that theorem's `setting`.

    Parameters in `values` are replaced by those rationals. `signs` gives, for each root named by `x, y =
    roots(...)`, the sign of the square root in the quadratic formula.
    """

    def __init__(self, model: Model, values: Mapping[Symbol, fmpq], signs: Mapping[Symbol, int]) -> None:
        """Parameters may have `values`. `signs` are those of the square root in each labelled root."""
        self.model, self.problem, self.values, self.signs = model, model.problem, values, signs
        self.setting = Setting(self.problem.algebra.dimension)
        self.indices = Indices(model, self.setting.names)
        self._irrationals = Irrationals(model, self.setting.reals)
        self._constants: dict[Symbol, Expression] = {}
        # The number and the Coq name of each sequence and formula.
        self._indexed: dict[Symbol, tuple[int, str]] = {}
        self._are_real: dict[Symbol, bool] = {}

    def value(self, node: Node, scope: Scope) -> Expression:
        """Translate an expression to a real number if its syntax shows it is real, else to an element."""
        return self._expression(node, scope, self._is_real(node))

    def element(self, node: Node, scope: Scope) -> Expression:
        """Translate an expression to an element of the algebra."""
        return self._expression(node, scope, as_real=False)

    def _is_real(self, node: Node) -> bool:
        """Return whether the expression is built from numerals, parameters, roots and such constants alone.

        The test is on syntax only, so the square root of a negative number passes it too.
        """
        if isinstance(node, Use) and node.symbol.role == "constant":
            if node.symbol not in self._are_real:
                self._are_real[node.symbol] = self._is_real(self.problem.constants[node.symbol])
            return self._are_real[node.symbol]
        if isinstance(node, Use):
            return node.symbol.role in ("parameter", "root")
        if isinstance(node, Call):
            return node.name in ("sqrt", *_ROOTS)
        return not isinstance(node, Term) and all(map(self._is_real, children(node)))

    def _expression(self, node: Node, scope: Scope, as_real: bool) -> Expression:
        """Translate an expression, charging the work budget.

        The result is an element unless `as_real` is set.
        """
        self.setting.reals.budget.spend(20)
        found = self._translated(node, scope, as_real)
        return found if as_real else expr.element(found)

    def _translated(self, node: Node, scope: Scope, as_real: bool) -> Expression:
        """Translate an expression according to its kind. The result may be real even without `as_real`."""
        if isinstance(node, Number):
            integer_part, _, places = node.digits.partition(".")
            digits = expr.integer(fmpz(integer_part + places))
            return expr.fraction(digits if as_real else expr.element(digits), fmpz(10) ** len(places))
        if isinstance(node, Use):
            return self._use(node, scope)
        if isinstance(node, Term):
            return self._term(node, scope)
        if isinstance(node, Call):
            return self._call(node, scope)
        if terms := operands_of(node, "+"):
            return self._sum(terms, scope, as_real)
        if negated := operands_of(node, "-"):
            return expr.negative(self._expression(negated[0], scope, as_real))
        if factors := operands_of(node, "*"):
            return self._product(factors, scope, as_real)
        if operands_of(node, "^"):
            return self._power(node, scope, as_real)
        raise Unsupported("matrices") if operands_of(node, "matrix") else unsupported(node)

    def _sum(self, terms: tuple[Node, ...], scope: Scope, as_real: bool) -> Expression:
        """Translate the sum of `terms`, writing a negated term as a subtraction."""
        found = self._expression(terms[0], scope, as_real)
        for term in terms[1:]:
            negated = operands_of(term, "-")
            y = self._expression(negated[0] if negated else term, scope, as_real)
            found = expr.minus(found, y) if negated else expr.plus(found, y)
        return found

    def _product(self, factors: tuple[Node, ...], scope: Scope, as_real: bool) -> Expression:
        """Translate a product from left to right. A divisor that is not real becomes a negative power."""
        found = self._expression(factors[0], scope, as_real)
        for factor in factors[1:]:
            if not (divided := operands_of(factor, "/")):
                found = expr.times(found, self._expression(factor, scope, as_real))
            elif self._is_real(divided[0]) and (divisor := self.value(divided[0], scope)).is_real:
                found = self.setting.reals.quotient(found, divisor)
            else:
                found = expr.times(found, self.element(_inverted(divided[0]), scope))
        return found

    def _power(self, node: Node, scope: Scope, as_real: bool) -> Expression:
        """Translate base^exponent.

        A small constant exponent gives a fixed power, with a root or a division if needed. Any other
        exponent, and a negative power of an element, gives a term of the sequence n -> base^n, whose base
        must not vary.
        """
        base, exponent = children(node)
        n = self.indices.affine(exponent, scope)
        if n is not None and not n.slopes and abs(n.constant.p) <= _MAX_FACTORS:
            p, q = int(n.constant.p), int(n.constant.q)
            if q == 1 and p >= 0:
                return expr.raised(self._expression(base, scope, as_real), p)
            x = self.value(base, scope) if q == 1 else self._radical(base, q, scope)
            if p == 1:
                return x
            if x.is_real or p > 0:
                y = x if abs(p) == 1 else expr.raised(x, abs(p))
                return y if p > 0 else self.setting.reals.quotient(expr.integer(1), y)
            n = constant(p)
        else:
            x, n = self.value(base, scope), self.indices.integer_affine(exponent, scope)
        if self.model.variables(base):
            raise unsupported(
                node, ", in which the base varies and the exponent is not a fixed natural number"
            )
        return self.setting.power(x, n, scope.names)

    def _radical(self, radicand: Node, degree: int, scope: Scope) -> Expression:
        """Translate the `degree`-th root of the radicand, which must not depend on an index.

        A square root may contain parameters. A higher root must be that of a rational number.
        """
        if degree == 2:
            return self._irrationals.square_root(self.value(radicand, scope))
        if self.model.variables(radicand):
            raise unsupported(radicand, " under a root")
        return self._irrationals.radical(radicand, degree)

    def _use(self, node: Use, scope: Scope) -> Expression:
        """Translate a name: an index variable, a basis element, or a constant, parameter or named root."""
        symbol = node.symbol
        if symbol.role == "variable":
            number = scope.symbols.index(symbol)
            return self.setting.index(coordinate(number), scope.names)
        if symbol.role == "unit":
            return expr.unit(self.problem.algebra.units[symbol])
        if symbol not in self._constants:
            self._constants[symbol] = self._constant(node)
        return self._constants[symbol]

    def _constant(self, node: Use) -> Expression:
        """Translate the first use of a constant, a parameter or a named root, and add it to the setting."""
        symbol = node.symbol
        name = self.setting.names.of(symbol, symbol.name)
        if symbol in self.problem.arbitrary and self.problem.arbitrary[symbol].start is None:
            raise Unsupported(f"a general solution, with its constant {symbol.name}")
        if symbol.role == "parameter" and symbol not in self.values:
            return self.setting.reals.parameter(name)
        if symbol.role == "parameter":
            return self.setting.define(name, expr.rational(self.values[symbol]))
        if symbol.role == "constant":
            value = self.value(self.problem.constants[symbol], Scope())
            return self._constants.get(symbol) or self.setting.define(name, value)
        if symbol in self.signs:
            return self.setting.define(name, self._labelled_root(symbol))
        if symbol.role == "root":
            raise unsupported(node, ", which comes from a list of roots that is not a pair")
        raise unsupported(node, ", which is neither a real number nor an element of the algebra")

    def _labelled_root(self, root: Symbol) -> Expression:
        """Translate a root named by `x, y = roots(...)`, by the quadratic formula and `signs`."""
        polynomial = next(f for symbols, f in self.problem.labelled if root in symbols)
        variable, body = children(polynomial)
        points = (operation("-", Number("1")), Number("0"), Number("1"))
        at_points = [self.value(with_values({symbol_of(variable): x}, body), Scope()) for x in points]
        return self._irrationals.quadratic_root(at_points, self.signs[root], polynomial)

    def _call(self, node: Call, scope: Scope) -> Expression:
        """Translate a call of a built-in function, or raise Unsupported if Coq proofs do not cover it."""
        functions = _OF_COMPLEX_NUMBERS if self._irrationals.may_be_complex else _OF_ELEMENTS
        name, (x, *more) = node.name, node.operands
        is_constant = not any(map(self.model.variables, more or [x]))
        if name in functions:
            return expr.function_call(functions[name], self.element(x, scope))
        if name == "sqrt":
            return self._radical(x, 2, scope)
        if name == "sum" and not is_series(node):
            return self._partial_sum(node, scope)
        if name in _ROOTS and not self.model.variables(node):
            return self._irrationals.root(node)
        if name == "unit" and is_constant:
            return expr.unit(self.model.integer(x, {}))
        if name == "coordinate" and is_constant:
            dual = expr.function_call("conj", expr.unit(self.model.integer(more[0], {})))
            return expr.function_call("re", expr.times(self.element(x, scope), dual))
        if name == "binomial" and is_constant and 0 <= (r := self.model.integer(more[0], {})) <= 20:
            top = self.element(x, scope)
            falling = [expr.minus(top, expr.integer(m)) if m else top for m in range(r)]
            return expr.fraction(reduce(expr.times, falling or [expr.ONE]), factorial(r))
        raise unsupported(node)

    def _partial_sum(self, node: Call, scope: Scope) -> Expression:
        """Translate `sum(body, variable, low, high)` to a term of a new `Sum` sequence.

        A sum with constant limits whose body calls `unit`, such as a sum over the basis, is written out
        instead.
        """
        body, variable, *limits = node.operands
        ends = [self.indices.integer_affine(x, scope) for x in limits]
        if any(isinstance(x, Call) and x.name == "unit" for x in walk(body)) and not any(
            x.slopes for x in ends
        ):
            places = range(int(ends[0].constant.p), int(ends[1].constant.p) + 1)
            terms = (with_values({symbol_of(variable): multiple(fmpq(t))}, body) for t in places)
            return expr.sum_of(self.element(term, scope) for term in terms)
        others = [m for m, x in enumerate(scope.symbols) if x in self.model.variables(body)]
        others = [m for m in others if scope.symbols[m] is not symbol_of(variable)]
        around = Scope([scope.symbols[m] for m in others], [scope.names[m] for m in others])
        inside = self.indices.scope([symbol_of(variable)], around)
        term = self.element(body, inside)
        summand = self.setting.add(Formula(self.setting.next_number, term, len(inside.symbols)))
        total = self.setting.add(Sum(self.setting.next_number, summand, brief(text(node))))
        shown = " ".join(bracketed(index_text(x, scope.names)) for x in ends)
        shown = f"sum (fun {inside.names[0]} => {term.text}) {shown}"
        return expr.term(total.number, [*ends, *map(coordinate, others)], shown)

    def _term(self, node: Term, scope: Scope) -> Expression:
        """Translate a term of a sequence or a call of a formula, adding its definition on first use.

        A formula whose arguments are not all affine with integer coefficients is expanded in place.
        """
        symbol = node.symbol
        if symbol in self.problem.families:
            raise Unsupported(f"the family of sequences {symbol.name}")
        if symbol.role == "formula":
            arguments = [self.indices.affine(x, scope) for x in node.operands]
            if not all(x is not None and x.is_integral for x in arguments):
                return self.element(self.indices.expand_formula(node), scope)
        if symbol not in self._indexed:
            (self._add_formula if symbol.role == "formula" else self._add_recurrence)(symbol)
        return sequence_term(
            *self._indexed[symbol],
            [self.indices.integer_affine(x, scope) for x in node.operands],
            scope.names,
        )

    def _add_formula(self, symbol: Symbol) -> None:
        """Add the formula named by `symbol` to the setting, as a `let` definition and as a sequence."""
        formula, setting = self.problem.formulas[symbol], self.setting
        inside = self.indices.scope(list(formula.variables))
        body = self.element(formula.body, inside)
        if symbol in self._indexed:  # translating the body added this formula, through a recurrence
            return
        name = setting.names.of(symbol, symbol.name)
        setting.definitions.append(setting.let(f"{name} ({' '.join(inside.names)} : Z)", body))
        self._indexed[symbol] = (
            setting.add(Formula(setting.next_number, body, len(inside.names))).number,
            name,
        )

    def _add_recurrence(self, symbol: Symbol) -> None:
        """Add the sequence `symbol` to the setting, with its recurrence and start values as hypotheses."""
        system, setting = self.model.sequences.system(symbol), self.setting
        if system.period != 1:
            raise Unsupported(f"the periodic coefficients in the recurrence of {symbol.name}")
        row = _equation_rows(system)[system.members.index(symbol)]
        name, source = setting.names.of(symbol, symbol.name), system.sources[row]
        a = setting.recurrence(name, system.first[symbol], system.end[symbol], system.offsets[row])
        self._indexed[symbol] = a.number, name
        inside = self.indices.scope([source.index])
        a.variable, a.may_run_backwards = inside.names[0], len(system.members) == 1
        a.equation = Rule(self.element(source.left, inside), self.element(source.right, inside))
        a.starts = {n: self.element(x, Scope()) for n, x in self.problem.starts[symbol].items()}
        is_plain = all(is_free_of_units(self.problem, x) for x in (source.left, source.right))
        a.is_real = is_plain and not self._irrationals.has_complex


def _equation_rows(system: System) -> list[int]:
    """Return, for each sequence of a system of recurrences, the position of its defining equation.

    Of the equations that contain the sequence's highest term, choose that with the fewest highest terms. If
    two sequences would share an equation, keep the system's own order instead.
    """
    highest = [
        [x for x, shift in phases[0].terms if offset + shift == system.end[x]]
        for phases, offset in zip(system.phases, system.offsets, strict=True)
    ]
    rows = list(range(len(highest)))
    chosen = [
        min((row for row in rows if x in highest[row]), key=lambda row: len(highest[row]))
        for x in system.members
    ]
    return chosen if sorted(chosen) == rows else rows


def _inverted(node: Node) -> Node:
    """Return the syntax of 1/node, inverting factor by factor so that a power only negates its exponent.

    The order and the brackets are reversed: (x y) z has the inverse z^-1 (y^-1 x^-1).
    """
    if factors := operands_of(node, "*"):
        inverses = (divided[0] if (divided := operands_of(x, "/")) else _inverted(x) for x in factors)
        return reduce(lambda later, x: operation("*", x, later), inverses)
    base, exponent = operands_of(node, "^") or (node, Number("1"))
    return operation("^", base, operation("-", exponent))
