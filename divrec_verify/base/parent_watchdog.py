"""A worker process must not outlive its parent, nor write on its standard output."""

import os
import signal
import sys


def end_with_parent(pipe: int) -> None:
    """The parent holds the other end of this pipe, and writes no more to it.

    Linux then ends us when it is closed, even inside a call of FLINT. Elsewhere our next write does.
    """
    if sys.platform == "linux":
        import fcntl

        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(pipe, fcntl.F_SETFL, fcntl.fcntl(pipe, fcntl.F_GETFL) | os.O_ASYNC)


def leave_standard_output() -> None:
    """FLINT prints there when it aborts."""
    os.dup2(2 if sys.stderr else os.open(os.devnull, os.O_WRONLY), 1)
