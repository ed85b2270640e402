"""The `Item`, which is the unit of output of every command, and the summary of a list of items.

Worker processes make items, and the main process prints them and derives the exit code from them.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

Status = Literal["error", "failed", "undecided", "passed"]
EXIT_CODES: dict[Status, int] = {"error": 2, "failed": 1, "undecided": 3, "passed": 0}  # by precedence
_NOUNS = ("error", "definition")  # the verdicts that have a plural


@dataclass
class Item:
    """One reported outcome, such as a claim, a certificate, or a file that could not be read.

    It carries its own rendering for each output format. `status` determines the exit code.
    """

    file: str
    status: Status
    verdict: str  # the word for the summary, such as "proved"
    title: str = ""
    message: str = ""  # why it did not pass
    line: int = 0
    column: int = 0
    text: str = ""  # for a terminal
    stderr_text: str = ""  # for standard error
    data: dict[str, Any] | None = None  # for --json; None if the input could not be read
    files: dict[str, str] = field(default_factory=dict)  # the text of each file to write, by path
    page: dict[str, Any] | None = None  # for --html
    document: str = ""  # the main file, if this is a part of a document

    @property
    def main_file(self) -> str:
        """The file that was given to the command. In a document, `file` may be an included file instead."""
        return self.document or self.file

    @property
    def place(self) -> str:
        """The location as `file:line:column`, without the numbers that are unknown."""
        return ":".join([self.file, *(str(n) for n in (self.line, self.column) if n)])


def exit_code(items: Sequence[Item]) -> int:
    """Return the exit code of the worst status among the items. An empty list counts as an error."""
    present = {item.status for item in items} or {"error"}
    return next(code for status, code in EXIT_CODES.items() if status in present)


def summary(items: Sequence[Item]) -> str:
    """Return the count of each verdict, such as "3 proved, 1 refuted", in the order of their exit codes."""
    ranked = sorted(items, key=lambda item: EXIT_CODES[item.status])
    counts = Counter(item.verdict for item in ranked)
    return ", ".join(
        f"{count} {verdict}{'s' * (verdict in _NOUNS and count > 1)}" for verdict, count in counts.items()
    )


def printable(text: str) -> str:
    """Replace control characters, which could drive a terminal or break XML, with backslash escapes."""
    unsafe = "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
    return re.sub(unsafe, lambda match: match[0].encode("unicode_escape").decode(), text)
