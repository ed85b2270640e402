"""A list of terms, as the text of a problem that defines each as a constant."""

import re
from collections.abc import Iterator

from ..base.errors import InputError
from .encoding import decode

_DECLARATION = re.compile(r"\s*(field|algebra|param|dual|element)\b|[^=]*=")
_NUMBER = r"[-−+]?[0-9]+(?:[./][0-9]+)?"


def listed_terms(source: bytes | str) -> tuple[list[str], list[str]]:
    """The statements that stand before or among the terms, and the terms.

    Terms are parted by commas, semicolons or line ends, and plain numbers also by spaces.
    """
    statements, terms = [], []
    for piece in _pieces(re.sub("#.*", "", decode(source)), ";\n"):
        if _DECLARATION.match(piece):
            statements.append(piece)
            continue
        inside = re.fullmatch(r"(?s)[\[{](.*)[\]}]", piece)
        listed = inside[1] if inside and _is_balanced(inside[1]) else piece
        for term in _pieces(listed, ","):
            terms += term.split() if re.fullmatch(rf"{_NUMBER}(\s+{_NUMBER})+", term) else [term]
    if terms and terms[-1] in ("...", "…", r"\dots", r"\ldots"):
        terms.pop()
    if not terms:
        raise InputError("expected terms, such as 0, 1, 1, 2, 3, 5")
    return statements, terms


def _depths(text: str) -> Iterator[int]:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        yield depth


def _is_balanced(text: str) -> bool:
    return min(_depths(text), default=0) >= 0


def _pieces(text: str, separators: str) -> list[str]:
    """Between those that stand outside all brackets."""
    cuts = [
        m
        for m, (x, depth) in enumerate(zip(text, _depths(text), strict=True))
        if x in separators and depth <= 0
    ]
    pieces = (text[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(text)], strict=True))
    return [" ".join(piece.split()) for piece in pieces if piece.strip()]
