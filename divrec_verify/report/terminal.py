"""Results as items, with their text for a terminal."""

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
    return [f"  {part}" for line in lines for part in line.split("\n")]


def error_item(file: str, fault: InputError, source: bytes | str = "") -> Item:
    item = Item(file, "error", "error", "", fault.message, fault.line, fault.column)
    item.text = "\n".join(
        [f"{item.place}: error: {fault.message}", *_source_excerpt(source, fault.line, fault.column)]
    )
    return item


def _source_excerpt(source: bytes | str, line: int, column: int) -> list[str]:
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
    blocks = f", blocks {' '.join(map(str, solution.blocks))}" * (solution.form == "jordan")
    return f"form: {solution.form} ({_THEOREMS[solution.form]}{blocks}); {solution.reason}"


def solution_lines(solution: "Solution") -> list[str]:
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
    found = result.counterexample
    pairs = {**found.indices, **found.parameters}.items() if found else ()
    return ", ".join(f"{name} = {value}" for name, value in pairs)


def counterexample_summary(result: ClaimResult) -> str:
    """The counterexample in one line."""
    if not (found := result.counterexample):
        return ""
    place = counterexample_place(result)
    sides = f"left is {readable(found.left)} and right is {readable(found.right)}"
    return f"at {place}, {sides}" if place else sides


def claim_lines(
    result: ClaimResult, sides: tuple[str, str] = ("left", "right"), has_proof: bool = True
) -> list[str]:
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
