"""Queries in SMT-LIB 2, and z3's answers. z3 reads the same text that `--smt-dump` writes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from flint import fmpq

from ...base.errors import UndecidedError
from ...base.limits import limit
from ..ledger import Ledger

Vector = Sequence[str]  # a term for each coordinate


@dataclass
class Query:
    """Asks for a counterexample to `statement`, so `unsat` confirms it."""

    obligation: str
    statement: str
    variables: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)

    def comment(self, text: str) -> None:
        self.lines.append(f"; {text}")

    def unknown(self, name: str, dimension: int) -> Vector:
        names = [f"{name}_{a}" for a in range(dimension)]
        self.variables += names
        self.lines += [f"(declare-const {x} Real)" for x in names]
        return names

    def define(self, name: str, term: str) -> str:
        self.lines.append(f"(define-fun {name} () Real {term})")
        return name

    def define_vector(self, name: str, terms: Iterable[str]) -> Vector:
        return [self.define(f"{name}_{a}", term) for a, term in enumerate(terms)]

    def function(self, name: str, parameters: Sequence[str], term: str) -> None:
        self.lines.append(f"(define-fun {name} ({' '.join(f'({x} Real)' for x in parameters)}) Real {term})")

    def require(self, formula: str) -> None:
        self.lines.append(f"(assert {formula})")


@dataclass
class Answer:
    query: Query
    values: list[fmpq] | None  # of the variables; None if z3 proves that there is no counterexample

    def record(self, log: Ledger) -> None:
        said = "unsat" if self.values is None else "sat"
        head = [f"; unsat confirms: {self.query.statement}", "(set-logic ALL)", f"; z3 answered {said}"]
        log.scripts.append((self.query.obligation, "\n".join([*head, *self.query.lines, "(check-sat)\n"])))


@cache
def _solver() -> Any:
    """Kept, since making one takes longer than most queries. Its context is not the caller's."""
    import z3  # only the paper's forms need it, and it is slow to load

    return z3.SimpleSolver(z3.Context())


def ask(query: Query) -> Answer:
    import z3

    solver = _solver()
    solver.set(timeout=min(limit("smt-ms"), 2**31 - 1), ctrl_c=False)
    solver.push()
    try:
        solver.add(z3.parse_smt2_string("\n".join(query.lines), ctx=solver.ctx))
        if (said := solver.check()) == z3.unsat:
            return Answer(query, None)
        if said != z3.sat:
            raise UndecidedError(f"z3 answered unknown ({solver.reason_unknown()}) on: {query.statement}")
        values = (solver.model().eval(z3.Real(x, solver.ctx), model_completion=True) for x in query.variables)
        return Answer(query, [fmpq(value.as_string()) for value in values])
    finally:
        solver.pop()


def counterexample(query: Query, log: Ledger) -> list[fmpq] | None:
    answer = ask(query)
    answer.record(log)
    return answer.values


def rational(x: fmpq) -> str:
    text = f"{abs(x.p)}.0" if x.q == 1 else f"(/ {abs(x.p)}.0 {x.q}.0)"
    return f"(- {text})" if x < 0 else text


def _combined(operator: str, operands: Iterable[str], empty: str) -> str:
    listed = list(operands)
    return f"({operator} {' '.join(listed)})" if len(listed) > 1 else listed[0] if listed else empty


def total(terms: Iterable[str]) -> str:
    return _combined("+", terms, "0.0")


def all_of(formulas: Iterable[str]) -> str:
    return _combined("and", formulas, "true")


def any_of(formulas: Iterable[str]) -> str:
    return _combined("or", formulas, "false")


def added(*vectors: Vector) -> Vector:
    return [total(terms) for terms in zip(*vectors, strict=True)]


def subtracted(x: Vector, y: Vector) -> Vector:
    return [f"(- {s} {t})" for s, t in zip(x, y, strict=True)]


def is_zero(x: Vector) -> str:
    return all_of(f"(= {term} 0.0)" for term in x)


def is_nonzero(x: Vector) -> str:
    return f"(not {is_zero(x)})"


def within_box(x: Vector, radius: str) -> str:
    return all_of(f"(<= (- {radius}) {term} {radius})" for term in x)
