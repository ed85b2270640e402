"""Decides how to print a name so that it keeps its meaning when the text is read back.

A file's own names hide the built-in ones. So a hidden built-in name is printed with an @, and a name that
could be misread is put in backquotes. In a file that declares `param k`, the quaternion unit k is printed as
e3.
"""

import re
from dataclasses import dataclass

from .builtins import INFINITY, LETTERS

_WORD = r"[A-Za-z][A-Za-z0-9]*'*"
_PLAIN = re.compile(rf"(?!e_[0-9]){_WORD}(_[A-Za-z][A-Za-z0-9]+'*)*(_[0-9]+)?")
# Words that the strict language or a reader gives a meaning of their own.
_RESERVED = {
    *("title", "note", "algebra", "param", "dual", "element", "claim", "misprint", "mended"),
    *("for", "all", "every", "each", "any", "integer", "integers", "positive", "nonnegative", "in"),
    *("and", "with", "where", "if", "epsilon", "varphi", "Eq"),
}


@dataclass(frozen=True)
class Spelling:
    """The names that a file defines, which determine how names must be printed for that file."""

    own: frozenset[str] = frozenset()  # the names that hide built-in ones
    indexed: frozenset[str] = frozenset()  # those of sequences and formulas

    def hiding(self, *names: str) -> "Spelling":
        """Return a copy in which `names` also hide the built-in names."""
        return Spelling(self.own | {*names}, self.indexed)

    def built_in(self, name: str) -> str:
        """Return the text for a built-in unit or constant.

        A hidden unit letter is written by its number, as in e3. An @ is added to any other name that is
        hidden, or that could be read as a product of the file's names, as `pi` could be p times i.
        """
        if name in self.own and name in LETTERS:
            name = f"e{LETTERS[name]}"
        looks_like_product = name in ("pi", "Pi") and name[0] in self.own | self.indexed
        looks_like_product |= name == INFINITY and name[0] in self.own
        return f"@{name}" if name in self.own or looks_like_product else name

    def function(self, name: str) -> str:
        """Return the text for a built-in function or sequence, with an @ if the file uses its name."""
        return f"@{name}" if name in self.own or name in self.indexed else name

    def name(self, name: str) -> str:
        """Return the text for one of the file's own names, in backquotes if it could be misread."""
        if len(name) == 1 and name.isascii() and name.isalpha():
            return name
        is_plain = _PLAIN.fullmatch(name) and len(name) <= 40 and _RESERVED.isdisjoint(name.split("_"))
        return name if is_plain else f"`{name}`"

    def looks_like_term(self, name: str) -> bool:
        """Return whether the name could be read as a term of a sequence, as a_1 could if a is a sequence."""
        stem, _, index = name.rpartition("_")
        return index.isdigit() and stem in self.indexed
