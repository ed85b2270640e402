"""The passages of a document, in order."""

from dataclasses import replace

from ..readers.encoding import decode
from .blocks import Block, Boundary
from .outlines import outline_of
from .passages import Passage
from .phrases import Condition
from .problems import Gatherer
from .reading import SentenceReader
from .runins import with_run_ins
from .scopes import Scope
from .sentences import sentences
from .units import units_of_document


def passages_of(file: str, source: bytes | str) -> list[Passage]:
    """Raises InputError for a document that is not well formed, or is past a limit."""
    blocks = _blocks(file, decode(source))
    reader = SentenceReader(Gatherer(Scope(), units_of_document(blocks)))
    nesting = _Nesting(reader.gatherer)
    is_heading = False
    for part in sentences(with_run_ins(blocks)):
        if not isinstance(part, Boundary):
            reader.read(outline_of(part), is_heading)
            continue
        nesting.cross(part)
        is_heading = part.kind == "section" or (is_heading and part.kind == "title")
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
        self.outer: list[tuple[Scope, str]] = []  # each with the kind of the boundary at which it was left
        self.before_list: list[Condition] | None = None  # what was supposed there

    @property
    def _opened_by(self) -> str:
        return self.outer[-1][1] if self.outer else ""

    def cross(self, boundary: Boundary) -> None:
        if boundary.kind == "item":
            self._start_item(self.gatherer.scope)
            return
        self.before_list = None
        is_step = self._opened_by == "title" and boundary.kind == "run-in" and boundary.role != "proof"
        if self._opened_by in ("title", "run-in") and boundary.kind != "paragraph" and not is_step:
            self._close()
        scope = self.gatherer.scope
        if boundary.kind == "section":
            scope.end_section()
        elif scope.role is None:
            scope.end_paragraph()
        elif self._opened_by == "run-in":
            self._may_end(scope)
        if boundary.kind in ("open", "title", "run-in"):
            self.outer.append((scope, boundary.kind))
            self.gatherer.scope = scope.inner(boundary.role)
        elif boundary.kind == "close":
            while self._opened_by in ("title", "run-in"):
                self._close()
            self._close()

    def _close(self) -> None:
        inner, (self.gatherer.scope, _) = self.gatherer.scope, self.outer.pop()
        self.gatherer.scope.take_from(inner)

    def _may_end(self, scope: Scope) -> None:
        """After a paragraph it is not clear whether a name has its meaning from inside or from outside."""
        scope.end_paragraph()
        for key, outer in self.outer[-1][0].definitions.items():
            inner = scope.definitions.get(key, outer)
            if inner is not outer and scope.role != "definition":
                fault = "it is not clear whether that part of the text has ended"
                scope.definitions[key] = replace(inner, statements=[], fault=fault)

    def _start_item(self, scope: Scope) -> None:
        """What one item supposes may not be meant for the next."""
        if self.before_list is None:
            self.before_list = [*scope.supposed.conditions]
        scope.earlier.conditions += scope.supposed.conditions[len(self.before_list) :]
        scope.supposed.conditions = [*self.before_list]
