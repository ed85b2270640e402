"""One invocation: its jobs are run, and their outcome reaches the caller."""

import os
import sys
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import NoReturn

import click

from ..base.errors import InputError
from ..base.limits import DEFAULTS
from ..report.items import Item, exit_code, summary
from . import files, output, workers
from .console import Console, is_in_github, require_standard_output
from .files import Source
from .progress import progress


@dataclass
class Run:
    """One invocation. Its fields are the shared options."""

    texts: tuple[str, ...]
    as_json: bool
    timeout: float
    limit_changes: dict[str, int]
    jobs: int | None = None
    junit: str | None = None
    github: bool | None = False

    def __post_init__(self) -> None:
        if self.github is None:
            self.github = is_in_github()
        self.console = Console(in_github=self.github or is_in_github())
        self._inputs: list[str] = []

    def sources(
        self, paths: Sequence[str], suffix: str = ".rec", limit_name: str = "text-size"
    ) -> list[Source]:
        found = files.sources(paths, self.texts, suffix, self._limit(limit_name))
        self._inputs += [source.name for source in found]
        return found or [
            Source("divrec", fault="nothing to read: give a file, - for standard input, or -e TEXT")
        ]

    def source(self, path: str) -> Source:
        self._inputs.append(path)
        return files.source(path, self._limit("text-size"))

    def _limit(self, name: str) -> int:
        return self.limit_changes.get(name, DEFAULTS[name])

    def single(self, job: workers.Job, paths: Sequence[str], outputs: Sequence[str | None] = ()) -> NoReturn:
        """For a command with one input and one answer."""
        self.answer(self.collect(job, self.one_source(paths), outputs))

    def one_source(self, paths: Sequence[str], limit_name: str = "text-size") -> list[Source]:
        found = self.sources(paths, limit_name=limit_name)
        return (
            [Source("divrec", fault="several inputs were given, but this command reads only one")]
            if len(found) > 1
            else found
        )

    def answer(self, items: list[Item]) -> NoReturn:
        """Ends a command that has one answer, which is in the last item."""
        if self.as_json:
            is_read = items[-1].status != "error"
            self.console.json(items[-1].data if is_read else {"errors": _errors(items)})
        self._exit(items)

    def finish(self, items: list[Item], command: str, may_be_empty: bool = False) -> NoReturn:
        """Ends a command that has many items."""
        if self.junit:
            from ..report.ci.formats import junit

            items += self.write({self.junit: junit(items, f"divrec {command}")})
        if self.as_json:
            results = [item.data for item in items if item.data]
            self.console.json({"results": results, "errors": _errors(items), "summary": summary(items)})
        else:
            self.console.say(summary(items) or "nothing to check")
        self._exit(items, may_be_empty)

    def _exit(self, items: list[Item], may_be_empty: bool = False) -> NoReturn:
        if self.console.is_broken:
            raise BrokenPipeError
        sys.exit(0 if may_be_empty and not items else exit_code(items))

    def _prepare_outputs(self, outputs: list[str]) -> None:
        """Refuses outputs that clash with an input or with each other, and tells the console of them."""
        for path in outputs:
            is_problem = path.endswith((".rec", ".tex")) and os.path.isfile(path)
            if is_problem or any(files.is_same_file(path, name) for name in self._inputs):
                raise click.UsageError(f"{path} is an input file, and would be overwritten")
        shared = (path for path in outputs if path != os.devnull and output.stream_of(path) is sys.stdout)
        documents = len(list(shared) if sys.stdout else []) + self.as_json
        if documents > 1:
            raise click.UsageError("only one output can go to standard output; write the others to files")
        self.console.is_stdout_reserved = self.as_json or "-" in outputs
        if self.console.is_stdout_reserved:
            require_standard_output()
        self.console.has_files = any(path != "-" for path in outputs)

    def collect(
        self, job: workers.Job, sources: list[Source], outputs: Sequence[str | None] = ()
    ) -> list[Item]:
        self._prepare_outputs([path for path in (*outputs, self.junit) if path])
        items: list[Item] = []
        jobs = self.jobs or workers.cores()
        with (
            progress(len(sources)) as advance,
            closing(workers.run(job, sources, jobs, self.timeout, self.limit_changes)) as done,
        ):
            for found in done:
                with advance():
                    for item in found:
                        self._show(item)
                        items += [item, *self.write(item.files)]
        return items

    def write(self, contents: dict[str, str]) -> list[Item]:
        """Writes the files. It stops at the first that cannot be written, and returns that error."""
        for path, text in contents.items():
            try:
                if stream := output.stream_of(path):
                    self.console.send(text.encode(), stream)
                else:
                    output.write(path, text)
            except InputError as fault:
                item = Item(
                    path, "error", "error", message=fault.message, text=f"{path}: error: {fault.message}"
                )
                self._show(item)
                return [item]
        return []

    def shown(self, items: list[Item]) -> list[Item]:
        for item in items:
            self._show(item)
        return items

    def _show(self, item: Item) -> None:
        if item.text and (item.status == "error" or not self.as_json):
            self.console.say(item.text, is_error=item.status == "error")
        if item.stderr_text and not self.as_json:
            self.console.say(item.stderr_text, is_error=True)
        if self.github and item.status != "passed":
            from ..report.ci.formats import annotation

            self.console.line(annotation(item))


def _errors(items: list[Item]) -> list[dict[str, object]]:
    keys = ("file", "line", "column", "message")
    return [{key: getattr(item, key) for key in keys} for item in items if item.status == "error"]
