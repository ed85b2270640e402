"""One entry of an audit, before it is decided."""

from dataclasses import dataclass, field
from typing import Literal

from ..readers.statements import Statement
from .blocks import Math


@dataclass
class Passage:
    math: Math
    kind: Literal["claim", "definition", "not read", "skipped", "premise"]
    statements: list[Statement] = field(default_factory=list)  # a whole problem
    lines: list[int] = field(default_factory=list)  # of each equation of a chain
    reason: str = ""  # why it is not read
    advice: str = "skip"  # the comment that would settle it
    # A failure is a refutation only if there is no doubt, and the claim fails on each narrower range too.
    doubt: str = ""
    narrower: list[list[Statement]] = field(default_factory=list)
    rivals: list[list[Statement]] = field(default_factory=list)  # likewise, with j and k read the other way
    doubt_of_proof: str = ""
    algebras: set[str] = field(default_factory=set)  # that the prose names for it and its definitions
    # A proof stands only if it holds with these letters as quaternions too.
    letters: list[str] = field(default_factory=list)
    as_elements: list[Statement] = field(default_factory=list)
    premises: list[int] = field(default_factory=list)  # passages that must be proved for any verdict to stand
    redefines: str = ""  # the name of which it may in truth be a new definition
    has_own_table: bool = False  # the document may multiply the octonions' units in another way
    is_reported: bool = True  # False for inline mathematics that is reported only if it is decided
    names: set[str] = field(default_factory=set)  # that it uses, of those that are defined
    variables: set[str] = field(default_factory=set)  # its indices and parameters
    operators: set[str] = field(default_factory=set)  # that it uses, of those that a text may define anew
