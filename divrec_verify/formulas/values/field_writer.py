"""The interface through which the rest of the package writes elements, whatever their field.

A certificate's coordinates lie in a number field (format version 1) or in a field of rational functions over
Q or GF(p), called a function field (version 2). Each kind has one `FieldWriter`. The code for function fields
is imported only when a certificate needs it.
"""

from typing import TYPE_CHECKING, ClassVar, Protocol, cast

from ...algebra.elements import Coordinate, Element
from ...checker.certified_problem import CertifiedProblem
from ...checker.fields.number_fields import Embedding, NumberField
from ...checker.fields.protocol import Field
from ...language.syntax import Node
from .index_terms import IndexBasis
from .names import Names
from .number_field_writer import NumberFieldWriter

if TYPE_CHECKING:
    from ...checker.fields.function_fields import FunctionField


class FieldWriter(Protocol):
    """Writes the elements of an algebra over one field as syntax trees.

    Writing may add definitions and divisors to the `Names` that the writer was made with.
    """

    # The stem for the coefficients of a polynomial in n that multiplies the power of a central root.
    central_stem: ClassVar[str]
    # Whether, of the names in a term p(n) lambda^n b, those in b are listed before those in p.
    defines_constants_first: ClassVar[bool]

    def index_basis(self, problem: CertifiedProblem[Field]) -> IndexBasis:
        """Return the basis in which polynomials in the problem's index are written."""

    def exact(self, x: Element, denominator: Coordinate) -> Node:
        """Return x/denominator in full, however long it is."""

    def value(self, stem: str, x: Element, denominator: Coordinate) -> Node:
        """Return x/denominator in full, or a newly defined name such as b1 for the stem "b" if it is long."""

    def decimal(self, x: Element, denominator: Coordinate) -> Node | None:
        """Return a decimal approximation of x/denominator, or None if the field's numbers have none."""


def field_writer(
    problem: CertifiedProblem[Field], names: Names, embedding: Embedding | None = None
) -> FieldWriter:
    """Return the writer for the problem's field, or for the extension of it that `embedding` embeds."""
    if function_field_of(problem) is None:
        return NumberFieldWriter(names, embedding or problem.base)
    from .function_field_writer import FunctionFieldWriter

    return FunctionFieldWriter(names)


def function_field_of(problem: CertifiedProblem[Field]) -> "FunctionField | None":
    """Return the problem's field if it is a function field, and None if it is a number field."""
    field = problem.ring.field
    return None if isinstance(field, NumberField) else cast("FunctionField", field)
