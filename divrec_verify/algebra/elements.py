"""Elements of an algebra as sparse vectors of coordinates, and their linear operations."""

from collections.abc import Sequence
from typing import Any

Coordinate = Any  # has +, - and *, and is false only if it is zero
Element = dict[int, Coordinate]  # basis position -> coordinate; position 0 is 1, and zeros are left out


def add(*elements: Element) -> Element:
    total: Element = {}
    for x in elements:
        for a, s in x.items():
            total[a] = total[a] + s if a in total else s
    return {a: s for a, s in total.items() if s}


def scale(factor: Coordinate, x: Element) -> Element:
    return {a: value for a, s in x.items() if (value := factor * s)}


def subtract(x: Element, y: Element) -> Element:
    return add(x, {a: -s for a, s in y.items()})


def conj(x: Element) -> Element:
    return {a: -s if a else s for a, s in x.items()}


def apply(images: Sequence[Element], x: Element) -> Element:
    """The linear map that sends basis element a to images[a]."""
    return add(*(scale(s, images[a]) for a, s in x.items()))
