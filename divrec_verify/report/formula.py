"""A checked certificate as a `Formula`: its problem and its closed form, in text and in LaTeX."""

from typing import Literal

from flint import fmpq

from ..checker.central import CentralForm
from ..checker.octonion import Splitting
from ..checker.verdict import Checked
from ..formulas.closedform import closed_form
from ..formulas.notation import Latex
from ..formulas.numbers import SHORT, Definition, Names
from ..formulas.statement import Statement, names_for
from ..formulas.style import Style
from ..language.spelling import Spelling
from ..language.syntax import Apply, Name, Node, names_in
from ..numbers.display import multiple
from ..readers.reader import Reading
from .solutions import Formula


def formula(checked: Checked, reading: Reading | None = None) -> Formula:
    """With a `reading`, so that it means the same when it is pasted into that file."""
    problem, solution, sequence = checked.problem, checked.solution, checked.problem.sequences[0].name
    taken = {*reading.words, *reading.problem.scalars} if reading else set()
    names = names_for(problem, taken, reading.spelling if reading else Spelling())
    text = names.text
    form, head = closed_form(checked, names), Apply(sequence, (Name(problem.index),))
    used = list(names.definitions)
    is_usual = form.valid_from == 0 and len(problem.index) == 1
    start = "" if is_usual else f"    for {text(Name(problem.index))} >= {form.valid_from}"
    lines = [f"{text(head)} = {text(form.shown)}{start}"]
    lines += [f"{text(Apply(sequence, (multiple(fmpq(m)),)))} = {text(x)}" for m, x in form.early]
    lines += legend(names, used, form.legend)

    latex = Latex(Style(frozenset([sequence]), spelling=names.spelling))
    parts = [latex.show(head) + " = " + latex.show(form.shown)]
    parts += [rf"{latex.name(Name(problem.index))} \ge {form.valid_from}"] * (form.valid_from != 0)
    parts += [
        latex.name(Name(name)) + latex.sign(sign) + latex.show(x)
        for name, sign, x in _shown(used, form.shown)
    ]

    stated = Statement(problem, names).lines
    stated += [f"# {line}" for line in legend(names, names.definitions[len(used) :], [])]

    blocks = (
        [size for c in solution for _ in c.embeddings for size in c.blocks]
        if isinstance(solution, list)
        else []
    )
    return Formula(
        _form(checked),
        tuple(blocks),
        sequence,
        problem.index,
        form.valid_from,
        r", \quad ".join(parts),
        tuple((d.name, d.exact) for d in used),
        form.exact,
        frozenset(names_in(*names.units)),
        problem.ring.algebra.is_associative,
        tuple(stated),
        tuple((d.name, d.exact) for d in names.definitions[len(used) :]),
        tuple(lines),
        names.spelling,
    )


def _form(checked: Checked) -> Literal["diagonal", "jordan", "octonion", "central"]:
    if isinstance(checked.solution, CentralForm):
        return "central"
    if isinstance(checked.solution, Splitting):
        return "octonion"
    return "diagonal" if all(max(c.blocks) == 1 for c in checked.solution) else "jordan"


def _shown(definitions: list[Definition], user: Node) -> list[tuple[str, str, Node]]:
    """Each named value by its approximation, and the generators that `user` mentions."""
    mentioned = names_in(user)
    return [
        (d.name, "~", d.approximate) if d.approximate else (d.name, "=", d.exact)
        for d in definitions
        if d.approximate or d.name in mentioned
    ]


def legend(names: Names, definitions: list[Definition], remarks: list[str]) -> list[str]:
    """What the names stand for: exactly where that is short, and approximately."""
    lines = []
    for d in definitions:
        exact = names.text(d.exact)
        if d.approximate:
            spelled = f" = {exact}" * (len(exact) <= SHORT)
            lines.append(f"{d.name}{spelled} ~ {names.text(d.approximate)}")
        elif len(exact) <= 2 * SHORT:
            lines.append(f"{d.name} = {exact}")
        else:
            lines.append(f"{d.name} is a root of a polynomial of degree {d.degree}")
    if not lines + remarks:
        return []
    heading = (
        "where (~ marks a decimal approximation; --json has the exact values)"
        if lines
        else "where (--json has them in full)"
    )
    return [heading, *(f"  {line}" for line in lines + remarks)]
