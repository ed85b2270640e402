"""Runs the LALR(1) tables that Lark makes of a grammar. `make tables` writes them.

Lark itself would take longer to load and to make them than most commands take in all.
"""

import json
import os
from collections.abc import Iterable
from typing import Any

END = "$END"
_ONLY_CHILD = [0]


class Word(str):
    """A token: its text, with its kind of terminal and its place."""

    __slots__ = ("at", "kind")
    kind: str
    at: tuple[int, int]


def word(kind: str, text: str, at: tuple[int, int]) -> Word:
    found = Word(text)
    found.kind, found.at = kind, at
    return found


class Unexpected(Exception):
    def __init__(self, found: Word) -> None:
        self.found = found


class Parser:
    """`builder` has a method for each rule or alias of the grammar, which is given the rule's children.

    In `states`, an action m >= 0 shifts to state m, and ~m reduces by rule m. A rule lists which of its
    symbols are children: each as its position, as [position] for a run of them, or as null for one left out.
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
        """The last word is of the kind END. Raises Unexpected."""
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
        raise ValueError("the words have no end")


def _children(symbols: list[Any], kept: list[int | list[int] | None]) -> list[Any]:
    children: list[Any] = []
    for entry in kept:
        if not isinstance(entry, list):
            children.append(None if entry is None else symbols[entry])
        elif children:
            children += symbols[entry[0]]
        else:
            children = symbols[entry[0]]  # not copied, so that a long run takes linear time
    return children
