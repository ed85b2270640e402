"""Claims as the findings of an audit. In each, the left side is computed and the right side is as printed."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq

from ..api.claims import Verifier
from ..api.roots import roots_of
from ..checker.errors import InputError, UndecidedError, brief
from ..claims.display import multiple
from ..claims.rootlists import is_root_list
from ..language.reader import read
from ..language.syntax import Call, Claim, Name, Node, Problem, children
from ..report.items import Item
from ..report.notation import MathML
from ..report.results import ClaimResult, RootsResult
from ..report.terminal import claim_item, claim_lines, counterexample_place, indented
from ..report.values import readable


@dataclass
class Heading:
    file: str
    title: str
    is_first: bool


class Audit:
    def __init__(self, file: str, source: bytes | str) -> None:
        self.file, self.source, self.verifier = file, source, Verifier(read(source))
        self.claims = self.verifier.problem.claims

    def heading(self, claim: Claim) -> Heading:
        return Heading(self.file, self.verifier.problem.title or self.file, claim is self.claims[0])

    def item(self, claim: Claim, has_page: bool) -> Item:
        result, roots = self.verifier.verify(claim), None
        if is_root_list(claim) and (has_page or result.verdict == "refuted"):
            with suppress(InputError, UndecidedError):
                roots = roots_of(self.verifier.problem, children(claim.left)[0])
        is_mended = any(x.role == "mended" for x in self.claims[self._position(claim) + 1 :][:1])
        item = _finding(
            self.heading(claim), result if is_mended else self.verifier.corrected(result), roots, self.source
        )
        if item.page and claim is self.claims[0]:
            item.page["definitions"] = definitions(self.verifier.problem, MathML(*result._notation))
        return item

    def _position(self, claim: Claim) -> int:
        return next(m for m, x in enumerate(self.claims) if x is claim)


def unfinished(heading: Heading, pending: ClaimResult, reason: str) -> Item:
    return _finding(heading, replace(pending, reason=reason), None, "")


def _finding(heading: Heading, result: ClaimResult, roots: RootsResult | None, source: bytes | str) -> Item:
    claim, item = result._syntax, claim_item(heading.file, result, source)
    if claim.role == "misprint" and result.verdict == "refuted":
        item.status, item.verdict = "passed", "refuted as expected"
    elif claim.role == "misprint" and result.verdict == "proved":
        item.status, item.verdict = "failed", "proved though marked as a misprint"
        item.message = "this holds; change `misprint` to `claim`"
    label = claim.label or ("mended" if claim.role == "mended" else f"line {result.line}")
    right_roots = str(roots).split("\n")[1:] if roots is not None and result.verdict == "refuted" else []
    details = [] if result and not result.assumptions else claim_lines(result, ("computed", "printed"))
    details += ["the roots are", *indented(right_roots)] if right_roots else []
    if not result._error:
        lines = [
            f"{item.verdict}: {label}",
            *indented([brief(result.claim, 1000), *details, *filter(None, [claim.remark])]),
        ]
        item.text = "\n".join([f"{heading.title} ({heading.file})"] * heading.is_first + indented(lines))
    item.data = {**(item.data or {}), "section": heading.title, "role": claim.role, "remark": claim.remark}
    item.data |= {
        "as_expected": item.status == "passed",
        **({"roots": roots.to_json()} if right_roots and roots else {}),
    }
    item.page = _entry(heading, result, label, right_roots)
    item.page["classes"] = (
        [(c._point, c.kind, c.approximation, c.multiplicity) for c in roots.classes] if roots else []
    )
    item.page["polynomial"] = roots.polynomial if roots else ""
    return item


def _entry(heading: Heading, result: ClaimResult, label: str, right_roots: list[str]) -> dict[str, Any]:
    """What the page shows. `math` and the values are MathML, and all else is plain text."""
    typeset, found = MathML(*result._notation), result.counterexample
    values = [("Printed", found.right), ("Computed", found.left)] if found else []
    return {
        "section": heading.title,
        "label": label,
        "role": result._syntax.role,
        "math": typeset.claim(result._syntax),
        "place": counterexample_place(result),
        "values": [
            (name, typeset.show(x._node) if readable(x) == str(x) else typeset.words(readable(x)))
            for name, x in values
        ],
        "lines": [
            *filter(None, [result.reason if not result else ""]),
            *[f"Assuming that these are not zero: {', '.join(result.assumptions)}"]
            * bool(result.assumptions),
            *right_roots,
            *(
                ["The correct closed form is", *str(result.correction).split("\n")]
                if result.correction
                else []
            ),
            *filter(None, [result._syntax.remark]),
        ],
        "proof": result.reason if result else "",
    }


def definitions(problem: Problem, typeset: MathML) -> list[str]:
    """The equations that give the claims their meaning."""
    pairs: list[tuple[Node, Node]] = [(e.left, e.right) for e in problem.equations]
    pairs += [
        (Call(x, (multiple(fmpq(m)),)), value)
        for x, starts in problem.starts.items()
        for m, value in starts.items()
    ]
    pairs += [
        (Name(x), value) for x, value in problem.constants.items() if f"{x}_0" not in problem.parameters
    ]
    pairs += [(Call(x, tuple(map(Name, f.variables))), f.body) for x, f in problem.formulas.items()]
    return [typeset.show(left) + typeset.sign("=") + typeset.show(right) for left, right in pairs]
