"""Prepare the data that the HTML page of an audit shows for one equation of a document.

The page shows the equation typeset from the document's own LaTeX, beside the equation as the tool read it, so
that a reader can spot a misreading. The document is untrusted, so its MathML is filtered.
"""

import re
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ...formulas.printers.style import Style
from ...formulas.printers.typesetting import MathML
from ..findings import Finding
from .claim_entries import claim_entry, typeset_definitions

_MAX_LENGTH = 5000  # longer LaTeX is shown as source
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
    """Return the template's data for a finding: the original equation, how it was read, and the evidence.

    The keys `typeset`, `read`, `definitions` and `values` contain MathML, which the template does not escape.
    """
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
    """Convert a document's LaTeX to filtered MathML.

    Return "" if the LaTeX is too long, defines a macro, or cannot be converted.
    """
    text = _INVISIBLE_COMMANDS.sub(" ", latex).strip().removesuffix("\\\\")
    text = re.sub(r"(\\(?:begin|end))\{(?:aligned|split|gathered)\}", r"\1{matrix}", text)
    if len(text) > _MAX_LENGTH or not text or re.search(r"\\(?:(?:re)?new|def\b|Declare)", text):
        return ""
    try:
        element = convert_to_element(
            rf"\begin{{array}}{{rl}}{text}\end{{array}}" if _has_rows(text) else text
        )
        return "".join(map(_safe_markup, element))
    except Exception:  # the converter raises many kinds of exception; the source is shown instead
        return ""


def _has_rows(text: str) -> bool:
    """Return whether the LaTeX has alignment marks or row breaks outside any environment."""
    return bool(re.search(r"&|\\\\", re.sub(r"(?s)\\begin\{(\w+)\}.*?\\end\{\1\}", "", text)))


def _safe_markup(element: Element) -> str:
    """Serialize a MathML element, keeping only the tags and attributes of plain mathematics.

    This stops a document from adding a link or a style to the page.
    """
    tag = element.tag if _ALLOWED_TAGS.fullmatch(element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{escape(x)}"' for name, x in element.attrib.items() if name in _ALLOWED_ATTRIBUTES
    )
    text = re.sub("&#x[0-9A-Fa-f]+;", lambda x: unescape(x[0]), element.text or "")
    return f"<{tag}{attributes}>{escape(text)}{''.join(map(_safe_markup, element))}</{tag}>"
