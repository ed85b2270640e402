"""The closed form that checked data proves, as syntax."""

from typing import Any

from ...algebra.elements import conj
from ...checker.fields.number_fields import ONE
from ...checker.forms.central_form import CentralForm
from ...checker.forms.octonion_form import Splitting
from ...checker.verdict import Checked
from ...language.syntax import Node, operation
from ...numbers.to_syntax import ZERO, total
from ..records import ClosedForm
from ..values.number_names import Names
from ..values.symbols import Symbols
from .paper_form import Paper, in_octonions


def closed_form(checked: Checked, names: Names, symbols: Symbols, names_all_roots: bool) -> ClosedForm:
    problem, solution = checked.problem, checked.solution
    if not checked.has_number_field:
        return _over_functions(checked, names, symbols)
    if isinstance(solution, CentralForm):
        from .central_form import Central  # much of the package, which the paper's form does not need

        return Central(problem, names, symbols, names_all_roots).form(solution)
    if isinstance(solution, Splitting):
        node, is_onto = _split(checked, solution, names, symbols), False
    else:
        node = Paper(problem, names, symbols, checked.is_reversed, lambda _, q: q).form(solution)
        is_onto = _are_all_arbitrary(symbols)  # U^-1 is invertible
    return ClosedForm(node, problem.sequences[0].first, node, has_independent_constants=is_onto)


def _over_functions(checked: Checked, names: Any, symbols: Symbols) -> ClosedForm:
    from .function_fields import OverFunctions

    writer, solution = OverFunctions(checked.problem, names, symbols), checked.solution
    if isinstance(solution, CentralForm):
        return writer.central(solution)
    node = writer.paper(solution if isinstance(solution, list) else [], checked.is_reversed)
    first = checked.problem.sequences[0].first
    return ClosedForm(node, first, node, has_independent_constants=_are_all_arbitrary(symbols))


def _split(checked: Checked, solution: Splitting, names: Names, symbols: Symbols) -> Node:
    problem, is_reversed = checked.problem, checked.is_reversed
    Q, l = solution.basis[:4], names.value("c", solution.basis[4], ONE, problem.base)
    direct = Paper(problem, names, symbols, is_reversed, lambda c, q: in_octonions(c, Q, q))
    mirrored = Paper(problem, names, symbols, not is_reversed, lambda c, q: in_octonions(c, Q, conj(q)))
    x, y = direct.form(solution.A), mirrored.form(solution.conj_A)
    return total([x] if y == ZERO else [x, operation("*", *((l, y) if is_reversed else (y, l)))])


def _are_all_arbitrary(symbols: Symbols) -> bool:
    """Whether each start value is just an element of its own."""
    problem = symbols.problem
    wholes = [symbols.positions(whole) for whole in symbols.wholes if whole.start]
    own = [
        [{own.index(m): problem.ring.field.one} if m in own else {} for m in range(len(problem.symbols))]
        for own in wholes
        if None not in own
    ]
    starts = problem.sequences[0].starts
    return all(value in own and starts.count(value) == 1 for value in starts)
