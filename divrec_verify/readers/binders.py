"""The variables that a statement binds. Their names are whole words, whatever they could be cut into."""

from collections.abc import Iterator

from .ranges import RANGE_WORDS
from .scanner import INEQUALITIES, Token, arguments, group_end, split
from .statements import Statement
from .vocabulary import Vocabulary, declared_name, fixed_subscript, heads, is_name

_SUMS = ("sum", "Sum", "signedsum", "rootsum")


def local_names(statement: Statement, vocabulary: Vocabulary) -> set[str]:
    clauses = statement.clauses.values()
    found = [variable for part in (*statement.parts, *statement.given, *clauses) for variable in _bound(part)]
    found += [name for part in statement.given if not _is_term(name := split(part, "=")[0], vocabulary)]
    if not statement.keyword:
        found += [variable for head in heads(statement) for variable in _variables(head)]
    for item in (item for clause in clauses for item in split(clause, ",")):
        found += _indices(item, vocabulary)
    return {declared_name(tokens) for tokens in found if tokens and tokens[0].style != "built-in"} - {""}


def _is_term(tokens: list[Token], vocabulary: Vocabulary) -> bool:
    return len(tokens) > 1 and tokens[0].text in vocabulary.indexed


def _bound(tokens: list[Token]) -> Iterator[list[Token]]:
    for position, token in enumerate(tokens):
        if token.word in _SUMS and len(items := arguments(tokens, position + 1)) > 1:
            yield (arguments(items[1], 0) or [items[1]])[0]
        elif token.word == "Lambda":
            yield from arguments(tokens, position + 1)[:1]
        elif token.kind == "_" and (items := arguments(tokens, position + 1)):
            yield from split(items[0], "=", ">=", ">")[:-1]  # the lower limit of a sum
        elif is_name(token) and (position == 0 or tokens[position - 1].kind != "_"):
            end = fixed_subscript(tokens, position)[1]
            if end < len(tokens) and tokens[end].kind == "->":
                yield tokens[position:end]


def _variables(head: list[Token]) -> list[list[Token]]:
    """Of f(x, y) or f_{x}."""
    if not head or not is_name(head[0]):
        return []
    start = fixed_subscript(head, 0)[1]
    start += start < len(head) and head[start].kind == "_"
    items = arguments(head, start) if group_end(head, start) == len(head) else []
    is_sum = head[0].word in _SUMS and not all(map(declared_name, items))
    return [] if is_sum else items


def _indices(item: list[Token], vocabulary: Vocabulary) -> Iterator[list[Token]]:
    """A name that is listed in a range, or bounded from below."""
    start = next((m for m, token in enumerate(item) if token.word not in RANGE_WORDS), len(item))
    end = next((m for m, token in enumerate(item) if token.word == "in"), len(item))
    sides = split(item[start:end], *INEQUALITIES)
    signs = [token.kind for token in item if token.kind in INEQUALITIES]
    if len(sides) == 1:
        yield sides[0]
    for left, sign, right in zip(sides, signs, sides[1:], strict=False):
        greater, lesser = (left, right) if sign[0] == ">" else (right, left)
        is_product = vocabulary.is_made_of_own_names(declared_name(greater))
        if not (is_product and any(map(is_name, lesser))):  # as in 0 <= n <= ab
            yield greater
