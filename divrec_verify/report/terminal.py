"""Format results as text for a terminal, and wrap them in items, the units of a command's output.

The "form" of a solution is the kind of its certificate. The theorems named are those of Chapman and
Vishkautsan's paper. A result is true only if it is proved or valid.
"""

from typing import TYPE_CHECKING

from ..base.errors import InputError, brief
from ..readers.encoding import decode
from ..results.exact import assumption_lines
from ..results.verdicts import ClaimResult
from .assembly.values import readable
from .items import Item, Status

if TYPE_CHECKING:
    from ..results.solutions import CheckResult, Solution

_STATUS: dict[str, Status] = {"proved": "passed", "valid": "passed", "refuted": "failed", "invalid": "failed"}
_THEOREMS = {
    "diagonal": "Theorem 1.1",
    "jordan": "Theorem 1.2",
    "octonion": "Theorems 1.3 and 1.4",
    "central": "sums over central roots",
}


def indented(lines: list[str]) -> list[str]:
    """Indent the lines by two spaces, splitting any that contain line breaks."""
    return [f"  {part}" for line in lines for part in line.split("\n")]


def error_item(file: str, fault: InputError, source: bytes | str = "") -> Item:
    """Return the item for an input error. If the `source` text is given, the faulty line is quoted."""
    item = Item(file, "error", "error", "", fault.message, fault.line, fault.column)
    item.text = "\n".join(
        [f"{item.place}: error: {fault.message}", *_source_excerpt(source, fault.line, fault.column)]
    )
    return item


def _source_excerpt(source: bytes | str, line: int, column: int) -> list[str]:
    """Return an excerpt of the line and a caret under the column, or [] if the place is unknown."""
    try:
        lines = decode(source).split("\n")
    except InputError:
        return []
    if not (source and column and 0 < line <= len(lines)):
        return []
    start = max(0, column - 60)
    shown = "..." * bool(start) + lines[line - 1][start : column + 40].replace("\t", " ")
    return [f"  | {shown}", f"  | {' ' * (column - 1 - start + 3 * bool(start))}^"]


def form_line(solution: "Solution") -> str:
    """Return the line that names the form of a solution, its theorem, and why it was chosen."""
    blocks = f", blocks {' '.join(map(str, solution.blocks))}" * (solution.form == "jordan")
    return f"form: {solution.form} ({_THEOREMS[solution.form]}{blocks}); {solution.reason}"


def solution_lines(solution: "Solution") -> list[str]:
    """Return the output of `divrec solve`: the formulas, the form, the problem as checked, and notes."""
    return [
        *solution._formula_lines,
        "",
        form_line(solution),
        "checked: the certificate is valid, and is about",
        *indented([brief(line, 400) for line in solution._problem_lines]),
        *solution._certificate_lines,
        *(f"note: {note}" for note in solution.notes),
    ]


def check_item(file: str, result: "CheckResult", is_brief: bool) -> Item:
    """Return the item for a checked certificate, which lists the conditions checked and the closed form.

    With `is_brief`, a valid certificate shows only its verdict, assumptions and notes.
    """
    item = Item(file, _STATUS.get(result.verdict, "undecided"), result.verdict, "", result.reason)
    width = max([10, *(len(x.outcome) for x in result.obligations)])
    lines = [f"{x.outcome:<{width}} {x.name}: {x.detail}" for x in result.obligations]
    if result.formula:
        stated = [brief(line, 400) for line in result.formula._problem_lines]
        lines += ["the problem", *indented(stated), "has the solution", *indented([str(result.formula)])]
    subject = f", for {result._subject}" if result else ""
    lines += [f"{key}: {value}" for key, value in (result.rejection or {}).items()]
    if is_brief and result:
        lines = assumption_lines(result.assumptions)
    lines += [f"note: {note}" for note in result.notes]
    item.text = "\n".join([f"{file}: {result.verdict}{subject}", *indented(lines)])
    item.data = {"file": file, **result.to_json()}
    return item


def counterexample_place(result: ClaimResult) -> str:
    """Return the indices and parameters of the counterexample, as in "n = 1, p = -2", or ""."""
    found = result.counterexample
    pairs = {**found.indices, **found.parameters}.items() if found else ()
    return ", ".join(f"{name} = {value}" for name, value in pairs)


def counterexample_summary(result: ClaimResult) -> str:
    """Return the counterexample and the values of both sides in one line, or "" if there is none."""
    if not (found := result.counterexample):
        return ""
    place = counterexample_place(result)
    sides = f"left is {readable(found.left)} and right is {readable(found.right)}"
    return f"at {place}, {sides}" if place else sides


def claim_lines(
    result: ClaimResult, sides: tuple[str, str] = ("left", "right"), has_proof: bool = True
) -> list[str]:
    """Return the lines below a verdict: the counterexample, reason, assumptions, correction and notes.

    `sides` are the captions for the two sides of the claim. Without `has_proof`, the reason of a proved claim
    is left out.
    """
    lines = []
    if found := result.counterexample:
        lines += [f"at {place}"] if (place := counterexample_place(result)) else []
        values = zip((*sides, "difference"), (found.left, found.right, found.difference), strict=True)
        lines += indented([f"{name:<10} = {readable(value)}" for name, value in values])
    lines += [result.reason] * bool(result.reason and (has_proof or not result))
    lines += assumption_lines(result.assumptions)
    lines += ["the correct closed form is", *indented([str(result.correction)])] if result.correction else []
    return lines + [f"note: {note}" for note in result.notes]


def claim_item(file: str, result: ClaimResult, source: bytes | str) -> Item:
    """Return the item for a claim's result. `source` is the file's text, quoted if the claim has an error."""
    if result._error:
        item = error_item(file, result._error, source)
    else:
        item = Item(file, _STATUS.get(result.verdict, "undecided"), result.verdict, line=result.line)
        label = f'"{result._syntax.label}" ' * bool(result._syntax.label)
        item.text = "\n".join(
            [
                f"{item.place}: {result.verdict}: {label}{brief(result.claim, 1000)}",
                *indented(claim_lines(result)),
            ]
        )
        item.message = counterexample_summary(result) or result.reason
    item.title, item.data = result._syntax.label or brief(result.claim), {"file": file, **result.to_json()}
    return item
