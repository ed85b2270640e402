"""The indices that a text leaves unsaid, as the n of `claim a(n) = 2^n`."""

from collections.abc import Iterable

from ..language.builtins import LETTERS, SEQUENCES
from ..language.functions import SUMS
from ..language.syntax import Apply, Call, Name, Node, Operation, error, names_in, operands_of, walk
from .draft import Draft, Range, Sentence, Unit, bound_names, free_names
from .vocabulary import INDICES


def name_indices(draft: Draft) -> None:
    """Give each recurrence and each claim all its indices, and note where a unit is hidden."""
    finder = _Finder(draft)
    for recurrence in draft.of_kind("recurrence"):
        finder.recurrence(recurrence)
    for claim in draft.of_kind("claim"):
        finder.claim(claim)
    for sentence in draft.sentences:
        finder.note_hidden_units(sentence)


def sequence_names(draft: Draft) -> set[str]:
    """A formula counts, unless it is one like p(x) = x^2 + 1, whose argument may be any element."""
    stepped = draft.heads("start") | ({*SEQUENCES} - draft.heads("formula"))
    found = set(stepped)
    for formula in draft.of_kind("formula"):
        terms = (x for x in walk(formula.right) if isinstance(x, Apply) and x.name in stepped)
        integers = {
            *INDICES,
            *LETTERS,
            *names_in(*(x.operands[0] for x in terms), *_integers_in(formula.right)),
        }
        if isinstance(formula.left, Apply) and not integers.isdisjoint(formula.variables):
            found.add(formula.left.name)
    return found


def units_like_indices(sentence: Sentence, sequences: set[str]) -> set[str]:
    """The units that, written by their letters, would be read as indices."""
    terms = (x for x in walk(*sentence.expressions) if isinstance(x, Apply) and x.name in sequences)
    found = {x.name for x in walk(*terms) if isinstance(x, Unit)}
    return found & {*LETTERS}


def _integers_in(*nodes: Node) -> list[Node]:
    """The operands that must be integers, where a unit makes no sense."""
    found: list[Node] = []
    for node in walk(*nodes):
        if isinstance(node, Call) and node.name in (*SUMS, "binomial", "Binomial"):
            found += node.operands[-2:]
        found += operands_of(node, "^")[1:]
    return found


def _require_integers(uses: list[Name], claim: Sentence, indices: list[str]) -> None:
    """`for all x, y` may be about any elements. Only for a polynomial in one x is that the same."""
    bounded = names_in(*claim.range.conditions)
    loose = [x for x in uses if x.name not in bounded]
    if loose and (len({*loose}) > 1 or not names_in(*claim.expressions) <= {*indices}):
        x = loose[0].name
        advice = f"write `for all integers {x}`, or declare `param {x}` or `element {x}`"
        raise error(f"nothing shows that {x} is an integer: {advice}", loose[0].at)


def _refuse_existential(nodes: list[Node], uses: list[Name]) -> None:
    """In the case `n = 2m`, an m that stands nowhere else means `for some m`."""
    for cases in (x for x in walk(*nodes) if isinstance(x, Call) and x.name == "cases"):
        inside = {id(x) for x in walk(cases)}
        local = {x.name for x in uses} - {x.name for x in uses if id(x) not in inside}
        tests = (test for row in cases.operands for test in operands_of(row, "if")[1:])
        for side in (x for test in tests for x in (*operands_of(test, "="), *operands_of(test, "!="))):
            if isinstance(side, Operation) and (names := sorted(local & names_in(side))):
                raise error(
                    f"this may mean `for some {names[0]}`; write a remainder, as in n mod 2 = 0", side.at
                )


