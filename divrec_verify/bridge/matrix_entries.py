"""Turns the entries of a formula whose value is a matrix into sequences of their own.

A certificate is about a sequence of elements. So for X(n) = M^n, a copy of the problem gets the formulas
X11(n) = entry(M^n, 1, 1), X12(n) = entry(M^n, 1, 2), and so on. These are then solved, and compared with a
certificate, like any other formula. Claims are decided in the original problem and never see these names.
"""

from dataclasses import dataclass, field, fields, replace

from ..language.problem import Problem, Symbol
from ..language.syntax import Call, Number, matrix_node, operation


@dataclass
class ProblemWithEntries(Problem):
    """A problem with added formulas. `entries` maps each matrix formula to those of its entries, by rows."""

    entries: dict[Symbol, list[list[Symbol]]] = field(default_factory=dict)


def add_entries(problem: Problem, names: dict[Symbol, list[list[str]]]) -> ProblemWithEntries:
    """Return a copy of the problem with a formula for each entry of some matrix formulas.

    `names` maps each matrix formula to the names of its entries, by rows. They must be new to the problem.
    """
    copy = ProblemWithEntries(**{x.name: getattr(problem, x.name) for x in fields(Problem)})
    copy.indexed, copy.formulas = dict(problem.indexed), dict(problem.formulas)
    for matrix_symbol, rows in names.items():
        formula = problem.formulas[matrix_symbol]
        # Adding a zero matrix makes any other shape an error, so that no entry can go unnoticed.
        matrix = operation("+", formula.body, matrix_node([Number("0") for _ in row] for row in rows))
        copy.entries[matrix_symbol] = [[Symbol(name, "formula") for name in row] for row in rows]
        for r, row in enumerate(copy.entries[matrix_symbol], 1):
            for c, symbol in enumerate(row, 1):
                body = Call("entry", (matrix, Number(str(r)), Number(str(c))), at=formula.body.at)
                copy.indexed[symbol.name], copy.formulas[symbol] = symbol, replace(formula, body=body)
    return copy
