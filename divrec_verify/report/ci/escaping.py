"""Text that a GitHub runner cannot take for a command: `##[` anywhere, or `::` at the start of a line."""

import re

_LEADING_COLONS = r"(?m)^([^\S\n]*):(?=:)"


def escape_commands(text: str) -> str:
    return re.sub(_LEADING_COLONS, r"\1: ", text).replace("##[", "## [")


def escape_commands_in_json(document: str) -> str:
    """It decodes as before. No line of it starts with a colon."""
    return document.replace("##[", "#\\u0023[")


def escape_commands_in_markup(document: str) -> str:
    """For XML or HTML, which decodes as before."""
    return re.sub(_LEADING_COLONS, r"\1&#58;", document).replace("##[", "#&#35;[")
