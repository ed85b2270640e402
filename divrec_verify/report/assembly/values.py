"""Prepares values computed from a problem file, such as terms and counterexamples, for display.

A `Reading` is the parsed file, and a `Model` evaluates its expressions exactly, to elements of its algebra or
matrices of them. The model's scalars belong to a tower: they are polynomials in the file's parameters and in
adjoined roots. The units are the basis elements of the algebra, such as i, j and k.
"""

import re
from collections.abc import Iterable
from functools import partial

from flint import fmpq

from ...algebra.elements import Element
from ...base.errors import brief
from ...formulas.values.decimals import accurate, approximate_element
from ...formulas.values.names import SHORT, standard_unit_nodes, unit_names
from ...language.printer import text
from ...language.spelling import Spelling
from ...language.syntax import Node, matrix_node, names_in
from ...model.model import Model
from ...model.values import Matrix, Value
from ...numbers.modular import reduced, residue
from ...numbers.scalars import Quotient
from ...numbers.to_syntax import element_node, mpoly_node, scalar_node
from ...numbers.zero_test import ball, is_number, nonzero
from ...readers.reader import Reading
from ...results.exact import Exact


def units_of(reading: Reading, model: Model, spelling: Spelling) -> list[Node]:
    """Return the basis of the model's algebra as syntax trees, spelled as the file spells it.

    Octonion units are numbered (e1, e2, ...) if the file uses such a name, and otherwise begin i, j, k, l.
    """
    if model.algebra.kind != "cayley-dickson":
        return model.basis_nodes()
    is_numbered = any(re.fullmatch("e([0-9]*)", word) for word in reading.words)
    names = model.algebra.names if is_numbered else unit_names(model.algebra.names, [])
    return standard_unit_nodes(names, spelling)


def exact(reading: Reading, model: Model, value: Value, indices: Iterable[str] = ()) -> Exact:
    """Return the value as a public `Exact`, with a decimal approximation if it is a long numerical element.

    `indices` are the names of the indices in use. A unit with such a name is spelled differently.
    """
    spelling, value = reading.spelling.hiding(*indices), _with_nonnegative_residues(model, value)
    units = units_of(reading, model, spelling)
    names = frozenset(names_in(*units))

    if isinstance(value, Matrix):
        rows = ([element_node(nonzero(x), units) for x in row] for row in value.rows)
        return Exact(matrix_node(rows), (), names, None, spelling)
    x, table = nonzero(value), model.algebra.table
    node = element_node(x, units)
    is_hamilton = model.algebra.is_quaternion and table[1][1] == table[2][2] == {0: -1}
    coordinates = tuple(scalar_node(x.get(a, fmpq(0))) for a in range(4)) if is_hamilton else ()
    near = None
    if len(text(node)) > 2 * SHORT and all(is_number(model.tower, s) for s in x.values()):
        near = approximate_element(x, units, lambda s: accurate(partial(ball, s)))
    return Exact(node, coordinates, names, near, spelling)


def _with_nonnegative_residues(model: Model, value: Value) -> Value:
    """Return the value with each number of GF(p) as one of 0, ..., p - 1.

    Characteristic 0 changes nothing.
    """
    p = model.problem.characteristic

    def element(x: Element) -> Element:
        """Return one element with its coordinates reduced modulo p."""
        return {a: s if isinstance(s, Quotient) else fmpq(residue(s, p)) for a, s in model.reduced(x).items()}

    if not p:
        return value
    return (
        Matrix([list(map(element, row)) for row in value.rows])
        if isinstance(value, Matrix)
        else element(value)
    )


def readable(value: Exact) -> str:
    """Return the value as text of moderate length: approximated or abridged if it is long."""
    if value._approximation:
        return f"approximately {text(value._approximation)} (--json has the exact value)"
    return brief(str(value), 600)


def assumptions(*models: Model) -> tuple[str, ...]:
    """Return, as text, the irreducible factors of everything that the models have assumed to be nonzero.

    Factors that are plain numbers are left out, and each of the others is given without a leading minus.
    """
    found: dict[str, None] = {}
    for tower in (model.tower for model in models):
        for factor in (factor for f in tower.assumed for factor, _ in tower.lift(f).factor()[1]):
            if tower.characteristic:
                factor = tower.as_fraction(reduced(tower, tower.scalar(factor)))[0]
            if not is_number(tower, tower.scalar(factor)):
                spellings = (text(mpoly_node(tower, f)) for f in (factor, -factor))
                found[next(x for x in spellings if not x.startswith("-"))] = None
    return tuple(found)
