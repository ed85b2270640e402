"""Audits of papers. `paper/` states Chapman and Vishkautsan's results in the language that users have."""

from importlib.resources import files

TITLE = "Audit of Chapman and Vishkautsan, Recurrence relations over division algebras"


def paper() -> list[tuple[str, bytes]]:
    """The name and the text of each file."""
    entries = (files(__name__) / "paper").iterdir()
    return sorted((entry.name, entry.read_bytes()) for entry in entries if entry.name.endswith(".rec"))
