"""Produces the Coq theorem that a claim holds, or that it fails.

`api/coq.py` calls `proof` or `refutation` once this program has decided the claim. The claim is translated to
a `Goal`, and a proof of that is searched for. A `Model` is the meaning of the user's problem file.

A file may name roots with `x, y = roots(...)`, which does not say which root is which. Each assignment of the
roots to the names is a labelling, and a claim must hold under all labellings.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice, product

from flint import fmpq

from ...base.errors import InputError, brief
from ...claims.counterexamples import trial_values
from ...claims.outcome import labellings
from ...language.printer import text
from ...language.problem import Claim, Problem, Symbol, Use
from ...language.syntax import children, names_in
from ...model.dependencies import nodes_reached, parameters_of
from ...model.model import Model
from ...numbers.to_syntax import multiple
from ..errors import Unsupported
from ..syntax import expressions as expr
from ..syntax.data import index_text
from ..theorems.rules import Condition, Rule
from ..theorems.setting import Setting, Theorem
from .proofs import Proofs
from .translation import Translation


@dataclass
class Goal:
    """An equation to prove or refute, at all integer indices that meet its conditions.

    `rule` has the equation and the conditions, `setting` the definitions and hypotheses that they use, and
    `indices` the Coq names of the at most two index variables.
    """

    setting: Setting
    rule: Rule
    indices: list[str]

    @property
    def text(self) -> str:
        """The goal as a Coq proposition, such as `forall n : Z, 0 <= n -> a n = 2^n`."""
        bound = f"forall {' '.join(self.indices)} : Z, " * bool(self.indices)
        sides = ([index_text(x, self.indices) for x in pair] for pair in self.rule.conditions)
        premises = "".join(f"{low} <= {high} -> " for low, high in sides)
        return bound + premises + expr.equation(self.rule.left, self.rule.right, self.setting.algebra)

    def proved(self, remark: str) -> Theorem:
        """Return the theorem that the goal holds, with `remark` as its comment in the statement.

        Raise Unsupported if no proof is found.
        """
        proofs, variables = Proofs(self.setting), ["n", "m"][: len(self.indices)]
        proof = proofs.by_induction(self.rule, variables, uses_lemmas=True)
        tactics = [*proofs.tactics, *(f"intros {x}." for x in variables), f"exact ({proof})."]
        return self.setting.theorem(remark, self.text, proofs.definitions, tactics)

    def refuted(self, remark: str, point: list[int]) -> Theorem | None:
        """Return the theorem that the goal is false, from a counterexample at the index values `point`.

        Return None if the two sides cannot be shown to differ there. `remark` is the comment in the
        statement.
        """
        proofs = Proofs(self.setting)
        if (proof := proofs.of_failure(self.rule, point)) is None:
            return None
        instance = " ".join(["stated", *(f"({x})%Z" for x in point)])
        tactics = [*proofs.tactics, "intros stated.", f"exact ({proof} ({instance}))."]
        return self.setting.theorem(remark, f"~ ({self.text})", proofs.definitions, tactics)


def require_real_algebra(model: Model) -> None:
    """Raise Unsupported unless the file's algebra is the standard quaternions or octonions over the reals."""
    problem, line = model.problem, model.problem.algebra
    if problem.characteristic:
        raise Unsupported(f"the field GF({problem.characteristic})")
    is_standard = line.kind == "cayley-dickson" and all(model.rational(x, {}) == -1 for x in line.arguments)
    if not is_standard or line.dimension > 8:
        raise Unsupported("an algebra other than Hamilton's quaternions and Cayley's octonions")


def _labellings(problem: Problem, claim: Claim) -> Iterator[dict[Symbol, int]]:
    """Yield each labelling of the pairs of roots that the claim uses.

    A labelling maps each root's name to 1 or -1, the sign of the square root in the quadratic formula.
    """
    used = {x.symbol for x in nodes_reached(problem, claim.left, claim.right) if isinstance(x, Use)}
    pairs = [roots for roots, _ in problem.labelled if len(roots) == 2 and not used.isdisjoint(roots)]
    if len(pairs) > 4:
        raise Unsupported("a claim that uses more than four pairs defined by roots(...)")
    for signs in product((1, -1), repeat=len(pairs)):
        yield {x: s for (p, q), sign in zip(pairs, signs, strict=True) for x, s in ((p, sign), (q, -sign))}


