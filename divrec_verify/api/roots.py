"""The roots of a polynomial: those of the checked certificate of its recurrence."""

from ..base.errors import InputError, UndecidedError
from ..bridge.subject import Member
from ..checker.algebra import Element, add, scale
from ..claims.rootlists import left_polynomial
from ..export.problem import export
from ..formulas.statement import names_for
from ..language.printer import text
from ..language.syntax import Node, children, names_in
from ..model.model import Model, validated
from ..model.values import scalar_of, vanishes
from ..numbers.display import left_polynomial_node
from ..readers.reader import Reading, read_polynomial
from ..report.rootclasses import RootClass, RootsResult
from ..report.roots import root_classes, zero_class
from ..report.values import units_of
from ..solver.errors import NoRoot
from ..solver.forms import solvable_factor
from .certificates import certified


def roots_text(source: bytes | str, algebra: str | None) -> RootsResult:
    reading = read_polynomial(source, algebra)
    return roots_of(reading, children(reading.problem.claims[-1].left)[0])


def roots_of(reading: Reading, node: Node) -> RootsResult:
    try:
        return _roots(reading, node)
    except UndecidedError as doubt:
        return RootsResult(text(node, reading.spelling), (), (), str(doubt))


def _roots(reading: Reading, node: Node) -> RootsResult:
    model, x = validated(reading.problem), children(node)[0]
    p, units = left_polynomial(model, node), units_of(reading, model, reading.spelling.hiding(*names_in(x)))
    if len(p) < 2:
        raise InputError("this polynomial is constant", *node.at)
    shown = text(left_polynomial_node(p, x, units))
    zeros = next(e for e, c in enumerate(p) if c)
    classes, definitions, reason = [zero_class(zeros)] if zeros else [], list[str](), ""
    try:
        monic = _monic(model, p[zeros:], node)
        try:
            found, definitions = _classes(reading, model, monic)
        except UndecidedError as doubt:
            if not isinstance(doubt.__cause__, NoRoot):
                raise
            reason = f"the list is not certified to be complete, because {doubt.__cause__}"
            found, definitions = _classes(reading, model, _checked_factor(model, monic))
        classes += found
    except UndecidedError as doubt:
        reason = f"the roots are not listed, because {doubt.__cause__}" if doubt.__cause__ else str(doubt)
    return RootsResult(shown, tuple(classes), tuple(definitions), reason)


def _monic(model: Model, p: list[Element], node: Node) -> list[Element]:
    if not model.algebra.is_associative and scalar_of(p[-1]) is None:
        raise UndecidedError(
            "without associativity, dividing by a leading coefficient that is not central moves the roots"
        )
    try:
        inverse = model.arithmetic.element_inverse(p[-1])
    except ZeroDivisionError:
        raise InputError("the leading coefficient has no inverse", *node.at) from None
    return [model.arithmetic.product(inverse, c) for c in p]


def _recurrence(model: Model, p: list[Element]) -> list[Member]:
    """With all start values zero."""
    times, basis = model.arithmetic.product, model.arithmetic.basis
    maps = {("p", e): [times(scale(-1, c), y) for y in basis] for e, c in enumerate(p[:-1]) if c}
    return [Member("p", 0, [{}] * (len(p) - 1), maps, lambda _: {}, 0)]


def _classes(reading: Reading, model: Model, p: list[Element]) -> tuple[list[RootClass], list[str]]:
    if len(p) == 1:
        return [], []
    checked = certified(model, _recurrence(model, p), "paper")[2]
    names = names_for(checked.problem, {*model.problem.scalars}, reading.spelling)
    names.units = units_of(reading, model, reading.spelling)
    classes = list(root_classes(checked, names))
    return classes, [f"{d.name} = {names.text(d.exact)}" for d in names.definitions]


def _checked_factor(model: Model, p: list[Element]) -> list[Element]:
    """A root of a right factor is a root of p. The solver finds the factor, and this divides by it."""
    g = [add(dict(enumerate(c))) for c in solvable_factor(export(model, _recurrence(model, p)))]
    rest = list(p)
    for top in reversed(range(len(g) - 1, len(p))):
        quotient = scale(-1, rest[top])
        for m, c in enumerate(g, top + 1 - len(g)):
            rest[m] = add(rest[m], model.arithmetic.product(quotient, c))
    if not all(map(vanishes, rest)):
        raise UndecidedError("internal fault: the solver's factor does not divide the polynomial")
    return g
