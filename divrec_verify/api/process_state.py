"""The lock and the interpreter settings under which the API computes in a caller's process."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import RLock

from ..base.limits import FRAMES, limits

_lock = RLock()


@contextmanager
def locked_with_limits(changes: Mapping[str, int] | None) -> Iterator[None]:
    """Run a block under the package's lock, with the given changes to the resource limits.

    Threads take turns, because FLINT's precision is global and a z3 solver must not be shared. Python's
    recursion limit is raised for the duration of the block.
    """
    with _lock:
        before = sys.getrecursionlimit()
        sys.setrecursionlimit(max(before, FRAMES))
        try:
            with limits(changes):
                yield
        finally:
            sys.setrecursionlimit(before)
