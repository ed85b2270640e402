"""Render the HTML templates, and assemble the page of an audit.

The page has one section for each audited file. It is built from items, the outcomes that a command reports;
the `page` field of an item contains the data that the template shows for it.
"""

from collections.abc import Sequence
from importlib.resources import files
from itertools import groupby
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined

from ..items import Item, exit_code, printable, summary
from .plots import class_plot


def rendered(template: str, **context: Any) -> str:
    """Render the named template of this package with the variables in `context`."""
    loader = FunctionLoader(lambda name: (files(__package__) / name).read_text(encoding="utf-8"))
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return printable(environment.get_template(template).render(context))


def page(title: str, items: Sequence[Item]) -> str:
    """Return the self-contained HTML page that reports the items of an audit."""
    sections = [_section(file, list(group)) for file, group in groupby(items, lambda x: x.main_file)]
    positions = {id(item): position for position, item in enumerate(items)}
    context = {"title": title, "summary": summary(items), "has_passed": exit_code(items) == 0}
    plots = _plots([item for section in sections if not section["is_document"] for item in section["items"]])
    return rendered(
        "page.html", **context, sections=sections, plots=plots, anchor=lambda x: f"e{positions[id(x)]}"
    )


def _section(file: str, items: list[Item]) -> dict[str, Any]:
    """Return the template's data for one file: its title, its definitions and its items."""
    is_document = any(item.document for item in items)
    first = {} if is_document else items[0].page or {}
    own = {"title": first.get("section", file), "definitions": first.get("definitions", [])}
    return own | {"items": items, "is_document": is_document}


def _plots(items: Sequence[Item]) -> list[dict[str, Any]]:
    """Return one plot of the conjugacy classes of roots for each distinct polynomial in the items."""
    plots: dict[str, dict[str, Any]] = {}
    for entry in (item.page for item in items if item.page):
        if plot := class_plot(entry["classes"], entry["polynomial"], entry["section"]):
            plots.setdefault(entry["polynomial"], plot)
    return list(plots.values())
