"""What kind of thing the prose says that a name is."""

import re

from .phrases import PARTS, QUANTIFIERS


def elements_in(outline: str, lists: dict[int, list[str]]) -> dict[str, str]:
    """The letters that are said to be no numbers, each with what it is."""
    kinds = "quaternion|octonion|sedenion|matri[xc]e?|element|vector|operator"
    patterns = (
        rf"(?P<parts>{PARTS}) (?:be|is|are|denotes?) (?P<kind>(?:[\w-]+ ){{0,4}}?(?:{kinds}))",
        rf"(?P<kind>(?:\w+ )?(?:{kinds}))s? (?P<parts>{PARTS})(?! ?-)",
    )
    found: dict[str, str] = {}
    for phrase in (x for pattern in patterns for x in re.finditer(pattern, outline)):
        kind = re.sub(rf"\b(?:{QUANTIFIERS}|real|for|of|the) ", "", phrase["kind"])
        found |= {x: kind for m in re.findall("[0-9]+", phrase["parts"]) for x in lists.get(int(m), ())}
    return found
