"""What the names of a document mean at one place in it, and what has been supposed there."""

from dataclasses import dataclass, field, replace

from ..readers.statements import Statement
from .blocks import Math, Role
from .letters import GENERAL, Key, order_of
from .phrases import Condition

ALGEBRA: Key = ("", "algebra")
FIELD: Key = ("", "field")
ELEMENT = "it is said to be no number, but some"  # starts the fault of such a letter


@dataclass(eq=False)
class Definition:
    statements: list[Statement]  # none if it was not read
    math: Math
    sentence: int  # the number of the one that it is in
    depth: int  # of the environments around it
    fault: str = ""  # why it was not read
    is_pinned: bool = False  # it comes from a comment
    algebra: str = ""  # that the prose names for it
    famous: frozenset[str] = frozenset()  # the well-known sequences that its sentence names
    is_incidental: bool = False  # it is an abbreviation in a theorem, or after a `where`
    replaces: bool = False  # it took the place of another definition of its name

    @property
    def has_cases(self) -> bool:
        return any(t.text == "cases" for s in self.statements for t in s.tokens)

    def is_recurrence_of(self, name: str) -> bool:
        return any(order_of(s.parts[0], name) for s in self.statements)


@dataclass
class Suppositions:
    conditions: list[Condition] = field(default_factory=list)
    unread: set[str] = field(default_factory=set)  # letters of which something was said that is not read
    word: str = ""  # that may be a condition

    def copy(self) -> "Suppositions":
        return Suppositions([*self.conditions], {*self.unread}, self.word)


@dataclass(frozen=True)
class Section:
    """What its heading, or a sentence in it, says of all the rest."""

    word: str = ""  # that may be a condition
    algebra: str = ""
    start: int = 0  # the number of its heading, among the sentences


@dataclass
class Scope:
    """The document's top level, or one environment."""

    role: Role | None = None
    definitions: dict[Key, Definition] = field(default_factory=dict)
    # For the rest of the environment or paragraph.
    supposed: Suppositions = field(default_factory=Suppositions)
    earlier: Suppositions = field(default_factory=Suppositions)  # which may or may not still hold
    remarks: dict[str, int] = field(default_factory=dict)  # unread in passing: by letter, the last sentence
    scalars: set[str] = field(default_factory=set)  # letters that are said to be numbers
    parameters: set[str] = field(default_factory=set)  # letters that definitions have used without a value
    mentions: set[str] = field(default_factory=set)  # sequences that the text has spoken of
    premises: dict[str, list[int]] = field(default_factory=dict)  # passages that may in truth redefine a name
    hidden: dict[Key, Definition | None] = field(default_factory=dict)  # that come back after this paragraph
    negative: set[str] = field(default_factory=set)  # letters that may have been called negative
    section: Section = Section()
    depth: int = 0

    def inner(self, role: Role) -> "Scope":
        """What the paragraph around it supposed may not be meant for it."""
        earlier = self.earlier.copy()
        earlier.conditions += self.supposed.conditions
        earlier.unread |= self.supposed.unread
        role = "proof" if self.role == "proof" else role
        earlier.unread.update(self.remarks)
        self.remarks = {}
        return Scope(
            role,
            {**self.definitions},
            earlier=earlier,
            scalars={*self.scalars},
            parameters={*self.parameters},
            mentions={*self.mentions},
            premises={**self.premises},
            negative={*self.negative},
            section=self.section,
            depth=self.depth + 1,
        )

    def take_from(self, inner: "Scope") -> None:
        """A theorem leaves its new names behind, a definition all that it defines, and the others nothing."""
        if inner.role not in ("definition", "theorem"):
            return
        inner.end_paragraph()
        taken = {name for name, slot in self.definitions if slot == GENERAL}
        for key, definition in inner.definitions.items():
            is_new = (
                key not in self.definitions and key[0] not in taken and not is_parameter(key, self.parameters)
            )
            if self.definitions.get(key) is not definition and (is_new or inner.role == "definition"):
                self.definitions[key] = replace(definition, depth=self.depth)
        if inner.role == "definition":
            self.definitions = {key: x for key, x in self.definitions.items() if key in inner.definitions}
            self.earlier.unread |= inner.unread & inner.parameters
        self.scalars, self.parameters, self.premises = inner.scalars, inner.parameters, inner.premises

    def assign(self, key: Key, definition: Definition | None, is_temporary: bool) -> None:
        """None takes the definition away. A temporary change lasts until the end of the paragraph."""
        if is_temporary:
            self.hidden.setdefault(key, self.definitions.get(key))
        else:
            self.hidden.pop(key, None)
        self.definitions.pop(key, None)
        self.definitions |= {key: definition} if definition else {}

    def end_paragraph(self) -> None:
        """Temporary definitions end. What was supposed may or may not still hold."""
        for key, definition in list(self.hidden.items()):
            self.assign(key, definition, is_temporary=False)
        self.earlier.conditions += self.supposed.conditions
        self.earlier.unread |= self.supposed.unread
        self.supposed = Suppositions()

    def doubt(self, letters: set[str] | None) -> None:
        """What was supposed of these letters, or of all, may no longer be meant."""
        conditions = self.supposed.conditions
        self.supposed.conditions = [x for x in conditions if letters is not None and not x.letters & letters]
        self.earlier.conditions += [x for x in conditions if letters is None or x.letters & letters]

    def forget(self, before: int) -> None:
        """A passing remark of an earlier sentence. In an environment, or of a parameter, it stays."""
        if self.role is None:
            self.earlier.unread |= self.parameters & self.remarks.keys()
            self.remarks = {x: sentence for x, sentence in self.remarks.items() if sentence >= before}

    @property
    def unread(self) -> set[str]:
        """The letters of which something may have been said that still holds."""
        return {*self.supposed.unread, *self.earlier.unread, *self.remarks}

    def end_section(self) -> None:
        """Ranges, and what was said of parameters, may be meant for the whole document."""
        self.end_paragraph()
        self.earlier.unread = self.unread & self.parameters
        self.remarks, self.negative, self.section = {}, set(), Section()

    def is_outdated(self, key: Key) -> bool:
        """Whether a recurrence has been defined since this constant was."""
        since = self.definitions[key].sentence
        return any(
            slot == GENERAL and definition.sentence > since and definition.is_recurrence_of(name)
            for (name, slot), definition in self.definitions.items()
        )

    def family(self, name: str) -> list[Key]:
        """A sequence's start values and its general term."""
        return [key for key in self.definitions if key[0] == name and key[1]]


def spelled(key: Key) -> str:
    name, slot = key
    return "the algebra" if key == ALGEBRA else f"{name}_{slot}" if slot and slot != GENERAL else name


def is_parameter(key: Key, parameters: set[str]) -> bool:
    return key[1] != GENERAL and spelled(key) in parameters
