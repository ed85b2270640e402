"""Chooses the writer of the closed form, by the form of the certificate and the kind of its field.

A certificate gives its solution in one of three forms. The paper's form is a Jordan decomposition of the
companion matrix, whose roots lie in the algebra. The octonion form (`Splitting`) is two of those, over a
quaternion subalgebra. The central form is a sum over the roots of polynomials with scalar coefficients.
"""

from typing import Protocol

from ...algebra.elements import conj
from ...checker.forms.central_form import CentralForm
from ...checker.forms.octonion_form import Splitting
from ...checker.verdict import Checked
from ...language.syntax import Node, operation
from ...numbers.to_syntax import ZERO, total
from ..records import ClosedForm
from ..values.field_writer import field_writer
from ..values.names import Names
from ..values.symbols import Symbols
from .paper_form import class_writers, classes_of


class CentralWriter(Protocol):
    """Writes a solution in the central form. Each kind of field has its own way to write the roots."""

    def closed_form(self, solution: CentralForm) -> ClosedForm:
        """Return the closed form of the solution."""

    def roots(self, solution: CentralForm) -> list[Node]:
        """Return the roots of the solution's polynomials, each as often as its multiplicity."""


def central_writer(
    checked: Checked, names: Names, symbols: Symbols, names_all_roots: bool = False
) -> CentralWriter:
    """Return the writer of central forms for the certificate's field. The arguments are `closed_form`'s.

    Each writer is imported only here, because it is much of the package and the paper's form needs neither.
    """
    if checked.has_number_field:
        from .central_over_number_fields import NumberFieldCentralWriter

        return NumberFieldCentralWriter(checked.problem, names, symbols, names_all_roots)
    from .central_over_function_fields import FunctionFieldCentralWriter

    return FunctionFieldCentralWriter(checked.problem, names, symbols)


def closed_form(checked: Checked, names: Names, symbols: Symbols, names_all_roots: bool) -> ClosedForm:
    """Return the closed form that the checked certificate proves.

    Names for long values are added to `names`, and the constants of a general solution to `symbols`. With
    `names_all_roots`, a central form names its roots even if `verify` could then not prove the formula.
    """
    solution = checked.solution
    if isinstance(solution, CentralForm):
        return central_writer(checked, names, symbols, names_all_roots).closed_form(solution)
    if isinstance(solution, Splitting):
        node, is_onto = _octonion_form(checked, solution, names, symbols), False
    else:
        writers = class_writers(*classes_of(solution), names, symbols)
        node = total(writer.closed_form(checked.is_reversed) for writer in writers)
        is_onto = _are_all_starts_arbitrary(symbols)  # the constants are U^-1 times the start values
    return ClosedForm(node, checked.problem.sequences[0].first, node, has_independent_constants=is_onto)


def _octonion_form(checked: Checked, solution: Splitting, names: Names, symbols: Symbols) -> Node:
    """Return the closed form x(n) + conj(y(n))*l of an octonion recurrence.

    The octonions are split as Q + Q l for a quaternion subalgebra Q, in which x and y are solved. Conjugation
    reverses products, so the factors of each term of y are written in the opposite order. If the recurrence
    has its coefficients on the right, every product is reversed.
    """
    problem, is_reversed = checked.problem, checked.is_reversed
    l = field_writer(problem, names).value("c", solution.basis[4], problem.ring.field.one)
    classes, inclusion = classes_of(solution)
    direct = class_writers(classes, inclusion, names, symbols)
    conjugated = class_writers(solution.conj_A, lambda c, q: inclusion(c, conj(q)), names, symbols)
    x = total(writer.closed_form(is_reversed) for writer in direct)
    y = total(writer.closed_form(not is_reversed) for writer in conjugated)
    return total([x] if y == ZERO else [x, operation("*", *((l, y) if is_reversed else (y, l)))])


def _are_all_starts_arbitrary(symbols: Symbols) -> bool:
    """Return whether each start value of the solved sequence is a different arbitrary element, by itself."""
    problem = symbols.problem
    one, count = problem.ring.field.one, len(problem.symbols)
    positions = [symbols.positions(element) for element in symbols.arbitrary_elements if element.start]
    arbitrary_values = [
        [{own.index(m): one} if m in own else {} for m in range(count)]
        for own in positions
        if None not in own
    ]
    starts = problem.sequences[0].starts
    return all(value in arbitrary_values and starts.count(value) == 1 for value in starts)
