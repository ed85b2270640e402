"""A driver for the LALR(1) parse tables that Lark generates from the project's grammars.

`make tables` writes each table as a JSON file beside its `.lark` grammar. Loading Lark and generating the
tables at run time would take longer than most commands take in all. The caller does the lexing, and passes
the tokens in as `Word` objects.
"""

import json
import os
from collections.abc import Iterable
from typing import Any

END = "$END"
_ONLY_CHILD = [0]  # the child positions of a rule whose first symbol is its only child


class Word(str):
    """A token: a string that also has its terminal (`kind`) and its line and column (`at`)."""

    __slots__ = ("at", "kind")
    kind: str
    at: tuple[int, int]


def word(kind: str, text: str, at: tuple[int, int]) -> Word:
    """Return a token with the given terminal, text and position."""
    found = Word(text)
    found.kind, found.at = kind, at
    return found


class Unexpected(Exception):
    """Raised on a syntax error. `found` is the token that the grammar does not allow."""

    def __init__(self, found: Word) -> None:
        self.found = found


class Parser:
    """A shift-reduce parser for the table `name`.json, which lies beside the source file `module`.

    `builder` has a method for each rule or alias of the grammar. That method receives the rule's children and
    returns the rule's value. A rule without a method has the list of its children as its value. A transparent
    rule (`?rule` in Lark) with a single child has that child as its value.

    In the table's `states`, an action m >= 0 shifts to state m, and ~m reduces by rule m. Each rule lists its
    children: a position in the rule for one child, [position] for a list of children to splice in, or null
    for an optional part that is absent.
    """

    def __init__(self, module: str, name: str, builder: object) -> None:
        with open(os.path.join(os.path.dirname(module), f"{name}.json"), encoding="utf-8") as file:
            table = json.load(file)
        self._states: list[dict[str, int]] = table["states"]
        self._accepting: int = table["accepting"]
        self._rules = [
            (origin, length, kept, is_transparent, getattr(builder, method, None) if method else None)
            for origin, length, kept, is_transparent, method in table["rules"]
        ]

    def parse(self, words: Iterable[Word]) -> Any:
        """Parse the tokens, and return the value of the grammar's start rule.

        The last token must be of the kind END. Raises Unexpected on a syntax error.
        """
        table, rules, states, values = self._states, self._rules, [0], list[Any]()
        for found in words:
            kind = found.kind
            while (action := table[states[-1]].get(kind)) is not None and action < 0:
                origin, length, kept, is_transparent, build = rules[~action]
                if is_transparent and length == 1 and kept == _ONLY_CHILD:  # the usual case: the value stays
                    states[-1] = table[states[-2]][origin]
                else:
                    children = _children(values[-length:], kept)
                    is_passed = is_transparent and len(children) == 1
                    values[-length:] = [children[0] if is_passed else build(*children) if build else children]
                    states[-length:] = [table[states[-length - 1]][origin]]
                if kind == END and states[-1] == self._accepting:
                    return values[-1]
            if action is None:
                raise Unexpected(found)
            states.append(action)
            values.append(found)
        raise ValueError("the last token must be of the kind END")


def _children(symbols: list[Any], kept: list[int | list[int] | None]) -> list[Any]:
    """Return a rule's children, given the values of its symbols.

    `kept` is the rule's list of child positions, in the format that `Parser` describes.
    """
    children: list[Any] = []
    for entry in kept:
        if not isinstance(entry, list):
            children.append(None if entry is None else symbols[entry])
        elif children:
            children += symbols[entry[0]]
        else:
            children = symbols[entry[0]]  # not copied, so that a long list takes linear time
    return children
