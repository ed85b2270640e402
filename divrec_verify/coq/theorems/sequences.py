"""Whatever varies with an index, and the rules that lead from one of its terms to others."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace

from ...model.indices.affine import Affine, constant, coordinate
from ..errors import Unsupported
from ..reals.real_numbers import Reals
from ..syntax import expressions as expr
from ..syntax.data import coq_text
from ..syntax.expressions import Expression
from .affine_forms import Form, Forms, NeedsCut, U, V
from .rules import Rule, index_variable, solve_for_term

RuleUse = tuple[Rule, Forms]  # with the values of its variables
X, Y = coordinate(0), coordinate(1)


@dataclass(eq=False)
class Sequence(ABC):
    number: int

    def at(self, *arguments: Affine) -> Expression:
        return expr.term(self.number, arguments)

    @property
    def name(self) -> str:
        """In a proof."""
        return f"s{self.number}"

    def _meaning(self, indices: str, x: Expression) -> str:
        earlier = "; ".join(f"s{number}" for number in range(self.number))
        return f"(meaning atoms [{earlier}] {indices} {coq_text(expr.element(x))})"

    @abstractmethod
    def function(self) -> str:
        """Its term at the indices x, in Coq."""

    @abstractmethod
    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        """The rule that gives this term, or None to make it an unknown, beside those of this sequence."""

    def realness_rule(self, arguments: Forms) -> Rule | None:
        """That a term is its real part, so that an unknown is one variable."""
        return None


@dataclass(eq=False)
class Index(Sequence):
    """An index, as an element."""

    def function(self) -> str:
        return f"real (IZR {index_variable(0)})"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        (n,) = arguments
        if n in (U, V):
            return None
        if n.is_constant:
            return Rule(self.at(constant(n.offset)), expr.integer(n.offset), "eq_refl"), ()
        if n.per_u < 0 or (n.per_u == 0 and n.per_v < 0):
            return Rule(self.at(X * -1), expr.negative(self.at(X)), f"index_opposite {index_variable(0)}"), (
                n * -1,
            )
        if n.offset or (n.per_u and n.per_v):
            first = Form(n.offset) if n.offset else U * n.per_u
            rule = Rule(
                self.at(X + Y),
                expr.plus(self.at(X), self.at(Y)),
                f"index_sum {index_variable(0)} {index_variable(1)}",
            )
            return rule, (first, n - first)
        c, variable = (n.per_u, U) if n.per_u else (n.per_v, V)
        rule = Rule(
            self.at(X * c), expr.times(expr.integer(c), self.at(X)), f"index_multiple {c} {index_variable(0)}"
        )
        return rule, (variable,)

    def realness_rule(self, arguments: Forms) -> Rule:
        return Rule(self.at(X), expr.function_call("re", self.at(X)), f"index_is_real {index_variable(0)}")


@dataclass(eq=False)
class Formula(Sequence):
    body: Expression
    arity: int

    def function(self) -> str:
        return self._meaning("x", self.body)

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse:
        return Rule(self.at(*map(coordinate, range(self.arity))), self.body, "eq_refl"), arguments


@dataclass(eq=False)
class Power(Sequence):
    base: Expression  # an element that does not vary
    reals: Reals

    def function(self) -> str:
        return f"power {self._meaning('[]', self.base)} {index_variable(0)}"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        (n,), base = arguments, self._meaning("[]", self.base)
        if n == Form(0):
            return Rule(self.at(constant(0)), expr.ONE, f"power_zero {base}"), ()
        if n.offset == 0:
            return None
        upwards = Rule(self.at(X + 1), expr.times(self.at(X), self.base))
        if n.is_nonnegative:
            proof = f"power_up {base} {index_variable(0)}"
            return replace(upwards, proof=proof, conditions=((constant(0), X),)), (n - 1,)
        if any(expr.terms_in(self.base)):
            raise Unsupported(f"negative powers of {self.base.text}, which holds a term or an inverse")
        w = self.reals.inverse_for_steps(expr.function_call("norm", self.base))
        where = f"{base} {index_variable(0)} {w.name}_defined"
        if n.offset > 0:
            return replace(upwards, proof=f"power_anywhere {where}"), (n - 1,)
        inverse = expr.times(expr.function_call("conj", self.base), w.x)
        return Rule(self.at(X), expr.times(self.at(X + 1), inverse), f"power_down {where}"), (n,)

    def realness_rule(self, arguments: Forms) -> Rule | None:
        if self.base.constructor != "Scalar":
            return None
        proof = f"power_is_real (scalar_meaning atoms {coq_text(self.base.operands[0])}) {index_variable(0)}"
        return Rule(self.at(X), expr.function_call("re", self.at(X)), proof)


@dataclass(eq=False)
class Sum(Sequence):
    """Its arguments are the two limits, and then the other indices of the summand."""

    summand: Formula
    text: str

    @property
    def _summand(self) -> str:
        others = "".join(f"; {index_variable(m + 1)}" for m in range(1, self.summand.arity))
        return f"(fun t => {self.summand.name} [t{others}]) {index_variable(0)} {index_variable(1)}"

    def function(self) -> str:
        return f"sum {self._summand}"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        low, high, *others = arguments
        length = high - low + 1
        if (length - 1).is_negative:
            return self._rule("sum_empty"), arguments
        if length.is_constant:
            return self._rule("sum_last"), arguments
        if not length.is_nonnegative:
            raise NeedsCut(length)
        if any(x.per_u for x in others):
            raise Unsupported(f"{self.text}, whose summand changes with the number of its terms")
        for known_low, known_high, *known_others in unknowns:
            is_parallel = (known_low.slopes, known_high.slopes) == (low.slopes, high.slopes)
            if is_parallel and known_others == others:
                return self._towards(known_low.offset, known_high.offset, arguments)
        return None

    def _towards(self, known_low: int, known_high: int, arguments: Forms) -> RuleUse:
        """By way of longer sums first, since a rule holds only for a sum with a term."""
        low, high, *others = arguments
        if high.offset < known_high:
            return self._rule("sum_without_last"), (low, high + 1, *others)
        if low.offset > known_low:
            return self._rule("sum_without_first"), (low - 1, high, *others)
        return self._rule("sum_last" if high.offset > known_high else "sum_first"), arguments

    def _rule(self, lemma: str) -> Rule:
        others = [coordinate(m + 1) for m in range(1, self.summand.arity)]
        full, front, back = (self.at(*limits, *others) for limits in ((X, Y), (X, Y - 1), (X + 1, Y)))
        first, last = (self.summand.at(t, *others) for t in (X, Y))
        left, right = {
            "sum_empty": (full, expr.ZERO),
            "sum_last": (full, expr.plus(front, last)),
            "sum_first": (full, expr.plus(first, back)),
            "sum_without_last": (front, expr.minus(full, last)),
            "sum_without_first": (back, expr.minus(full, first)),
        }[lemma]
        condition = (Y + 1, X) if lemma == "sum_empty" else (X, Y)
        return Rule(left, right, f"{lemma} {self._summand}", (condition,))


@dataclass(eq=False)
class Recurrence(Sequence):
    """The equation holds from `since`, where it gives the term at `end`. A proof calls it aN_rule."""

    statement_name: str  # its name in the statement
    first: int
    end: int
    valid_from: int
    reals: Reals
    starts: dict[int, Expression] = field(default_factory=dict)
    equation: Rule = field(init=False)
    variable: str = "n"  # of the equation, in the statement
    is_real: bool = False
    may_run_backwards: bool = False
    is_two_sided: bool = False  # then the statement has it at all integers, and a proof calls that aN_all
    _solved: dict[tuple[int, bool], Rule] = field(default_factory=dict)

    @property
    def proof_name(self) -> str:
        return f"a{self.number}"

    def start_name(self, n: int) -> str:
        return f"{self.proof_name}_start{n - self.first}"

    def function(self) -> str:
        return f"{self.proof_name} {index_variable(0)}"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        (n,) = arguments
        if n.is_constant and n.offset in self.starts:
            return Rule(self.at(constant(n.offset)), self.starts[n.offset], self.start_name(n.offset)), ()
        is_onwards = (n - self.first).is_nonnegative
        if not is_onwards:
            if not self.may_run_backwards:
                raise Unsupported(f"{self.statement_name} below its start values, in a coupled system")
            self.is_two_sided = True
        if self.first <= n.offset < self.end:
            return None
        shift = (self.end if n.offset >= self.end else self.first) - self.valid_from
        return self._solved_for(shift, is_onwards), (n - shift,)

    def realness_rule(self, arguments: Forms) -> Rule | None:
        is_onwards = (arguments[0] - self.first).is_nonnegative
        conditions = ((constant(self.first), X),) if is_onwards else ()
        return (
            Rule(self.at(X), expr.function_call("re", self.at(X)), conditions=conditions)
            if self.is_real
            else None
        )

    def _solved_for(self, shift: int, is_onwards: bool) -> Rule:
        if (shift, is_onwards) not in self._solved:
            rule = replace(self.equation, proof=f"{self.proof_name}_all {index_variable(0)}")
            if is_onwards:
                proof = f"{self.proof_name}_rule {index_variable(0)}"
                rule = replace(rule, proof=proof, conditions=((constant(self.valid_from), X),))
            description = f"the recurrence of {self.statement_name}"
            self._solved[shift, is_onwards] = solve_for_term(
                rule, self.at(X + shift), self.reals, description
            )
        return self._solved[shift, is_onwards]
