"""Renders a solution as one self-contained HTML page, for `solve --html`.

The page has the problem, the closed form, and whichever of the growth, the generating function, the matrices
and the plots can be computed. `Details` computes those from the solution's certificate. Formulas are typeset
as MathML, and the template `solution.html` lays them out.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, cast

from flint import fmpq

from ..base.errors import InputError, UndecidedError
from ..checker.forms.central_form import CentralForm
from ..checker.verdict import Checked
from ..formulas.printers.style import Style
from ..formulas.printers.typesetting import MathML
from ..language.syntax import Apply, Name, Node
from ..numbers.polynomial_roots import Roots
from ..numbers.to_syntax import multiple
from ..readers.reader import Reading, read
from ..report.assembly.formula import names_and_symbols
from ..report.assembly.root_classes import root_classes
from ..report.html.claim_entries import typeset_definitions
from ..report.html.page import rendered
from ..report.html.plots import PlottedClass, class_plot, term_plot
from ..report.terminal import form_line
from ..results.exact import assumption_lines
from ..results.solutions import Formula, Solution
from .details import Details

_TERMS = 25
_SIGNS = {"~": "≈"}


def solution_page(solution: Solution) -> str:
    """Return the HTML page of the solution. A plot is left out if its data have no numerical values."""
    details = cast(Details, solution._details())
    reading, checked = details.reading(), details.checked()
    typeset = MathML(Style(frozenset(reading.sequences), spelling=solution._spelling))
    names, first = names_and_symbols(checked, reading)[0], checked.problem.sequences[0].first
    term, terms, plot = f"{solution.sequence}({solution.index})", None, None
    with suppress(InputError, UndecidedError):  # symbolic terms and residues cannot be plotted
        terms = term_plot(details.coordinates(_TERMS), list(map(names.text, names.units)), first, term)
    with suppress(InputError, UndecidedError):
        plot = class_plot(list(_plot_points(checked, reading)), f"The roots in {term}", "")
    return rendered(
        "solution.html",
        title=reading.problem.title or f"The solution for {term}",
        definitions=typeset_definitions(read(details.source).problem, typeset),
        sections=list(_sections(solution, details, typeset)),
        plot=plot,
        terms=terms,
    )


def _section(title: str, text: str = "", **parts: list[str]) -> dict[str, Any]:
    """Return the data of one section for the template.

    `parts` may give `formulas` and `values_` (the definitions of their names) in MathML, and `remarks` as
    text.
    """
    return {"title": title, "text": text, "formulas": [], "values_": [], "remarks": [], **parts}


def _sections(solution: Solution, details: Details, typeset: MathML) -> Iterator[dict[str, Any]]:
    """Yield the sections of the page: the closed form, and then each further result that can be computed."""

    def equation(left: Node, sign: str, right: Node) -> str:
        """Return `left sign right` in MathML."""
        return typeset.show(left) + typeset.sign(sign) + typeset.show(right)

    def values(listed: tuple[tuple[str, str, Node], ...]) -> list[str]:
        """Return the MathML of each definition, which is given as its name, its sign and its value."""

        def several(names: str) -> str:
            """Return the MathML of one name, or of several as in "alpha, beta"."""
            return typeset.sign(",").join(typeset.show(Name(x)) for x in names.split(", "))

        return [several(x) + typeset.sign(_SIGNS.get(sign, sign)) + typeset.show(y) for x, sign, y in listed]

    def closed_form(x: Formula) -> str:
        """Return the MathML of one sequence's closed form, with the range of its index."""
        n = Name(x.index)
        since = typeset.words(" for ") + equation(n, ">=", multiple(fmpq(x.valid_from)))
        sides = (*(x._entry or [Apply(x.sequence, (n,))]), x._typeset[0])
        return typeset.sign("=").join(map(typeset.show, sides)) + since

    formulas = (solution, *solution.others)
    constants = [
        equation(name, "=", value)
        for name, value in dict(pair for x in formulas for pair in x._constants).items()
    ]
    yield _section(
        "Closed form",
        formulas=list(map(closed_form, formulas)),
        values_=constants + [value for x in formulas for value in values(x._typeset[1])],
        remarks=[
            *(line for x in formulas for line in x._remarks),
            f"The certificate has been checked in exact arithmetic. Its {form_line(solution)}.",
            *(
                f"{line[0].upper()}{line[1:]}. The rest of this page is about {solution.sequence}."
                for line in solution._certificate_lines
            ),
            *assumption_lines(tuple(dict.fromkeys(y for x in formulas for y in x.assumptions))),
            *solution.notes,
        ],
    )
    with suppress(UndecidedError):
        words = str(details.growth())
        yield _section("Growth", f"{words[0].upper()}{words[1:]}.")
    with suppress(UndecidedError):
        series = details.generating_function()
        if len(series.expression) < 2000:
            yield _section(
                "Generating function",
                formulas=[typeset.show(series._node)],
                values_=values(series._value._typeset),
            )
    with suppress(UndecidedError):
        found = details.matrices()
        shown = [
            _matrix_name(name, typeset) + typeset.sign("=") + typeset.show(x)
            for name, x in found._nodes.items()
        ]
        yield _section(
            "Matrices",
            f"{found.remark.replace('^-1', '⁻¹')}.",
            formulas=shown,
            values_=values(found._typeset),
        )


def _matrix_name(name: str, typeset: MathML) -> str:
    """Return the MathML for the key of a matrix: `U_inverse` gets the exponent -1, and `conj_A` a bar."""
    letter = typeset.identifier(name.removeprefix("conj_")[0])
    marked = typeset.construct("conj", letter) if name.startswith("conj_") else letter
    return (
        typeset.scripts(marked, above=typeset.show(multiple(fmpq(-1))))
        if name.endswith("inverse")
        else marked
    )


def _plot_points(checked: Checked, reading: Reading) -> Iterator[PlottedClass]:
    """Yield the point, the kind, the label and the multiplicity of each root, for the plot of the roots.

    Conjugate roots share one point, in the upper half-plane. Raise UndecidedError unless the problem is over
    a number field.
    """
    if not checked.has_number_field:
        raise UndecidedError("the roots cannot be plotted, because they are not complex numbers")
    if not isinstance(checked.solution, CentralForm):
        classes = root_classes(checked, names_and_symbols(checked, reading)[0])
        yield from ((c._point, c.kind, c.approximation, c.multiplicity) for c in classes)
        return
    for s in checked.solution.sums:
        for z in Roots(s.f).first:
            x, y = float(z.real.mid()), float(z.imag.mid())
            label = f"{round(x, 12) + 0:.3g}" + f" ± {y:.3g}*I" * bool(y)
            yield from [((x, y), "complex" if y else "real", label, len(s.numerators))] * (y >= 0)
