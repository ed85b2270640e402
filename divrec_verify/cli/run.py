"""One run of a subcommand: find its inputs, run its job on them, print the results, and exit.

A "job" is the function that a worker process applies to each input (a `Source`). It yields `Item`s, each of
which is one outcome with its text, its JSON and any files to write. A command calls `Run.sources`,
`Run.collect` and `Run.finish`, or just `Run.single` if it has one input and one answer.
"""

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
    """One run of a subcommand. Its fields are the values of the shared options in `options.py`."""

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
        """Return the sources for the paths and for the `-e` texts, or one faulty source if there are none.

        A folder stands for its files that end in `suffix`. `limit_name` names the limit on an input's size.
        """
        found = files.sources(paths, self.texts, suffix, self._limit(limit_name))
        self._inputs += [source.name for source in found]
        return found or [
            Source("divrec", fault="nothing to read: give a file, - for standard input, or -e TEXT")
        ]

    def source(self, path: str) -> Source:
        """Return the source for one further input, and record it so that no output may overwrite it."""
        self._inputs.append(path)
        return files.source(path, self._limit("text-size"))

    def _limit(self, name: str) -> int:
        """Return the value of a resource limit, taking `--limit` into account."""
        return self.limit_changes.get(name, DEFAULTS[name])

    def single(self, job: workers.Job, paths: Sequence[str], outputs: Sequence[str | None] = ()) -> NoReturn:
        """Run a command that has one input and one answer, and exit. `outputs` is as for `collect`."""
        self.answer(self.collect(job, self.one_source(paths), outputs))

    def one_source(self, paths: Sequence[str], limit_name: str = "text-size") -> list[Source]:
        """Return a list of exactly one source, which is faulty unless exactly one input was given."""
        found = self.sources(paths, limit_name=limit_name)
        return (
            [Source("divrec", fault="several inputs were given, but this command reads only one")]
            if len(found) > 1
            else found
        )

    def answer(self, items: list[Item]) -> NoReturn:
        """End a command whose one answer is the last item: print its JSON if requested, and exit."""
        if self.as_json:
            is_read = items[-1].status != "error"
            self.console.json(items[-1].data if is_read else {"errors": _errors(items)})
        self._exit(items)

    def finish(self, items: list[Item], command: str, may_be_empty: bool = False) -> NoReturn:
        """End a command that has many items: write any JUnit report, print the summary or JSON, and exit.

        `command` names the JUnit suite. With `may_be_empty`, having no items is a success instead of an
        error.
        """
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
        """Exit with the items' exit code, or raise BrokenPipeError if some output could not be delivered."""
        if self.console.is_broken:
            raise BrokenPipeError
        sys.exit(0 if may_be_empty and not items else exit_code(items))

    def _prepare_outputs(self, outputs: list[str]) -> None:
        """Raise a usage error if an output would overwrite an input, or if several go to standard output.

        Otherwise tell the console whether standard output is reserved, and whether files are to be written.
        """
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
        """Run the job on each source, print the items and write their files, and return all the items.

        `outputs` are the paths that the command will write, with None for an option that was not given. They
        are validated before any work starts.
        """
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
        """Write each text in `contents` to the path that is its key, and return [] if all succeed.

        At the first failure, stop, print the error, and return its item in a list.
        """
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
        """Print items that did not come from a worker, and return them."""
        for item in items:
            self._show(item)
        return items

    def _show(self, item: Item) -> None:
        """Print an item's text (with `--json`, only if it is an error) and any GitHub annotation."""
        if item.text and (item.status == "error" or not self.as_json):
            self.console.say(item.text, is_error=item.status == "error")
        if item.stderr_text and not self.as_json:
            self.console.say(item.stderr_text, is_error=True)
        if self.github and item.status != "passed":
            from ..report.ci.formats import annotation

            self.console.line(annotation(item))


def _errors(items: list[Item]) -> list[dict[str, object]]:
    """Return the `errors` list of the JSON output: the place and the message of each error item."""
    keys = ("file", "line", "column", "message")
    return [{key: getattr(item, key) for key in keys} for item in items if item.status == "error"]
