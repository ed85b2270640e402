"""The search for a `proof` of Claims.v: cut the range into cones, and use induction on each."""

from ..errors import Unsupported
from ..reals.annihilators import dependence
from ..syntax.data import Data, construct
from ..syntax.expressions import Expression
from ..theorems.affine_forms import Form, Forms, NeedsCut, U, V, form_of, substituted
from ..theorems.rules import Condition, Rule
from ..theorems.setting import Setting
from .scripts import Script

_MAX_ORDER = 200
_MAX_CUTS = 400  # one inside another


class Induction:
    def __init__(self, setting: Setting, claim: Rule, uses_lemmas: bool) -> None:
        self.setting, self.claim, self.uses_lemmas = setting, claim, uses_lemmas
        self.difference: Expression = claim.difference
        self.rules: dict[Rule, int] = {}  # those in use, with their numbers

    def proofs(self) -> tuple[Data, ...]:
        """One for each quadrant."""
        signs = [(U, V), (U * -1 - 1, V), (U, V * -1 - 1), (U * -1 - 1, V * -1 - 1)]
        return tuple(self._proof(forms, self.claim.conditions, 0) for forms in signs)

    def _proof(self, forms: Forms, conditions: tuple[Condition, ...], depth: int) -> Data:
        self.setting.reals.budget.spend(200)
        if depth > _MAX_CUTS:
            raise Unsupported(f"a range that takes more than {_MAX_CUTS} cuts")
        margins = [form_of(forms, high - low) for low, high in conditions]
        if any(x.is_negative for x in margins):
            return construct("Outside")
        if crossing := [x for x in margins if not x.is_nonnegative]:
            return self._cut(crossing[0], forms, conditions, depth)
        try:
            return self._in_either_variable(forms, depth)
        except NeedsCut as cut:
            return self._cut(cut.form, forms, conditions, depth)

    def _cut(self, form: Form, forms: Forms, conditions: tuple[Condition, ...], depth: int) -> Data:
        """Euclid's algorithm makes the slopes agree in sign. Peeling then brings the offset to that sign."""

        def part(u: Form, v: Form) -> Data:
            return self._proof(substituted(forms, u, v), conditions, depth + 1)

        if form.per_u * form.per_v < 0:
            return construct("Diagonal", part(U + V, V), part(U, U + V + 1))
        if form.per_u:
            return construct("Peel", part(Form(0), V), part(U + 1, V))
        return construct("Swap", construct("Peel", part(V, Form(0)), part(V, U + 1)))

    def _in_either_variable(self, forms: Forms, depth: int) -> Data:
        """A sum may step in only one of them."""
        swapped = substituted(forms, V, U)
        has_u, has_v = (any(x.slopes[m] for x in forms) for m in (0, 1))
        if has_u or not has_v:
            try:
                return self._induction(forms, depth)
            except Unsupported:
                if not has_v:
                    raise
        try:
            return construct("Swap", self._induction(swapped, depth))
        except NeedsCut as cut:
            raise NeedsCut(*substituted((cut.form,), V, U)) from None

    def _induction(self, forms: Forms, depth: int) -> Data:
        script = Script(self.setting, self.uses_lemmas)
        lower = self._annihilator(script, forms)
        first_terms = [self._proof(substituted(forms, Form(m), V), (), depth + 1) for m in range(len(lower))]
        return construct("Induction", lower, script.data(self.rules), first_terms)

    def _annihilator(self, script: Script, forms: Forms) -> list[Expression]:
        """The lower coefficients of a monic recurrence in u for the difference."""
        script.include(self.difference, forms)
        values, terms = script.values(), [script.value(self.difference, forms)]
        if all(map(values.vanishes, terms[0])):
            return []
        if all(x.is_constant for x in forms):
            raise Unsupported("an identity that needs a further relation between its irrational numbers")
        shifts = [forms]
        for order in range(1, _MAX_ORDER + 1):
            shifts.append(substituted(forms, U + order, V))
            script.include(self.difference, shifts[-1])
            if script.values() is not values:
                values, terms = script.values(), []
            terms += [script.value(self.difference, x) for x in shifts[len(terms) :]]
            if (lower := dependence(values, terms)) is not None:
                return list(map(values.expression, lower))
        raise Unsupported(f"a difference that has no recurrence of order {_MAX_ORDER} or less")
