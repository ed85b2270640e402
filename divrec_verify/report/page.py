"""An audit as one self-contained HTML page."""

from collections.abc import Sequence
from importlib.resources import files
from itertools import groupby
from typing import Any

from jinja2 import Environment, StrictUndefined

from .items import Item, exit_code, printable, summary

_PIXELS = 86  # from the origin of a plot to its furthest class


def page(title: str, items: Sequence[Item]) -> str:
    sections = []
    for file, group in groupby(items, lambda item: item.file):
        own = list(group)
        first = own[0].page or {}
        sections.append(
            {"title": first.get("section", file), "definitions": first.get("definitions", []), "items": own}
        )
    template = (files(__package__) / "page.html").read_text(encoding="utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    context = {"title": title, "summary": summary(items), "has_passed": exit_code(items) == 0}
    return printable(
        environment.from_string(template).render(context, sections=sections, plots=_plots(items))
    )


def _plots(items: Sequence[Item]) -> list[dict[str, Any]]:
    """A plot for each polynomial: a class is a point, its real part against the length of the rest."""
    plots: dict[str, dict[str, Any]] = {}
    for entry in (item.page for item in items if item.page):
        if classes := [c for c in entry["classes"] if c[0] and max(map(abs, c[0])) < 1e300]:
            reach = max(abs(x) for point, *_ in classes for x in point) or 1
            points = [
                {
                    "x": round(x / reach * _PIXELS, 1),
                    "y": round(-y / reach * _PIXELS, 1),
                    "kind": kind,
                    "root": root,
                    "count": count,
                }
                for (x, y), kind, root, count in classes
            ]
            plot = {
                "polynomial": entry["polynomial"],
                "section": entry["section"],
                "reach": f"{reach:.3g}",
                "points": points,
            }
            plots.setdefault(entry["polynomial"], {**plot, "pixels": _PIXELS})
    return list(plots.values())
