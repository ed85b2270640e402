"""Set-up for a worker process, which must not outlive its parent or write to the parent's standard output."""

import os
import signal
import sys


def end_with_parent(pipe: int) -> None:
    """Arrange for this process to be terminated when its parent exits.

    `pipe` is the file descriptor of a pipe whose other end the parent keeps open and no longer writes to.
    When that end is closed, Linux sends SIGIO, which ends this process even inside a call to FLINT. On other
    systems this function does nothing, and the process ends at its next write to the parent.
    """
    if sys.platform == "linux":
        import fcntl

        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(pipe, fcntl.F_SETFL, fcntl.fcntl(pipe, fcntl.F_GETFL) | os.O_ASYNC)


def redirect_standard_output() -> None:
    """Redirect standard output to standard error, or to the null device if there is no standard error.

    FLINT prints to standard output when it aborts, which would corrupt the output of the command.
    """
    os.dup2(2 if sys.stderr else os.open(os.devnull, os.O_WRONLY), 1)
