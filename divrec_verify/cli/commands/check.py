"""`divrec check`: check certificates with the independent checker.

The command hands a "job" to a worker process, which turns each input (a `Source`) into `Item`s to print. A
certificate NAME.cert.json is "paired" with the problem file NAME.rec.
"""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import click

from ...base.errors import InputError
from ...report.items import Item
from ..files import Source
from ..options import batch_options, input_options, smt_option
from ..run import Run
from ..smt_dump import smt_files


@dataclass
class _Job:
    """Checks one certificate, and compares it with the problem file `against` or with its paired file."""

    against: Source | None
    paired: bool
    sequence: str | None
    smt_dump: str | None
    as_json: bool
    is_brief: bool

    def __call__(self, source: Source, _skipped: int) -> Iterator[Item]:
        from ...api.certificates import Context, against_text, check_result
        from ...checker.verdict import check
        from ...report.terminal import check_item, error_item

        verdict = check(source.read("certificate-size"))
        against = (
            Source(re.sub(r"(\.cert)?\.json$", "", source.name) + ".rec") if self.paired else self.against
        )
        context = Context()
        if against:
            try:
                verdict, context = against_text(
                    verdict, against.read(), self.sequence, by_name=not self.paired
                )
            except InputError as fault:
                yield error_item(against.name, fault, against.given or "")
                return
        item = check_item(
            source.name, check_result(verdict, context, self.as_json or not self.is_brief), self.is_brief
        )
        item.files = smt_files(self.smt_dump, source, verdict.log.scripts)
        yield item


def _affected_certificates(changed: tuple[str, ...]) -> tuple[str, ...]:
    """Return the certificates to check after the given files have changed.

    An existing NAME.rec is replaced by its paired certificate, or dropped if it has none. Other paths are
    kept.
    """
    found = []
    for path in changed:
        if path.endswith(".rec") and os.path.exists(path):
            paired = (path.removesuffix(".rec") + suffix for suffix in (".cert.json", ".json"))
            found += list(filter(os.path.lexists, paired))[:1]
        else:
            found.append(path)
    return tuple(dict.fromkeys(found))


@click.command()
@click.argument("certificates", nargs=-1)
@click.option(
    "--against", metavar="FILE", help="Also require that each certificate solves the problem in FILE."
)
@click.option(
    "--paired",
    is_flag=True,
    help="Also require that each NAME.cert.json solves the first sequence of NAME.rec.",
)
@click.option(
    "--changed",
    is_flag=True,
    help="Like --paired, but an argument NAME.rec selects its certificate, if any. For commit hooks.",
)
@click.option(
    "--sequence",
    metavar="NAME",
    help="With --against or --paired: the sequence that the certificate must solve.",
)
@click.option(
    "-v", "--verbose", is_flag=True, help="List each condition checked, even for several certificates."
)
@smt_option
@input_options
@batch_options
def check(
    certificates: tuple[str, ...],
    against: str | None,
    paired: bool,
    changed: bool,
    sequence: str | None,
    verbose: bool,
    smt_dump: str | None,
    **shared: Any,
) -> None:
    """Check certificates with the independent checker.

    CERTIFICATES are files, folders that contain .json files, or - for standard input.
    """
    paired = paired or changed
    if against is not None and paired:
        raise click.UsageError("give --against or --paired, not both")
    if sequence is not None and against is None and not paired:
        raise click.UsageError("--sequence needs --against or --paired")
    run = Run(**shared)
    paths = _affected_certificates(certificates) if changed else certificates
    nothing_affected = changed and bool(certificates) and not paths and not run.texts
    sources = [] if nothing_affected else run.sources(paths, ".json", "certificate-size")
    problem = None if against is None else run.source(against)
    job = _Job(problem, paired, sequence, smt_dump, run.as_json, is_brief=len(sources) > 1 and not verbose)
    run.finish(run.collect(job, sources, [smt_dump]), "check", may_be_empty=nothing_affected)
