"""`a mod m`, and congruences as equations between remainders."""

from ..base.errors import InputError
from ..language.syntax import Call, Node, Number, Operation, error, integer_of, operands_of
from .draft import Relation
from .scanner import Token, arguments, split
from .vocabulary import Vocabulary

_SIGNS = {"equiv": "=", "=": "=", "nequiv": "!=", "!=": "!="}


class Remainder(Call):
    """Written between its operands. After an equals sign it may make the equation a congruence."""


class Congruent(Call):
    """One side of a congruence. In a claim it is a residue, and in a condition a remainder."""


def with_mod_signs(tokens: list[Token], vocabulary: Vocabulary) -> list[Token]:
    """The word mod becomes a sign, unless it is the function or belongs to the file."""
    if all(t.text != "mod" for t in tokens):
        return tokens
    is_word = "mod" not in vocabulary and not vocabulary.cuts("mod", set(), {"m"})
    tokens = [
        t.made("mod") if is_word and t.word == "mod" and not _is_call(tokens, m) else t
        for m, t in enumerate(tokens)
    ]
    for m in reversed(range(1, len(tokens))):
        if (tokens[m - 1].kind, tokens[m].kind) == ("(", "mod"):  # as in (mod 3)
            tokens[m - 1 : m + 1] = [tokens[m].made("modulo"), tokens[m - 1]]
    for side in (x for x in split(tokens, "equiv", "nequiv")[1:][-1:] if len(split(x, "mod")) == 2):
        sign = side[len(split(side, "mod")[0])]
        tokens = [t.made("modulo") if t is sign else t for t in tokens]
    return tokens


def _is_call(tokens: list[Token], position: int) -> bool:
    after = position + 1
    if after < len(tokens) and tokens[after].kind in ("(", "["):
        return len(arguments(tokens, after)) == 2
    return False


def remainder(x: Node, modulus: Node) -> Node:
    """For some, mod binds more loosely than +, and for others as tightly as *."""
    last = x
    while isinstance(last, Operation) and last.operator in ("*", "beside"):
        last = last.operands[-1]
    is_typeset_sum = isinstance(last, Call) and type(last) is not Call and last.name == "sum"
    if operands_of(x, "+") or operands_of(x, "-") or is_typeset_sum:
        raise _unclear(modulus)
    _require_one_factor(modulus)
    return Remainder("mod", (x, modulus), at=x.at)


def _require_one_factor(modulus: Node) -> None:
    """2n counts as one."""
    first, *rest = operands_of(modulus, "*") or (modulus,)
    is_multiple = isinstance(first, Number) and all(operands_of(y, "beside") for y in rest)
    if operands_of(modulus, "+") or operands_of(modulus, "-") or (rest and not is_multiple):
        raise _unclear(modulus)


def _unclear(modulus: Node) -> InputError:
    return error("how far this mod reaches has two readings; write its brackets, or mod(a, m)", modulus.at)


def congruence(relation: Relation, modulus: Node) -> Relation:
    signs = {*relation.signs}
    if not signs <= {*_SIGNS} or (len(relation.signs) > 1 and signs != {"equiv"}):
        raise error("expected one congruence before this modulus", modulus.at)
    _require_one_factor(modulus)
    bare = (operands_of(modulus, "(") or operands_of(modulus, "{") or (modulus,))[0]

    def reduced(x: Node) -> Node:
        value = integer_of(x)
        is_reduced = value is not None and 0 <= value < (integer_of(bare) or 0)
        return x if is_reduced else Congruent("mod", (x, modulus), at=x.at)

    sides = list(map(reduced, relation.sides))
    for m in range(len(sides) - 1):  # each equation keeps the modulus
        if not any(isinstance(x, Congruent) for x in sides[m : m + 2]):
            sides[m] = Congruent("mod", (sides[m], modulus), at=sides[m].at)
    return Relation(tuple(sides), tuple(_SIGNS[x] for x in relation.signs), at=relation.at)
