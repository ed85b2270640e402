"""What stands between the commas of a statement: an equation, a range or a condition."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..language.syntax import error
from .scanner import CLOSING, INEQUALITIES, OPENING, Token, group_end, split

PARITIES = ("even", "odd")
CONDITIONALS = ("with", "where", "if")


@dataclass
class Item:
    joint: str  # what stands before it: a comma, a conjunction or `for`
    tokens: list[Token]


def items(tokens: list[Token]) -> Iterator[Item]:
    """What stands between the commas and conjunctions, outside all brackets."""
    position, joint = 0, ","
    for part in split(tokens, ","):
        if part:
            yield Item(joint, part)
            joint = ","
        position += len(part) + 1
        if position <= len(tokens) and tokens[position - 1].text != "," and joint != "for":
            joint = tokens[position - 1].text


def is_range(part: list[Token]) -> bool:
    """As `n >= 1`, `n in N` and `n odd` are."""
    if any(t.kind in ("=", "equiv") or t.text == "if" for t in part):
        return False
    has_parity = len(part) > 1 and any(t.word in PARITIES for t in (part[0], part[-1]))
    return has_parity or any(t.kind in (*INEQUALITIES, "!=") or t.word == "in" for t in part)


def is_test(part: list[Token]) -> bool:
    """Whether it is an inequation, a congruence, or an equation with a remainder."""
    has_remainder = any(t.kind in ("mod", "modulo") or t.word in ("mod", "Mod") for t in part)
    return len(split(part, "!=", "nequiv")) > 1 or (has_remainder and len(split(part, "=", "equiv")) > 1)


def has_test(clause: list[Token]) -> bool:
    return any(is_test(x.tokens) or x.tokens[-1].word in PARITIES for x in items(clause))


def is_condition(item: Item, is_claim: bool, clause: list[Token]) -> bool:
    """Whether it is a condition rather than one more equation.

    `clause` is the range so far, if the item follows one.
    """
    if not is_test(item.tokens):
        return False
    shown = (t for t in item.tokens if t.kind not in (*OPENING, *CLOSING))
    shape = " ".join("mod" if t.word == "mod" else t.kind.replace("atom", "word") for t in shown)
    is_residue = re.fullmatch(
        r"word ((=|!=|n?equiv) (- )?number mod(ulo)? number|mod number (=|!=) number)", shape
    )
    is_definition = (
        shape.startswith("word =") and item.joint != "if" and "(" not in (t.kind for t in item.tokens[1:2])
    )
    if (
        is_residue
        and is_definition
        and is_claim
        and item.joint in CONDITIONALS
        and "(" not in (t.kind for t in item.tokens)
    ):
        raise error(
            "this may be a definition or a congruence; write mod(a, m), or (mod m)", item.tokens[0].at
        )
    if is_residue:
        return is_claim or not is_definition
    strict = [x for x in items(clause) if x.joint == "if" and is_test(x.tokens)]
    return (item.joint == "and" and bool(strict) and item.tokens[0].word == "mod") or (
        item.joint in CONDITIONALS and not is_definition
    )


def without_bracketed_range(item: Item) -> list[Item]:
    """An equation followed by `(n >= 1)`, as two items."""
    start, part = 0, item.tokens
    while (end := group_end(part, start)) < len(part):
        start = end
    inside = Item(",", part[start + 1 : -1])
    if part[start].kind != "(" or not (
        is_range(inside.tokens) or (inside.tokens and is_condition(inside, True, []))
    ):
        return [item]
    equation = [Item(item.joint, part[:start])] if start else []
    return [*equation, Item("for", part[start + 1 : -1])]
