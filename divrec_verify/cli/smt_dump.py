"""Name the files that `--smt-dump` writes, so that another SMT solver can repeat the checker's queries.

An "obligation" is one of the conditions that the checker tests on a certificate.
"""

import os
import re
from collections.abc import Sequence

from .files import Source


def smt_files(folder: str | None, source: Source, scripts: Sequence[tuple[str, str]]) -> dict[str, str]:
    """Return the text of each file to write into `folder`, by path, or {} if there is no folder.

    `scripts` contains the obligation and the SMT-LIB text of each query. The folder `-` is standard output,
    which gets all the scripts, with a `(reset)` after each.
    """
    if not folder:
        return {}
    if folder == "-":
        return {"-": "".join(f"{text}(reset)\n" for _, text in scripts)}
    stem = re.sub(r"[^\w.-]+", "_", source.name).strip("._")[-150:]
    names = (
        f"{stem}.{m:03}.{obligation.lower().replace(' ', '-')}.smt2"
        for m, (obligation, _) in enumerate(scripts, 1)
    )
    return {os.path.join(folder, name): text for name, (_, text) in zip(names, scripts, strict=True)}
