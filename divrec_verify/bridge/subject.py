"""The sequence that is to be solved, as a linear system. A formula is a system of order 0."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ..base.errors import InputError, UndecidedError, brief
from ..checker.algebra import Element
from ..claims import spaces
from ..claims.bounds import Bounds, forcing_order
from ..claims.regions import Outside, Region, Undetermined
from ..language.printer import text
from ..language.syntax import Call, Name, Problem
from ..model.affine import coordinate
from ..model.equations import Map, sequences_in
from ..model.model import Model
from ..model.values import block


@dataclass
class Member:
    """As in a certificate: a(first + order + m) = sum of map(b(its first + offset + m)) + forcing(m)."""

    name: str
    first: int
    starts: list[Element]
    maps: dict[tuple[str, int], Map]  # by b and offset
    forcing: Callable[[int], Element]
    forcing_order: int  # a bound


def sequence_names(problem: Problem) -> list[str]:
    """Those that the file defines: by recurrences in their order, and then by formulas."""
    called = (
        x for equation in problem.equations for x in sequences_in(problem, equation.left, equation.right)
    )
    formulas = (x for x, f in problem.formulas.items() if len(f.variables) == 1)
    return [x for x in dict.fromkeys([*called, *problem.starts, *formulas]) if x not in problem.built_in]


def chosen_sequence(problem: Problem, name: str | None) -> str:
    names = sequence_names(problem)
    if not names:
        raise InputError(
            "there is no sequence here; give a recurrence such as a(n+1) = i*a(n), and its start values"
        )
    if name is not None and name not in names:
        raise InputError(f"there is no sequence {name}; the sequences are {', '.join(names)}")
    return name or names[0]


def term_node(name: str) -> Call:
    """The term at the variable "#", which no file can name."""
    return Call(name, (Name("#"),))


def order_from(model: Model, name: str, origin: int, step: int) -> int:
    """A bound on the order of m -> name(origin + step m)."""
    for skipped in range(1000):
        try:
            index = coordinate(0) * step + origin + step * skipped
            return skipped + spaces.dimension(
                Bounds(model, Region.of((False,))).finite(term_node(name), {"#": index})
            )
        except Undetermined:
            continue
    raise Outside(term_node(name), "it changes its form too late")


@contextmanager
def decidable() -> Iterator[None]:
    try:
        yield
    except Outside as outside:
        shown = brief(text(outside.node))
        raise UndecidedError(f"{shown} satisfies no visible linear recurrence: {outside.reason}") from None


def members(model: Model, name: str) -> list[Member]:
    """The sequence, and then those that it is coupled to."""
    with decidable():
        if name in model.problem.formulas:
            node = term_node(name)
            return [
                Member(
                    name, 0, [], {}, lambda m: model.element(node, {"#": m}), order_from(model, name, 0, 1)
                )
            ]
        system = model.sequences.system(name)
        order = forcing_order(model, system, 0) if system.is_forced else 0

    def member(x: str) -> Member:
        row, d = system.names.index(x), system.dimension
        maps = {
            (y, system.order(y) + lag): own
            for (y, lag), images in system.forward.maps.items()
            if any(own := [block(image, row, d) for image in images])
        }
        starts = [system.terms[x][m] for m in range(system.first[x], system.end[x])]
        return Member(x, system.first[x], starts, maps, lambda m: block(system.forcing(m), row, d), order)

    return [member(x) for x in sorted(system.names, key=lambda x: x != name)]


def require_one_labelling(model: Model) -> None:
    if model.depends_on_labelling:
        raise InputError(
            "this sequence depends on how the roots are labelled; name each with root(POLYNOMIAL, NUMBER)"
        )
