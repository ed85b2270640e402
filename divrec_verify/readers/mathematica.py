"""Mathematica's RSolve and its answers, its pure functions in Root and RootSum, and LinearRecurrence."""

from functools import partial

from ..language.syntax import error
from .binders import local_names
from .doubts import Doubts
from .lines import ROLES
from .scanner import Token, arguments, group_end, split, written
from .statements import Statement
from .vocabulary import Vocabulary

Tokens = list[Token]


def with_plain_calls(tokens: Tokens) -> Tokens:
    for position in reversed(range(len(tokens) - 1)):
        token, end = tokens[position], position + 1
        if token.word in ("Root", "RootSum") and tokens[end].kind == "[":
            new = _root(token, arguments(tokens, end), _unused(tokens, ("z", "w", "y", "slot")))
        elif token.word in ("RSolve", "RSolveValue") and _starts_statement(tokens, position):
            is_call = tokens[end].kind == "[" and [t.kind for t in tokens[group_end(tokens, end) :][:1]] != [
                "="
            ]
            new = arguments(tokens, end)[0] if is_call and len(arguments(tokens, end)) == 3 else []
        elif _names_solution(tokens, position):
            new, end = arguments(tokens, position + 3)[0], position + 3
        elif token.kind == "{" and position and _follows_role(tokens, position):
            whole = tokens[position : group_end(tokens, position)]
            new, end = _rules(whole[1:-1] if tokens[end].kind == "{" else whole), position
        else:
            continue
        if new:
            tokens = [*tokens[:position], *new, *tokens[group_end(tokens, end) :]]
    return tokens


def _unused(tokens: Tokens, names: tuple[str, ...]) -> str:
    return next((x for x in names if not any(x in t.word for t in tokens)), "unnamed'")


def _starts_statement(tokens: Tokens, position: int) -> bool:
    return position == 0 or tokens[position - 1].kind in ("newline", ";")


def _names_solution(tokens: Tokens, position: int) -> bool:
    """As in sol = RSolve[...]."""
    is_named = [t.text for t in tokens[position + 1 : position + 4]] == ["=", "RSolve", "["]
    return is_named and _starts_statement(tokens, position) and len(arguments(tokens, position + 3)) == 3


def _follows_role(tokens: Tokens, position: int) -> bool:
    return tokens[position - 1].kind == "string" or tokens[position - 1].word in ROLES


def _root(name: Token, items: list[Tokens], variable: str) -> Tokens:
    def body(item: Tokens) -> Tokens:
        return [t.made("atom", variable) if t.kind == "slot" else t for t in item[:-1]]

    is_function = [bool(item) and item[-1].kind == "lambda" for item in items]
    start = written(f"@{'Root' if name.text == 'Root' else 'rootsum'}({variable} ->", name.at)
    comma, closing = name.made(","), name.made(")")
    if name.text == "RootSum" and is_function == [True, True]:
        return [*start, *body(items[0]), *written(f", {variable},", name.at), *body(items[1]), closing]
    is_plain = is_function == [True, False] or (
        len(items) == 3 and [t.text for t in items[2]] in (["0"], ["1"])
    )
    return (
        [*start, *body(items[0]), comma, *items[1], closing]
        if name.text == "Root" and is_plain and is_function[0]
        else []
    )


def _rules(solutions: Tokens) -> Tokens:
    """{a[n] -> x, b -> Function[{n}, y]} as equations."""
    rules = [split(rule, "->") for rule in arguments(solutions, 0)]
    if group_end(solutions, 0) < len(solutions) or not all(len(x) == 2 and all(x) for x in rules):
        return []
    found: Tokens = []
    for head, value in rules:
        if (
            value[0].word == "Function"
            and len(parts := arguments(value, 1)) == 2
            and group_end(value, 1) == len(value)
        ):
            index = parts[0][1:-1] if parts[0][:1] and parts[0][0].kind == "{" else parts[0]
            head, value = [*head, value[0].made("["), *index, value[0].made("]")], parts[1]
        found += [head[0].made(","), *head, head[0].made("="), *value]
    return found[1:]


