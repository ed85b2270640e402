"""Text in any spelling, to strict text, to a problem. A verdict is about the strict text alone."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ..base.errors import InputError
from ..language.builtins import CONSTANT_OF_SOLUTION, LETTERS
from ..language.problem import Problem
from ..language.resolution.resolve import resolve
from ..language.spelling import Spelling
from ..language.syntax import Place, error
from .conjugates import choose_conjugates
from .dependence import Dependence
from .doubts import Doubt
from .draft import Draft
from .encoding import decode
from .enumerations import with_plain_ranges
from .identity import mind_identity
from .indices import name_indices, sequence_names
from .latex import plain
from .mathematica import with_plain_calls
from .names import with_whole_names
from .norms import refuse_other_conjugates, with_bars_paired, with_stars
from .oeis import with_listed_cases, with_oeis_signs, with_series, without_signatures
from .products import refuse_entrywise, with_double_stars
from .relations import with_algebra
from .respelling import respelled
from .scanner import Token, scan
from .sentences import drafted
from .solutions import join_general_solutions, mind_commuting_solutions, with_constants
from .statements import Statement, statements
from .units import infer_algebra, is_unit, mark_names, refuse_plain_letters
from .where import substitute_given
from .writer import StrictText

# Each with the signs or words without which it has nothing to do.
_TOKEN_PASSES = (
    (with_plain_calls, ("lambda", "RSolve", "RSolveValue", "->")),
    (without_signatures, (".",)),
    (with_listed_cases, ("if",)),
    (with_oeis_signs, ("f", "Sum", "sum")),
    (with_plain_ranges, ("dots", "For", "If")),
    (with_bars_paired, ("|", r"\|")),
)


@dataclass
class Reading:
    text: str  # in the strict language
    problem: Problem  # that this text states
    notes: list[tuple[int, str]]  # a line, and the reading taken there
    doubts: list[Doubt]
    statements: list[Statement]  # that it was read from
    # The rest is only for showing results in the file's own style.
    spelling: Spelling
    words: set[str]  # every name in the file
    sequences: set[str]  # the names whose argument is an index
    noncentral: set[str]  # the names whose values may involve a unit
    nonassociative: frozenset[str]  # those names, if brackets may matter in this algebra

    @property
    def note_lines(self) -> tuple[str, ...]:
        return tuple(f"line {line}: {note}" for line, note in self.notes)

    @property
    def definition_notes(self) -> tuple[str, ...]:
        of_claims = {claim.at[0] for claim in self.problem.claims}
        return tuple(f"line {line}: {note}" for line, note in self.notes if line not in of_claims)

    @property
    def definition_lines(self) -> list[str]:
        """Of the strict text."""
        return [
            line
            for line in self.text.splitlines()
            if not re.match("(claim|misprint|mended|note|title) ", line)
        ]

    def rival(self, claim: Place, doubts: frozenset[Doubt]) -> "Reading":
        """The definitions and that one statement, with the other reading taken at these doubts."""
        definitions = [s for s in self.statements if not s.is_claim and s.keyword != "note"]
        own = [replace(s, keyword="claim") for s in self.statements if s.at == claim]
        return _reading([*definitions, *own], doubts)


def read(source: bytes | str) -> Reading:
    return _reading(statements_of(decode(source)))


def read_polynomial(source: bytes | str, algebra: str | None = None) -> Reading:
    """Declarations and constants, and last a polynomial p, which becomes the claim roots(p) = {}."""
    *before, last = statements_of(decode(source)) or [Statement("", (1, 1))]
    if last.keyword or len(last.parts) != 1:
        raise error("expected a polynomial, such as x^2 - i*x + 1 + k", last.at)
    if algebra:
        try:
            before += read(f"algebra {algebra}").statements
        except InputError as fault:
            raise InputError(f"in the algebra {algebra!r}: {fault.message}") from None
    return _reading([*before, replace(last, keyword="polynomial")])


def statements_of(source: str) -> list[Statement]:
    return _prepared(written_statements(scan(source)))


def read_statements(listed: list[Statement]) -> Reading:
    """For statements that were gathered from several places."""
    return _reading(_prepared(listed))


def written_statements(scanned: Iterable[Token]) -> list[Statement]:
    """After the passes that need to know nothing of the other statements."""
    tokens = list(plain(scanned))
    present = {x for token in tokens for x in (token.kind, token.text)}
    for change, signs in _TOKEN_PASSES:
        tokens = change(tokens) if not present.isdisjoint(signs) else tokens
    return list(statements(tokens))


def _prepared(listed: list[Statement]) -> list[Statement]:
    listed = respelled(with_stars(with_series(listed)))
    return with_constants(with_double_stars(with_algebra(with_whole_names(listed))))


def _reading(lines: list[Statement], rivals: frozenset[Doubt] = frozenset()) -> Reading:
    draft = drafted(lines, rivals)
    substitute_given(draft)
    name_indices(draft)
    mark_names(draft)
    mind_commuting_solutions(draft)
    join_general_solutions(draft)
    refuse_plain_letters(draft)
    refuse_entrywise(draft)
    mind_identity(draft)
    refuse_other_conjugates(draft)
    choose_conjugates(draft)
    infer_algebra(draft)
    spelling = _spelling(draft)
    noncentral = {*draft.units} - {"e0", *draft.scalars()} | Dependence(draft, is_unit).names
    noncentral |= {*filter(CONSTANT_OF_SOLUTION.fullmatch, draft.words - draft.scalars())}
    nonassociative = frozenset(() if draft.algebra in ("quaternion", "cyclic") else noncentral)
    strict = StrictText(draft, spelling, nonassociative)
    doubts = list(dict.fromkeys(draft.doubts.found))
    return Reading(
        text=strict.text,
        problem=resolve(strict.text, strict.locate),
        notes=sorted({*draft.notes, *((doubt.at[0], doubt.note) for doubt in doubts)}),
        doubts=doubts,
        statements=lines,
        spelling=spelling.hiding(*LETTERS) if draft.has_bold_units and draft.has_standard_units else spelling,
        words=draft.words,
        sequences=sequence_names(draft),
        noncentral=noncentral,
        nonassociative=nonassociative,
    )


def _spelling(draft: Draft) -> Spelling:
    own_units = [] if draft.has_standard_units else draft.units
    return Spelling(frozenset((*draft.scalars(), *own_units)), frozenset(draft.heads("start", "formula")))
