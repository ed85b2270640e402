"""What an audit of a document says of one of its equations."""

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
    math: Math
    verdict: str  # that of a claim, or "definition", "skipped" or "not read"
    reason: str = ""
    advice: str = ""  # what follows `divrec:` in the comment that would settle it
    reading: Reading | None = None
    result: ClaimResult | None = None  # of the link that has this verdict
    links: tuple[ClaimResult, ...] = ()  # the equations of a chain

    @property
    def line(self) -> int:
        return self.result.line if self.result and not self.result else self._first_line

    @property
    def _first_line(self) -> int:
        return self.links[0].line if self.links else self.math.spot.line

    @property
    def label(self) -> str:
        return self.math.label_at(self.line)

    @property
    def source(self) -> str:
        return " ".join(re.sub(r"\\label\s*\{[^{}]*\}", " ", self.math.text).split())

    @property
    def comment(self) -> str:
        """In the document's own markup."""
        if not self.advice or _STATUS.get(self.verdict) != "undecided":
            return ""
        is_markdown = self.math.spot.file.lower().endswith((".md", ".markdown"))
        return f"<!-- divrec: {self.advice} -->" if is_markdown else f"% divrec: {self.advice}"

    @property
    def as_read(self) -> list[str]:
        """In the strict language."""
        if self.result is not None:
            return [x.claim for x in (self.links if self.result else [self.result])]
        lines = self.reading.definition_lines if self.reading else []
        return [x for x in lines if x != "algebra quaternion"] or lines

    def item(self, document: str) -> Item:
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
        label = f'"{self.label}" ' * bool(self.label)
        separator = "; " if self.result is None else " and "
        shown = brief(separator.join(self.as_read), 400) or brief(self.source, 100)
        details = [self.reason] * bool(self.reason)
        if self.result is not None:
            details = claim_lines(self.result, has_proof=False)
        details += [f"to settle it, write before it: {self.comment}"] * bool(self.comment)
        return [f"{place}: {self.verdict}: {label}{shown}".rstrip(": "), *indented(details)]

    def _data(self, document: str) -> dict[str, Any]:
        data: dict[str, Any] = {"file": self.math.spot.file, "claim": "", "assumptions": [], "notes": []}
        data |= self.result.to_json() if self.result is not None else {}
        data |= {"line": self.line, "label": self.label, "verdict": self.verdict, "reason": self.reason}
        data |= {"assumptions": list(dict.fromkeys(x for link in self.links for x in link.assumptions))}
        data |= {"document": document, "source": self.source, "is_display": self.math.is_display}
        data |= {"problem": self.reading.text if self.reading else "", "advice": self.comment}
        return data | {"as_expected": self.verdict not in _STATUS}
