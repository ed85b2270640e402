"""The star of a conjugate and the bars of a norm, where the file does not make them part of a name."""

from functools import partial

from ..language.syntax import Call, Name, Node, children, error, operands_of, walk
from .dependence import Dependence
from .draft import Draft, Modulus, Starred
from .scanner import Token, group_end
from .statements import Statement
from .units import is_unit
from .vocabulary import heads, is_name

_BARS = ("|", r"\|")


def with_bars_paired(tokens: list[Token]) -> list[Token]:
    """A bar closes the last one of its kind, unless it stands after a sign or is marked as opening."""
    found: list[Token] = []
    opened: list[Token] = []
    for token in _with_double_bars(tokens):
        is_opening = token.text == "left" or bool(found and found[-1].kind in (*"+-*/=(",))
        if token.kind not in _BARS:
            found.append(token)
        elif opened and opened[-1].kind == token.kind and not is_opening:
            found.append(opened.pop().made(")")._replace(at=token.at, is_spaced=False))
        elif token.text == "right":
            raise error("this bar has no partner", token.at)
        else:
            opened.append(token)
            found += [token.made("function", "modulus"), token.made("(")]
    if opened:
        raise error(
            "this bar has no partner; |x| is read as a norm, and divisibility as a remainder", opened[0].at
        )
    return found


def _with_double_bars(tokens: list[Token]) -> list[Token]:
    """||x||, if all the plain bars come in such pairs."""
    bars = [m for m, t in enumerate(tokens) if t.text == t.kind == "|"]
    if len(bars) % 4 or any(first + 1 != second for first, second in zip(bars[::2], bars[1::2], strict=True)):
        return tokens
    firsts, seconds = {*bars[::2]}, {*bars[1::2]}
    return [t.made(r"\|") if m in firsts else t for m, t in enumerate(tokens) if m not in seconds]


def with_stars(statements: list[Statement]) -> list[Statement]:
    """Q^* is a name if the file defines it, and otherwise a conjugate."""
    if not any(_star_end(s.tokens, m) for s in statements for m, t in enumerate(s.tokens) if t.kind == "^"):
        return statements
    defined = [head for s in statements if not s.is_claim for head in heads(s)]
    defined += [part for s in statements for part in s.given]
    own = {head[0].text for head in defined if head}
    named = {head[0].text for head in defined if head and _is_starred(head)}
    called = {(head[0].text, head[1].kind == "_") for head in defined if _has_bracket(head)}
    return [s.with_parts(partial(_with_stars_placed, own, named, called)) for s in statements]


def _has_bracket(head: list[Token]) -> bool:
    """As f(x) and f_n(x) do."""
    position = _after_subscript(head, 1)
    return position < len(head) and head[position].kind in "(["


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


def _with_stars_placed(
    own: set[str], named: set[str], called: set[tuple[str, bool]], tokens: list[Token]
) -> list[Token]:
    """A star that is part of a name comes right after its letter, and any other after the whole term."""
    for position in reversed(range(len(tokens))):
        token = tokens[position]
        is_base = is_name(token) and (position == 0 or tokens[position - 1].kind not in "_^")
        caret = _after_subscript(tokens, position + 1) if is_base else position + 1
        if not (is_base or token.kind in ")]}") or not (end := _star_end(tokens, caret)):
            continue
        if not is_base and _ends_subscript(tokens, position):
            continue
        name = max((x for x in own if token.text.endswith(x)), key=len, default="") if is_base else ""
        if name in named:
            factors = [token._replace(text=x) for x in (token.text.removesuffix(name), name) if x]
            tokens = [
                *tokens[:position],
                *factors,
                *tokens[caret:end],
                *tokens[position + 1 : caret],
                *tokens[end:],
            ]
            continue
        last = _after_subscript(tokens, end)
        has_subscript = caret > position + 1 or last > end
        if (name, has_subscript) in called and last < len(tokens) and tokens[last].kind in "([":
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
    for sentence in draft.of_kind("recurrence"):
        if any(isinstance(x, Modulus) for x in (sentence.left, *children(sentence.left))):
            raise error("the bars cannot be defined anew; give that function a name", sentence.at)
    for call in calls:
        _mind_numbers(draft, call)
        if isinstance(call, Starred) and Dependence(draft, lambda x: bool(operands_of(x, "matrix"))).holds(
            call
        ):
            raise error("the star of a matrix may transpose it too; write conj(M) or conj(M)^T", call.at)
        is_unclear = not draft.has_conjugate or (isinstance(call, Modulus) and not is_definite)
        if is_unclear and Dependence(draft, is_unit).holds(call):
            advice = "write norm(x) for x*conj(x)" if draft.has_conjugate else "write it out in coordinates"
            raise error(f"in this algebra this has more than one meaning; {advice}", call.at)


def _mind_numbers(draft: Draft, call: Call) -> None:
    """Beside units, I may be conjugated or not. Without any, a star may change the sign of a root."""
    if not isinstance(call, Modulus | Starred):
        return
    has_units = Dependence(draft, is_unit).holds(call)
    if has_units and Dependence(draft, _is_imaginary).holds(call) and "I" not in draft.scalars():
        raise error("with I and units this has more than one meaning; write conj or norm", call.at)
    has_root = Dependence(draft, lambda x: isinstance(x, Call) and x.name == "sqrt").holds(call)
    if isinstance(call, Starred) and has_root and not has_units:
        draft.doubts.mind_unread_rival("star", call.at, "this star leaves real square roots alone")


def _is_imaginary(node: Node) -> bool:
    return isinstance(node, Name) and node.name == "I"
