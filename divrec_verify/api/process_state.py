"""The conditions under which the package computes in a caller's process."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import RLock

from ..base.limits import FRAMES, limits

_lock = RLock()


@contextmanager
def exclusive(changes: Mapping[str, int] | None) -> Iterator[None]:
    """One thread at a time: FLINT's precision is global, and a z3 solver is not to be shared."""
    with _lock:
        before = sys.getrecursionlimit()
        sys.setrecursionlimit(max(before, FRAMES))
        try:
            with limits(changes):
                yield
        finally:
            sys.setrecursionlimit(before)
