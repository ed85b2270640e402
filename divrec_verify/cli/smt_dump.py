"""The files that `--smt-dump` writes."""

import os
import re
from collections.abc import Sequence

from .files import Source


def smt_files(folder: str | None, source: Source, scripts: Sequence[tuple[str, str]]) -> dict[str, str]:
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
