"""Statements to the sentences of a draft: what each one defines or claims."""

import re

from ..language.syntax import (
    error,
)
from .algebras import algebra_sentence, declare_algebra
from .arguments import Arguments, without_arguments
from .claims import claims_of, polynomial_claim
from .declarations import declare_field, declare_symbols
from .definitions import Definitions, find_formulas
from .doubts import Doubt, Doubts
from .draft import Draft, Sentence
from .faces import Faces
from .families import bind_family_parameters
from .general import add_arbitrary_starts
from .learning import learn
from .mathematica import with_linear_recurrences
from .parser import StatementParser
from .piecewise import join_pieces
from .scanner import Token
from .statements import Statement
from .systems import write_out_systems
from .vocabulary import Vocabulary, is_name


def drafted(statements: list[Statement], rivals: frozenset[Doubt] = frozenset()) -> Draft:
    draft = _declared(statements)
    draft.doubts = Doubts(rivals)
    statements = with_linear_recurrences(statements, draft.words, draft.doubts)
    statements, arguments = without_arguments(statements, draft)
    vocabulary, definitions = learn(statements, draft), Definitions(draft)
    vocabulary.indexed |= _entries_in_claims(statements, draft, vocabulary)
    faces = Faces(statements, draft)
    claim: Sentence | None = None  # the last one
    for statement in statements:
        draft.doubts.claim = statement.at if statement.is_claim else None
        faces.mind(statement)
        parser = StatementParser(statement, draft, vocabulary, Arguments(draft, arguments))
        if statement.keyword == "mended" and (claim is None or claim.role == "claim"):
            raise error("`mended` belongs after the `misprint` that it mends", statement.at)
        if statement.is_claim:
            draft.sentences += claims_of(parser)
            claim = draft.sentences[-1]
        elif statement.keyword == "polynomial":
            draft.sentences.append(polynomial_claim(parser))
        elif statement.keyword == "algebra" and (bracket := statement.parts[0][1:]):
            draft.sentences.append(
                algebra_sentence(draft.algebra, parser.tree(bracket), parser.reducer.expression)
            )
        elif statement.keyword in ("title", "note"):
            _read_text(statement, draft, claim)
        elif not statement.keyword:
            definitions.read(parser)
    join_pieces(draft)
    write_out_systems(draft)
    add_arbitrary_starts(draft)
    find_formulas(draft)
    bind_family_parameters(draft)
    return draft


def _entries_in_claims(statements: list[Statement], draft: Draft, vocabulary: Vocabulary) -> set[str]:
    """The X1 and X2 of a sequence X of vectors, which only its definitions show."""
    unknown = {
        x for x in draft.words if x not in vocabulary and re.sub("[0-9x]+$", "", x) in vocabulary.indexed
    }
    definitions = [s for s in statements if not s.is_claim and s.keyword != "note"]
    if not unknown or len(definitions) == len(statements):
        return set()
    return unknown & drafted(definitions).heads("start")


def vocabulary_of(statements: list[Statement]) -> Vocabulary:
    """Also for a text that is only part of a problem."""
    return learn(statements, _declared(statements))


def _declared(statements: list[Statement]) -> Draft:
    draft = Draft()
    declare_field(statements, draft)
    declare_algebra(statements, draft)
    declare_symbols(statements, draft)
    _take_words(draft, [token for statement in statements for token in statement.tokens if is_name(token)])
    return draft


def _take_words(draft: Draft, names: list[Token]) -> None:
    if long := [t for t in names if len(t.text) > (80 if t.style == "quoted" else 40)]:
        raise error("a name has at most 40 characters, or 80 in backquotes", long[0].at)
    draft.words = {t.text for t in names}


def _read_text(statement: Statement, draft: Draft, claim: Sentence | None) -> None:
    """A title, or a note on the last claim."""
    if statement.parts or not statement.label:
        raise error(f'expected {statement.keyword} "some text"', statement.at)
    if statement.keyword == "title":
        draft.title = statement.label
    elif claim:
        claim.remark = f"{claim.remark} {statement.label}".strip()
    else:
        raise error("a note belongs after the claim that it is about", statement.at)
