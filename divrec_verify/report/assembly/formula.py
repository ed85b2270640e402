"""Turns a checked certificate into a `Formula`: its problem and its closed form, in text and in LaTeX.

`formulas/` writes the syntax trees, and this module lays them out. A `Reading` is the parsed problem file; it
is absent if a certificate is checked alone. `Names` invents names such as lambda1 for long values, and the
legend below a formula defines them. `Symbols` writes what depends on unknowns. If start values are not given,
the formula is a general solution, with constants C0, C1, ...
"""

from collections.abc import Set
from typing import Literal

from flint import fmpq

from ...base.errors import brief
from ...checker.forms.central_form import CentralForm
from ...checker.forms.octonion_form import Splitting
from ...checker.verdict import Checked
from ...formulas.closed_forms.choice import closed_form
from ...formulas.printers.style import Style
from ...formulas.printers.typesetting import Latex
from ...formulas.records import ClosedForm, Period
from ...formulas.statement import Statement, names_for
from ...formulas.values.names import Definition, Names
from ...formulas.values.symbols import Symbols, inferred_arbitrary_elements
from ...language.spelling import Spelling
from ...language.syntax import Apply, Name, Node, names_in, walk
from ...numbers.to_syntax import multiple
from ...readers.reader import Reading
from ...results.solutions import Formula
from .arbitrary_elements import arbitrary_elements_of, constant_names
from .legend import legend, listed_definitions, needed_definitions, values_to_typeset


def formula(
    checked: Checked,
    reading: Reading | None = None,
    readable: Checked | None = None,
    beside: Set[str] | None = None,
    reserved: Set[str] = frozenset(),
    entry: tuple[Node, Node] | None = None,
) -> Formula:
    """Return the `Formula` of a checked certificate.

    Given a `reading`, the formula means the same when it is pasted into that file. The closed form is taken
    from `readable`, if that is given: another certificate of the same problem, whose formula reads better.

    If the sequence is one of several in a coupled system, `beside` contains the names in the formulas of the
    others, with which it shares the constants. `reserved` contains the names in the formulas of other
    systems, with which it shares nothing. `entry` has the two sides of the sequence's definition, if the
    sequence is an entry of a matrix and has no name in the file.
    """
    problem, sequence = checked.problem, checked.problem.sequences[0].name
    # The paper's form names all its roots, so a central form that is shown in its place does so too.
    names_all_roots = readable is not None and isinstance(checked.solution, list)
    names, symbols, form = _closed_form_and_names(
        readable or checked, reading, beside, reserved, names_all_roots
    )
    head, text = Apply(sequence, (Name(problem.index),)), names.text
    constants = symbols.constants if symbols.introduces_constants else _start_values(symbols, form.exact)
    values = [x for _, x in (*form.early, *constants)]
    used = needed_definitions(names.definitions, form.exact, *values)

    is_usual = form.valid_from == 0 and len(problem.index) == 1
    start = "" if is_usual else f"    for {text(Name(problem.index))} >= {form.valid_from}"
    left = " = ".join(map(text, entry or [head]))
    lines = [f"{left} = {text(form.shown)}{start}"]
    early = [f"{text(Apply(sequence, (multiple(fmpq(m)),)))} = {text(x)}" for m, x in form.early]
    lines += early
    abridged = [f"{text(x)} {y}" if isinstance(y, str) else f"{text(x)} = {text(y)}" for x, y in form.legend]
    visible = listed_definitions(names, used, form.shown, *values)
    period = None if checked.has_number_field else _period(checked)
    periodic = [period.described(text(Name(problem.index)))] if period else []
    below = [*legend(names, visible, abridged), *periodic]
    new_constants = [(name, value) for name, value in constants if text(name) not in (beside or ())]

    divisors = tuple(names.divisors)
    if reading and entry:
        stated, of_problem = reading.definition_lines, list[Definition]()
    else:
        stated, of_problem = _problem_statement(checked, reading, names, symbols, used, visible)
    solution = checked.solution
    classes = solution if isinstance(solution, list) else []
    return Formula(
        form=_form_name(checked),
        blocks=tuple(size for c in classes for _ in c.places for size in c.blocks),
        sequence=sequence,
        index=problem.index,
        valid_from=form.valid_from,
        latex=_latex(head, entry, form, names, used, []),
        _latex_with_constants=_latex(head, entry, form, names, used, constants),
        _entry=entry,
        _definitions=tuple((d.name, d.exact) for d in used),
        _node=form.exact,
        _units=frozenset(names_in(*names.units)),
        _is_associative=problem.ring.algebra.is_associative,
        _problem_lines=tuple(stated),
        _problem_definitions=tuple((d.name, d.exact) for d in of_problem),
        _lines=(*lines, *_constant_lines(names, constants), *below),
        _lines_beside=(*lines, *_constant_lines(names, new_constants), *below),
        _spelling=names.spelling,
        assumptions=divisors,
        period=period,
        _constants=tuple(constants),
        _elements=frozenset(
            names_in(*(w.node for w in symbols.arbitrary_elements), *(name for name, _ in constants))
        ),
        _typeset=(form.shown, tuple(values_to_typeset(used, form.shown, *values))),
        _remarks=(*early, *abridged, *periodic),
    )


def _constant_lines(names: Names, constants: list[tuple[Node, Node]]) -> list[str]:
    """Return a heading and a line for each constant of a general solution, or nothing if there is none."""
    lines = [f"  {names.text(name)} = {brief(names.text(value), 400)}" for name, value in constants]
    return ["with any constants, which follow from the start values:", *lines] if lines else []


