"""What has no proof in Coq."""

from ..base.errors import UndecidedError, brief
from ..language.printer import text
from ..language.syntax import Node


class Unsupported(UndecidedError):
    def __init__(self, piece: str) -> None:
        super().__init__(f"Coq proofs do not cover {piece}")


def unsupported(piece: Node, reason: str = "") -> Unsupported:
    return Unsupported(brief(text(piece)) + reason)
