"""Run a command's job on its inputs in worker processes, under a time limit.

Processes are needed because only killing one stops z3 or FLINT in the middle of a call. A "job" takes an
input (a `Source`) and yields the `Item`s to report. It may divide the input into "parts", such as claims, by
yielding an `Upcoming` before each. If a part hangs or crashes, a new worker resumes at the next part.

The parent sends (source, number of parts to skip). The worker answers with `Item`s and `Upcoming`s, and ends
with None, or with a string that describes an internal fault.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection, wait
from typing import Any

from ..base.errors import InputError, UndecidedError, brief
from ..base.limits import FRAMES, limits
from ..base.parent_watchdog import end_with_parent, redirect_standard_output
from ..report.items import Item
from .files import Source


@dataclass
class Upcoming:
    """A worker's announcement of the part that it starts next, with what to report if that never finishes."""

    resume_at: int  # how many parts a new worker must skip if this part is stopped
    pickled_fallback: bytes  # unpickling imports much of the package, so the parent defers it

    @classmethod
    def of(cls, resume_at: int, fallback: Callable[[str], Item]) -> "Upcoming":
        """Make an announcement. `fallback` takes the reason for stopping, and returns the item to report."""
        return cls(resume_at, pickle.dumps(fallback))

    def fallback(self, reason: str) -> Item:
        """Return the item that reports the part as stopped for `reason`."""
        item: Item = pickle.loads(self.pickled_fallback)(reason)
        return item


# A job takes a source and the number of parts to skip. The job and all that it yields must be picklable.
Job = Callable[[Source, int], Iterator[Item | Upcoming]]


def undecided(source: Source, reason: str) -> Item:
    """Return an item that reports a whole source as undecided."""
    data = {"file": source.name, "line": 0, "label": "", "verdict": "undecided", "reason": reason}
    return Item(
        source.name,
        "undecided",
        "undecided",
        message=reason,
        text=f"{source.name}: undecided: {reason}",
        data=data,
    )


def cores() -> int:
    """Return the number of processor cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _worker_main(
    pipe: Connection, inherited: list[Connection], job: Job, limit_changes: Mapping[str, int]
) -> None:
    """Set up a new worker process, and serve requests until the parent is gone.

    `inherited` contains the parent's ends of the pipes, which a fork copies. They are closed here, because
    otherwise a write would never fail after the parent's death.
    """
    for end in inherited:
        end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    redirect_standard_output()
    if parent := multiprocessing.parent_process():
        end_with_parent(parent.sentinel)
    sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(FRAMES)
    gc.set_threshold(50_000)  # a long text makes many objects, and little garbage
    with suppress(EOFError, OSError):  # the parent is gone
        _serve(pipe, job, limit_changes)


def _serve(pipe: Connection, job: Job, limit_changes: Mapping[str, int]) -> None:
    """Run the job on each source that arrives, and send back its messages. Exceptions become messages too."""
    while True:
        source, skipped = pipe.recv()
        try:
            with limits(limit_changes):
                for message in job(source, skipped):
                    pipe.send(message)
        except InputError as fault:
            from ..report.terminal import error_item

            pipe.send(error_item(source.name, fault, source.given or ""))
        except UndecidedError as error:
            pipe.send(undecided(source, str(error)))
        except Exception as fault:  # never a traceback, and never a verdict
            pipe.send(f"internal fault: {type(fault).__name__}: {brief(str(fault))}")
            continue
        pipe.send(None)


@dataclass
class _Task:
    """The parent's record of the progress on one source."""

    source: Source
    items: list[Item] = field(default_factory=list)
    resume_at: int = 0  # how many parts are finished or abandoned, should the worker be replaced
    upcoming: Upcoming | None = None  # the part in progress
    is_done: bool = False


class _Worker:
    """The parent's handle on one worker process: its pipe, its current task and when it last answered."""

    def __init__(self, job: Job, limit_changes: Mapping[str, int], others: list["_Worker"]) -> None:
        is_forked = sys.platform == "linux"
        context: Any = multiprocessing.get_context("fork" if is_forked else "spawn")
        self.pipe, other = context.Pipe()
        inherited = [worker.pipe for worker in (self, *others)] if is_forked else []
        self.process = context.Process(
            target=_worker_main, args=(other, inherited, job, limit_changes), daemon=True
        )
        self.process.start()
        other.close()
        self.task: _Task | None = None
        self.last_heard = 0.0

    def stop(self) -> None:
        """Kill the process and release its resources."""
        self.process.kill()
        self.process.join()
        self.process.close()
        self.pipe.close()


def run(
    job: Job, sources: Sequence[Source], jobs: int, timeout: float, limit_changes: Mapping[str, int]
) -> Generator[list[Item], None, None]:
    """Run the job on the sources with up to `jobs` workers, and yield each source's items in input order.

    A worker that is silent for `timeout` seconds is killed, and the part that it was working on is undecided.
    `limit_changes` are applied to the resource limits in each worker.
    """
    tasks = deque(map(_Task, sources))
    waiting, workers = deque(tasks), list[_Worker]()
    try:
        while tasks:
            for _ in range(min(jobs - len(workers), len(waiting))):
                workers.append(_Worker(job, limit_changes, workers))
            for worker in workers:
                if waiting and not worker.task:
                    worker.task, worker.last_heard = waiting.popleft(), time.monotonic()
                    worker.pipe.send((worker.task.source, worker.task.resume_at))
            busy = [(worker, worker.task) for worker in workers if worker.task]
            time_left = min(worker.last_heard for worker, _ in busy) + timeout - time.monotonic()
            wait([worker.pipe for worker, _ in busy], min(max(time_left, 0), 3600))
            for worker, task in busy:
                if reason := _receive(worker, task, timeout):
                    worker.stop()
                    workers.remove(worker)
                    task.items.append(
                        task.upcoming.fallback(reason) if task.upcoming else undecided(task.source, reason)
                    )
                    task.is_done, task.upcoming = task.upcoming is None, None
                    waiting.extendleft([] if task.is_done else [task])
            while tasks and tasks[0].is_done:
                yield tasks.popleft().items
    finally:
        for worker in workers:
            worker.stop()


def _receive(worker: _Worker, task: _Task, timeout: float) -> str:
    """Record the worker's pending messages in `task`, and return why the worker must be killed, or "".

    It must be killed if it has crashed, has reported an internal fault, or has been silent for too long.
    """
    while worker.task and worker.pipe.poll():
        try:
            message = worker.pipe.recv()
        except (EOFError, OSError):
            return "the computation stopped abruptly, perhaps for lack of memory"
        worker.last_heard = time.monotonic()
        if isinstance(message, str):
            return message
        if isinstance(message, Upcoming):
            task.upcoming, task.resume_at = message, message.resume_at
        elif isinstance(message, Item):
            task.items.append(message)
            task.upcoming = None
        else:
            task.is_done, worker.task = True, None
    is_late = worker.task and time.monotonic() - worker.last_heard >= timeout
    return f"no answer within {timeout:g} s (raise it with --timeout)" if is_late else ""
