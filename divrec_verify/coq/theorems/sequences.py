"""The kinds of sequence in a theorem, and the rules that express one term through others.

Anything that varies with an index counts as a sequence: the index itself, a formula, a power, a partial sum,
or the solution of a recurrence. A proof works on a region where each index is an affine `Form` in natural
numbers u and v. It treats a few terms as unknowns, and rewrites all others in terms of these by rules, which
are equations with a Coq proof. For the Fibonacci numbers, F(u) and F(u + 1) are unknowns, and F(u + 2) is
rewritten to their sum.

The lemmas that the rules cite are in Steps.v, the library file on how powers, sums and indices change in one
step.
"""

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

RuleUse = tuple[Rule, Forms]  # a rule, with the values of its index variables
X, Y = coordinate(0), coordinate(1)  # the first two index variables of a rule


@dataclass(eq=False)
class Sequence(ABC):
    """A function from integer indices to the algebra. `number` is its position in the theorem's list."""

    number: int

    def at(self, *arguments: Affine) -> Expression:
        """Return the term at these indices. It has no text, so it is for proofs and not for statements."""
        return expr.term(self.number, arguments)

    @property
    def name(self) -> str:
        """The name of this sequence in the Coq proof, where it is a function of a list of indices."""
        return f"s{self.number}"

    def _meaning(self, indices: str, x: Expression) -> str:
        """Return Coq text for the value of the expression x, which may use the sequences before this one.

        `indices` is the Coq text of the list of values for the index variables.
        """
        earlier = "; ".join(f"s{number}" for number in range(self.number))
        return f"(meaning atoms [{earlier}] {indices} {coq_text(expr.element(x))})"

    @abstractmethod
    def function(self) -> str:
        """Return the Coq text that defines this sequence: its term at a list of indices named `x`."""

    @abstractmethod
    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        """Return a rule that rewrites the term at `arguments`, with the values of the rule's index variables.

        Return None if the term is to be an unknown. `unknowns` has the arguments of the terms of this
        sequence that are unknowns already.
        """

    def realness_rule(self, arguments: Forms) -> Rule | None:
        """Return a rule that the term at `arguments` equals its real part, or None if it need not be real.

        With this rule an unknown term takes one variable, rather than one for each coordinate.
        """
        return None


@dataclass(eq=False)
class Index(Sequence):
    """The sequence n -> n, for an index that is used as an element of the algebra."""

    def function(self) -> str:
        """Return the Coq text for the first index in the list `x`, as an element."""
        return f"real (IZR {index_variable(0)})"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        """Return a rule that splits off a sign, a summand or a factor, or None for u and v, the unknowns."""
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
        """Return the rule that an index is real."""
        return Rule(self.at(X), expr.function_call("re", self.at(X)), f"index_is_real {index_variable(0)}")


@dataclass(eq=False)
class Formula(Sequence):
    """A sequence given by the expression `body` in `arity` index variables."""

    body: Expression
    arity: int

    def function(self) -> str:
        """Return the Coq text for the body at the list of indices `x`."""
        return self._meaning("x", self.body)

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse:
        """Return the rule that replaces a term by the body, with the arguments. No term is an unknown."""
        return Rule(self.at(*map(coordinate, range(self.arity))), self.body, "eq_refl"), arguments


@dataclass(eq=False)
class Power(Sequence):
    """The sequence n -> base^n, for all integers n. `reals` collects the theorem's real numbers."""

    base: Expression  # an element that does not vary
    reals: Reals

    def function(self) -> str:
        """Return the Coq text for the base to the power of the first index in the list `x`."""
        return f"power {self._meaning('[]', self.base)} {index_variable(0)}"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        """Return a rule that moves the constant part of the exponent one step towards 0, or that base^0 is 1.

        Return None, for an unknown, if the exponent varies and its constant part is 0. Where the exponent can
        be negative, the rule needs the base to have a nonzero norm, and the inverse of the norm is added to
        `reals`.
        """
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
            raise Unsupported(
                f"negative powers of {self.base.text}, which contains a term of a sequence or an inverse"
            )
        w = self.reals.inverse_for_steps(expr.function_call("norm", self.base))
        where = f"{base} {index_variable(0)} {w.name}_defined"
        if n.offset > 0:
            return replace(upwards, proof=f"power_anywhere {where}"), (n - 1,)
        inverse = expr.times(expr.function_call("conj", self.base), w.x)
        return Rule(self.at(X), expr.times(self.at(X + 1), inverse), f"power_down {where}"), (n,)

    def realness_rule(self, arguments: Forms) -> Rule | None:
        """Return the rule that the powers are real if the base is a real expression, and otherwise None."""
        if self.base.constructor != "Scalar":
            return None
        proof = f"power_is_real (scalar_meaning atoms {coq_text(self.base.operands[0])}) {index_variable(0)}"
        return Rule(self.at(X), expr.function_call("re", self.at(X)), proof)


