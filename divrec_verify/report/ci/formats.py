"""Write items, the outcomes that a command reports, as JUnit XML or as GitHub annotations."""

import re
from collections.abc import Sequence
from xml.etree import ElementTree

from ..items import Item, printable
from .escaping import escape_commands, escape_commands_in_markup


def junit(items: Sequence[Item], suite_name: str) -> str:
    """Return a JUnit XML report with one test case for each item.

    An undecided item counts as an error and never as skipped, because it must fail the build.
    """
    failures = sum(item.status == "failed" for item in items)
    errors = sum(item.status in ("error", "undecided") for item in items)
    counts = {"tests": str(len(items)), "failures": str(failures), "errors": str(errors)}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", {"name": suite_name, **counts})
    for item in items:
        names = {"classname": item.file, "name": item.title or item.place}  # Jenkins allows no file or line
        case = ElementTree.SubElement(
            suite, "testcase", {key: printable(value) for key, value in names.items()}
        )
        if item.status != "passed":
            tag = "failure" if item.status == "failed" else "error"
            fault = ElementTree.SubElement(case, tag, type=item.verdict, message=printable(item.message))
            fault.text = printable(item.text)
    ElementTree.indent(root)
    document = escape_commands_in_markup(ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{document}\n'


def annotation(item: Item) -> str:
    """Return the GitHub workflow command that shows the item as an error at its file and line."""

    def escaped(text: str, also: str = "") -> str:
        """Percent-encode the percent signs and line ends in `text`, and the characters in `also`."""
        return re.sub(f"[%\r\n{also}]", lambda match: f"%{ord(match[0]):02X}", printable(text))

    properties = {
        "file": item.file,
        "line": item.line or 1,
        "col": item.column,
        "title": f"divrec: {item.verdict}",
    }
    listed = ",".join(f"{key}={escaped(str(value), ':,')}" for key, value in properties.items() if value)
    message = escaped(": ".join(filter(None, (item.title, item.message))))
    return "::" + escape_commands(f"error {listed}::{message}")
