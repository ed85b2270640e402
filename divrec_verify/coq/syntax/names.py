"""Coq names for a file's names. No other text of a file reaches Coq."""

import re
from collections import Counter
from collections.abc import Hashable

_SHORT = re.compile(r"[A-Za-z](_[A-Za-z0-9]|[0-9_]*)'*")
_WORDS = re.compile(
    r"(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi|omega"
    r"|fib|fibonacci|lucas|lucasl|goldenratio)[0-9_]*'*",
    re.IGNORECASE,
)
_RESERVED = ("i", "j", "k", "l", "R", "Z")  # by statements; their longer names match neither pattern


class Names:
    def __init__(self) -> None:
        self._given: dict[Hashable, str] = {}
        self._counts: Counter[str] = Counter()

    def of(self, owner: Hashable, wanted: str) -> str:
        """The same for the same owner. Another word is cut short and primed, since no keyword is primed."""
        if owner not in self._given:
            name = wanted
            if not wanted.isascii() or not (_SHORT.fullmatch(wanted) or _WORDS.fullmatch(wanted)):
                name = ("".join(re.findall("[A-Za-z]", wanted))[:4] or "x") + "'"
            while name in _RESERVED or name in self._given.values():
                name += "'"
            self._given[owner] = name
        return self._given[owner]

    def new(self, wanted: str) -> str:
        return self.of(object(), wanted)

    def numbered(self, stem: str) -> str:
        self._counts[stem] += 1
        return self.new(f"{stem}{self._counts[stem]}")
