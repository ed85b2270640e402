"""Runs of tokens that the grammar would accept, but that a person may mean otherwise."""

import re
from collections.abc import Callable
from itertools import pairwise

from ..language.syntax import error
from .doubts import Doubts
from .scanner import Token


def mind_lookalikes(tokens: list[Token], is_known: Callable[[str], bool], doubts: Doubts) -> list[Token]:
    """Refuses them, or records the doubt. Returns the tokens under the chosen readings."""
    _refuse_lookalikes(tokens)
    result = list(tokens)
    for m in reversed(range(len(tokens) - 1)):
        if tokens[m].kind != "number" or tokens[m + 1].kind != "name" or tokens[m + 1].is_spaced:
            continue
        number, name = tokens[m : m + 2]
        is_script = m > 0 and tokens[m - 1].kind in ("^", "_")
        if not is_script and _is_exponent_notation(number, name, is_known, doubts):
            power = [number.made("number", "10"), number.made("^"), number.made("number", name.text[1:])]
            result[m : m + 2] = [number.made("("), number, number.made("*"), *power, number.made(")")]
    return result


def _is_exponent_notation(
    number: Token, name: Token, is_known: Callable[[str], bool], doubts: Doubts
) -> bool:
    x, y = number.text, name.text
    is_attached = name.at == (number.at[0], number.at[1] + len(x))
    if not is_attached or not re.fullmatch("[eE][0-9]*", y) or (len(y) == 1 and is_known(y)):
        return False
    advice = f"write {x}*{y} for a product, or use a power of 10"
    if x == "1" or "." in x or not is_known(y):
        raise error(f"{x}{y} looks like exponent notation, which is not read: {advice}", number.at)
    return doubts.takes_rival("exponent", number.at, f"{x}{y} is read as {x}*{y}; {advice}")


def _refuse_lookalikes(tokens: list[Token]) -> None:
    kinds = [t.kind for t in tokens]
    is_value = len(kinds) > 3 and kinds[-4] in ("name", "number", ")", "}", "]")
    if is_value and kinds[-3:] == ["(", "number", ")"] and tokens[-3].is_spaced:
        raise error(
            "this may be a factor or the number of the equation; write a * or leave it out", tokens[-3].at
        )
    for m, (token, after) in enumerate(pairwise(tokens)):
        if token.kind == "^" and kinds[m : m + 6] == ["^", "{", "(", "number", ")", "}"]:
            raise error(
                "this may be a power or part of a name; drop the brackets, or choose a name", token.at
            )
        is_star = token.kind == "*" and not token.is_spaced and after.is_spaced
        if after.kind in "+-" and is_star:
            raise error("a factor is missing after this *; the conjugate is conj(...)", token.at)
        if token.kind == "number" and not (m and kinds[m - 1] in "^_"):
            _refuse_after_number(token, after, kinds[m + 1 : m + 8])


def _refuse_after_number(number: Token, after: Token, kinds: list[str]) -> None:
    x, y = number.text, after.text
    if after.kind == "number":
        raise error(f"two numbers stand side by side; write {x}*{y} or {x}{y}", after.at)
    is_over = kinds[:5] == ["{", "number", "over", "number", "}"]
    if is_over or kinds == ["frac", "{", "number", "}", "{", "number", "}"]:
        raise error(f"{x} before a fraction may be a sum or a product; write the + or the *", after.at)
    if y == "conj" and kinds[1:4] == ["{", "number", "}"]:
        raise error("a repeating decimal is not read; write a fraction", number.at)


def refuse_item_label(equation: list[Token]) -> None:
    """As the (ii) of `(ii) F_n = ...`."""
    if len(equation) < 4 or (equation[0].kind, equation[2].kind) != ("(", ")"):
        return
    label, closing, first = equation[1:4]
    is_attached = first.at == (closing.at[0], closing.at[1] + 1)
    is_operator = first.kind in ("=", "+", "-", "*", "/", "^")
    if not (is_attached or is_operator) and re.fullmatch("[ivx]+|[IVX]+|[a-h]|[0-9.]+", label.text):
        raise error("this may be a factor or the label of an item; write a * or leave it out", label.at)
