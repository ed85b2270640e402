"""What the HTML page shows of one equation of a document: as it is typeset there, beside how it was read."""

import re
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ...formulas.printers.style import Style
from ...formulas.printers.typesetting import MathML
from ..findings import Finding
from .claim_entries import claim_entry, typeset_definitions

_MAX_LENGTH = 5000  # characters that are typeset
_ALLOWED_TAGS = re.compile(
    "m(row|i|n|o|text|space|frac|sqrt|root|sub|sup|subsup|under|over|underover|table|tr|td|style)"
)
_ALLOWED_ATTRIBUTES = (
    "mathvariant",
    "stretchy",
    "accent",
    "linethickness",
    "columnalign",
    "width",
    "minsize",
    "maxsize",
)
_INVISIBLE_COMMANDS = re.compile(
    r"\\(?:label|tag)\*?\s*\{(?:[^{}]|\{[^{}]*\})*\}|\\(?:nonumber|notag|qedhere|ensuremath|displaystyle)\b"
)


def side_by_side(finding: Finding) -> dict[str, Any]:
    """`typeset`, `read`, `definitions` and `values` are MathML; all else is text."""
    shown: dict[str, Any] = {
        "place": "",
        "values": [],
        "lines": [finding.reason],
        "proof": "",
        "definitions": [],
    }
    read: list[str] = []
    if (reading := finding.reading) is not None:
        notation = MathML(Style(frozenset(reading.sequences), reading.nonassociative, reading.spelling))
        read = typeset_definitions(reading.problem, notation)
        if finding.result is not None:
            shown = claim_entry(finding.result, "", "", None, [], reading.problem)
            shown["values"] = [
                (side, x) for side, (_, x) in zip(("Left", "Right"), shown["values"][::-1], strict=False)
            ]
            read = [
                notation.claim(x._syntax) for x in (finding.links if finding.result else [finding.result])
            ]
    typeset = "" if finding.math.is_comment else mathml(finding.math.text)
    return shown | {"label": finding.label, "typeset": typeset, "read": read}


def mathml(latex: str) -> str:
    """Empty if it cannot be typeset."""
    text = _INVISIBLE_COMMANDS.sub(" ", latex).strip().removesuffix("\\\\")
    text = re.sub(r"(\\(?:begin|end))\{(?:aligned|split|gathered)\}", r"\1{matrix}", text)
    if len(text) > _MAX_LENGTH or not text or re.search(r"\\(?:(?:re)?new|def\b|Declare)", text):
        return ""
    try:
        element = convert_to_element(
            rf"\begin{{array}}{{rl}}{text}\end{{array}}" if _has_rows(text) else text
        )
        return "".join(map(_safe_markup, element))
    except Exception:  # the converter has many kinds of its own, and the source is shown instead
        return ""


def _has_rows(text: str) -> bool:
    return bool(re.search(r"&|\\\\", re.sub(r"(?s)\\begin\{(\w+)\}.*?\\end\{\1\}", "", text)))


def _safe_markup(element: Element) -> str:
    """Only the tags and attributes of plain mathematics get through, so a document adds no link or style."""
    tag = element.tag if _ALLOWED_TAGS.fullmatch(element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{escape(x)}"' for name, x in element.attrib.items() if name in _ALLOWED_ATTRIBUTES
    )
    text = re.sub("&#x[0-9A-Fa-f]+;", lambda x: unescape(x[0]), element.text or "")
    return f"<{tag}{attributes}>{escape(text)}{''.join(map(_safe_markup, element))}</{tag}>"
