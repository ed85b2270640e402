"""The passages of a document, in order."""

from ..readers.encoding import decode
from .blocks import Block, Boundary
from .outlines import outline_of
from .passages import Passage
from .phrases import Condition
from .problems import Gatherer
from .reading import SentenceReader
from .scopes import Scope
from .sentences import sentences
from .units import units_of_document


def passages_of(file: str, source: bytes | str) -> list[Passage]:
    """Raises InputError for a document that is not well formed, or is past a limit."""
    blocks = _blocks(file, decode(source))
    reader = SentenceReader(Gatherer(Scope(), units_of_document(blocks)))
    nesting = _Nesting(reader.gatherer)
    for part in sentences(blocks):
        if not isinstance(part, Boundary):
            reader.read(outline_of(part))
            continue
        nesting.cross(part)
        if part.kind != "item":
            reader.start_paragraph(is_in_same_scope=part.kind == "paragraph")
    return reader.passages


def _blocks(file: str, text: str) -> list[Block]:
    """Only the parser that is needed is loaded."""
    if file.lower().endswith(".tex"):
        from .latex import latex_blocks

        return latex_blocks(file, text)
    from .markdown import markdown_blocks

    return markdown_blocks(file, text)


class _Nesting:
    """Gives the gatherer the scope of each place."""

    def __init__(self, gatherer: Gatherer) -> None:
        self.gatherer = gatherer
        self.outer: list[Scope] = []
        self.before_list: list[Condition] | None = None  # what was supposed there

    def cross(self, boundary: Boundary) -> None:
        scope = self.gatherer.scope
        if boundary.kind == "item":
            self._start_item(scope)
            return
        self.before_list = None
        if boundary.kind == "section":
            scope.end_section()
        elif scope.role is None:
            scope.end_paragraph()
        if boundary.kind == "open":
            self.outer.append(scope)
            self.gatherer.scope = scope.inner(boundary.role)
        elif boundary.kind == "close":
            self.gatherer.scope = self.outer.pop()
            self.gatherer.scope.take_from(scope)

    def _start_item(self, scope: Scope) -> None:
        """What one item supposes may not be meant for the next."""
        if self.before_list is None:
            self.before_list = [*scope.supposed.conditions]
        scope.earlier.conditions += scope.supposed.conditions[len(self.before_list) :]
        scope.supposed.conditions = [*self.before_list]
