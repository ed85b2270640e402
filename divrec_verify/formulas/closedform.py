"""The closed form that checked data proves, as syntax."""

from ..checker.algebra import conj
from ..checker.central import CentralForm
from ..checker.numbers import ONE
from ..checker.octonion import Splitting
from ..checker.verdict import Checked
from ..language.syntax import operation
from ..numbers import display
from ..numbers.display import total
from .central import Central, ClosedForm
from .numbers import Names
from .paper import Paper, in_octonions


def closed_form(checked: Checked, names: Names) -> ClosedForm:
    problem, solution = checked.problem, checked.solution
    if isinstance(solution, CentralForm):
        return Central(problem, names).form(solution)
    if isinstance(solution, Splitting):
        Q, l = solution.basis[:4], names.value("c", solution.basis[4], ONE, problem.base)
        x = Paper(problem, names, checked.is_reversed, lambda c, q: in_octonions(c, Q, q)).form(solution.A)
        y = Paper(problem, names, not checked.is_reversed, lambda c, q: in_octonions(c, Q, conj(q))).form(
            solution.conj_A
        )
        node = total(
            [x] if y == display.ZERO else [x, operation("*", *((l, y) if checked.is_reversed else (y, l)))]
        )
    else:
        node = Paper(problem, names, checked.is_reversed, lambda _, q: q).form(solution)
    return ClosedForm(node, problem.sequences[0].first, node)
