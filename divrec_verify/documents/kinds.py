"""What kind of thing the prose says that a name is."""

import re

from .phrases import PARTS, QUANTIFIERS, any_of

_KINDS = "split|dual|hyperbolic|generali[sz]ed|commutative|elliptic|degenerate|semi|para|segre|tessarine"
OTHER_ALGEBRA = re.compile(
    rf"\b(?:{_KINDS})[- ]?(?:quaternion|octonion)"
    r"|\b(?:coquaternion|bicomplex|tessarine|hybrid number|hybrinomial|clifford)"
    r"|\b(?:hyperbolic|split|dual)[- ](?:complex|number)"
    r"|\b(?:split|dual|hyperbolic|hybrid)(?:[- ][\w-]+){1,3}[- ](?:quaternion|octonion)"
)
HAMILTON = "Hamilton's quaternions"
_HAMILTON = re.compile(r"\b(?:hamilton(?:'s)?|real|ordinary|classical|usual)(?: \w+)? quaternion")
_COMMUTING = re.compile(r"\bunits (?:<[0-9]+> |\{[0-9]+\} )?commute\b")
_FAMOUS = re.compile(
    any_of(
        "fibonacci lucas pell pell-lucas jacobsthal jacobsthal-lucas fermat mersenne tribonacci padovan"
        " perrin balancing narayana leonardo catalan horadam chebyshev bernoulli triangular harmonic"
    )
)
_EVERY = any_of("all every each any arbitrary general")


def elements_in(outline: str, lists: dict[int, list[str]]) -> dict[str, str]:
    """The letters that are said to be no numbers, each with what it is."""
    kinds = "quaternion|octonion|sedenion|matri[xc]e?|element|vector|operator"
    patterns = (
        rf"(?P<parts>{PARTS}) (?:be|is|are|denotes?) "
        rf"(?P<kind>(?:(?:[\w-]+|\{{[0-9]+\}}) ){{0,4}}?(?:{kinds}))",
        rf"(?P<kind>(?:\w+ )?(?:{kinds}))s? (?P<parts>{PARTS})(?! ?-)",
    )
    found: dict[str, str] = {}
    for phrase in (x for pattern in patterns for x in re.finditer(pattern, outline)):
        kind = re.sub(rf"\b(?:{QUANTIFIERS}|real|for|of|the) |\{{[0-9]+\}} ", "", phrase["kind"])
        kind = kind.replace("matrice", "matrix")
        found |= {x: kind for m in re.findall("[0-9]+", phrase["parts"]) for x in lists.get(int(m), ())}
    return found


def quantified_in(outline: str, lists: dict[int, list[str]]) -> set[str]:
    """The letters that are said to take any value."""
    patterns = (
        rf"{_EVERY} (?:[\w-]+ ){{0,3}}({PARTS})(?! ?-)",
        rf"({PARTS}) (?:be|is|are) (?:an? )?{_EVERY}",
    )
    parts = (m for pattern in patterns for x in re.findall(pattern, outline) for m in re.findall("[0-9]+", x))
    return {name for m in parts for name in lists.get(int(m), ())}


def algebra_in(outline: str) -> str:
    """The last one that it names."""
    found = [(x.start(), x[0]) for pattern in (OTHER_ALGEBRA, _COMMUTING) for x in pattern.finditer(outline)]
    found += [(x.start(), HAMILTON) for x in _HAMILTON.finditer(outline)]
    return max(found)[1] if found else ""


def famous_in(outline: str) -> frozenset[str]:
    """The names of well-known sequences."""
    return frozenset(_FAMOUS.findall(outline))
