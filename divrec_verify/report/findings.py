"""The outcome of auditing one equation of a document, and its conversion to an `Item` for output.

`audit/documents.py` makes the findings. A chain a = b = c has one "link" for each equals sign. The "strict
language" is the unambiguous notation into which all input is translated, and which every verdict is about.
"""

import re
from dataclasses import dataclass
from typing import Any

from ..base.errors import brief
from ..documents.blocks import Math
from ..readers.reader import Reading
from ..results.verdicts import ClaimResult
from .items import Item, Status
from .terminal import claim_lines, counterexample_summary, indented

_STATUS: dict[str, Status] = {"refuted": "failed", "undecided": "undecided", "not read": "undecided"}


@dataclass
class Finding:
    """The verdict on one equation of a document, with how it was read and any advice for the author."""

    math: Math  # the equation as it is written in the document
    verdict: str  # "proved", "refuted", "undecided", "definition", "skipped" or "not read"
    reason: str = ""
    advice: str = ""  # what follows `divrec:` in the comment that would settle it
    reading: Reading | None = None  # the problem that it was read as; None if it was not read
    result: ClaimResult | None = None  # the result of the link with the worst verdict
    links: tuple[ClaimResult, ...] = ()  # the results of all the links

    @property
    def line(self) -> int:
        """The line of the document at which the finding is reported."""
        return self.result.line if self.result and not self.result else self._first_line

    @property
    def _first_line(self) -> int:
        """The line of the first link, or of the mathematics itself if nothing was decided."""
        return self.links[0].line if self.links else self.math.spot.line

    @property
    def label(self) -> str:
        """The equation's label in the document, or an empty string."""
        return self.math.label_at(self.line)

    @property
    def source(self) -> str:
        """The equation's LaTeX on one line, without its labels."""
        return " ".join(re.sub(r"\\label\s*\{[^{}]*\}", " ", self.math.text).split())

    @property
    def comment(self) -> str:
        """The advice as a comment in the document's own markup, ready to paste.

        It is empty unless the equation is undecided or was not read.
        """
        if not self.advice or _STATUS.get(self.verdict) != "undecided":
            return ""
        is_markdown = self.math.spot.file.lower().endswith((".md", ".markdown"))
        return f"<!-- divrec: {self.advice} -->" if is_markdown else f"% divrec: {self.advice}"

    @property
    def as_read(self) -> list[str]:
        """The equation as it was read, as lines of the strict language.

        For a chain these are all its links if it is proved, and otherwise the link that has the verdict.
        """
        if self.result is not None:
            return [x.claim for x in (self.links if self.result else [self.result])]
        lines = self.reading.definition_lines if self.reading else []
        return [x for x in lines if x != "algebra quaternion"] or lines

    def item(self, document: str) -> Item:
        """Return the item that reports the finding. `document` is the name of the main file."""
        item = Item(self.math.spot.file, _STATUS.get(self.verdict, "passed"), self.verdict, line=self.line)
        item.title = self.label or f"line {self.line}: {brief(self.source)}"
        item.message = self.reason
        if self.result is not None and self.result.counterexample:
            item.message = "; ".join(
                [*[self.reason] * (self.verdict != "refuted"), counterexample_summary(self.result)]
            )
        item.text = "\n".join(self._lines(item.place))
        item.data, item.document = self._data(document), document
        return item

    def _lines(self, place: str) -> list[str]:
        """Return the lines for a terminal: a heading that starts with `place`, and the indented details."""
        label = f'"{self.label}" ' * bool(self.label)
        separator = "; " if self.result is None else " and "
        shown = brief(separator.join(self.as_read), 400) or brief(self.source, 100)
        details = [self.reason] * bool(self.reason)
        if self.result is not None:
            details = claim_lines(self.result, has_proof=False)
        details += [f"to settle it, write before it: {self.comment}"] * bool(self.comment)
        return [f"{place}: {self.verdict}: {label}{shown}".rstrip(": "), *indented(details)]

    def _data(self, document: str) -> dict[str, Any]:
        """Return the entry for `--json`. `document` is the name of the main file."""
        data: dict[str, Any] = {"file": self.math.spot.file, "claim": "", "assumptions": [], "notes": []}
        data |= self.result.to_json() if self.result is not None else {}
        data |= {"line": self.line, "label": self.label, "verdict": self.verdict, "reason": self.reason}
        data |= {"assumptions": list(dict.fromkeys(x for link in self.links for x in link.assumptions))}
        data |= {"document": document, "source": self.source, "is_display": self.math.is_display}
        data |= {"problem": self.reading.text if self.reading else "", "advice": self.comment}
        return data | {"as_expected": self.verdict not in _STATUS}
