"""How a name is written so that, read back beside a file's own names, it means the same."""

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
    own: frozenset[str] = frozenset()  # the names that hide built-in ones
    indexed: frozenset[str] = frozenset()  # those of sequences and formulas

    def hiding(self, *names: str) -> "Spelling":
        return Spelling(self.own | {*names}, self.indexed)

    def built_in(self, name: str) -> str:
        if name in self.own and name in LETTERS:
            name = f"e{LETTERS[name]}"
        looks_like_product = name in ("pi", "Pi") and name[0] in self.own | self.indexed
        looks_like_product |= name == INFINITY and name[0] in self.own
        return f"@{name}" if name in self.own or looks_like_product else name

    def function(self, name: str) -> str:
        return f"@{name}" if name in self.own or name in self.indexed else name

    def name(self, name: str) -> str:
        """In backquotes if it could be taken for something else."""
        if len(name) == 1 and name.isascii() and name.isalpha():
            return name
        is_plain = _PLAIN.fullmatch(name) and len(name) <= 40 and _RESERVED.isdisjoint(name.split("_"))
        return name if is_plain else f"`{name}`"

    def looks_like_term(self, name: str) -> bool:
        """As a_1 does beside a sequence a."""
        stem, _, index = name.rpartition("_")
        return index.isdigit() and stem in self.indexed
