"""Chooses safe Coq identifiers for the names in a user's file.

No other text of the file reaches Coq, so a file cannot inject Coq commands. Short names, Greek letters and a
few well-known names are kept. Any other name is cut to four letters and primed: `Axiom` becomes `Axio'`.
"""

import re
from collections import Counter
from collections.abc import Hashable

_SHORT = re.compile(r"[A-Za-z](_[A-Za-z0-9]|[0-9_]*)'*")
_WORDS = re.compile(
    r"(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi|omega"
    r"|fib|fibonacci|lucas|lucasl|goldenratio)[0-9_]*'*",
    re.IGNORECASE,
)
# Statements use these names. Their longer names, such as `conj`, match neither pattern above.
_RESERVED = ("i", "j", "k", "l", "R", "Z")


class Names:
    """The identifiers in use in one theorem. No identifier is given out twice."""

    def __init__(self) -> None:
        self._given: dict[Hashable, str] = {}
        self._counts: Counter[str] = Counter()

    def of(self, owner: Hashable, wanted: str) -> str:
        """Return the identifier for `owner`, which is any key for the thing named.

        On the first call for an owner, the identifier is made from `wanted`. A name that is not known to be
        safe is shortened and primed, since no Coq keyword has a prime. More primes are added until it is
        unused.
        """
        if owner not in self._given:
            name = wanted
            if not wanted.isascii() or not (_SHORT.fullmatch(wanted) or _WORDS.fullmatch(wanted)):
                name = ("".join(re.findall("[A-Za-z]", wanted))[:4] or "x") + "'"
            while name in _RESERVED or name in self._given.values():
                name += "'"
            self._given[owner] = name
        return self._given[owner]

    def new(self, wanted: str) -> str:
        """Return an unused identifier made from `wanted`."""
        return self.of(object(), wanted)

    def numbered(self, stem: str) -> str:
        """Return an unused identifier made from `stem` and a counter, such as t1 and then t2."""
        self._counts[stem] += 1
        return self.new(f"{stem}{self._counts[stem]}")
