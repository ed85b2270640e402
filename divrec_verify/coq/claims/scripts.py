"""A script of Claims.v: which terms are unknowns, and which rule gives each of the others."""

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

Key = tuple[int, Forms]  # a sequence, by its number, and its arguments
_MAX_STEPS = 5_000  # Coq looks each term up in a list


def _key(term: Expression, forms: Forms) -> Key:
    number, arguments = term.operands
    return number, tuple(form_of(forms, x) for x in arguments)


class Script:
    def __init__(self, setting: Setting, uses_lemmas: bool = False) -> None:
        """A lemma is a rule that has no reason yet."""
        self.setting, self.uses_lemmas = setting, uses_lemmas
        self._unknowns: list[Key] = []
        self._of_sequence: dict[int, list[Forms]] = defaultdict(list)
        self._steps: list[RuleUse] = []
        self._found: set[Key] = set()
        self._values: Values | None = None
        self._table: dict[Key, Vector] = {}
        self._done = 0  # the steps that are in the table

    def include(self, x: Expression, forms: Forms) -> None:
        """Find the terms of x. Each comes after those that it needs."""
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
                raise Unsupported(f"terms that take more than {_MAX_STEPS:,} steps to reach")

    def _take(self, key: Key, use: RuleUse) -> None:
        self._found.add(key)
        self._steps.append(use)

    def _take_unknown(self, key: Key) -> None:
        number, arguments = key
        self._found.add(key)
        self._unknowns.append(key)
        self._of_sequence[number].append(arguments)
        rule = self.setting.sequences[number].realness_rule(arguments)
        if rule and (rule.proof or self.uses_lemmas):
            self._steps.append((rule, arguments))

    def values(self) -> Values:
        """They change when an unknown or an atom is added."""
        values = self.setting.reals.values(len(self._unknowns))
        if values is not self._values:
            self._values, self._done = values, 0
            self._table = {key: values.unknown(number) for number, key in enumerate(self._unknowns)}
        for rule, forms in self._steps[self._done :]:
            self._table[_key(rule.left, forms)] = self._value(values, rule.right, forms)
        self._done = len(self._steps)
        return values

    def value(self, x: Expression, forms: Forms) -> Vector:
        return self._value(self.values(), x, forms)

    def _value(self, values: Values, x: Expression, forms: Forms) -> Vector:
        return values.element(expr.element(x), lambda term: self._table[_key(term, forms)])

    def data(self, rules: dict[Rule, int]) -> Data:
        """`rules` numbers the rules, and gains those that are new."""
        keys = [construct("Key", number, [x.data for x in arguments]) for number, arguments in self._unknowns]
        steps = [
            construct("Use", rules.setdefault(rule, len(rules)), [x.data for x in forms])
            for rule, forms in self._steps
        ]
        return construct("Script", keys, steps)
