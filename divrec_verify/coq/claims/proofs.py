"""Proofs by the theorems `proved` and `refuted` of Claims.v, as Coq text."""

from collections.abc import Iterable
from dataclasses import replace

from ...model.indices.affine import constant, coordinate
from ..syntax.data import coq_text
from ..theorems.affine_forms import Form
from ..theorems.rules import Rule, by_computation, index_variable
from ..theorems.setting import Setting, conjunction_proof
from .induction import Induction
from .scripts import Script


class Proofs:
    """A proof is a term, which rests on the `definitions` and on what the `tactics` assert."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.definitions: dict[str, str] = {}
        self.tactics: list[str] = []
        self._asserted: dict[Rule, str] = {}

    def by_induction(self, claim: Rule, indices: list[str], uses_lemmas: bool = False) -> str:
        """At those indices."""
        unused = range(len(indices), 2)  # each is kept to one side of 0, where it is then put
        bounds = tuple((constant(0), coordinate(m)) for m in unused)
        claim = replace(claim, conditions=bounds + claim.conditions)
        search = Induction(self.setting, claim, uses_lemmas)
        data = f"{self._defined(coq_text(claim.data))} {self._defined(coq_text(search.proofs()))}"
        rules, valid = self._rules(search.rules)
        arguments = " ".join([*indices, *["0%Z"] * len(unused), *["(Z.le_refl 0)"] * len(unused)])
        checked = by_computation(f"proves known {rules} {data}")
        return f"proved known {rules} atoms sequences truth {valid} {data} {checked} {arguments}"

    def of_failure(self, claim: Rule, point: list[int]) -> str | None:
        """None if the sides are not seen to differ there."""
        n, m = [*point, 0, 0][:2]
        script, forms, used = Script(self.setting), (Form(n), Form(m)), dict[Rule, int]()
        script.include(claim.difference, forms)
        values, difference = script.values(), script.value(claim.difference, forms)
        coordinates = [values.expression(f) for f in difference if not values.vanishes(f)]
        if not self.setting.reals.is_any_nonzero(coordinates):
            return None
        evidence = self._defined(coq_text(script.data(used)))
        data = f"{self._defined(coq_text(claim.data))} {coq_text(n)} {coq_text(m)} {evidence}"
        rules, valid = self._rules(used)
        checked = by_computation(f"refutes known {rules} {data}")
        return f"refuted known {rules} atoms sequences truth {valid} {data} {checked}"

    def _defined(self, text: str) -> str:
        name = f"data{len(self.definitions)}"
        self.definitions[name] = text
        return name

    def _rules(self, rules: Iterable[Rule]) -> tuple[str, str]:
        """Their list, and the proof that they are valid."""
        listed = self._defined(f"{coq_text([rule.data for rule in rules])} : list rule")
        return listed, conjunction_proof(list(map(self._validity, rules)))

    def _validity(self, rule: Rule) -> str:
        if rule not in self._asserted:
            proof = rule.proof or self.by_induction(rule, [index_variable(0)])
            name = self._asserted[rule] = f"rule{len(self._asserted)}"
            stated = f"is_valid atoms sequences {coq_text(rule.data)}"
            self.tactics.append(f"assert ({name} : {stated}) by exact (fun x => {proof}).")
        return self._asserted[rule]
