"""The command `divrec coq`, which writes a folder of Coq proofs and with `--check` also builds it.

`api/coq.py` produces the theorems. An `Item` is one entry of the command's report: its text, its JSON, and
any files to write.
"""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import click

from ...base.errors import InputError, UndecidedError, brief
from ...report.items import Item, Status
from ..files import Source
from ..options import input_options
from ..run import Run
from ..workers import cores, undecided

if TYPE_CHECKING:
    from ...api.coq import Result


@dataclass
class _Job:
    """The work done in a worker process: prove the input's results and prepare the files for `folder`.

    `sequence` is the value of `--sequence`.
    """

    folder: str
    sequence: str | None

    def __call__(self, source: Source, _skipped: int) -> Iterator[Item]:
        """Yield the input's one report item, with the files to write unless it is an invalid certificate."""
        from ...api.coq import of_certificate, of_problem
        from ...coq.folder import folder_files

        text = source.read("certificate-size")
        results = of_certificate(text) if _is_certificate(source) else of_problem(text, self.sequence)
        if not isinstance(results, list):
            data = {"file": source.name, "verdict": "invalid", "reason": str(results)}
            yield Item(source.name, "failed", "invalid", text=f"{source.name}: invalid: {results}", data=data)
            return
        item = _results_item(source.name, self.folder, results)
        item.files = _changed_files(self.folder, folder_files([result.theorem for result in results]))
        yield item


def _is_certificate(source: Source) -> bool:
    """Return whether the input looks like a certificate rather than a problem file.

    It does if its name ends in `.json`, or if it starts like a JSON object in UTF-8, UTF-16 or UTF-32.
    """
    text = source.read("certificate-size")
    head = text[:4096].replace(b"\0", b"").decode("ascii", "ignore") if isinstance(text, bytes) else text
    return source.name.lower().endswith(".json") or "".join(head[:4096].split()).startswith('{"')


def _results_item(file: str, folder: str, results: list["Result"]) -> Item:
    """Return the report item that lists the results for the input `file`, as text and as JSON.

    The item passes if every claim holds and every claim marked `misprint` fails.
    """
    from ...coq.folder import result_name

    listed = [
        {"name": result_name(number), "line": x.line, "verdict": x.verdict, "subject": x.subject}
        for number, x in enumerate(results)
    ]
    lines = []
    for entry, x in zip(listed, results, strict=True):
        place = f"{file}:{x.line}" if x.line else file
        lines += [f"{place}: {entry['name']}: {x.verdict}: {brief(x.subject, 1000)}"]
        lines += [f"  note: {note}" for note in x.notes]
    notes = list(dict.fromkeys(note for x in results for note in x.notes))
    data = {"file": file, "folder": folder, "results": listed, "notes": notes, "checked": False}
    status: Status = "passed" if all(x.is_expected for x in results) else "failed"
    return Item(file, status, "written", text="\n".join(lines), data=data)


def _changed_files(folder: str, contents: dict[str, str]) -> dict[str, str]:
    """Return the files to write, by full path: those of `contents` that the folder lacks or that differ.

    Unchanged files are left alone, so that the library is built only once. Raise InputError if some of the
    files exist in a folder that this command did not write.
    """
    from ...coq.folder import GENERATED_MARKER, PROJECT_FILE

    present = {}
    for name in contents:
        with suppress(FileNotFoundError, NotADirectoryError), open(os.path.join(folder, name), "rb") as file:
            present[name] = file.read()
    if present and not present.get(PROJECT_FILE, b"").startswith(GENERATED_MARKER.encode()):
        path = os.path.join(folder, next(iter(present)))
        raise InputError(f"{path} was not written by divrec, and would be overwritten; choose another folder")
    return {os.path.join(folder, name): x for name, x in contents.items() if present.get(name) != x.encode()}


def _build(item: Item, folder: str, seconds: float) -> Item:
    """Build the folder with Coq, and return a report item with the axioms used or the reason for failure.

    `item` is the report item for writing the folder. If the build fails, its status becomes "undecided".
    """
    from ...coq.build import axioms_of

    try:
        axioms = axioms_of(folder, cores(), seconds)
    except UndecidedError as obstacle:
        failure = undecided(Source(folder), str(obstacle))
        failure.data = {**(item.data or {}), **(failure.data or {}), "file": item.file}
        item.status = "undecided"  # a result that Coq has not confirmed must not count, even a refutation
        return failure
    text = "\n".join(
        ["Coq accepts every result, from these axioms of its real numbers:", *(f"  {x}" for x in axioms)]
    )
    return Item(
        folder, "passed", "checked", text=text, data={**(item.data or {}), "checked": True, "axioms": axioms}
    )


@click.command()
@click.argument("file", nargs=-1)
@click.option(
    "-o", "--output", "folder", required=True, metavar="DIR", help="Write the Coq files to this folder."
)
@click.option("--check", is_flag=True, help="Also build the folder with Coq, and report the axioms used.")
@click.option(
    "--sequence", metavar="NAME", help="Prove the closed form of this sequence instead of the claims."
)
@input_options
def coq(file: tuple[str, ...], folder: str, check: bool, sequence: str | None, **shared: Any) -> None:
    """Write proofs that Coq checks: of a file's claims, of a certificate, or of a recurrence's solution."""
    if folder in ("", "-"):
        raise click.UsageError("-o needs the name of a folder")
    run = Run(**shared)
    items = run.collect(_Job(folder, sequence), run.one_source(file, "certificate-size"), [folder])
    is_written = items[-1].verdict == "written"
    if is_written and not run.as_json:
        run.console.say(f"wrote {folder}; read {os.path.join(folder, 'Statement.v')}")
    if is_written and check:
        items += run.shown([_build(items[-1], folder, run.timeout)])
    run.answer(items)
