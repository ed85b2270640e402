"""Names with more than a letter: the k of F_{k,n}, and the (3) of J_n^{(3)}."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..language.syntax import error
from .binders import local_names
from .scanner import Token, arguments, group_end
from .statements import Statement
from .vocabulary import Vocabulary, declared_name, heads, is_name

Pattern = tuple[str, ...]  # the parameters in a subscript, with "" in the place of the index
_NO_NAMES = Vocabulary(set(), set())


def with_whole_names(statements: list[Statement]) -> list[Statement]:
    defined = [
        head for s in statements if not s.keyword for head in heads(s) if len(head) > 4 and is_name(head[0])
    ]
    if not defined:
        return statements
    words = {t.text for s in statements for t in s.tokens if is_name(t)}
    marks = {(head[0].text, found[2]) for head in defined if (found := superscript(head, 0))}
    if marks := {(name, mark) for name, mark in marks if name + mark not in words}:
        statements = [
            s.with_parts(partial(_with_superscripts, marks, local_names(s, _NO_NAMES))) for s in statements
        ]
    parameters = {declared_name(part) for s in statements if s.keyword == "param" for part in s.parts}
    defined = [head for s in statements if not s.keyword for head in heads(s) if head] if parameters else []
    patterns = {head[0].text: x for head in defined if (x := _pattern(head, 0, parameters))}
    patterns = _always_with_parameters(statements, patterns, parameters)
    for name in patterns:
        statements = [s.with_parts(partial(_with_index_alone, name, patterns)) for s in statements]
    return statements


def _always_with_parameters(
    statements: list[Statement], patterns: dict[str, Pattern], parameters: set[str]
) -> dict[str, Pattern]:
    """Those names that never have anything else in their place, such as the variable of another formula."""
    kept = {**patterns}
    for statement in statements if patterns else ():
        tokens = statement.tokens
        is_own = not statement.keyword and any(head and head[0].text in patterns for head in heads(statement))
        free = parameters - (_bound(statement) if is_own else local_names(statement, _NO_NAMES))
        for name, pattern in patterns.items():
            if any(_pattern(tokens, m, free) != pattern for m in _uses(tokens, name, {*patterns})):
                kept.pop(name, None)
            if any(t.text == name and len(arguments(tokens, m + 1)) > 1 for m, t in enumerate(tokens)):
                kept.pop(name, None)
    return kept if kept == patterns else _always_with_parameters(statements, kept, parameters)


def superscript(tokens: list[Token], position: int) -> tuple[int, int, str] | None:
    """Where the ^{(3)} of the term at this position starts and ends, and what is in it."""
    caret = position + 1
    if caret < len(tokens) and tokens[caret].kind == "_":
        caret = group_end(tokens, caret + 1)
    texts = [t.text for t in tokens[caret : caret + 6]]
    is_marked = len(texts) == 6 and [*texts[:3], *texts[4:]] == ["^", "{", "(", ")", "}"]
    has_index = caret > position + 1 or [t.kind for t in tokens[caret + 6 : caret + 7]] == ["_"]
    return (
        (caret, caret + 6, texts[3])
        if is_marked and has_index and re.fullmatch("[A-Za-z0-9]+", texts[3])
        else None
    )


def _with_superscripts(marks: set[tuple[str, str]], bound: set[str], tokens: list[Token]) -> list[Token]:
    """J_n^{(3)} becomes J3_n. A use without the superscript then stays undefined."""
    for position in reversed(range(len(tokens))):
        token = tokens[position]
        if is_name(token) and (found := superscript(tokens, position)):
            start, end, mark = found
            if any(token.text.endswith(name) and mark == own for name, own in marks):
                if mark in bound:
                    advice = f"write {token.text}({mark}, n)"
                    raise error(f"this superscript is part of a name, and cannot vary; {advice}", token.at)
                renamed = token._replace(text=token.text + mark)
                tokens = [*tokens[:position], renamed, *tokens[position + 1 : start], *tokens[end:]]
    return tokens


def _pattern(tokens: list[Token], position: int, parameters: set[str]) -> Pattern | None:
    if [t.kind for t in tokens[position + 1 : position + 3]] != ["_", "{"]:
        return None
    names = tuple(
        x if (x := declared_name(item)) in parameters else "" for item in arguments(tokens, position + 2)
    )
    return names if len(names) > 1 and names.count("") == 1 else None


def _uses(tokens: list[Token], name: str, names: set[str]) -> Iterator[int]:
    """The words that end in it, and in no longer name, and have several subscripts."""
    for position, token in enumerate(tokens):
        endings = [x for x in names if is_name(token) and token.text.endswith(x)]
        is_subscripted = [t.kind for t in tokens[position + 1 : position + 2]] == ["_"]
        if (
            max(endings, key=len, default="") == name
            and is_subscripted
            and len(arguments(tokens, position + 2)) > 1
        ):
            yield position


def _bound(statement: Statement) -> set[str]:
    return local_names(replace(statement, keyword="claim"), _NO_NAMES)


def _with_index_alone(name: str, patterns: dict[str, Pattern], tokens: list[Token]) -> list[Token]:
    for position in reversed(list(_uses(tokens, name, {*patterns}))):
        index = arguments(tokens, position + 2)[patterns[name].index("")]
        tokens = [*tokens[: position + 3], *index, *tokens[group_end(tokens, position + 2) - 1 :]]
    return tokens
