"""Escape output so that a GitHub Actions runner cannot take it for a workflow command.

The runner obeys `##[` anywhere in a line, and `::` at the start of a line. Our output quotes the input, which
may contain either.
"""

import re

_LEADING_COLONS = r"(?m)^([^\S\n]*):(?=:)"


def escape_commands(text: str) -> str:
    """Return plain text with a space inserted into each marker of a workflow command."""
    return re.sub(_LEADING_COLONS, r"\1: ", text).replace("##[", "## [")


def escape_commands_in_json(document: str) -> str:
    """Return JSON that decodes to the same data, and contains no marker of a workflow command.

    Only `##[` needs escaping, since no line of our JSON starts with a colon.
    """
    return document.replace("##[", "#\\u0023[")


def escape_commands_in_markup(document: str) -> str:
    """Return XML or HTML that decodes to the same text, and contains no marker of a workflow command."""
    return re.sub(_LEADING_COLONS, r"\1&#58;", document).replace("##[", "#&#35;[")
