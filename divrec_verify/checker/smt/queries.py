"""Builds queries in SMT-LIB 2, and puts them to the SMT solver z3.

Terms and formulas are plain strings, and a `Vector` has one term for each coordinate of an algebra element.
z3 reads the same text that `--smt-dump` writes.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from flint import fmpq

from ...base.errors import UndecidedError
from ...base.limits import limit
from ..obligation_log import ObligationLog

Vector = Sequence[str]  # a term for each coordinate


@dataclass
class Query:
    """An SMT-LIB script that asks for a counterexample to `statement`, so that `unsat` confirms it.

    `obligation` is the name of the certificate's condition that the query serves.
    """

    obligation: str
    statement: str
    variables: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)

    def comment(self, text: str) -> None:
        """Append a comment to the script."""
        self.lines.append(f"; {text}")

    def unknown(self, name: str, dimension: int) -> Vector:
        """Declare the real unknowns name_0, name_1, ..., `dimension` in all, and return their names."""
        names = [f"{name}_{a}" for a in range(dimension)]
        self.variables += names
        self.lines += [f"(declare-const {x} Real)" for x in names]
        return names

    def define(self, name: str, term: str) -> str:
        """Define a real constant as `term`, and return its name."""
        self.lines.append(f"(define-fun {name} () Real {term})")
        return name

    def define_vector(self, name: str, terms: Iterable[str]) -> Vector:
        """Define name_0, name_1, ... as the terms, and return these names."""
        return [self.define(f"{name}_{a}", term) for a, term in enumerate(terms)]

    def function(self, name: str, parameters: Sequence[str], term: str) -> None:
        """Define a real function of the real `parameters`, whose body is `term`."""
        self.lines.append(f"(define-fun {name} ({' '.join(f'({x} Real)' for x in parameters)}) Real {term})")

    def require(self, formula: str) -> None:
        """Assert a formula that a counterexample must satisfy."""
        self.lines.append(f"(assert {formula})")


@dataclass
class Answer:
    """z3's answer to a query: a counterexample, or that there is none."""

    query: Query
    values: list[fmpq] | None  # the values of the unknowns, or None if z3 answered unsat

    def record(self, log: ObligationLog) -> None:
        """Add the complete script to the log, with the answer as a comment."""
        said = "unsat" if self.values is None else "sat"
        head = [f"; unsat confirms: {self.query.statement}", "(set-logic ALL)", f"; z3 answered {said}"]
        log.scripts.append((self.query.obligation, "\n".join([*head, *self.query.lines, "(check-sat)\n"])))


@cache
def _solver() -> Any:
    """Return the one z3 solver, which is cached because making it takes longer than most queries.

    It has a z3 context of its own, so it does not interfere with a calling program that also uses z3.
    """
    import z3  # imported late, since it is slow to load and the central form does not need it

    return z3.SimpleSolver(z3.Context())


def ask(query: Query) -> Answer:
    """Run the query and return the answer. Raise UndecidedError if z3 gives up or runs out of time."""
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


def counterexample(query: Query, log: ObligationLog) -> list[fmpq] | None:
    """Run the query and log it. Return the values of its unknowns, or None if z3 answers `unsat`."""
    answer = ask(query)
    answer.record(log)
    return answer.values


def rational(x: fmpq) -> str:
    """Return the SMT term for a rational number."""
    text = f"{abs(x.p)}.0" if x.q == 1 else f"(/ {abs(x.p)}.0 {x.q}.0)"
    return f"(- {text})" if x < 0 else text


def _combined(operator: str, operands: Iterable[str], empty: str) -> str:
    """Return the SMT operator applied to the operands, the only operand, or `empty` if there is none."""
    listed = list(operands)
    return f"({operator} {' '.join(listed)})" if len(listed) > 1 else listed[0] if listed else empty


def total(terms: Iterable[str]) -> str:
    """Return the SMT term for the sum of the terms."""
    return _combined("+", terms, "0.0")


def all_of(formulas: Iterable[str]) -> str:
    """Return the conjunction of the SMT formulas."""
    return _combined("and", formulas, "true")


def any_of(formulas: Iterable[str]) -> str:
    """Return the disjunction of the SMT formulas."""
    return _combined("or", formulas, "false")


def added(*vectors: Vector) -> Vector:
    """Return the SMT terms of the sum of the vectors."""
    return [total(terms) for terms in zip(*vectors, strict=True)]


def subtracted(x: Vector, y: Vector) -> Vector:
    """Return the SMT terms of x - y."""
    return [f"(- {s} {t})" for s, t in zip(x, y, strict=True)]


def is_zero(x: Vector) -> str:
    """Return an SMT formula that says that every coordinate of x is zero."""
    return all_of(f"(= {term} 0.0)" for term in x)


def is_nonzero(x: Vector) -> str:
    """Return an SMT formula that says that some coordinate of x is not zero."""
    return f"(not {is_zero(x)})"


def within_box(x: Vector, radius: str) -> str:
    """Return an SMT formula that says that every coordinate of x lies between -radius and radius."""
    return all_of(f"(<= (- {radius}) {term} {radius})" for term in x)
