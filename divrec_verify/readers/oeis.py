"""The spellings of the OEIS: Sum_{k=0..n}, and a line that starts with G.f.: or E.g.f.:"""

import re
from dataclasses import replace
from itertools import groupby

from ..language.syntax import error
from .items import PARITIES
from .scanner import CLOSING, INEQUALITIES, OPENING, Token, group_end, split, written
from .statements import Statement
from .vocabulary import heads

_LABELS = {"g.f.": "gf", "o.g.f.": "gf", "e.g.f.": "egf"}


def with_oeis_signs(tokens: list[Token]) -> list[Token]:
    """A label becomes one token, and a sum a typeset one."""
    found: list[Token] = []
    position = 0
    while position < len(tokens):
        token, end = tokens[position], position + 1
        length = 4 if token.text in "Gg" else 6
        label = (
            "".join(t.text for t in tokens[position : position + length]) if token.text in "GOEgoe" else ""
        )
        if label.lower() in _LABELS and [t.kind for t in tokens[position + length :][:1]] == ["="]:
            found.append(token.made(_LABELS[label.lower()]))
            end = position + length + 1
        elif token.word in ("Sum", "sum") and [t.kind for t in tokens[end : end + 2]] == ["_", "{"]:
            end = group_end(tokens, position + 2)
            if sigma := _sigma(token, tokens[position + 3 : end - 1]):
                found += sigma
            else:
                found, end = [*found, token], position + 1
        else:
            found.append(token)
        position = end
    return found


def without_signatures(tokens: list[Token]) -> list[Token]:
    """A line may end in `. - _Author_, date`."""
    found, is_signature = [], False
    for position, token in enumerate(tokens):
        starts = token.kind == "." and [t.kind for t in tokens[position + 1 : position + 3]] == ["-", "_"]
        is_signature = (
            token.kind in (*"._-,", "word", "number") and token.word != "for" and (is_signature or starts)
        )
        found += [] if is_signature else [token]
    return found


def with_listed_cases(tokens: list[Token]) -> list[Token]:
    """a(n) = n if n is odd, n/2 if n is even; or with `otherwise` after the last value."""
    found: list[Token] = []
    for _, group in groupby(tokens, lambda t: t.kind in ("newline", ";")):
        line = list(group)
        head = split(line, "=")[0]
        first, *others = split(line[len(head) + 1 : len(line) - (line[-1].kind == ".")], ",")
        others = [x[1:] if x and x[0].word == "and" else x for x in others]
        if (
            others
            and _is_case(first)
            and all(map(_is_case, others[:-1]))
            and (last := _last_case(others[-1]))
        ):
            rows = [t for row in (*others[:-1], last) for t in (line[0].made(","), *row)]
            line = [
                *line[: len(head) + 1],
                *written("@cases(", first[0].at),
                *first,
                *rows,
                line[-1].made(")"),
            ]
        found += line
    return found


def _is_case(row: list[Token]) -> bool:
    cut = next((m for m, t in enumerate(row) if t.word == "if"), 0)
    is_value = not any(t.kind in ("=", "equiv", *INEQUALITIES) or t.word in PARITIES for t in row[:cut])
    return cut > 0 and is_value and _is_balanced(row[:cut])


def _is_balanced(tokens: list[Token]) -> bool:
    return sum(t.kind in OPENING for t in tokens) == sum(t.kind in CLOSING for t in tokens)


def _last_case(row: list[Token]) -> list[Token]:
    if row and row[-1].word in ("otherwise", "else"):
        return row[:-1]
    if row and row[0].word in ("otherwise", "else"):
        return row[1:]
    return row if _is_case(row) else []


def _sigma(token: Token, below: list[Token]) -> list[Token]:
    limits = split(below, "until")
    if len(between := split(below, "<=")) == 3:
        limits = [[*between[1], token.made("="), *between[0]], between[2]]
    if len(limits) > 2 or (len(limits) == 1 and len(split(below, ">=", ">")) != 2):
        return []
    opening, closing = token.made("{"), token.made("}")
    above = [token.made("^"), opening, *limits[1], closing] if len(limits) == 2 else []
    return [token.made("sigma"), token.made("_"), opening, *limits[0], closing, *above]


def with_series(statements: list[Statement]) -> list[Statement]:
    """The label stands for the series of the sequence a, or of the only one, from its first start value."""
    labelled = [s for s in statements if s.parts and s.parts[0][0].kind in ("gf", "egf")]
    if not labelled:
        return statements
    declared = {t.text for s in statements if s.keyword == "param" for t in s.tokens}
    extra = (
        [] if "x" in declared else [Statement("param", labelled[0].at, parts=[written("x", labelled[0].at)])]
    )
    return [*extra, *(_series(s, statements) if s in labelled else s for s in statements)]


def _series(statement: Statement, statements: list[Statement]) -> Statement:
    label, *value = statement.parts[0]
    name, first = _subject(statements, label) if statement.is_claim else ("a", 0)
    if [t.text for t in value[:5]] == ["A", "(", "x", ")", "="]:
        value = value[5:]
    if not any(t.word.endswith("x") for t in value):
        raise error("the variable of this series is x", label.at)
    n = next(x for x in ("n", "t", "n'", "n''") if x != name)
    summand = f"`{name}`({n})*x^{n}" + f"/@factorial({n})" * (label.kind == "egf")
    series = written(f"sum({summand}, {n}, {first}, @oo) =", label.at)
    return replace(statement, parts=[[*series, *value], *statement.parts[1:]])


def _subject(statements: list[Statement], label: Token) -> tuple[str, int]:
    starts: dict[str, list[int]] = {}
    for head in (head for s in statements if not s.keyword for head in heads(s) if head):
        spelled = "".join(t.text for t in head[1:])
        if head[0].kind in ("gf", "egf"):
            starts.setdefault("a", [])
        elif re.fullmatch(r"[_(\[].+", spelled):
            index = re.fullmatch(r"[_(\[{]+(?:\w+,)*(-?[0-9]{1,9})[)\]}]?(?:\(\w\))?", spelled)
            starts.setdefault(head[0].text, []).extend([int(index[1])] if index else [])
    if "a" not in starts and len(starts) != 1:
        raise error("this is about the sequence a, or the only one; otherwise write the sum", label.at)
    name = "a" if "a" in starts else next(iter(starts))
    own = (s for s in statements if not s.keyword and any(head and head[0].text == name for head in heads(s)))
    if not starts[name] and any(s.clauses or any(t.text in ("cases", "if") for t in s.tokens) for s in own):
        raise error(f"it is not clear at which index {name} starts; write the sum", label.at)
    return name, min(starts[name], default=0)
