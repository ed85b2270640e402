"""Work runs in other processes, because only killing one stops z3 or FLINT in mid-call."""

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
from ..base.parent_watchdog import end_with_parent, leave_standard_output
from ..report.items import Item
from .files import Source


@dataclass
class Upcoming:
    """Announces a part of a file. If it does not finish, `fallback` is reported and the next one tried."""

    resume_at: int  # the number of the next part
    pickled_fallback: bytes  # to unpack it takes much of the package, which the parent seldom needs

    @classmethod
    def of(cls, resume_at: int, fallback: Callable[[str], Item]) -> "Upcoming":
        """`fallback` is given the reason."""
        return cls(resume_at, pickle.dumps(fallback))

    def fallback(self, reason: str) -> Item:
        item: Item = pickle.loads(self.pickled_fallback)(reason)
        return item


# Reports on a source, leaving out its first parts. It must be picklable, as must what it yields.
Job = Callable[[Source, int], Iterator[Item | Upcoming]]


def undecided(source: Source, reason: str) -> Item:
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
    """How many this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _worker_main(
    pipe: Connection, inherited: list[Connection], job: Job, limit_changes: Mapping[str, int]
) -> None:
    """`inherited` holds the parent's ends. If they stayed open here, no write of ours could fail."""
    for end in inherited:
        end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    leave_standard_output()
    if parent := multiprocessing.parent_process():
        end_with_parent(parent.sentinel)
    sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(FRAMES)
    gc.set_threshold(50_000)  # a long text makes many objects, and little garbage
    with suppress(EOFError, OSError):  # the parent is gone
        _serve(pipe, job, limit_changes)


def _serve(pipe: Connection, job: Job, limit_changes: Mapping[str, int]) -> None:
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
    source: Source
    items: list[Item] = field(default_factory=list)
    resume_at: int = 0  # that are not to be tried again
    upcoming: Upcoming | None = None
    is_done: bool = False


class _Worker:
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
        self.process.kill()
        self.process.join()
        self.process.close()
        self.pipe.close()


def run(
    job: Job, sources: Sequence[Source], jobs: int, timeout: float, limit_changes: Mapping[str, int]
) -> Generator[list[Item], None, None]:
    """The items of each source, in the order of the sources. Each part has `timeout` seconds."""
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
    """Take in what the worker has sent. Returns why it must be stopped, if it must."""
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
