"""Conditions other than bounds, such as `n odd`, and values by cases."""

from collections.abc import Callable, Iterator
from itertools import pairwise, takewhile

from ..language.syntax import Node, Operation, children, error, integer_of, operation
from .congruences import Remainder, congruence
from .draft import Relation
from .items import PARITIES, Item, is_test, items
from .ranges import RANGE_WORDS
from .scanner import INEQUALITIES, Token, group_end, split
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
    subject = _subject(rest, parity, Item("if", tokens))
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
        words = list(takewhile(lambda t: t.word in RANGE_WORDS, rest))
        bare, joint = rest[len(words) :], "with" if follows_test else item.joint
        follows_test = bool(parity) or is_test(item.tokens)
        if follows_test:
            _require_a_condition(listed, position, bare)
            _require_one_reading(listed, position, vocabulary)
        if parity:
            subject = _subject(bare, parity, item)
            sharing = _sharing(listed, position, parity)
            tests += [_parity_test(x, parity) for x in (*sharing, subject)]
            names += filter(None, map(declared_name, (*sharing, subject)))
            kept += [Item(joint, rest)] * (subject != rest)
        elif follows_test:
            if _names_before(listed, position, bare):
                raise error("give each index its own condition", item.tokens[0].at)
            tests.append(bare)
            kept += [Item(joint, [*words, *bare[:1]])] * bool(words)
        else:
            kept.append(Item(joint, rest))
    return [t for x in kept for t in (x.tokens[0].made(",", x.joint), *x.tokens)], tests, names


def _require_a_condition(listed: list[Item], position: int, tokens: Tokens) -> None:
    """After a comma or an `and`, a statement about a sequence may be one more claim."""
    item = listed[position]
    is_strict = bool(tokens) and tokens[0].word == "mod" and any(x.joint == "if" for x in listed[:position])
    if is_strict and all(x.joint not in ("if", "for") for x in listed[position + 1 :]):
        return
    subject = split(tokens, "=", "!=", "equiv", "nequiv", *INEQUALITIES)[0]
    is_about_indices = all(t.kind in ("word", "atom", "number", "+", "-", "*", "mod") for t in subject)
    if not subject or (item.joint in (",", "and") and not is_about_indices):
        advice = "start a condition with `if`, and give a claim a statement of its own"
        raise error(f"this may be a condition or a claim; {advice}", item.tokens[0].at)


def _require_one_reading(listed: list[Item], position: int, vocabulary: Vocabulary) -> None:
    def letters(item: Item) -> list[str]:
        return [t.word for t in item.tokens if len(t.word) == 1 and t.word not in vocabulary]

    item, earlier = listed[position], listed[:position]
    tests = [x for x in earlier if is_test(x.tokens) or x.tokens[-1].word in PARITIES]
    if item.joint in ("if", "for") and any({*letters(x)} & {*letters(item)} for x in tests):
        raise error(
            "this may be a second case or a second condition; leave out the word before it", item.tokens[0].at
        )
    kinds = [
        x for x in (*earlier, item) if any(t.word in ("integer", "integers", "positive") for t in x.tokens)
    ]
    named = {*(x for y in earlier for x in letters(y)), *(letters(item)[:1] if item in kinds else ())}
    if kinds and item.joint != "if" and (others := sorted({*letters(item)} - named)):
        raise error(f"say what kind of integer {others[0]} is, before its condition", item.tokens[0].at)


def _subject(tokens: Tokens, parity: Token, item: Item) -> Tokens:
    subject, *bounds = split(list(takewhile(lambda t: t.word != "in", tokens)), *INEQUALITIES)
    if parity is item.tokens[-1] and any(t.kind != "number" for bound in bounds for t in bound):  # n > m even
        raise _unclear(parity)
    return subject


def _names_before(listed: list[Item], position: int, tokens: Tokens) -> list[Item]:
    """The bare names that form one list with the subject of this item."""
    found = []
    for earlier, later in reversed(list(pairwise(listed[: position + 1]))):
        bare = [t for t in earlier.tokens if t.word not in RANGE_WORDS]
        if (
            later.joint not in (",", "and")
            or not declared_name(bare)
            or bare[0].text in (t.text for t in tokens)
        ):
            break
        found.append(earlier)
    return found


def _sharing(listed: list[Item], position: int, parity: Token) -> list[Tokens]:
    """The n of `n, m odd`. In other lists it is not clear how far a word reaches."""
    tokens, after = listed[position].tokens, listed[position + 1 : position + 2]
    names = [x.tokens for x in _names_before(listed, position, tokens)]
    is_last, own = parity is tokens[-1], {t.text for t in tokens}
    is_plural = not own.isdisjoint(("are", "both"))
    if (names and not is_last) or not all(map(declared_name, names)) or (is_plural and not names):
        raise _unclear(parity)
    others = [x.tokens[0].text for x in after if x.joint in (",", "and")]
    has_kind = not own.isdisjoint(("positive", "integer", "integers"))
    if (has_kind or not is_last) and not {*others} <= {*RANGE_WORDS, *PARITIES, *own}:
        raise _unclear(parity)
    return names


def _unclear(parity: Token) -> Exception:
    return error(f"say of each index whether it is {parity.text}, as in `n odd, m >= 1`", parity.at)
