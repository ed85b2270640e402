"""Conditions other than bounds, such as `n odd`, and values by cases."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from ..language.syntax import Node, Operation, children, error, integer_of, operation
from .congruences import Remainder, congruence
from .draft import Relation
from .ranges import RANGE_WORDS
from .scanner import Token, group_end, split
from .statements import INEQUALITIES, PARITIES, Item, is_test, items
from .vocabulary import Vocabulary, declared_name

Tokens = list[Token]
_LINKS = ("is", "are", "both")


def conditions_of(node: Node, reduce: Callable[[Node], Node]) -> list[Operation]:
    """0 < r <= n is two."""
    if not isinstance(node, Relation) or not {*node.signs} <= {*INEQUALITIES, "=", "!="}:
        raise error("expected a condition such as `n >= 1`, `n odd` or `n mod 3 = 1`", node.at)
    if isinstance(last := node.sides[-1], Remainder) and not isinstance(node.sides[0], Remainder):
        if integer_of(node.sides[0]) is None and integer_of(last.operands[0]) is None:
            raise error("this may be an equation or a congruence; write (a mod m), or b = a (mod m)", last.at)
        if integer_of(last.operands[0]) is not None:  # n = 1 mod 3
            node = congruence(Relation((*node.sides[:-1], last.operands[0]), node.signs), children(last)[1])
    pairs = zip(pairwise(map(reduce, node.sides)), node.signs, strict=True)
    return [operation(sign.replace("<", ">"), *(x[::-1] if "<" in sign else x)) for x, sign in pairs]


def with_cases(tokens: Tokens, vocabulary: Vocabulary) -> Tokens:
    """In cases(...), each `VALUE if A and B` becomes if(VALUE, A, B)."""
    for position in reversed(range(len(tokens) - 1)):
        name = tokens[position]
        if name.word == "cases" and (name.style == "built-in" or "cases" not in vocabulary):
            end = group_end(tokens, position + 1) - 1
            rows = _rows(list(items(tokens[position + 2 : end])), vocabulary)
            tokens = [*tokens[: position + 2], *_joined(list(rows)), *tokens[max(end, position + 2) :]]
    return tokens


def _rows(listed: list[Item], vocabulary: Vocabulary) -> Iterator[Tokens]:
    starts = [m for m, item in enumerate(listed) if item.joint == "," or m == 0]
    for start, end in pairwise([*starts, len(listed)]):
        value, *conditions = (item.tokens for item in listed[start:end])
        if conditions:
            tests = [part for x in conditions for part in _case_conditions(x, vocabulary)]
            first = value[0]
            value = [
                first.made("function", "if"),
                first.made("("),
                *_joined([value, *tests]),
                first.made(")"),
            ]
        yield value


def _case_conditions(tokens: Tokens, vocabulary: Vocabulary) -> list[Tokens]:
    parity, rest = _without_parity(tokens, vocabulary)
    if parity is None:
        return [tokens]
    subject = split(rest, *INEQUALITIES)[0]
    return [_parity_test(subject, parity), *[rest] * (subject != rest)]


def _joined(parts: list[Tokens]) -> Tokens:
    return [token for part in parts for token in (part[0].made(","), *part)][1:]


def _without_parity(tokens: Tokens, vocabulary: Vocabulary) -> tuple[Token | None, Tokens]:
    """The word odd or even, if it is last or among the words in front."""
    words = (*RANGE_WORDS, *PARITIES)
    front = next((m for m, token in enumerate(tokens) if token.word not in words), 0)
    for m in (*range(front), len(tokens) - 1):
        if tokens[m].word in PARITIES and tokens[m].word not in vocabulary and len(tokens) > 1:
            rest = [*tokens[:m], *tokens[m + 1 :]]
            while m >= front and len(rest) > 1 and rest[-1].word in _LINKS:
                rest.pop()
            return tokens[m], rest
    return None, tokens


def _parity_test(subject: Tokens, parity: Token) -> Tokens:
    if not subject or all(t.kind == "number" for t in subject):
        raise error(f"say what is {parity.text}, as in `n {parity.text}`", parity.at)
    remainder = parity.made("number", str(PARITIES.index(parity.text)))
    bracketed = [subject[0].made("("), *subject, parity.made(")")]
    return [*bracketed, parity.made("mod"), parity.made("number", "2"), parity.made("="), remainder]


def sorted_clause(clause: Tokens, vocabulary: Vocabulary) -> tuple[Tokens, list[Tokens], list[str]]:
    """A range without its tests, those tests, and the indices that only they name."""
    kept: list[Item] = []
    tests, names = list[Tokens](), list[str]()
    listed, follows_test = list(items(clause)), False
    for position, item in enumerate(listed):
        parity, rest = _without_parity(item.tokens, vocabulary)
        bare = [t for t in rest if t.word not in RANGE_WORDS]
        if parity:
            subject = split(
                bare[: next((m for m, t in enumerate(bare) if t.word == "in"), None)], *INEQUALITIES
            )[0]
            sharing = _sharing(kept if not follows_test else [], item, listed[position + 1 :], parity)
            tests += [_parity_test(x, parity) for x in (*sharing, subject)]
            names += filter(None, map(declared_name, (*sharing, subject)))
            if subject != rest:
                kept.append(Item("with" if follows_test else item.joint, rest))
        elif is_test(item.tokens):
            tests.append(item.tokens)
        else:
            kept.append(Item("with" if follows_test else item.joint, rest))
        follows_test = bool(parity) or is_test(item.tokens)
    return [t for x in kept for t in (x.tokens[0].made(",", x.joint), *x.tokens)], tests, names


def _sharing(before: list[Item], item: Item, after: list[Item], parity: Token) -> list[Tokens]:
    """The n of `n, m odd`. In other lists it is not clear how far the word reaches."""
    names: list[Tokens] = []
    joint = item.joint
    for earlier in reversed(before):
        bare = [t for t in earlier.tokens if t.word not in RANGE_WORDS]
        if joint not in (",", "and") or not declared_name(bare) or bare[0].text == item.tokens[0].text:
            break
        if bare != earlier.tokens or parity is not item.tokens[-1]:
            raise _unclear(parity)
        names.append(bare)
        joint = earlier.joint
    is_in_front = parity is not item.tokens[-1] and after and after[0].joint in (",", "and")
    if is_in_front and after[0].tokens[0].text not in {
        *RANGE_WORDS,
        *PARITIES,
        *(t.text for t in item.tokens),
    }:
        raise _unclear(parity)
    return names


def _unclear(parity: Token) -> Exception:
    return error(f"say of each index whether it is {parity.text}, as in `n odd, m >= 1`", parity.at)
