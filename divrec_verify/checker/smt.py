"""Queries in SMT-LIB 2, and z3's answers. z3 reads the same text that `--smt-dump` writes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from flint import fmpq

from ..base.errors import UndecidedError
from ..base.limits import limit
from .ledger import Ledger
from .numbers import Interval


@dataclass
class Query:
    """Asks for a counterexample to `statement`, so `unsat` confirms it."""

    obligation: str
    statement: str
    variables: list[str]
    assertions: list[str]
    logic: str = "QF_LRA"

    def body(self) -> str:
        lines = [f"(declare-const {name} Real)" for name in self.variables]
        return "\n".join(lines + [f"(assert {formula})" for formula in self.assertions])


def counterexample(query: Query, ledger: Ledger) -> list[fmpq] | None:
    """Values of the variables that refute the statement, or None if z3 proves that there are none."""
    import z3  # only the paper's forms need it, and it is slow to load

    body = query.body()
    solver = z3.SimpleSolver()
    solver.set(timeout=min(limit("smt-ms"), 2**31 - 1), ctrl_c=False)
    solver.from_string(body)
    answer = str(solver.check())
    head = f"; unsat confirms: {query.statement}\n(set-logic {query.logic})\n; z3 answered {answer}"
    ledger.scripts.append((query.obligation, f"{head}\n{body}\n(check-sat)\n"))
    if answer == "unsat":
        return None
    if answer != "sat":
        raise UndecidedError(f"z3 answered unknown ({solver.reason_unknown()}) on: {query.statement}")
    values = [solver.model().eval(z3.Real(name), model_completion=True) for name in query.variables]
    return [fmpq((v if z3.is_rational_value(v) else v.approx()).as_string()) for v in values]


def rational(x: fmpq) -> str:
    text = f"{abs(x.p)}.0" if x.q == 1 else f"(/ {abs(x.p)}.0 {x.q}.0)"
    return f"(- {text})" if x < 0 else text


def combine(operator: str, operands: Iterable[str], empty: str) -> str:
    listed = list(operands)
    return f"({operator} {' '.join(listed)})" if len(listed) > 1 else listed[0] if listed else empty


def between(variable: str, bounds: Interval) -> str:
    return f"(<= {rational(bounds[0])} {variable} {rational(bounds[1])})"


def in_kernel(columns: Sequence[Sequence[fmpq]], variables: Sequence[str]) -> str:
    """The matrix with these columns sends the vector of variables to zero."""
    equations = []
    for row in zip(*columns, strict=True):
        terms = (f"(* {rational(c)} {name})" for c, name in zip(row, variables, strict=True) if c)
        equations.append(f"(= {combine('+', terms, '0.0')} 0.0)")
    return combine("and", equations, "true")


def nonzero(variables: Iterable[str]) -> str:
    return combine("or", (f"(not (= {name} 0.0))" for name in variables), "false")
