"""The comments by which an author steers an audit."""

from dataclasses import dataclass, replace

from ..base.errors import InputError
from ..readers.lines import DECLARATIONS
from ..readers.reader import written_statements
from ..readers.relations import units_of
from ..readers.scanner import Token
from ..readers.statements import Statement
from ..readers.vocabulary import declared_name, heads
from .blocks import Comment, Math
from .claims import Claims
from .equations import Equation, tokens_of
from .letters import GENERAL, Key, head_of, key_of
from .outlines import serials
from .passages import Passage
from .problems import NotRead
from .roles import Roles
from .scopes import ALGEBRA, FIELD, Definition
from .uses import uses_of


@dataclass
class Steering:
    """What the comments so far say of the equations to come."""

    skips_display: bool = False
    skips_inline: bool = False
    range: list[Token] | None = None  # of the next display
    last: Math | None = None  # row of a display

    def note(self, comment: Comment) -> bool:
        """Whether it is a `skip` or a range, which waits for its equation."""
        words = [] if comment.is_gap else comment.text.split()
        if words and words[0].rstrip(",:.") == "skip" and "=" not in words[1:2]:  # a reason may follow
            self.skips_inline |= words[1:2] == ["inline"]
            self.skips_display |= words[1:2] != ["inline"]
            return True
        clause = _range(comment) if words[:1] == ["for"] else None
        self.range = clause or self.range
        return bool(clause)

    def mark(self, math: Math) -> None:
        if not math.is_display:
            math.is_skipped, self.skips_inline = self.skips_inline, False
            return
        if math.is_continued and self.last:
            math.is_skipped, math.range = self.last.is_skipped, self.last.range
        else:
            math.is_skipped, math.range = self.skips_display, self.range
            self.skips_display, self.range = False, None
        self.last = math

    def follow(self, comment: Comment, roles: Roles, claims: Claims) -> tuple[list[Passage], list[Key]]:
        """For statements, or a part of the text that is missing. With the names that they define."""
        math = Math(comment.text, comment.spot, is_comment=True)
        if comment.is_gap:
            is_skipped, self.skips_display = self.skips_display, False
            return [Passage(math, "skipped" if is_skipped else "not read", reason=comment.text)], []
        try:
            listed = written_statements(tokens_of(comment.text, comment.spot.line, next(serials)))
            if not listed:
                raise InputError("expected a statement, a range or `skip`")
            keys = [key for x in listed if x.keyword != "claim" for key in _define(x, math, roles)]
            passages = [_claim(x, math, claims) for x in listed if x.keyword == "claim"]
            return [Passage(math, "definition")] * bool(keys) + passages, keys
        except (InputError, NotRead) as fault:
            reason = fault.message if isinstance(fault, InputError) else fault.reason
            return [Passage(math, "not read", reason=f"in this comment: {reason}", advice="")], []


def _range(comment: Comment) -> list[Token] | None:
    try:
        claim, *more = written_statements(
            tokens_of(f"claim 0 = 0 {comment.text}", comment.spot.line, next(serials))
        )
    except InputError:
        return None
    return None if more or len(claim.parts) > 1 or claim.given else claim.clauses.get(1)


def _claim(statement: Statement, comment: Math, claims: Claims) -> Passage:
    if len(statement.parts) != 1 or statement.given or len(statement.clauses) > 1:
        raise InputError("give each claim and each definition a statement of its own")
    math = replace(comment, labels=[(comment.spot.line, statement.label)] * bool(statement.label))
    return claims.passage(Equation(math, replace(statement, label="")), steered=[])


def _define(statement: Statement, math: Math, roles: Roles) -> list[Key]:
    scope = roles.scope
    if statement.keyword in DECLARATIONS:
        *names, last = statement.parts or [[]]
        cut = next((m for m, token in enumerate(last) if token.word == "in"), len(last))
        entries = [(_key(x), replace(statement, parts=[[*x, *last[cut:]]])) for x in (*names, last[:cut])]
    elif statement.keyword == "field":
        entries = [(FIELD, statement)]
    elif statement.keyword == "algebra" or (not statement.keyword and units_of(statement.parts)):
        entries = [(ALGEBRA, replace(statement, parts=[x])) for x in statement.parts]
    elif not statement.keyword:
        entries = [(key, statement) for key in _defined(statement, roles)]
    else:
        raise InputError(f"`{statement.keyword}` has no meaning in a document")
    for key in dict(entries):
        statements = [own for x, own in entries if x == key]
        definition = Definition(statements, math, roles.number, scope.depth, is_pinned=True)
        if key[1] == GENERAL and key in scope.definitions and scope.definitions[key].sentence == roles.number:
            scope.assign(key, None, is_temporary=False)
        roles.enter(key, definition, "naming")
    return list(dict(entries))


def _key(tokens: list[Token]) -> Key:
    if not (name := declared_name(tokens)):
        raise InputError("expected a name")
    return key_of(name)


def _defined(statement: Statement, roles: Roles) -> list[Key]:
    known = roles.scope.definitions
    found = [_key(x) if len(x) == 1 else head_of(x, known) for x in heads(statement) if x]
    found += [(name, GENERAL) for name in uses_of(statement, known).terms if None in found]
    if not any(found):
        raise InputError("this defines no name; a claim starts with `claim`")
    return list(filter(None, found))
