"""Rewrites a sequence of a file as a system of linear recurrences, in the shape that certificates use.

The solver starts from this system, and `comparison.py` compares a certificate with it. A file defines a
sequence by a recurrence with start values, or by a formula such as f(n) = n*2^n. A formula becomes a system
of order 0, which consists only of a forcing (inhomogeneous) term. A `Model` evaluates the file's expressions
exactly. The order of a sequence is that of a recurrence with constant scalar coefficients that it satisfies.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ..algebra.elements import Element
from ..base.errors import InputError, UndecidedError, brief
from ..claims.bounds.dispatch import Bounds
from ..claims.bounds.one_index import order_along
from ..claims.bounds.regions import Region
from ..claims.bounds.rules.recurrences import forcing_order
from ..language.printer import text
from ..language.problem import Problem, Symbol, Term, use
from ..language.syntax import BOUNDS, Node, error, walk
from ..model.dependencies import sequences_in
from ..model.indices.bindings import Argument, bind
from ..model.indices.forms import OutsideDecidableClass
from ..model.model import Model
from ..model.recurrences.equations import Map
from ..model.recurrences.families import declared_arguments
from ..model.values import block

_INDEX = Symbol("n", "variable")


@dataclass
class SystemSequence:
    """One sequence a of a system, with its recurrence solved for the highest term.

    With order = len(starts) and m >= 0, a(first + order + m) is forcing(m) plus the sum of T(b(b.first +
    offset + m)) over the linear maps T in `maps`.
    """

    name: str
    first: int
    starts: list[Element]
    maps: dict[tuple[str, int], Map]  # the images of the basis, by the name of b and the offset
    forcing: Callable[[int], Element]
    forcing_order: int  # an upper bound on the order of `forcing`


def sequences_of(problem: Problem) -> dict[str, Symbol]:
    """Return the sequences that the file defines, by name: first by recurrences, and then by formulas."""
    stepped = [x for e in problem.equations for x in sequences_in(problem, e.left, e.right)]
    formulas = [x for x, formula in problem.formulas.items() if len(formula.variables) == 1]
    return {x.name: x for x in (*stepped, *problem.starts, *formulas) if not x.is_built_in}


def chosen_sequence(problem: Problem, name: str | None) -> Symbol:
    """Return the sequence called `name`, or the first if `name` is None.

    Raise InputError if there is none.
    """
    sequences = sequences_of(problem)
    if not sequences:
        raise InputError(
            "there is no sequence here; give a recurrence such as a(n+1) = i*a(n), and its start values"
        )
    if name is not None and name not in sequences:
        raise InputError(f"there is no sequence {name}; the sequences are {', '.join(sequences)}")
    return sequences[name or next(iter(sequences))]


def general_term(problem: Problem, sequence: Symbol) -> tuple[Node, Symbol]:
    """Return an expression for a general term of the sequence, and the index variable in it.

    Raises InputError for a formula whose range has an upper bound, since that is not an infinite sequence.
    """
    if formula := problem.formulas.get(sequence):
        for greater, lesser in (condition.operands for condition in formula.conditions):
            if greater != use(formula.variables[0]) or greater in walk(lesser):
                raise error(f"{sequence.name} is a sequence only if its range is like `n >= 1`", greater.at)
        return formula.body, formula.variables[0]
    return Term(sequence.name, (use(_INDEX), *declared_arguments(problem, sequence)), sequence), _INDEX


def first_index(model: Model, sequence: Symbol) -> int:
    """Return the index of the first start value, or for a formula the least index from 0 on in its range."""
    if sequence.role != "formula":
        return min(model.problem.starts[sequence])
    general_term(model.problem, sequence)  # this refuses any range but a lower bound
    first = 0
    for condition in model.problem.formulas[sequence].conditions:
        if condition.operator not in BOUNDS or (bound := model.rational(condition.operands[1], {})) is None:
            raise error(f"{sequence.name} is a sequence only if its range is like `n >= 1`", condition.at)
        first = max(first, int(bound.ceil() if condition.operator == ">=" else bound.floor() + 1))
    return first


def terms_of(model: Model, sequence: Symbol) -> Callable[[int], Element]:
    """Return a function that computes the term of the sequence at a given index."""
    term, index = general_term(model.problem, sequence)
    return lambda m: model.element(term, {index: m})


def order_from(model: Model, sequence: Symbol, origin: int, step: int) -> int:
    """Return an upper bound on the order of the sequence m -> sequence(origin + step m)."""
    term, variable = general_term(model.problem, sequence)
    bounds = Bounds(model, Region.of(()))
    return order_along(bounds, lambda m: [Argument(term, {variable: bind(m * step + origin)})], term)


@contextmanager
def _undecided_if_no_order_bound() -> Iterator[None]:
    """Run a `with` block, and raise UndecidedError if it meets an expression that has no order bound."""
    try:
        yield
    except OutsideDecidableClass as outside:
        shown = brief(text(outside.node))
        raise UndecidedError(f"{shown} satisfies no visible linear recurrence: {outside.reason}") from None


def linear_system_of(model: Model, sequence: Symbol, is_from_zero: bool = False) -> list[SystemSequence]:
    """Return the linear system of the sequence: itself first, and then the sequences that it is coupled to.

    With `is_from_zero`, a formula is continued below its range to the index 0, where a certificate may start.
    Raises UndecidedError if the coefficients are periodic, or if the forcing term has no order bound.
    """
    with _undecided_if_no_order_bound():
        if sequence.role == "formula":
            return [_formula_member(model, sequence, 0 if is_from_zero else first_index(model, sequence))]
        system = model.sequences.system(sequence)
        if system.period > 1:
            raise UndecidedError(
                "the coefficients are periodic, but a certificate needs constant coefficients; "
                "use `verify` to prove a formula for this sequence"
            )
        (step,) = system.forwards
        order = forcing_order(Bounds(model, Region.of(())), system, 0) if system.is_forced else 0

    def member(x: Symbol) -> SystemSequence:
        """Return the sequence x with its own rows of the recurrence for the whole system."""
        row, d = system.members.index(x), system.dimension
        maps = {
            (y.name, system.order(y) + lag): own
            for (y, lag), images in step.maps.items()
            if any(own := [block(image, row, d) for image in images])
        }
        starts = [system.terms[x][m] for m in range(system.first[x], system.end[x])]
        return SystemSequence(
            x.name, system.first[x], starts, maps, lambda m: block(system.forcing(m, step), row, d), order
        )

    return [member(x) for x in sorted(system.members, key=lambda x: x is not sequence)]


def _formula_member(model: Model, formula: Symbol, first: int) -> SystemSequence:
    """Return a sequence of order 0 that starts at the index `first`, with the formula as its forcing."""
    term = terms_of(model, formula)
    return SystemSequence(
        formula.name, first, [], {}, lambda m: term(first + m), order_from(model, formula, first, 1)
    )


def require_one_labelling(model: Model) -> None:
    """Raise InputError if a value computed so far may depend on which root has which name.

    A statement such as `alpha, beta = roots(...)` leaves that open, but a certificate is about one sequence.
    """
    if model.depends_on_labelling:
        raise InputError(
            "this sequence depends on how the roots are labelled; name each with root(POLYNOMIAL, NUMBER)"
        )
