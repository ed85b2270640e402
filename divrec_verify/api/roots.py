"""List the roots of a polynomial over an algebra, by conjugacy class.

This is `divrec roots`.

The polynomial p has its coefficients on the left. It is turned into the recurrence whose polynomial it is,
and that is solved in the paper's form, which writes the solution in powers of the roots of p. The roots are
then read from the checked certificate. A `Reading` is a parsed file, and a `Model` evaluates its expressions.
"""

from dataclasses import replace

from ..algebra.elements import Element, add, scale
from ..base.errors import InputError, UndecidedError
from ..bridge.linear_system import SystemSequence
from ..claims.root_lists import left_polynomial
from ..encoding.problems import encode_problem
from ..formulas.statement import names_for
from ..language.printer import text
from ..language.syntax import Node, children, names_in
from ..model.model import Model, validated
from ..model.values import scalar_of, vanishes
from ..numbers.to_syntax import left_polynomial_node
from ..readers.reader import Reading, read_polynomial
from ..report.assembly.root_classes import root_classes, zero_class
from ..report.assembly.values import assumptions, units_of
from ..results.root_classes import RootClass, RootsResult
from ..solver.certificates import is_known_division_algebra, solvable_factor
from ..solver.common.errors import NoPaperForm, NoRoot
from .certificates import certified

_INCOMPLETE = "the list is not certified to be complete, because"


def roots_text(source: bytes | str, algebra: str | None) -> RootsResult:
    """Return the roots of the polynomial in `source`, over the named `algebra` if one is given."""
    reading = read_polynomial(source, algebra)
    return roots_of(reading, children(reading.problem.claims[-1].left)[0])


def roots_of(reading: Reading, node: Node) -> RootsResult:
    """Return the roots of the polynomial `node`, which is the argument of `roots(...)` in a parsed file.

    If they cannot all be found, the result's `reason` says why.
    """
    try:
        return _roots(reading, node)
    except UndecidedError as undecided:
        return RootsResult(text(node, reading.spelling), (), (), str(undecided))


def _roots(reading: Reading, node: Node) -> RootsResult:
    """Return the roots as `roots_of` does, but raise UndecidedError if `node` cannot be evaluated.

    The root 0 is split off first. If no root is found in some conjugacy class, those of the other classes are
    still listed, with a reason why the list may be incomplete.
    """
    model, x = validated(reading.problem), children(node)[0]
    p, units = left_polynomial(model, node), units_of(reading, model, reading.spelling.hiding(*names_in(x)))
    if len(p) < 2:
        raise InputError("this polynomial is constant", *node.at)
    polynomial = text(left_polynomial_node(p, x, units))
    zeros = next(e for e, c in enumerate(p) if c)
    found, reason = RootsResult(polynomial, (), ()), ""
    try:
        monic = _monic(model, p[zeros:], node)
        try:
            found = _classes(reading, model, monic, found)
        except UndecidedError as undecided:
            if not isinstance(undecided.__cause__, NoRoot):
                raise
            reason = f"{_INCOMPLETE} {undecided.__cause__}"
            found = _classes(reading, model, _checked_factor(model, monic), found)
    except UndecidedError as undecided:
        obstacle = undecided.__cause__
        reason = f"the roots are not listed, because {obstacle}" if obstacle else str(undecided)
    classes = (*[zero_class(zeros)] * bool(zeros), *found.classes)
    if not reason and _may_have_more_roots(model, classes):
        reason = f"{_INCOMPLETE} the algebra may have zero divisors"
    assumed = dict.fromkeys((*assumptions(model), *found.assumptions))
    return replace(found, classes=classes, reason=reason, assumptions=tuple(assumed))


def _monic(model: Model, p: list[Element], node: Node) -> list[Element]:
    """Return p multiplied on the left by the inverse of its leading coefficient, which keeps its roots.

    Raise InputError, at the position of `node`, if there is no inverse. Raise UndecidedError if the algebra
    is not associative and the coefficient is not a scalar, since the roots may then change.
    """
    if not model.algebra.is_associative and scalar_of(p[-1]) is None:
        raise UndecidedError(
            "the leading coefficient is not a scalar, and dividing by it can change the roots "
            "in an algebra that is not associative"
        )
    try:
        inverse = model.arithmetic.element_inverse(p[-1])
    except ZeroDivisionError:
        raise InputError("the leading coefficient has no inverse", *node.at) from None
    return [model.arithmetic.product(inverse, c) for c in p]


def _recurrence(model: Model, p: list[Element]) -> list[SystemSequence]:
    """Return the recurrence whose polynomial is the monic p, with all start values zero."""
    times, basis = model.arithmetic.product, model.arithmetic.basis
    maps = {("p", e): [times(scale(-1, c), y) for y in basis] for e, c in enumerate(p[:-1]) if c}
    return [SystemSequence("p", 0, [{}] * (len(p) - 1), maps, lambda _: {}, 0)]


def _classes(reading: Reading, model: Model, p: list[Element], empty: RootsResult) -> RootsResult:
    """Return the result `empty` with the conjugacy classes of the roots of the monic p filled in.

    Raise UndecidedError, with the solver's NoPaperForm as its cause, if the solver does not find them all.
    """
    if len(p) == 1:
        return empty
    checked = certified(model, _recurrence(model, p), "paper").checked
    names = names_for(checked.problem, {*model.problem.scalars}, reading.spelling)
    names.units = units_of(reading, model, reading.spelling)
    classes = tuple(root_classes(checked, names))
    definitions = tuple(f"{d.name} = {names.text(d.exact)}" for d in names.definitions)
    return replace(empty, classes=classes, definitions=definitions, assumptions=tuple(names.divisors))


def _may_have_more_roots(model: Model, classes: tuple[RootClass, ...]) -> bool:
    """Return whether the polynomial may have roots outside these classes, because of zero divisors.

    In an algebra with zero divisors, the minimal polynomial of a root may be a product of two linear factors
    of p: there x^2 = 1 has more than two solutions. This needs two scalar roots, counted with multiplicity.
    """
    if sum(c.multiplicity for c in classes if c.kind == "real") < 2:
        return False
    one = model.arithmetic.basis[0]
    problem, _ = encode_problem(model, _recurrence(model, [scale(-1, one), one]))
    return not is_known_division_algebra(problem)


def _checked_factor(model: Model, p: list[Element]) -> list[Element]:
    """Return the right factor of the monic p that has just the roots that the solver can find.

    A root of a right factor is a root of p. The solver is not trusted, so this confirms the factor by
    dividing p by it.
    """
    problem, encoder = encode_problem(model, _recurrence(model, p))
    try:
        g = encoder.decode_factor(problem, solvable_factor(problem))
    except NoPaperForm as obstacle:
        raise UndecidedError(str(obstacle)) from obstacle
    rest = list(p)
    for top in reversed(range(len(g) - 1, len(p))):
        quotient = scale(-1, rest[top])
        for m, c in enumerate(g, top + 1 - len(g)):
            rest[m] = add(rest[m], model.arithmetic.product(quotient, c))
    if not all(vanishes(model.reduced(x)) for x in rest):
        raise UndecidedError("internal fault: the solver's factor does not divide the polynomial")
    return g