@dataclass(eq=False)
class Sum(Sequence):
    """A partial sum of `summand` over its first index.

    The arguments of a term are the lower limit, the upper limit, and then the other indices of the summand.
    `text` is the sum as the user wrote it, for messages.
    """

    summand: Formula
    text: str

    @property
    def _summand(self) -> str:
        """The Coq text of the three arguments of `sum`: the summand as a function, and the two limits."""
        others = "".join(f"; {index_variable(m + 1)}" for m in range(1, self.summand.arity))
        return f"(fun t => {self.summand.name} [t{others}]) {index_variable(0)} {index_variable(1)}"

    def function(self) -> str:
        """Return the Coq text for the sum, with its limits and other indices taken from the list `x`."""
        return f"sum {self._summand}"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        """Return a rule that adds or removes one summand or that an empty sum is 0, or None for an unknown.

        A sum of fixed length is written out. Any other is moved towards an unknown whose limits differ from
        its own by constants, and becomes an unknown if there is none. Raise NeedsCut if its length can be
        both negative and positive, and Unsupported if the summand depends on u, the variable of the
        induction.
        """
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
        """Return the rule that moves one limit a step towards an unknown sum, with the rule's arguments.

        `known_low` and `known_high` are the constant parts of the unknown's limits. Steps that lengthen the
        sum come first, since the rules hold only if the longer sum has at least one summand.
        """
        low, high, *others = arguments
        if high.offset < known_high:
            return self._rule("sum_without_last"), (low, high + 1, *others)
        if low.offset > known_low:
            return self._rule("sum_without_first"), (low - 1, high, *others)
        return self._rule("sum_last" if high.offset > known_high else "sum_first"), arguments

    def _rule(self, lemma: str) -> Rule:
        """Return the rule that the Coq lemma of this name proves. X and Y are the limits of the full sum."""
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
    """A sequence given by a recurrence `equation` and the start values `starts`, by index.

    The start values are at the indices from `first` to `end - 1`. The equation holds for n >= `valid_from`,
    and at n = `valid_from` it determines the term at `end`. The Coq proof calls the equation
    `<proof_name>_rule`.
    """

    statement_name: str
    first: int
    end: int
    valid_from: int
    reals: Reals
    starts: dict[int, Expression] = field(default_factory=dict)
    equation: Rule = field(init=False)
    variable: str = "n"  # the name of the equation's index in the statement
    is_real: bool = False  # whether the recurrence has only real quantities
    may_run_backwards: bool = False  # whether terms below the start values may be used
    # Whether the equation is assumed at all integers. The proof calls that `<proof_name>_all`.
    is_two_sided: bool = False
    _solved: dict[tuple[int, bool], Rule] = field(default_factory=dict)

    @property
    def proof_name(self) -> str:
        """The name in the Coq proof of this sequence as a function of one integer."""
        return f"a{self.number}"

    def start_name(self, n: int) -> str:
        """Return the name in the Coq proof of the equation that gives the start value at the index n."""
        return f"{self.proof_name}_start{n - self.first}"

    def function(self) -> str:
        """Return the Coq text for the term at the first index in the list `x`."""
        return f"{self.proof_name} {index_variable(0)}"

    def step(self, arguments: Forms, unknowns: list[Forms]) -> RuleUse | None:
        """Return the rule for a start value, or the recurrence solved for this term, or None for an unknown.

        The unknowns are the terms whose index has a constant part from `first` to `end - 1`. Other terms are
        rewritten towards these. If the index can be below `first`, set `is_two_sided`, or raise Unsupported
        if the recurrence may not run backwards.
        """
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
        """Return the rule that the terms are real if `is_real` is set, and otherwise None.

        The rule has no proof yet, and is proved by induction if it is used.
        """
        is_onwards = (arguments[0] - self.first).is_nonnegative
        conditions = ((constant(self.first), X),) if is_onwards else ()
        return (
            Rule(self.at(X), expr.function_call("re", self.at(X)), conditions=conditions)
            if self.is_real
            else None
        )

    def _solved_for(self, shift: int, is_onwards: bool) -> Rule:
        """Return the equation at n, solved for the term at n + shift.

        The result is cached.

        With `is_onwards` the rule has the condition n >= `valid_from`. Without, it holds at all integers.
        """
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