class _Finder:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.scalars = draft.scalars()
        self.sequences, self.stepped = sequence_names(draft), draft.heads("start")
        self.usual = {*INDICES}  # with the letters that the file's recurrences use

    def _undeclared(self, nodes: Iterable[Node]) -> list[Name]:
        return [x for node in nodes for x in free_names(node) if x.name not in self.scalars]

    def _subscripts(self, nodes: list[Node], undeclared: list[Name]) -> list[str]:
        """Those of the undeclared names that stand in the index of a sequence."""
        own = {id(x) for x in undeclared}
        terms = (x for x in walk(*nodes) if isinstance(x, Apply) and x.name in self.sequences)
        indices = (y for x in terms for y in (x.operands[:1] if x.name in self.stepped else x.operands))
        return [x.name for x in walk(*indices) if isinstance(x, Name) and id(x) in own]

    def recurrence(self, recurrence: Sentence) -> None:
        sides, stated = [recurrence.left, recurrence.right], recurrence.range
        for term in (x for x in walk(*sides) if isinstance(x, Apply)):
            if term.name not in self.sequences and term.name not in self.draft.heads("formula"):
                raise error(f"{term.name} has no start values: give {term.name}(0) and so on", term.at)
        names = list(dict.fromkeys([*stated.indices[:1], *self._subscripts(sides, self._undeclared(sides))]))
        if len(names) != 1:
            found = f"has the indices {', '.join(names)}" if names else "defines nothing"
            advice = "a recurrence has one index, and a claim starts with `claim`"
            raise error(f"this equation {found}; {advice}", recurrence.at)
        recurrence.range = Range(names, names if stated.unbounded else [], stated.conditions)
        self.usual.add(names[0])

    def claim(self, claim: Sentence) -> None:
        """A unit's letter is an index only where it stands for an integer."""
        nodes, stated = claim.expressions, claim.range
        uses = self._undeclared(nodes)
        undeclared = dict.fromkeys(x.name for x in uses)
        subscripts, integers = {*self._subscripts(nodes, uses)}, names_in(*_integers_in(*nodes))
        possible = (self.usual - {*self.draft.units}) | (self.usual & integers) | ({*LETTERS} & subscripts)
        indices = list(dict.fromkeys([*stated.indices, *(x for x in undeclared if x in possible)]))
        _refuse_existential(nodes, [x for x in uses if x.name in {*indices} - {*stated.indices}])
        self._refuse_calls(uses, {*indices} - {*stated.indices})
        loose = {*stated.indices} - {*self.usual, *LETTERS, *stated.unbounded} - subscripts - integers
        _require_integers([x for x in uses if x.name in loose], claim, indices)
        claim.range = Range(indices, stated.unbounded, stated.conditions)
        for name in self.usual.intersection(undeclared, LETTERS) - {*indices}:
            self.draft.notes.append((claim.at[0], f"{name} is the unit here, since it indexes no sequence"))

    def _refuse_calls(self, undeclared: list[Name], indices: set[str]) -> None:
        """In t(2n) = 2t(n), t is more likely a sequence that the file forgot than an index."""
        uses = [x for x in undeclared if x.name in indices]
        bare = {x.name for x in uses if x.at not in self.draft.before_brackets}
        for x in (x for x in uses if x.name not in bare):
            advice = f"define the sequence, or for the index write {x.name}*(...)"
            raise error(f"{x.name} is not defined, and stands only before brackets: {advice}", x.at)

    def note_hidden_units(self, sentence: Sentence) -> None:
        for name in sentence.variables:
            self._note_hidden(name, sentence.at[0], "index")
        for x in bound_names(*sentence.expressions):
            self._note_hidden(x.name, x.at[0], "bound variable")
        for x in (x for node in sentence.expressions for x in free_names(node)):
            if x.name in LETTERS and x.name in self.scalars and x.name not in sentence.variables:
                self._note_hidden(x.name, x.at[0], "parameter" if x in self.draft.parameters else "constant")

    def _note_hidden(self, name: str, line: int, role: str) -> None:
        if name in LETTERS and name in self.draft.units:
            note = f"{name} is the {role} here"
            if self.draft.has_standard_units:
                note += f"; the unit is {'ij or e3' if name == 'k' else f'e{LETTERS[name]}'}"
            self.draft.notes.append((line, note))
