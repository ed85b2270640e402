"""Affine forms in two natural numbers u and v, which describe the regions of a proof by induction.

A proof cuts the range of a claim's indices into cones. A cone is given by one form for each index. For
example, n >= m >= 0 is the cone n = u + v, m = v, where u and v run over the natural numbers. This mirrors
`form` in Claims.v, the library file that checks proofs of claims.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ...model.indices.affine import Affine
from ..syntax.data import Data, construct


@dataclass(frozen=True)
class Form:
    """The integer offset + per_u * u + per_v * v, as a function of the natural numbers u and v."""

    offset: int
    per_u: int = 0
    per_v: int = 0

    def __add__(self, other: "Form | int") -> "Form":
        if isinstance(other, int):
            return Form(self.offset + other, self.per_u, self.per_v)
        return Form(self.offset + other.offset, self.per_u + other.per_u, self.per_v + other.per_v)

    def __mul__(self, factor: int) -> "Form":
        return Form(self.offset * factor, self.per_u * factor, self.per_v * factor)

    def __sub__(self, other: "Form | int") -> "Form":
        return self + other * -1

    @property
    def slopes(self) -> tuple[int, int]:
        """The coefficients of u and v."""
        return self.per_u, self.per_v

    @property
    def is_constant(self) -> bool:
        """Whether the form depends on neither u nor v."""
        return self.slopes == (0, 0)

    @property
    def is_nonnegative(self) -> bool:
        """Whether the form is at least 0 for all natural numbers u and v."""
        return min(self.offset, self.per_u, self.per_v) >= 0

    @property
    def is_negative(self) -> bool:
        """Whether the form is below 0 for all natural numbers u and v."""
        return (self * -1 - 1).is_nonnegative

    @property
    def data(self) -> Data:
        """The form as data for Coq."""
        return construct("Form", self.offset, self.per_u, self.per_v)


Forms = tuple[Form, ...]
U, V = Form(0, 1, 0), Form(0, 0, 1)


def form_of(forms: Sequence[Form], index: Affine) -> Form:
    """Return an index expression as a form in u and v, given that its variable m equals `forms[m]`."""
    return sum((forms[x] * int(c.p) for x, c in index.slopes), Form(int(index.constant.p)))


def substituted(forms: Forms, u: Form, v: Form) -> Forms:
    """Return the forms with the given forms `u` and `v` substituted for the variables u and v."""
    return tuple(u * f.per_u + v * f.per_v + f.offset for f in forms)


class NeedsCut(Exception):
    """Asks the search for a proof to cut the current cone, so that `form` has one sign on each part."""

    def __init__(self, form: Form) -> None:
        self.form = form