def _latex(
    head: Apply,
    entry: tuple[Node, Node] | None,
    form: ClosedForm,
    names: Names,
    used: list[Definition],
    constants: list[tuple[Node, Node]],
) -> str:
    """Return the closed form in LaTeX, followed by its range, the given constants and its other names.

    `head` is the left side, such as a(n), and `entry` is as for `formula`. `used` contains the definitions
    that the formula needs.
    """
    latex = Latex(Style(frozenset([head.name]), spelling=names.spelling))

    def defined(left: Node, right: Node | str) -> str:
        """Return `left = right`, or `left` followed by the words that describe it."""
        if isinstance(right, str):
            return latex.show(left) + latex.words(" " + right.replace("_", r"\_"))
        return f"{latex.show(left)} = {latex.show(right)}"

    parts = [" = ".join(map(latex.show, (*(entry or [head]), form.shown)))]
    parts += [rf"{latex.show(head.operands[0])} \ge {form.valid_from}"] * (form.valid_from != 0)
    parts += [defined(name, value) for name, value in constants]
    parts += [
        ", ".join(latex.name(Name(part)) for part in name.split(", ")) + latex.sign(sign) + latex.show(x)
        for name, sign, x in values_to_typeset(used, form.shown, *(value for _, value in constants))
    ]
    parts += [defined(name, meaning) for name, meaning in form.legend]
    return r", \quad ".join(parts)


def _period(checked: Checked) -> Period | None:
    """Return the period of a sequence over a function field, or None unless that field is GF(p)."""
    from ...formulas.analysis.period import period_of

    return period_of(checked.problem)


def names_and_symbols(
    checked: Checked,
    reading: Reading | None,
    beside: Set[str] = frozenset(),
    reserved: Set[str] = frozenset(),
) -> tuple[Names, Symbols]:
    """Return a new `Names` and a new `Symbols` for writing formulas about the certificate's problem.

    New names avoid those of the file and those in `beside` and `reserved`. The constants C0, C1, ... do not
    avoid `beside`, because the formulas of one system share them.
    """
    problem = checked.problem
    own = {*reading.problem.scalars, *reading.problem.indexed, *reserved} if reading else set()
    taken = {*own, *beside, *(reading.words if reading else ())}
    names = names_for(problem, taken, reading.spelling if reading else Spelling())
    arbitrary_elements = (
        arbitrary_elements_of(reading.problem, own)
        if reading
        else inferred_arbitrary_elements(problem, names.taken)
    )
    mentioned = {x for symbols in problem.symbols for x in symbols}
    arbitrary_elements = [
        element for element in arbitrary_elements if not mentioned.isdisjoint(element.symbols)
    ]
    names.taken |= names_in(*(element.node for element in arbitrary_elements))
    return names, Symbols(problem, names.units, arbitrary_elements, constant_names(own))


def _closed_form_and_names(
    checked: Checked,
    reading: Reading | None,
    beside: Set[str] | None,
    reserved: Set[str],
    names_all_roots: bool,
) -> tuple[Names, Symbols, ClosedForm]:
    """Return the `Names` and `Symbols` that the closed form was written with, and the closed form.

    In a general solution, each coefficient becomes a constant if these constants are independent. Otherwise,
    and in a system of several sequences, the constants are the start values themselves. The arguments are as
    for `formula` and `closed_form`.
    """
    names, symbols = names_and_symbols(checked, reading, beside or frozenset(), reserved)
    symbols.introduces_constants = beside is None and bool(symbols.start_positions)
    form = closed_form(checked, names, symbols, names_all_roots)
    if symbols.introduces_constants and not form.has_independent_constants:
        names, symbols = names_and_symbols(checked, reading, reserved=reserved)
        form = closed_form(checked, names, symbols, names_all_roots)
    return names, symbols, form


def _start_values(symbols: Symbols, exact: Node) -> list[tuple[Node, Node]]:
    """Return each constant in the formula `exact` that stands for a start value, paired as in (C0, a(0))."""
    return [
        (element.node, element.start)
        for element in symbols.arbitrary_elements
        if element.start and element.node in walk(exact)
    ]


def _problem_statement(
    checked: Checked,
    reading: Reading | None,
    names: Names,
    symbols: Symbols,
    used: list[Definition],
    visible: list[Definition],
) -> tuple[list[str], list[Definition]]:
    """Return the lines of the problem, and the definitions that they need beyond those `used` by the formula.

    Comments give the value of each name that the formula's legend, which lists `visible`, leaves out. A
    problem with an inhomogeneous term or with arbitrary start values is shown as the file states it, if there
    is a file.
    """
    is_forced = any(s.forcing for s in checked.problem.sequences)
    if reading and (is_forced or symbols.start_positions):
        return reading.definition_lines, []
    count = len(names.definitions)
    lines = Statement(checked.problem, names, symbols).lines
    own = needed_definitions(names.definitions, *(Name(d.name) for d in names.definitions[count:]))
    further = [d for d in own if d not in used]
    return lines + [f"# {line}" for line in legend(names, [d for d in own if d not in visible], [])], further


def _form_name(checked: Checked) -> Literal["diagonal", "jordan", "octonion", "central"]:
    """Return the name of the certificate's form. A Jordan form whose blocks all have size 1 is "diagonal"."""
    if isinstance(checked.solution, CentralForm):
        return "central"
    if isinstance(checked.solution, Splitting):
        return "octonion"
    return "diagonal" if all(max(c.blocks) == 1 for c in checked.solution) else "jordan"
