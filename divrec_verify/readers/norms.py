"""The star of a conjugate and the bars of a norm, where the file does not make them part of a name."""

from ..language.syntax import Call, error, operands_of, walk
from .dependence import Dependence
from .draft import Draft, Modulus, Starred
from .scanner import Token, group_end
from .statements import Statement
from .units import is_unit
from .vocabulary import heads, is_name

_BARS = ("|", r"\|")


def with_bars_paired(tokens: list[Token]) -> list[Token]:
    """Bars of one kind do not nest, so each second one closes."""
    found: list[Token] = []
    opened: list[Token] = []
    for token in tokens:
        if token.kind not in _BARS:
            found.append(token)
        elif opened and opened[-1].kind == token.kind:
            found.append(opened.pop().made(")")._replace(at=token.at, is_spaced=False))
        else:
            opened.append(token)
            found += [token.made("function", "modulus"), token.made("(")]
    if opened:
        raise error(
            "this bar has no partner; |x| is read as a norm, and divisibility as a remainder", opened[0].at
        )
    return found


def with_stars(statements: list[Statement]) -> list[Statement]:
    """Q^* is a name if the file defines it, and otherwise a conjugate."""
    if not any(_star_end(s.tokens, m) for s in statements for m, t in enumerate(s.tokens) if t.kind == "^"):
        return statements
    defined = [head for s in statements if not s.is_claim for head in heads(s)]
    defined += [part for s in statements for part in s.given]
    named = {head[0].text for head in defined if head and _is_starred(head)}
    called = {head[0].text for head in defined if len(head) > 1 and head[1].kind in "(["}
    return [statement.with_parts(lambda tokens: _sorted(tokens, named, called)) for statement in statements]


def _star_end(tokens: list[Token], caret: int) -> int | None:
    kinds = [t.kind for t in tokens[caret : caret + 4]]
    return caret + 2 if kinds[:2] == ["^", "*"] else caret + 4 if kinds == ["^", "{", "*", "}"] else None


def _after_subscript(tokens: list[Token], position: int) -> int:
    return (
        group_end(tokens, position + 1)
        if position < len(tokens) and tokens[position].kind == "_"
        else position
    )


def _is_starred(head: list[Token]) -> bool:
    is_spelled = [t.text for t in head[1:3]] == ["_", "star"]
    return is_spelled or bool(_star_end(head, 1) or _star_end(head, _after_subscript(head, 1)))


def _sorted(tokens: list[Token], named: set[str], called: set[str]) -> list[Token]:
    """A star that is part of a name comes right after its letter, and any other after the whole term."""
    for position in reversed(range(len(tokens))):
        token = tokens[position]
        is_base = is_name(token) and (position == 0 or tokens[position - 1].kind not in "_^")
        caret = _after_subscript(tokens, position + 1) if is_base else position + 1
        if not (is_base or token.kind in ")]}") or not (end := _star_end(tokens, caret)):
            continue
        if not is_base and _ends_subscript(tokens, position):
            continue
        if is_base and token.text in named:
            tokens = [
                *tokens[: position + 1],
                *tokens[caret:end],
                *tokens[position + 1 : caret],
                *tokens[end:],
            ]
            continue
        last = _after_subscript(tokens, end)
        if (
            is_base
            and caret == position + 1
            and token.text in called
            and last < len(tokens)
            and tokens[last].kind in "(["
        ):
            last = group_end(tokens, last)
        tokens = [*tokens[:caret], *tokens[end:last], tokens[caret].made("star"), *tokens[last:]]
    return tokens


def _ends_subscript(tokens: list[Token], closing: int) -> bool:
    starts = (m for m in range(closing) if tokens[m].kind == "_" and tokens[m + 1].kind == "{")
    return any(group_end(tokens, m + 1) == closing + 1 for m in starts)


def refuse_other_conjugates(draft: Draft) -> None:
    calls = [
        x for x in walk(*draft.expressions()) if isinstance(x, Call) and x.name in ("conj", "norm", "abs2")
    ]
    if not calls:
        return
    is_definite = draft.algebra in ("", "quaternion", "octonion", "sedenion") and not draft.of_kind("algebra")
    for call in calls:
        if isinstance(call, Starred) and Dependence(draft, lambda x: bool(operands_of(x, "matrix"))).holds(
            call
        ):
            raise error("the star of a matrix may transpose it too; write conj(M) or conj(M)^T", call.at)
        is_unclear = not draft.has_conjugate or (isinstance(call, Modulus) and not is_definite)
        if is_unclear and Dependence(draft, is_unit).holds(call):
            advice = "write norm(x) for x*conj(x)" if draft.has_conjugate else "write it out in coordinates"
            raise error(f"in this algebra this has more than one meaning; {advice}", call.at)
