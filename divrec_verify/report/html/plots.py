"""Where things stand in the plots of a page. All of it is rounded, and decides nothing."""

from collections.abc import Sequence
from typing import Any

Class = tuple[tuple[float, float] | None, str, str, int]  # its point, its kind, a root and its multiplicity
_PIXELS = 86  # from the origin of a plot to its furthest class
_WIDTH, _HEIGHT, _MAX_LINES = 480, 180, 8


def class_plot(classes: Sequence[Class], polynomial: str, section: str) -> dict[str, Any] | None:
    """A class is a point: its real part against the length of the rest."""
    placed = [(z, kind, root, count) for z, kind, root, count in classes if z and max(map(abs, z)) < 1e300]
    if not placed:
        return None
    reach = max(abs(x) for entry in placed for x in entry[0]) or 1
    points = [
        {
            "x": round(x / reach * _PIXELS, 1),
            "y": round(-y / reach * _PIXELS, 1),
            "kind": kind,
            "root": root,
            "count": count,
        }
        for (x, y), kind, root, count in placed
    ]
    return {
        "polynomial": polynomial,
        "section": section,
        "reach": f"{reach:.3g}",
        "points": points,
        "pixels": _PIXELS,
    }


def term_plot(
    terms: list[list[complex]], units: Sequence[str], first: int, name: str
) -> dict[str, Any] | None:
    """A line for each coordinate. A fast sequence is cut where its early terms would become flat."""
    sizes = [max(max(abs(s.real), abs(s.imag)) for s in term) for term in terms]
    early = max(sizes[:4]) or 1
    count = next(
        (m for m, size in enumerate(sizes) if not size < 1e300 or (m >= 8 and size > 50 * early)), len(terms)
    )
    lines = {}
    for unit, values in zip(units, zip(*terms[:count], strict=True), strict=False):
        lines[unit] = [s.real for s in values]
        lines["I" if unit == "1" else f"I*{unit}"] = [s.imag for s in values]
    shown = [(label, values) for label, values in lines.items() if any(values)][:_MAX_LINES]
    if count < 2 or not shown:
        return None
    low, high = (extreme(0.0, *(y for _, values in shown for y in values)) for extreme in (min, max))

    def x_pixel(m: int) -> float:
        return round(m * _WIDTH / (count - 1), 1)

    def y_pixel(y: float) -> float:
        return round((high - y) / (high - low) * _HEIGHT, 1)

    levels = [y for y in (low, high) if abs(y_pixel(y) - y_pixel(0)) > 12]
    return {
        "name": name,
        "axis": y_pixel(0),
        "levels": [(y_pixel(y), f"{y:.4g}".replace("-", "−")) for y in (0, *levels)],
        "ticks": [(x_pixel(m), first + m) for m in range(0, count, 1 + count // 13)],
        "lines": [
            {"label": label, "points": [(x_pixel(m), y_pixel(y)) for m, y in enumerate(values)]}
            for label, values in shown
        ],
    }
