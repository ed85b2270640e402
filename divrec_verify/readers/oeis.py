"""The spellings of the OEIS: Sum_{k=0..n}, and a line that starts with G.f.: or E.g.f.:"""

import re
from dataclasses import replace

from ..language.syntax import error
from .scanner import Token, group_end, split, written
from .statements import Statement
from .vocabulary import heads

_LABELS = {"G.f.:": "gf", "O.g.f.:": "gf", "E.g.f.:": "egf"}


def with_oeis_signs(tokens: list[Token]) -> list[Token]:
    """A label becomes one token, and a sum a typeset one."""
    found: list[Token] = []
    position = 0
    while position < len(tokens):
        token, end = tokens[position], position + 1
        length = 5 if token.text == "G" else 7
        if (
            token.text in "GOE"
            and (label := "".join(t.text for t in tokens[position : position + length])) in _LABELS
        ):
            found.append(token.made(_LABELS[label]))
            end = position + length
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


def _sigma(token: Token, below: list[Token]) -> list[Token]:
    limits = split(below, "until")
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
    n = next(x for x in ("n", "t", "n'", "n''") if x != name)
    summand = f"`{name}`({n})*x^{n}" + f"/factorial({n})" * (label.kind == "egf")
    series = written(f"sum({summand}, {n}, {first}, @oo) =", label.at)
    return replace(statement, parts=[[*series, *value], *statement.parts[1:]])


def _subject(statements: list[Statement], label: Token) -> tuple[str, int]:
    starts: dict[str, list[int]] = {}
    for head in (head for s in statements if not s.keyword for head in heads(s) if head):
        spelled = "".join(t.text for t in head[1:])
        if head[0].kind in ("gf", "egf"):
            starts.setdefault("a", [])
        elif re.fullmatch(r"[_(\[].+", spelled):
            index = re.fullmatch(r"[_(\[{]+(-?[0-9]{1,9})[)\]}]?", spelled)
            starts.setdefault(head[0].text, []).extend([int(index[1])] if index else [])
    if "a" not in starts and len(starts) != 1:
        raise error("this is about the sequence a, or the only one; otherwise write the sum", label.at)
    name = "a" if "a" in starts else next(iter(starts))
    return name, min(starts[name], default=0)