def _goal(translation: Translation, claim: Claim) -> Goal:
    """Translate the claim's two sides and its range into a Goal.

    Each condition becomes one or two inequalities low <= high. Raise Unsupported if that is not possible.
    """
    if len(claim.indices) > 2:
        raise Unsupported("a claim with more than two indices")
    scope = translation.indices.scope(claim.indices)
    conditions: list[Condition] = []
    for condition in claim.conditions:
        if "mod" in names_in(condition):
            raise Unsupported(f"a condition on parity or another remainder, {brief(text(condition))}")
        if condition.operator == "!=":
            raise Unsupported(f"the condition {brief(text(condition))}")
        high, low = (translation.indices.integer_affine(x, scope) for x in children(condition))
        conditions.append((low + 1 if condition.operator == ">" else low, high))
        conditions += [(high, low)] if condition.operator == "=" else []
    left, right = (translation.element(x, scope) for x in (claim.left, claim.right))
    return Goal(translation.setting, Rule(left, right, conditions=tuple(conditions)), scope.names)


def proof(model: Model, claim: Claim) -> list[Theorem]:
    """Return theorems that prove a true claim, one for each labelling of the roots that it uses."""
    require_real_algebra(model)
    _require_well_defined(model.problem, {})
    remark = f"The claim on line {claim.at[0]}."
    return [
        _goal(Translation(model, {}, signs), claim).proved(remark)
        for signs in _labellings(model.problem, claim)
    ]


def refutation(model: Model, claim: Claim, indices: Mapping[str, int], values: Mapping[str, str]) -> Theorem:
    """Return the theorem that a claim is false, from a counterexample.

    `indices` and `values` give the counterexample's indices and parameters, by name. If those parameter
    values are not covered, as when they make a root complex, others are tried at the same indices. If all
    fail, the first error is raised.
    """
    require_real_algebra(model)
    point, parameters = [indices.get(x.name, 0) for x in claim.indices], parameters_of(model.problem, claim)
    try:
        given = {x: fmpq(values[x.name]) for x in parameters if x.name in values}
    except ValueError:
        raise Unsupported("a parameter in an angle or an exponent") from None
    obstacles: list[Exception] = []
    for rationals in chain([given], _other_values(model, parameters)):
        try:
            _require_well_defined(model.problem, rationals)
            return _refutation_at(model, claim, point, rationals)
        except (Unsupported, InputError) as obstacle:
            obstacles.append(obstacle)
    raise obstacles[0]


def _other_values(model: Model, parameters: list[Symbol]) -> Iterator[dict[Symbol, fmpq]]:
    """Yield up to 40 assignments of rational values to the parameters, to try as counterexamples."""
    for trial in islice(trial_values(model, parameters), 40 if parameters else 0):
        yield {x: c for x, node in trial.items() if (c := model.rational(node, {})) is not None}


def _require_well_defined(problem: Problem, values: Mapping[Symbol, fmpq]) -> None:
    """Raise InputError unless the file's definitions are consistent under every labelling of the roots.

    Contradictory hypotheses would prove anything. `values` are substituted for the parameters that they name.
    """
    for labelling in labellings(problem):
        model = Model(problem, {x: multiple(c) for x, c in values.items()}, labelling)
        model.validate()
        if not model.depends_on_labelling:
            return


def _refutation_at(model: Model, claim: Claim, point: list[int], values: Mapping[Symbol, fmpq]) -> Theorem:
    """Return the theorem that the claim fails at the indices `point`, with these values of the parameters.

    The first labelling under which it fails is used. Raise Unsupported if there is none.
    """
    for signs in _labellings(model.problem, claim):
        goal = _goal(Translation(model, values, signs), claim)
        place = ", ".join(f"{name} = {n}" for name, n in zip(goal.indices, point, strict=True))
        remark = f"The claim on line {claim.at[0]} is false{f' at {place}' * bool(place)}."
        if theorem := goal.refuted(remark, point):
            return theorem
    raise Unsupported("a counterexample at which the two sides could not be shown to differ")
