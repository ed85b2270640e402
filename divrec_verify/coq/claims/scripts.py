"""Builds scripts: the instructions by which Coq evaluates the terms of sequences in a claim.

A script lists the terms that are treated as unknowns, and then the rules (proved equations) that give each
other term from earlier terms. For the Fibonacci number F(u + 3), the unknowns are F(u) and F(u + 1), and the
recurrence gives F(u + 2) and then F(u + 3). Claims.v, the library file that checks proofs of claims, runs the
script.

Throughout, `forms` gives the value of each index variable as an affine form in the natural numbers u and v.
"""

from collections import defaultdict

from ..errors import Unsupported
from ..reals.values import Values, Vector
from ..syntax import expressions as expr
from ..syntax.data import Data, construct
from ..syntax.expressions import Expression
from ..theorems.affine_forms import Forms, form_of
from ..theorems.rules import Rule
from ..theorems.sequences import RuleUse
from ..theorems.setting import Setting

Key = tuple[int, Forms]  # identifies a term: the number of its sequence, and its arguments
_MAX_STEPS = 5_000  # a limit, because Coq looks each term up by a linear search


def _key(term: Expression, forms: Forms) -> Key:
    """Return a term's sequence number and arguments, when the index variables have the values `forms`."""
    number, arguments = term.operands
    return number, tuple(form_of(forms, x) for x in arguments)


class Script:
    """A growing script for the sequences of `setting`, with the value of each term that it covers.

    With `uses_lemmas`, it may use rules that have no proof yet and need an induction of their own.
    """

    def __init__(self, setting: Setting, uses_lemmas: bool = False) -> None:
        self.setting, self.uses_lemmas = setting, uses_lemmas
        self._unknowns: list[Key] = []
        self._of_sequence: dict[int, list[Forms]] = defaultdict(list)
        self._steps: list[RuleUse] = []
        self._found: set[Key] = set()
        self._values: Values | None = None
        self._table: dict[Key, Vector] = {}
        self._done = 0  # how many steps have their values in `_table`

    def include(self, x: Expression, forms: Forms) -> None:
        """Extend the script to cover every term in x, placing each step after the steps that it depends on.

        Raise Unsupported if terms depend on each other in a cycle, or if too many steps are needed.
        """
        pending = [_key(term, forms) for term in expr.terms_in(x)]
        waiting: dict[Key, RuleUse] = {}
        while pending:
            key = pending[-1]
            if key in self._found:
                pending.pop()
            elif key in waiting:
                self._take(key, waiting.pop(key))
            elif use := self.setting.sequences[key[0]].step(key[1], self._of_sequence[key[0]]):
                waiting[key] = use
                needed = [_key(term, use[1]) for term in expr.terms_in(use[0].right)]
                if any(other in waiting for other in needed):
                    raise Unsupported("recurrences that must be solved together for their highest terms")
                pending += needed
            else:
                self._take_unknown(key)
            if len(waiting) + len(self._steps) > _MAX_STEPS:
                raise Unsupported(f"terms that take more than {_MAX_STEPS:,} steps to compute")

    def _take(self, key: Key, use: RuleUse) -> None:
        """Append the step that computes the term `key` by the rule in `use`."""
        self._found.add(key)
        self._steps.append(use)

    def _take_unknown(self, key: Key) -> None:
        """Make the term `key` an unknown. If a usable rule says that it is real, append that as a step."""
        number, arguments = key
        self._found.add(key)
        self._unknowns.append(key)
        self._of_sequence[number].append(arguments)
        rule = self.setting.sequences[number].realness_rule(arguments)
        if rule and (rule.proof or self.uses_lemmas):
            self._steps.append((rule, arguments))

    def values(self) -> Values:
        """Evaluate any new steps, and return the polynomial arithmetic that the results belong to.

        That is a new object after an unknown or a real number has been added, and earlier results are then
        stale.
        """
        values = self.setting.reals.values(len(self._unknowns))
        if values is not self._values:
            self._values, self._done = values, 0
            self._table = {key: values.unknown(number) for number, key in enumerate(self._unknowns)}
        for rule, forms in self._steps[self._done :]:
            self._table[_key(rule.left, forms)] = self._value(values, rule.right, forms)
        self._done = len(self._steps)
        return values

    def value(self, x: Expression, forms: Forms) -> Vector:
        """Return the coordinates of x, as polynomials in the unknowns.

        `include` must have been called on x.
        """
        return self._value(self.values(), x, forms)

    def _value(self, values: Values, x: Expression, forms: Forms) -> Vector:
        """Return the coordinates of x, looking its terms up in the table as it stands."""
        return values.element(expr.element(x), lambda term: self._table[_key(term, forms)])

    def data(self, rules: dict[Rule, int]) -> Data:
        """Return the script as data for Coq.

        Steps refer to rules by their numbers in `rules`, to which any new rules are added.
        """
        keys = [construct("Key", number, [x.data for x in arguments]) for number, arguments in self._unknowns]
        steps = [
            construct("Use", rules.setdefault(rule, len(rules)), [x.data for x in forms])
            for rule, forms in self._steps
        ]
        return construct("Script", keys, steps)
