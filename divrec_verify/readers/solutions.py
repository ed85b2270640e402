"""What a claim about every solution, or about the general one, leaves unsaid."""

from itertools import groupby

from ..language.builtins import ARBITRARY
from ..language.functions import COMPLEX
from ..language.syntax import NOWHERE, Apply, Call, Name, Node, Number, error, matrix_node, walk
from .draft import AnyElement, Draft, Sentence
from .general import terms_in
from .scanner import Token
from .statements import Statement
from .units import is_unit
from .vocabulary import fixed_subscript


def with_constants(statements: list[Statement]) -> list[Statement]:
    """In a claim, C[1] and C_1 are C1, if no definition has a C."""
    if any(t.text == "C" for s in statements if not s.is_claim for t in s.tokens):
        return statements
    has_C = (s.is_claim and any(t.text == "C" for t in s.tokens) for s in statements)
    return [
        s.with_parts(_numbered) if is_changed else s for s, is_changed in zip(statements, has_C, strict=True)
    ]


def _numbered(tokens: list[Token]) -> list[Token]:
    found, position = [], 0
    while position < len(tokens):
        token, (suffix, end) = tokens[position], fixed_subscript(tokens, position)
        if [t.kind for t in tokens[position + 1 : position + 4]] == ["[", "number", "]"]:
            suffix, end = f"_{tokens[position + 2].text}", position + 4
        is_constant = token.word == "C" and suffix[1:].isdigit()
        found.append(
            token.made("atom", f"C{suffix[1:]}")._replace(style="built-in") if is_constant else token
        )
        position = end if is_constant else position + 1
    return found


def mind_commuting_solutions(draft: Draft) -> None:
    """Who writes no unit and names no algebra may think only of solutions that are numbers."""
    starts = [s for s in draft.of_kind("start") if isinstance(s.right, AnyElement)]
    nodes = list(walk(*draft.expressions())) if starts else []
    if (
        not starts
        or draft.algebra_at != NOWHERE
        or any(is_unit(x) and not isinstance(x, AnyElement) for x in nodes)
    ):
        return
    draft.doubts.claim = None
    note = "the solutions are taken among the quaternions; for numbers, give parameters as start values"
    has_conjugates = any(isinstance(x, Call) and x.name in ("conj", "re", "norm", *COMPLEX) for x in nodes)
    if draft.doubts.takes_rival("numbers", starts[0].at, note, is_even=has_conjugates):
        for start in starts:
            start.right = Call("coordinate", (Name(ARBITRARY, is_built_in=True), Number("0")), at=start.at)


def join_general_solutions(draft: Draft) -> None:
    """The equations of one statement share their constants, so they are one claim about a column."""
    general = [s for s in draft.of_kind("claim") if _holds_constants(s.left, s.right)]
    statements = [list(group) for _, group in groupby(general, lambda s: s.at)]
    formulas = {s.left.name: s for s in draft.of_kind("formula") if isinstance(s.left, Apply)}
    for system in _systems(draft, formulas) if len(statements) > 1 else ():
        subjects: dict[Node, tuple[Node, ...]] = {}  # by constant
        for claims in statements:
            sides = [side for s in claims for side in (s.left, s.right)]
            subject = tuple(s.right if _holds_constants(s.left) else s.left for s in claims)
            constants = [x for x in walk(*sides) if isinstance(x, AnyElement)]
            is_about_it = not system.isdisjoint(terms_in(formulas, *sides))
            if is_about_it and any(subjects.setdefault(x, subject) != subject for x in constants):
                advice = "state them in one claim, with commas between, or use other constants"
                raise error(f"two claims on one solution share their constants: {advice}", claims[0].at)
    for first, *others in statements:
        if others:
            _join(draft, first, others)


def _holds_constants(*nodes: Node) -> bool:
    return any(isinstance(x, AnyElement) for x in walk(*nodes))


def _systems(draft: Draft, formulas: dict[str, Sentence]) -> list[set[str]]:
    """The sets of sequences that recurrences connect."""
    stepped, found = draft.heads("start"), list[set[str]]()
    for equation in draft.of_kind("recurrence"):
        names = {*terms_in(formulas, *equation.expressions)} & stepped
        found = [*(x for x in found if not x & names), names.union(*(x for x in found if x & names))]
    return found


def _join(draft: Draft, first: Sentence, others: list[Sentence]) -> None:
    if any(other.range != first.range for other in others):
        raise error("the general solution of a system needs one range for all its sequences", first.at)

    def column(entries: list[Node]) -> Node:
        return matrix_node([entry] for entry in entries)

    claims = [first, *others]
    first.left, first.right = column([s.left for s in claims]), column([s.right for s in claims])
    draft.sentences = [s for s in draft.sentences if all(s is not other for other in others)]
