"""Runs of tokens that the grammar would accept, but that a person may mean otherwise."""

import re
from collections.abc import Callable
from itertools import pairwise

from ..language.syntax import error
from .draft import Notes
from .scanner import Token
from .vocabulary import INDICES


def mind_lookalikes(tokens: list[Token], is_known: Callable[[str], bool], notes: Notes) -> None:
    """Refuses them, or says how they are read."""
    kinds = [t.kind for t in tokens]
    is_value = len(kinds) > 3 and kinds[-4] in ("name", "number", ")", "}", "]")
    if is_value and kinds[-3:] == ["(", "number", ")"] and tokens[-3].is_spaced:
        raise error(
            "this may be a factor or the number of the equation; write a * or leave it out", tokens[-3].at
        )
    for m, (token, after) in enumerate(pairwise(tokens)):
        if kinds[m : m + 6] == ["^", "{", "(", "number", ")", "}"]:
            raise error(
                "this may be a power or part of a name; drop the brackets, or choose a name", token.at
            )
        is_star = token.kind == "*" and not token.is_spaced and after.is_spaced
        if after.kind in "+-" and is_star:
            raise error("a factor is missing after this *; the conjugate is conj(...)", token.at)
        if token.kind == "number":
            script = kinds[m - 1] if m and kinds[m - 1] in "^_" else ""
            if script and after.kind == "name" and after.text in INDICES and not after.is_spaced:
                x = token.text
                notes.append((token.at[0], f"in {script}{x}{after.text} only {x} is under the {script}"))
            elif not script:
                _after_number(token, after, kinds[m + 1 : m + 8], is_known, notes)


def _after_number(
    number: Token, after: Token, kinds: list[str], is_known: Callable[[str], bool], notes: Notes
) -> None:
    x, y = number.text, after.text
    if after.kind == "number":
        raise error(f"two numbers stand side by side; write {x}*{y} or {x}{y}", after.at)
    if kinds == ["frac", "{", "number", "}", "{", "number", "}"]:
        raise error(f"{x} before a fraction may be a sum or a product; write the + or the *", after.at)
    if y == "conj" and kinds[1:4] == ["{", "number", "}"]:
        raise error("a repeating decimal is not read; write a fraction", number.at)
    is_attached = after.kind == "name" and after.at == (number.at[0], number.at[1] + len(x))
    if is_attached and re.fullmatch("[eE][0-9]*", y) and not (len(y) == 1 and is_known(y)):
        if x == "1" or "." in x or not is_known(y):
            advice = f"write {x}*{y} for a product, or use a power of 10"
            raise error(f"{x}{y} looks like exponent notation, which is not read: {advice}", number.at)
        notes.append((number.at[0], f"{x}{y} is read as {x}*{y}, a multiple of a unit"))
