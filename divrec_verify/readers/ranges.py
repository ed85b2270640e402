"""The clause after `for`."""

from collections.abc import Callable

from ..language.syntax import Name, Node, Number, error, operation
from .draft import Range, Relation, free_names
from .scanner import Token, split
from .statements import INEQUALITIES
from .vocabulary import declared_name

_FILLERS = ("all", "every", "each", "any", "for")
RANGE_WORDS = (*_FILLERS, "positive", "nonnegative", "integer", "integers")
_KINDS = {"positive integer": 1, "nonnegative integer": 0}
_SETS = {"Z": None, "N": 0, "N_0": 0, "Z^+": 1, "Z_+": 1, "N^+": 1}  # with their least members


def read_range(clause: list[Token], parse: Callable[[list[Token]], Node]) -> Range:
    """Reads `n >= 1`, `n, m > 0`, `0 <= r <= n`, `all integers n, r` and `n in Z`, and lists of them."""
    domain = Range()
    waiting: list[str] = []  # bare names, which share the bound of the next one
    is_whole = False
    ands = {clause[m + 1].at for m, t in enumerate(clause[:-1]) if t.text == "and"}
    least = 0  # of the names that are just listed
    for part in filter(None, split(clause, ",")):
        at = part[0].at
        waiting = [] if at in ands and is_whole else waiting
        part = [t for t in part if t.word not in _FILLERS]
        words = " ".join(t.word for t in part[:2]).replace("integers", "integer")
        if words.startswith("integer") or words in _KINDS:
            is_whole, least = words not in _KINDS, _KINDS.get(words, 0)
            part = part[1 if is_whole else 2 :]
        cut = next((m for m, t in enumerate(part) if t.word == "in"), len(part))
        group = "".join(t.text for t in part[cut + 1 :] if t.kind not in "{}")
        if group in _SETS and (name := declared_name(part[:cut])):
            for member in (*waiting, name):
                _include(domain, member, _SETS[group])
            waiting = []
        elif name := declared_name(part):
            waiting.append(name)
            _include(domain, name, None if is_whole else least)
        elif part and isinstance(found := parse(part), Relation) and {*found.signs} <= {*INEQUALITIES}:
            _add(domain, found, waiting, is_whole)
            waiting = []
        else:
            raise error("expected a range such as `n >= 1` or `all integers n, r`", at)
    for greater, lesser in (condition.operands for condition in domain.conditions):
        for x in free_names(lesser):
            if not list(free_names(greater)) and x.name not in domain.unbounded:
                raise error(f"{x.name} has an upper bound; give a lower one too, or say `all integers`", x.at)
    return domain


def _include(domain: Range, name: str, least: int | None) -> None:
    domain.indices.append(name)
    domain.unbounded += [name] * (least != 0)
    domain.conditions += [operation(">=", Name(name), Number(str(least)))] if least else []


def _add(domain: Range, found: Relation, waiting: list[str], is_whole: bool) -> None:
    first = found.sides[0]
    domain.unbounded += [first.name] if is_whole and isinstance(first, Name) else []
    pairs = list(zip(found.sides, found.signs, found.sides[1:], strict=False))
    if isinstance(first, Name):
        pairs = [(Name(name, at=first.at), *pairs[0][1:]) for name in waiting] + pairs
    for x, sign, y in pairs:
        greater, lesser = (x, y) if sign[0] == ">" else (y, x)
        domain.conditions.append(operation(sign.replace("<", ">"), greater, lesser))
        if isinstance(greater, Name):  # its own lower bound replaces the default, 0
            domain.indices.append(greater.name)
            domain.unbounded.append(greater.name)
