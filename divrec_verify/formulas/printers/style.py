"""What typesetting needs to know of a file."""

from dataclasses import dataclass, field

from ...language.spelling import Spelling


@dataclass(frozen=True)
class Style:
    sequences: frozenset[str] = frozenset()  # these take their index as a subscript
    nonassociative: frozenset[str] = frozenset()
    spelling: Spelling = field(default_factory=Spelling)
