"""Compute the pixel coordinates for the SVG plots that the HTML templates draw.

One plot shows the conjugacy classes of a polynomial's roots, and the other the first terms of a sequence. The
numbers are rounded, and no verdict depends on them.
"""

from collections.abc import Sequence
from typing import Any

# A conjugacy class of roots: its point in the plane, its kind, one of its roots, and its multiplicity.
PlottedClass = tuple[tuple[float, float] | None, str, str, int]
_PIXELS = 86  # from the origin of a plot to its furthest class
_WIDTH, _HEIGHT, _MAX_LINES = 480, 180, 8


def class_plot(classes: Sequence[PlottedClass], polynomial: str, section: str) -> dict[str, Any] | None:
    """Return the template's data for a plot of conjugacy classes, or None if no class can be drawn.

    A class is drawn as a point: its real part across, and the length of its imaginary part upwards.
    `polynomial` and `section` make up the caption.
    """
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
    """Return the template's data for a plot of terms, or None if there is nothing to draw.

    Each term is a list of coordinates, one for each of the basis elements named in `units`. The real and the
    imaginary part of each coordinate get a line, unless they are zero. `first` is the index of the first
    term. A fast-growing sequence is cut off before its early terms would look flat.
    """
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
