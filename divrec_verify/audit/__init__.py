"""Audits of papers: the `divrec audit` command checks each equation that a paper states.

`claim_files.py` audits claims that were retyped into .rec files, and `documents.py` audits a LaTeX or
Markdown document directly. The folder `paper/` contains the results of Chapman and Vishkautsan's paper as
.rec files, which are audited by default.
"""

from importlib.resources import files

TITLE = "Audit of Chapman and Vishkautsan, Recurrence relations over division algebras"


def paper() -> list[tuple[str, bytes]]:
    """Return the name and the contents of each bundled .rec file, sorted by name."""
    entries = (files(__name__) / "paper").iterdir()
    return sorted((entry.name, entry.read_bytes()) for entry in entries if entry.name.endswith(".rec"))
