"""Writes the proof or the refutation of a claim as Coq text.

The text applies the theorem `proved` or `refuted` of Claims.v, the library file with the checker for claims,
to the data that the search found. A `Rule` is an equation with conditions on its indices. It represents both
the claim and the equations, such as recurrences, with which the proof rewrites terms.
"""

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
    """Writes Coq proof terms within one theorem, whose hypotheses and sequences are in `setting`.

    The terms refer to names that are collected here. The caller must put `definitions` (data, by name) before
    the theorem, and run `tactics` (which prove the rules used) before it uses a term.
    """

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.definitions: dict[str, str] = {}
        self.tactics: list[str] = []
        self._asserted: dict[Rule, str] = {}

    def by_induction(self, claim: Rule, indices: list[str], uses_lemmas: bool = False) -> str:
        """Search for a proof of the claim, and return it as a Coq term, applied to the Coq terms `indices`.

        The checker always takes two indices, so a missing index is set to 0. With `uses_lemmas`, the proof
        may use rules that need an induction of their own. Raise Unsupported if no proof is found.
        """
        # An unused index gets the condition 0 <= index, which leaves fewer quadrants, and is then set to 0.
        unused = range(len(indices), 2)
        bounds = tuple((constant(0), coordinate(m)) for m in unused)
        claim = replace(claim, conditions=bounds + claim.conditions)
        search = Induction(self.setting, claim, uses_lemmas)
        data = f"{self._defined(coq_text(claim.data))} {self._defined(coq_text(search.proofs()))}"
        rules, valid = self._rules(search.rules)
        arguments = " ".join([*indices, *["0%Z"] * len(unused), *["(Z.le_refl 0)"] * len(unused)])
        checked = by_computation(f"proves known {rules} {data}")
        return f"proved known {rules} atoms sequences truth {valid} {data} {checked} {arguments}"

    def of_failure(self, claim: Rule, point: list[int]) -> str | None:
        """Return a Coq term that proves that the claim fails at the index values `point`.

        Return None if the two sides cannot be shown to differ there.
        """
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
        """Add a Coq definition whose body is `text`, and return its new name."""
        name = f"data{len(self.definitions)}"
        self.definitions[name] = text
        return name

    def _rules(self, rules: Iterable[Rule]) -> tuple[str, str]:
        """Define the list of these rules in Coq.

        Return its name, and a proof that all the rules are valid.
        """
        listed = self._defined(f"{coq_text([rule.data for rule in rules])} : list rule")
        return listed, conjunction_proof(list(map(self._validity, rules)))

    def _validity(self, rule: Rule) -> str:
        """Return the name of a Coq hypothesis that the rule is valid, adding the tactic for it on first use.

        A rule that has no proof of its own is proved by induction.
        """
        if rule not in self._asserted:
            proof = rule.proof or self.by_induction(rule, [index_variable(0)])
            name = self._asserted[rule] = f"rule{len(self._asserted)}"
            stated = f"is_valid atoms sequences {coq_text(rule.data)}"
            self.tactics.append(f"assert ({name} : {stated}) by exact (fun x => {proof}).")
        return self._asserted[rule]
