"""Prepare the data that the HTML page of an audit shows for one claim, and typeset a file's definitions.

In an audited claim, the left side is computed and the right side is what the paper prints. An "arbitrary"
element is an unspecified element of the algebra, such as a missing start value.
"""

from typing import Any

from flint import fmpq

from ...formulas.printers.typesetting import MathML
from ...language.builtins import INFINITY
from ...language.problem import Coefficient, Formula, Problem, Use, use
from ...language.syntax import NOWHERE, Apply, Call, Name, Node, operation
from ...numbers.to_syntax import multiple
from ...results.exact import Exact
from ...results.root_classes import RootsResult
from ...results.verdicts import ClaimResult
from ..assembly.values import readable
from ..terminal import counterexample_place


def claim_entry(
    result: ClaimResult,
    section: str,
    label: str,
    roots: RootsResult | None,
    correct_roots: list[str],
    problem: Problem | None,
) -> dict[str, Any]:
    """Return the template's data for one claim, under the headings `section` and `label`.

    The keys `math`, `values` and `definitions` contain MathML, which the template does not escape; the other
    strings are plain text. For a claim that lists roots, `roots` gives the true roots to plot, and
    `correct_roots` the lines that describe them. If `problem` is given, its definitions are included.
    """
    typeset, found = MathML(result._style), result.counterexample

    def value(x: Exact) -> str:
        """Typeset a value, or its approximation or abridged text if it is too long."""
        return typeset.show(x._node) if readable(x) == str(x) else typeset.words(readable(x))

    lines = ["" if result else result.reason, *correct_roots]
    if result.assumptions:
        lines.append(f"Assuming that these are not zero: {', '.join(result.assumptions)}")
    if result.correction:
        lines += ["The correct closed form is", *str(result.correction).split("\n")]
    classes = roots.classes if roots is not None else ()
    return {
        "section": section,
        "definitions": typeset_definitions(problem, typeset) if problem else [],
        "label": label,
        "role": result._syntax.role,
        "math": typeset.claim(result._syntax),
        "place": counterexample_place(result),
        "values": [("Printed", value(found.right)), ("Computed", value(found.left))] if found else [],
        "lines": [line for line in (*lines, result._syntax.remark, *result.notes) if line],
        "proof": result.reason if result else "",
        "polynomial": roots.polynomial if roots is not None else "",
        "classes": [(c._point, c.kind, c.approximation, c.multiplicity) for c in classes],
    }


def typeset_definitions(problem: Problem, typeset: MathML) -> list[str]:
    """Return the MathML of each recurrence, start value, constant and formula that the file defines.

    Built-in definitions and arbitrary elements are left out.
    """
    pairs: list[tuple[Node, Node]] = [(e.left, e.right) for e in problem.equations if e.at != NOWHERE]
    for sequence, starts in problem.starts.items():
        if not sequence.is_built_in:
            pairs += [
                (
                    Apply(sequence.name, (multiple(fmpq(m)), *map(use, problem.families.get(sequence, ())))),
                    value,
                )
                for m, value in starts.items()
                if not _is_arbitrary(problem, value)
            ]
    for constant, value in problem.constants.items():
        is_arbitrary = f"{constant.name}_0" in (x.name for x in problem.parameters)
        if not (constant.is_built_in or is_arbitrary or constant in problem.arbitrary):
            pairs.append((use(constant), value))
    pairs += [_formula_sides(x.name, formula) for x, formula in problem.formulas.items()]
    return [typeset.show(left) + typeset.sign("=") + typeset.show(right) for left, right in pairs]


def _formula_sides(name: str, formula: Formula) -> tuple[Node, Node]:
    """Return the two sides of the equation that defines the formula `name`.

    A sequence that is defined by its generating function is shown as `sum of a(n)*x^n = series`.
    """
    head, body = Apply(name, tuple(map(use, formula.variables))), formula.body
    if not isinstance(body, Coefficient):
        return head, body
    (n,) = head.operands
    factorial = [operation("/", Call("factorial", (n,)))] * body.is_exponential
    summand = operation("*", head, operation("^", use(body.x), n), *factorial)
    first, infinity = multiple(fmpq(body.first)), Name(INFINITY, is_built_in=True)
    return Call("sum", (summand, n, first, infinity)), body.series


def _is_arbitrary(problem: Problem, value: Node) -> bool:
    return isinstance(value, Use) and value.symbol in problem.arbitrary
