"""What the fuzzers call: any input gives a result or a clear refusal, and nothing else."""

from contextlib import suppress

from divrec_verify import InputError, UndecidedError, check, solve, verify
from divrec_verify.audit.documents import DocumentAudit
from divrec_verify.base.limits import LimitError, limits
from divrec_verify.readers.reader import read
from divrec_verify.report.html.equation_entries import side_by_side

SMALL = {"work": 200_000, "bits": 100_000, "field-degree": 32, "root-degree": 32}


def language(data):
    with suppress(InputError):
        for result in verify(data, limits=SMALL):
            assert result.verdict in ("proved", "refuted", "undecided")
            assert result._repr_latex_()
    with suppress(InputError):
        strict = read(data).text
        assert _read_again(strict) == strict
    try:
        solve(data, limits=SMALL)
    except (InputError, UndecidedError) as refusal:
        assert "internal fault" not in str(refusal)


def _read_again(strict):
    try:
        return read(strict).text
    except LimitError:
        return strict
    except InputError as refusal:
        return str(refusal)


def document(data):
    for name in ("no-such-folder/a.tex", "no-such-folder/a.md"):
        with suppress(InputError), limits(SMALL):
            audit = DocumentAudit(name, data)
            for finding in (x for position in range(len(audit.passages)) for x in audit.findings(position)):
                assert finding.item(name).line > 0
                assert side_by_side(finding)["label"] == finding.label


def certificate(data):
    with suppress(InputError):
        result = check(data, limits=SMALL)
        assert bool(result) == (result.formula is not None)
