"""The error for valid input that cannot be turned into a Coq proof."""

from ..base.errors import UndecidedError, brief
from ..language.printer import text
from ..language.syntax import Node


class Unsupported(UndecidedError):
    """The input uses a feature that Coq proofs do not cover, or the search for a proof gave up.

    `piece` is a noun phrase that completes the sentence "Coq proofs do not cover ...".
    """

    def __init__(self, piece: str) -> None:
        super().__init__(f"Coq proofs do not cover {piece}")


def unsupported(piece: Node, reason: str = "") -> Unsupported:
    """Return an Unsupported error that quotes the expression `piece`, followed directly by `reason`."""
    return Unsupported(brief(text(piece)) + reason)
