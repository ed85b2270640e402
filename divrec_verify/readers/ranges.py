r"""The clause after `for`, by this grammar. A word that it does not know is an error.

range = item {joint item}
joint = "," | "and" | "with" | "where" | "if" | "for"
item  = [all | every | each | any] [[positive | nonnegative] integer | integers]
        (NAME | NAME "in" SET | SIDE INEQUALITY SIDE {INEQUALITY SIDE})
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from ..language.syntax import Name, Node, Number, Place, error, integer_of, names_in, operation
from .doubts import Doubts
from .draft import Range, Relation, free_names
from .items import Item, items
from .latex import GREEK
from .scanner import INEQUALITIES, Token
from .vocabulary import declared_name

_QUANTIFIERS = ("all", "every", "each", "any")
RANGE_WORDS = (*_QUANTIFIERS, "positive", "nonnegative", "integer", "integers")
_KINDS = {"integer": "Z", "positive": "Z^+", "positive integer": "Z^+", "nonnegative integer": "N_0"}
_SETS = {"Z": None, "N": 0, "N_0": 0, "Z^+": 1, "Z_+": 1, "N^+": 1}  # with their least members
_EXPECTED = "expected a range such as `n >= 1` or `all integers n, r`"


@dataclass
class _Item:
    joint: str
    at: Place
    is_quantified: bool
    kind: str  # the set that the words before it name, if any
    subject: Name | None  # the name that it starts with
    member_of: str = ""
    relation: Relation | None = None

    @property
    def names(self) -> set[str]:
        return names_in(*(self.relation.sides if self.relation else filter(None, [self.subject])))

    @property
    def goes_on(self) -> bool:
        """Whether it may belong to one phrase with the item before it."""
        return self.joint in (",", "and") and not self.is_quantified and not self.kind


def read_range(
    clause: list[Token], parse: Callable[[list[Token]], Node], used: set[str], doubts: Doubts
) -> Range:
    """`used` holds the names in the equations that the range is for."""
    raw = list(items(clause))
    parsed = [_item(item, parse) for item in raw]
    used = used.union(*(item.names for item in parsed if item.relation))
    builder = _Builder(doubts)
    for item, tokens in zip(parsed, (x.tokens for x in raw), strict=True):
        name = item.subject.name if item.subject else ""
        if name in used or not re.fullmatch("[A-Za-z]{2,}", name) or name in GREEK:
            builder.add(item)
        elif all(token.style != "quoted" for token in tokens):
            raise error(f"`{name}` is neither an index of this statement nor a word of a range", item.at)
    for item in parsed:
        builder.spread_kind(item)
    _require_lower_bounds(builder.range)
    return builder.range


def _item(item: Item, parse: Callable[[list[Token]], Node]) -> _Item:
    at, is_quantified = item.tokens[0].at, item.tokens[0].word in _QUANTIFIERS
    tokens = item.tokens[is_quantified:]
    count = next((m for m, token in enumerate(tokens) if token.word not in RANGE_WORDS), len(tokens))
    words, tokens = " ".join(token.text for token in tokens[:count]).removesuffix("s"), tokens[count:]
    if not tokens or (words and words not in _KINDS):
        raise error(_EXPECTED, at)
    found = _Item(item.joint, at, is_quantified, _KINDS.get(words, ""), None)
    cut = next((m for m, token in enumerate(tokens) if token.word == "in"), len(tokens))
    member_of = "".join(token.text for token in tokens[cut + 1 :] if token.kind not in "{}")
    name = declared_name(tokens[:cut])
    if name and tokens[0].style != "built-in" and (cut == len(tokens) or member_of in _SETS):
        found.subject, found.member_of = Name(name, at=tokens[0].at), member_of
    elif isinstance(relation := parse(tokens), Relation) and {*relation.signs} <= {*INEQUALITIES}:
        found.relation = relation
        found.subject = relation.sides[0] if isinstance(relation.sides[0], Name) else None
    else:
        raise error(_EXPECTED, at)
    return found


class _Builder:
    def __init__(self, doubts: Doubts) -> None:
        self.doubts, self.range = doubts, Range()
        self.kind = ""  # of the phrase so far
        self.listed: list[Name] = []  # bare names, which may share the bound of the next item
        self.previous: Relation | None = None

    def add(self, item: _Item) -> None:
        subject, is_bare = item.subject, not item.relation and not item.member_of
        if item.kind and subject is None:
            subject = _middle(item)
        is_new = subject is not None and subject.name not in self.range.indices
        if is_new:
            self._continue_chain(item)
        for name in self._sharing(item) if is_new and not is_bare else ():
            self._bound(name, item, is_shared=True)
        kind = item.kind or (self._carried_kind(item) if is_new else "")
        if subject and (kind or not item.relation):
            self._include(subject, kind)
        self._bound(subject, item, is_shared=False)
        self.kind = item.kind or (kind if item.is_quantified else self.kind)
        self.listed = [*(self.listed if item.goes_on else ()), subject] if subject and is_bare else []
        self.previous = item.relation or (self.previous if is_bare and item.joint == "," else None)

    def spread_kind(self, item: _Item) -> None:
        """In `all integers n >= r` the words may be about r too, if nothing else bounds it."""
        sides = item.relation.sides if item.relation and item.kind not in ("", "N_0") else ()
        for name in (x for side in sides for x in free_names(side) if x.name not in self.range.unbounded):
            note = f"the kind of integer named here is not taken to hold for {name.name}; say its range"
            if self.doubts.takes_rival("kind", name.at, note, is_even=True):
                self._include(name, item.kind)

    def _carried_kind(self, item: _Item) -> str:
        """In `all integers n, r` the words are about r too. Elsewhere they may be."""
        if not self.kind or item.member_of or _has_own_least(item) or not item.subject:
            return ""
        if item.goes_on and not item.relation:
            return self.kind
        if item.is_quantified and self.kind != "Z":
            return ""
        note = f"the kind of integer named before is taken to hold for {item.subject.name} too; say its range"
        return "" if self.doubts.takes_rival("kind", item.at, note, is_even=True) else self.kind

    def _sharing(self, item: _Item) -> list[Name]:
        """In `n, r >= 1` the bound holds for n too."""
        names = [name for name in self.listed if name.name not in item.names]
        if not item.goes_on or not names:
            return []
        if item.joint == "," and len(names) == len(self.listed):
            return names
        listed, advice = ", ".join(name.name for name in names), "give each index its own range"
        if item.joint == "and" and self.kind == "Z":  # as in the strict language
            note = f"the bound after `and` is not taken to hold for {listed}; if it does, {advice}"
            return names if self.doubts.takes_rival("shared", item.at, note) else []
        note = f"the last bound is taken to hold for {listed} too; {advice}"
        return [] if self.doubts.takes_rival("shared", item.at, note, is_even=True) else names

    def _continue_chain(self, item: _Item) -> None:
        """`0 <= r, s <= n` may put both r and s between the bounds."""
        before, name = self.previous, item.subject
        if not (before and name and item.goes_on and item.joint == "," and not item.member_of):
            return
        bound, sign, last = before.sides[-2], before.signs[-1], before.sides[-1]
        if not isinstance(last, Name) or last.name in item.names or name.name in names_in(*before.sides):
            return
        if item.relation and item.relation.signs[0][0] != sign[0]:
            return
        note = f"the bounds of {last.name} and of {name.name} are read apart; give each index its own range"
        if self.doubts.takes_rival("chain", item.at, note, is_even=True):
            self._compare(bound, sign, name)
            if item.relation:
                self._compare(last, item.relation.signs[0], item.relation.sides[1])

    def _bound(self, name: Name | None, item: _Item, is_shared: bool) -> None:
        """What the item says of its subject, said of this name."""
        if name and item.member_of:
            note = "the natural numbers are taken to start at 0; write the lower bound"
            from_one = item.member_of == "N" and self.doubts.takes_rival("naturals", item.at, note)
            self._include(name, "Z^+" if from_one else item.member_of)
        elif item.relation and name and is_shared:
            self._compare(name, item.relation.signs[0], item.relation.sides[1])
        elif item.relation:
            sides = item.relation.sides
            for x, sign, y in zip(sides, item.relation.signs, sides[1:], strict=False):
                self._compare(x, sign, y)

    def _include(self, name: Name, kind: str) -> None:
        self.range.indices.append(name.name)
        if kind and (least := _SETS[kind]) is not None:
            self._compare(name, ">=", Number(str(least)))
        elif kind:
            self.range.unbounded.append(name.name)

    def _compare(self, x: Node, sign: str, y: Node) -> None:
        greater, lesser = (x, y) if sign[0] == ">" else (y, x)
        self.range.conditions.append(operation(sign.replace("<", ">"), greater, lesser))
        if isinstance(greater, Name):  # its own lower bound replaces the default, 0
            self.range.indices.append(greater.name)
            self.range.unbounded.append(greater.name)


def _middle(item: _Item) -> Name:
    """The r of `integers 0 <= r <= n`."""
    sides = item.relation.sides if item.relation else ()
    if len(sides) < 2 or not isinstance(sides[1], Name):
        raise error("name the integers first, as in `all integers n, r with 2n >= r`", item.at)
    return sides[1]


def _has_own_least(item: _Item) -> bool:
    relation = item.relation
    return relation is not None and relation.signs[0][0] == ">" and integer_of(relation.sides[1]) is not None


def _require_lower_bounds(found: Range) -> None:
    """`n <= 3` may be meant from 0 or from nowhere."""
    for greater, lesser in (condition.operands for condition in found.conditions):
        for x in free_names(lesser):
            if not any(free_names(greater)) and x.name not in found.unbounded:
                raise error(f"{x.name} has an upper bound; give a lower one too, or say `all integers`", x.at)
