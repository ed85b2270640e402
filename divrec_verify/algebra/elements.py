"""Elements of an algebra as sparse vectors of coordinates, and their linear operations.

An element is a dictionary from basis position to nonzero coordinate. The quaternion 2 - k is {0: 2, 3: -1},
and zero is {}. Products need a multiplication table, and so are in `algebras.py`.
"""

from collections.abc import Sequence
from typing import Any

Coordinate = Any  # a scalar that supports +, - and *, and is false only if it is zero
Element = dict[int, Coordinate]  # basis position -> coordinate; position 0 is 1, and zeros are left out


def add(*elements: Element) -> Element:
    """Return the sum of the elements. Zero coordinates are dropped, so `add(x)` also normalises x."""
    total: Element = {}
    for x in elements:
        for a, s in x.items():
            total[a] = total[a] + s if a in total else s
    return {a: s for a, s in total.items() if s}


def scale(factor: Coordinate, x: Element) -> Element:
    """Return x times the scalar `factor`."""
    return {a: value for a, s in x.items() if (value := factor * s)}


def subtract(x: Element, y: Element) -> Element:
    """Return x - y."""
    return add(x, {a: -s for a, s in y.items()})


def conj(x: Element) -> Element:
    """Return the conjugate of x, which has every coordinate negated except that of 1."""
    return {a: -s if a else s for a, s in x.items()}


def apply(images: Sequence[Element], x: Element) -> Element:
    """Return the image of x under the linear map that sends basis element a to `images[a]`."""
    return add(*(scale(s, images[a]) for a, s in x.items()))
