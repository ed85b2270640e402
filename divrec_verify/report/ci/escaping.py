"""Text that a GitHub runner cannot take for a command: `##[` anywhere, or `::` at the start of a line."""

import re

_LEADING = r"(?m)^([^\S\n]*):(?=:)"


def inert(text: str) -> str:
    return re.sub(_LEADING, r"\1: ", text).replace("##[", "## [")


def inert_json(document: str) -> str:
    """It decodes as before. No line of it starts with a colon."""
    return document.replace("##[", "#\\u0023[")


def inert_markup(document: str) -> str:
    """For XML or HTML, which decodes as before."""
    return re.sub(_LEADING, r"\1&#58;", document).replace("##[", "#&#35;[")
