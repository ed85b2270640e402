"""What writing a certificate's problem needs of a field. There is an `Encoder` for each kind of field.

Start values and forcing terms may be polynomials in *symbols*, which are those parameters and dual numbers
of the file that do not go into the field. A certificate writes such a *value* as a list of elements of the
algebra: the coefficient of each product of symbols.
"""

from types import ModuleType
from typing import Any, Protocol

from ..algebra.elements import Element
from ..bridge.linear_system import SystemSequence
from ..checker.format import schema
from ..numbers.scalars import Scalar

Symbols = tuple[str, ...]  # a product of symbols, as their sorted names with repetitions


class Encoder(Protocol):
    """A field chosen for the numbers of one system of recurrences, and their spelling in a certificate."""

    records: ModuleType  # `schema` or `schema2`: the records of the certificate version for this field
    symbols: list[Symbols]  # the products that occur, in the order in which a value lists them

    def field_record(self) -> Any:
        """Return a certificate's description of the field."""

    def number(self, s: Scalar) -> schema.Number:
        """Return a number of the field as a certificate writes it."""

    def element(self, x: Element) -> schema.Element:
        """Return an element without symbols as a certificate writes it."""

    def value(self, x: Element) -> schema.Value:
        """Return an element that may contain symbols as a certificate writes it."""

    def forcing(self, member: SystemSequence) -> tuple[list[Any], list[Element]]:
        """Return the encoded minimal polynomial of a sequence's forcing, and as many terms as its degree."""

    def decode_factor(self, problem: Any, factor: list[schema.Element]) -> list[Element]:
        """Return, in the file's numbers, the coefficients that `solvable_factor` found for `problem`."""
