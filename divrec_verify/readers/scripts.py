"""How far a power or a subscript without braces reaches: over one token, or over all of 2n + 1."""

from collections.abc import Callable

from .doubts import Doubts
from .scanner import Token


def mind_scripts(tokens: list[Token], may_be_index: Callable[[str], bool], doubts: Doubts) -> list[Token]:
    """Records each doubt. Returns the tokens with braces where the longer reach is chosen."""
    result = list(tokens)
    for position in reversed(range(len(tokens) - 2)):
        script = tokens[position].kind
        if script not in ("^", "_"):
            continue
        start = position + 1
        short = start + 1 + (tokens[start].kind == "-")
        if tokens[short - 1].kind not in ("number", "name"):
            continue
        product = _end_of_product(tokens, short, may_be_index)
        end = short
        if product > short and _takes(tokens[position:product], short - start, doubts, is_even=False):
            end = product
        total = _end_of_sum(tokens, product, may_be_index) if script == "_" else product
        is_general = any(t.kind == "name" for t in tokens[start:product])
        is_even = doubts.claim is None  # a_n+1 = 2a_n would define a constant
        if total > product and is_general and _takes(tokens[position:total], short - start, doubts, is_even):
            end = total
        if end > short:
            result[start:end] = [tokens[start].made("{"), *tokens[start:end], tokens[end - 1].made("}")]
    return result


def _takes(run: list[Token], count: int, doubts: Doubts, is_even: bool) -> bool:
    """The run is the script's sign and all that may be under it. Its first `count` tokens are."""
    script, *texts = (token.text for token in run)
    whole, first, rest = "".join(texts), "".join(texts[:count]), "".join(texts[count:])
    apart = f"{script}{first} {rest[0]} {rest[1:]}" if rest[0] in "+-" else f"{script}{first}*{rest}"
    note = f"in {script}{whole} only {first} is under the {script}; write {script}{{{whole}}} or {apart}"
    kind = "script with a sum" if any(text in "+-" for text in texts[count:]) else "script"
    return doubts.takes_rival(kind, run[1].at, note, is_even)


def _is_index(tokens: list[Token], position: int, may_be_index: Callable[[str], bool]) -> bool:
    if position >= len(tokens) or tokens[position].kind != "name" or tokens[position].style == "built-in":
        return False
    return may_be_index(tokens[position].text) and not _has_script(tokens, position)


def _has_script(tokens: list[Token], position: int) -> bool:
    return any(token.kind in ("^", "_") for token in tokens[position + 1 : position + 2])


def _end_of_product(tokens: list[Token], position: int, may_be_index: Callable[[str], bool]) -> int:
    while _is_index(tokens, position, may_be_index) and not tokens[position].is_spaced:
        position += 1
    return position


def _end_of_sum(tokens: list[Token], position: int, may_be_index: Callable[[str], bool]) -> int:
    """After the numbers and indices that are added with no space, and are not factors of something else."""
    while position + 1 < len(tokens) and tokens[position].kind in ("+", "-"):
        sign, first = tokens[position : position + 2]
        end = _end_of_product(tokens, position + 1 + (first.kind == "number"), may_be_index)
        is_factor = (
            end < len(tokens) and tokens[end].kind in ("name", "sequence") and not tokens[end].is_spaced
        )
        if (
            sign.is_spaced
            or first.is_spaced
            or end == position + 1
            or is_factor
            or _has_script(tokens, end - 1)
        ):
            break
        position = end
    return position
