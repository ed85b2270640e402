"""Searches for a proof of a claim, by cutting its range into cones and using induction on each.

A cone is a region on which each index is an affine `Form` in natural numbers u and v. It is given as `forms`,
one for each index. Let D be the difference of the claim's sides. On a cone, D is zero if it satisfies a monic
linear recurrence in u and its first terms are zero, which is shown in the same way.

The result is a tree of the type `proof` in Claims.v, the library file that checks it. Its nodes are:

- `Outside`: a condition of the claim fails on the whole cone.
- `Peel`: the cases u = 0 and u >= 1.
- `Diagonal`: the cases u >= v and u < v.
- `Swap`: u and v change roles.
- `Induction`: a recurrence, a `Script` that confirms it, and proofs for the first terms.
"""

from ..errors import Unsupported
from ..reals.annihilators import dependence
from ..syntax.data import Data, construct
from ..syntax.expressions import Expression
from ..theorems.affine_forms import Form, Forms, NeedsCut, U, V, form_of, substituted
from ..theorems.rules import Condition, Rule
from ..theorems.setting import Setting
from .scripts import Script

_MAX_ORDER = 200
_MAX_CUTS = 400  # the limit on the depth of nested cuts


class Induction:
    """The search for a proof of `claim`, an equation in two indices with conditions on them.

    With `uses_lemmas`, the proof may use rules that need a separate proof by induction. Afterwards `rules`
    has the rewriting rules that the proof uses, with their numbers.
    """

    def __init__(self, setting: Setting, claim: Rule, uses_lemmas: bool) -> None:
        self.setting, self.claim, self.uses_lemmas = setting, claim, uses_lemmas
        self.difference: Expression = claim.difference
        self.rules: dict[Rule, int] = {}  # the rules in use, with their numbers

    def proofs(self) -> tuple[Data, ...]:
        """Return four proof trees, one for each quadrant of the two indices, or raise Unsupported."""
        signs = [(U, V), (U * -1 - 1, V), (U, V * -1 - 1), (U * -1 - 1, V * -1 - 1)]
        return tuple(self._proof(forms, self.claim.conditions, 0) for forms in signs)

    def _proof(self, forms: Forms, conditions: tuple[Condition, ...], depth: int) -> Data:
        """Return a proof that the claim holds at the points of the cone `forms` that meet the `conditions`.

        The cone is cut until each condition holds everywhere or nowhere on it. `depth` counts the enclosing
        steps.
        """
        self.setting.reals.budget.spend(200)
        if depth > _MAX_CUTS:
            raise Unsupported(f"a range of indices that needs more than {_MAX_CUTS} nested case splits")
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
        """Return a proof that splits the cone in two, as one step towards parts on which `form` has one sign.

        While the coefficients of u and v have opposite signs, diagonal cuts reduce them as in Euclid's
        algorithm. After that, splitting off the edge u = 0 or v = 0 moves the constant term towards their
        sign.
        """

        def part(u: Form, v: Form) -> Data:
            """Return a proof for the part of the cone given by substituting these forms for u and v."""
            return self._proof(substituted(forms, u, v), conditions, depth + 1)

        if form.per_u * form.per_v < 0:
            return construct("Diagonal", part(U + V, V), part(U, U + V + 1))
        if form.per_u:
            return construct("Peel", part(Form(0), V), part(U + 1, V))
        return construct("Swap", construct("Peel", part(V, Form(0)), part(V, U + 1)))

    def _in_either_variable(self, forms: Forms, depth: int) -> Data:
        """Return a proof by induction on u, or on v if that fails or the cone depends only on v.

        Both are tried because a partial sum may have a recurrence in only one of them.
        """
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
        """Return a proof by induction on u: a recurrence for the difference, and its first terms."""
        script = Script(self.setting, self.uses_lemmas)
        lower = self._annihilator(script, forms)
        first_terms = [self._proof(substituted(forms, Form(m), V), (), depth + 1) for m in range(len(lower))]
        return construct("Induction", lower, script.data(self.rules), first_terms)

    def _annihilator(self, script: Script, forms: Forms) -> list[Expression]:
        """Return c_0, ..., c_(d-1) with D(u + d) + sum of c_m D(u + m) = 0, for the difference D on the cone.

        Orders d are tried from 0 up, so the list is empty if D is identically zero. The terms used are added
        to `script`. Raise Unsupported if no recurrence is found.
        """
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
        raise Unsupported(
            f"a claim whose sides differ by an expression "
            f"for which no recurrence of order {_MAX_ORDER} or less was found"
        )
