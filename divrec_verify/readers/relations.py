"""An algebra given by its relations, as i^2 = j^2 = k^2 = ijk = -1, or by a name such as `split`."""

import re
from dataclasses import replace

from ..language.syntax import error
from .arguments import Arguments
from .draft import Draft
from .parser import StatementParser, sides_of
from .scanner import Token, split, written
from .statements import NO_CONJUGATE, Statement, statements
from .vocabulary import Vocabulary, declared_name, fixed_subscript, is_name

_UNIT = re.compile(r"[ijkhe]|eps|[eij]_?[0-9]")
_NAMED = {
    "split": "algebra quaternion(-1, 1)",
    "splitquaternion": "algebra quaternion(-1, 1)",
    "splitoctonion": "algebra octonion(-1, -1, 1)",
    "hybrid": "i^2 = -1, eps^2 = 0, h^2 = 1, i*h = -h*i = eps + i",
    "bicomplex": "i^2 = j^2 = -1, i*j = j*i = k",
    "dual": "dual eps",
    "dualquaternion": "algebra quaternion; dual eps",
}


def with_algebra(listed: list[Statement]) -> list[Statement]:
    listed = [x for statement in listed for x in _unnamed(statement, listed)]
    named = [s for s in listed if s.keyword == "algebra"]
    if any([t.text for t in s.tokens] != ["quaternion"] for s in named):
        return listed
    parameters = [declared_name(part) for s in listed if s.keyword == "param" for part in s.parts]
    parts = [part for s in listed if not s.keyword and not s.clauses for part in s.parts]
    bold = {t.text for part in parts for t in part if t.is_bold}
    parameters = [x for x in parameters if x not in bold or x not in units_of(parts)]  # k beside a bold k
    units = [x for x in units_of(parts) if x not in parameters]
    relations = [part for part in parts if units and is_relation(part, units, parameters)]
    if not relations:
        return listed
    dropped = [*relations, *(x for x in parts if _spelled(x) == "e_0=1")]
    others = (replace(s, parts=[x for x in s.parts if all(x is not y for y in dropped)]) for s in listed)
    if list(map(_spelled, relations)) == ["i^2=-1"] and all(s.keyword != "element" for s in listed):
        return [s for s in others if s.parts or s.keyword]  # the complex numbers lie in the quaternions
    if units == [*"ijk"] and not any("k" in t.word for part in relations for t in part):
        relations = [*relations, written("i*j = k", relations[0][0].at)]
    if any(s.keyword == "field" for s in listed):
        advice = "under a `field` line, write `algebra quaternion(a, b)` or `algebra table(...)`"
        raise error(f"relations are completed over the rationals only; {advice}", relations[0][0].at)
    algebra = _algebra(relations, units, parameters)
    is_said = bool(named) and [t.text for t in algebra.tokens] == ["quaternion"]
    return [*([] if is_said else [algebra]), *(s for s in others if s.parts or s.keyword)]


def _spelled(tokens: list[Token]) -> str:
    return "".join(t.text for t in tokens if t.kind not in "{}")


def _unnamed(statement: Statement, listed: list[Statement]) -> list[Statement]:
    name = re.sub("(number)?s?$", "", "".join(t.text for t in statement.tokens if t.kind != "-"))
    if statement.keyword != "algebra" or name not in _NAMED:
        return [statement]
    if sum(s.keyword == "algebra" for s in listed) > 1:
        raise error("a file has one algebra", statement.at)
    has_eps = any(t.text == "eps" for s in listed for t in s.tokens)
    text = _NAMED[name] if has_eps or name != "hybrid" else _NAMED[name].replace("eps", "e")
    if name == "dual" and any(s.keyword == "element" for s in listed):
        text = "eps^2 = 0"
    if taken := {*re.findall(r"\w+", text)} & {
        t.text for s in listed if s.keyword == "param" for t in s.tokens
    }:
        raise error(f"{min(taken)} is a unit of this algebra, so it cannot be a parameter", statement.at)
    return list(statements(written(text, statement.at)))


def units_of(equations: list[list[Token]]) -> list[str]:
    """The letters whose squares the equations give, and k beside i and j."""
    sides = (side for part in equations for side in split(part, "=")[:-1])
    squares = ([t for t in side if t.kind not in "{}"] for side in sides)
    names = (declared_name(x[:-2]) for x in squares if [t.text for t in x[-2:]] == ["^", "2"])
    units = list(dict.fromkeys(x.replace("e_", "e") for x in names if _UNIT.fullmatch(x)))
    for first, second, third in (("i", "j", "k"), ("e1", "e2", "e3")):
        if {first, second} <= {*units} <= {first, second, third}:
            return [first, second, third]
    return units


def is_relation(equation: list[Token], units: list[str], parameters: list[str]) -> bool:
    """Whether it holds only units and parameters, and starts with a unit."""
    vocabulary, pieces, position = _vocabulary(units, parameters), list[list[str]](), 0
    while position < len(equation):
        suffix, end = (
            fixed_subscript(equation, position) if is_name(equation[position]) else ("", position + 1)
        )
        if is_name(equation[position]):
            pieces.append(next(iter(vocabulary.cuts(equation[position].text + suffix, set(), set())), []))
        position = end
    return bool(pieces) and all(pieces) and pieces[0][-1] not in parameters and len(split(equation, "=")) > 1


def _vocabulary(units: list[str], parameters: list[str]) -> Vocabulary:
    subscripted = {f"e_{x[1:]}" for x in units if re.fullmatch("e[0-9]", x)}
    return Vocabulary({*units}, {*parameters}, subscripted=subscripted, built_in=set())


def _algebra(relations: list[list[Token]], units: list[str], parameters: list[str]) -> Statement:
    from .completion import Completion  # most files name their algebra

    at, draft = relations[0][0].at, Draft("table", units=units)
    parser = StatementParser(
        Statement("", at, parts=relations), draft, _vocabulary(units, parameters), Arguments(draft, {})
    )
    chains = [list(map(parser.reducer.expression, sides_of(parser.tree(part)))) for part in relations]
    if draft.doubts.found:
        raise error(f"this has two readings: {draft.doubts.found[0].note}", draft.doubts.found[0].at)
    table = Completion(units, chains, at)
    (statement,) = statements(written(f"algebra {table.text()}", at))
    return replace(statement, label="" if table.has_conjugate() else NO_CONJUGATE)
