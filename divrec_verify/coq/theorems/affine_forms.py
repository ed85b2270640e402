"""Affine forms in the natural numbers u and v, which range over a cone of indices (Claims.v)."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...model.indices.affine import Affine
from ..syntax.data import Data, construct


@dataclass(frozen=True)
class Form:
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
        return self.per_u, self.per_v

    @property
    def is_constant(self) -> bool:
        return self.slopes == (0, 0)

    @property
    def is_nonnegative(self) -> bool:
        return min(self.offset, self.per_u, self.per_v) >= 0

    @property
    def is_negative(self) -> bool:
        return (self * -1 - 1).is_nonnegative

    @property
    def data(self) -> Data:
        return construct("Form", self.offset, self.per_u, self.per_v)


Forms = tuple[Form, ...]
U, V = Form(0, 1, 0), Form(0, 0, 1)


def form_of(forms: Sequence[Form], index: Affine) -> Form:
    return sum((forms[x] * int(c.p) for x, c in index.slopes), Form(int(index.constant.p)))


def substituted(forms: Forms, u: Form, v: Form) -> Forms:
    return tuple(u * f.per_u + v * f.per_v + f.offset for f in forms)


class NeedsCut(Exception):
    """The cone must be cut, so that this form keeps its sign on each part."""

    def __init__(self, form: Form) -> None:
        self.form = form
