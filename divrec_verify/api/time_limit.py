"""Run work for the Python API under a time limit.

The work runs in a new interpreter, since only killing a process stops FLINT or z3 in the middle of a call. A
fork would not be safe among the caller's threads, and `multiprocessing` would import the caller's script.

The parent sends the pickled work to the child's standard input. The child answers with pickled messages:
("result", value) for each value, and then ("end", None) or ("fault", exception).
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, suppress
from functools import partial
from queue import Empty, SimpleQueue
from threading import TIMEOUT_MAX, Thread
from typing import IO, Any, TypeVar

from ..base.errors import InputError, UndecidedError
from ..base.parent_watchdog import end_with_parent, redirect_standard_output
from .process_state import locked_with_limits

Result = TypeVar("Result")
_CHILD_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import _serve; _serve()"


class Unfinished(UndecidedError):
    """The work ran out of time, or its process died or could not be started."""


def require_seconds(timeout: object) -> None:
    """Raise InputError unless `timeout` is None or a positive number."""
    if timeout is None:
        return
    if isinstance(timeout, bool) or not isinstance(timeout, int | float) or not timeout > 0:
        raise InputError("the timeout must be a positive number of seconds")


def call_with_timeout(work: Callable[[], Result], timeout: float, limits: Mapping[str, int]) -> Result:
    """Return `work()`, computed in a new process. Raise Unfinished after `timeout` seconds."""
    with closing(iterate_with_timeout(partial(_yield_result, work), timeout, limits)) as results:
        return next(results)


def _yield_result(work: Callable[[], Result]) -> Iterator[Result]:
    yield work()


def iterate_with_timeout(
    work: Callable[[], Iterator[Result]], timeout: float, limits: Mapping[str, int]
) -> Generator[Result, None, None]:
    """Run `work` in a new process under the resource `limits`, and yield each value that it yields.

    Raise Unfinished if a value takes more than `timeout` seconds. An exception in `work` is raised here. Both
    `work` and its values must be picklable.
    """
    messages: SimpleQueue[tuple[str, Any]] = SimpleQueue()
    command = [sys.executable, "-c", _CHILD_PROGRAM, *map(str, sys.path)]
    try:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    except OSError as fault:
        raise Unfinished(f"no process could be started: {fault.strerror}") from None
    relay = Thread(
        target=_relay_messages, args=(process, pickle.dumps((work, dict(limits))), messages), daemon=True
    )
    try:
        relay.start()
        while True:
            kind, content = messages.get(timeout=min(timeout, TIMEOUT_MAX))
            if kind == "fault":
                raise content
            if kind == "end":
                return
            yield content
    except Empty:
        raise Unfinished(f"no answer within {timeout:g} s (raise it with timeout=)") from None
    finally:
        process.kill()
        relay.join()
        with suppress(OSError):
            process.communicate()


def _relay_messages(process: Any, request: bytes, messages: SimpleQueue[tuple[str, Any]]) -> None:
    """Send `request` to the child process, and put each of its answers on the queue until the pipe closes.

    This runs in a thread, so that the caller can wait on the queue with a timeout.
    """
    try:
        process.stdin.write(request)
        process.stdin.flush()
        while True:
            messages.put(pickle.load(process.stdout))
    except (OSError, EOFError, pickle.UnpicklingError):
        messages.put(("fault", Unfinished("the computation stopped abruptly, perhaps for lack of memory")))


def _serve() -> None:
    """Run the work that arrives on standard input, and send back its results. This is the child's `main`."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the caller's to handle
    answers = os.fdopen(os.dup(1), "wb")
    redirect_standard_output()
    work, limits = pickle.load(sys.stdin.buffer)
    end_with_parent(0)
    try:
        with locked_with_limits(limits):
            for result in work():
                _send(answers, "result", result)
        _send(answers, "end", None)
    except Exception as fault:
        _send(answers, "fault", fault)


def _send(answers: IO[bytes], kind: str, content: object) -> None:
    """Write one pickled message to the parent."""
    answers.write(pickle.dumps((kind, content)))
    answers.flush()
