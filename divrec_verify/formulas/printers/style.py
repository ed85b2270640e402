"""The facts about a problem file that decide how its expressions are typeset."""

from dataclasses import dataclass, field

from ...language.spelling import Spelling


@dataclass(frozen=True)
class Style:
    """Says which names are sequences, which need brackets in products, and how names are spelled."""

    sequences: frozenset[str] = frozenset()  # the names that take their index as a subscript, as in a_n
    nonassociative: frozenset[str] = frozenset()  # the names whose products depend on their brackets
    spelling: Spelling = field(default_factory=Spelling)