def with_linear_recurrences(statements: list[Statement], words: set[str], doubts: Doubts) -> list[Statement]:
    """A list that it makes is a sequence from index 1, as its parts are numbered at home."""
    if "LinearRecurrence" not in words:
        return statements
    equations = (s for s in statements if not s.keyword and s.parts and len(split(s.parts[0], "=")) > 1)
    if any(s.parts[0][0].text == "LinearRecurrence" for s in equations):  # the file defines that name
        return statements
    found: list[Statement] = []

    def terms(bound: set[str], tokens: Tokens) -> Tokens:
        for position in reversed([m for m, t in enumerate(tokens) if t.word == "LinearRecurrence"]):
            _require_fixed(arguments(tokens, position + 1)[:2], bound)
            name = next(x for m in range(len(words) + 1) if (x := f"linear{m or ''}") not in words)
            words.add(name)
            found.append(_definition(tokens, position, name, 1))
            index, end = _chosen_term(tokens, position)
            at = tokens[position].at
            tokens = [*tokens[:position], *written(f"{name}(", at), *index, *written(")", at), *tokens[end:]]
        return tokens

    for statement in statements:
        if named := _whole_list(statement):
            name, position = named
            note = "the list is read as starting at index 1, as in Mathematica; write the recurrence"
            first = 0 if doubts.takes_rival("offset", statement.at, note) else 1
            words.add(name)
            _require_fixed(arguments(statement.parts[0], position + 1)[:2], set())
            found.append(_definition(statement.parts[0], position, name, first))
        else:
            changed = statement.with_parts(partial(terms, local_names(statement, Vocabulary(set(), set()))))
            found.append(changed)
    return found


def _require_fixed(lists: list[Tokens], bound: set[str]) -> None:
    for token in (
        t for x in lists for t in x if t.word in {*bound, "n"} or (t.word.islower() and bound & {*t.word})
    ):
        raise error(f"the lists of a LinearRecurrence cannot hold the variable {token.text}", token.at)


def _whole_list(statement: Statement) -> tuple[str, int] | None:
    """The name of a statement that is one such list, and where the call starts."""
    if statement.keyword or len(statement.parts) != 1 or statement.clauses:
        return None
    tokens = statement.parts[0]
    position = 2 if len(tokens) > 2 and tokens[1].kind == "=" else 0
    is_call = tokens[position].word == "LinearRecurrence" and group_end(tokens, position + 1) == len(tokens)
    is_counted = is_call and [t.kind for item in arguments(tokens, position + 1)[2:] for t in item] in (
        ["number"],
        ["word"],
    )
    return (tokens[0].text if position else "a", position) if is_counted else None


def _definition(tokens: Tokens, position: int, name: str, first: int) -> Statement:
    items, at = arguments(tokens, position + 1), tokens[position].at
    lists = [arguments(x, 0) for x in items[:2] if x and x[0].kind == "{" and group_end(x, 0) == len(x)]
    if len(items) != 3 or len(lists) != 2 or len(lists[0]) != len(lists[1]):
        raise error("expected LinearRecurrence[{c1, c2}, {x1, x2}, n], with lists of one length", at)
    kernel, starts = lists
    total: Tokens = []
    for lag, c in enumerate(kernel, 1):
        total += [*written("+ (", at), *c, *written(f")*`{name}`(n + {len(kernel) - lag})", at)]
    parts = [[*written(f"`{name}`({m}) =", at), *x] for m, x in enumerate(starts, first)]
    return Statement("", at, parts=[*parts, [*written(f"`{name}`(n + {len(kernel)}) =", at), *total[1:]]])


def _chosen_term(tokens: Tokens, position: int) -> tuple[Tokens, int]:
    """The index in LinearRecurrence[..., {n}], perhaps with [[1]], or in LinearRecurrence[..., n][[-1]]."""
    count, end = arguments(tokens, position + 1)[2], group_end(tokens, position + 1)
    has_part = [t.kind for t in tokens[end : end + 2]] == ["[", "["]
    part = [t.text for t in tokens[end + 2 : group_end(tokens, end) - 2]] if has_part else []
    end = group_end(tokens, end) if has_part else end
    if count and count[0].kind == "{" and len(inside := arguments(count, 0)) == 1 and part in ([], ["1"]):
        return inside[0], end
    if count and count[0].kind != "{" and part in (["-", "1"], [t.text for t in count]):
        return count, end
    raise error("this is a list; take one term of it, as in LinearRecurrence[..., {n}]", tokens[position].at)
