"""The norms and conjugates in an equation, which a document may define anew."""

from ..readers.scanner import Token, group_end
from ..readers.vocabulary import is_name


def operator_at(tokens: list[Token], position: int) -> str:
    """The norm or conjugate that is written there, if any."""
    token, following = tokens[position], [t.kind for t in tokens[position + 1 : position + 3]]
    if token.text == "N" and following[:1] in (["("], ["_"]):
        return "N"
    if token.kind == "^" and (following[:1] == ["*"] or following == ["{", "*"]):
        return "the star"
    return {"modulus": "the bars", "conj": "the bar"}.get(token.text, "")


def operator_of(side: list[Token]) -> str:
    """The one that an equation with this side could define: the side applies it to one name."""
    found = {x for m in range(len(side)) if (x := operator_at(side, m))}
    outside, position = [], 0
    while position < len(side):
        outside.append(side[position])
        position = group_end(side, position + 1) if side[position].kind in "_^" else position + 1
    names = [t for t in outside if is_name(t) and t.text not in ("N", "modulus", "conj")]
    return (
        found.pop()
        if len(found) == 1 and len(names) == 1 and all(t.kind not in "+-" for t in outside)
        else ""
    )
