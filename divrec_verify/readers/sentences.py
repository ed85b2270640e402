"""Statements to the sentences of a draft: what each one defines or claims."""

import re
from itertools import pairwise

from ..language.builtins import LETTERS
from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Number,
    Operation,
    children,
    error,
    integer_of,
    names_in,
    operands_of,
    operation,
    walk,
)
from .algebras import algebra_sentence, declare_algebra
from .arguments import Arguments, without_arguments
from .binders import local_names
from .declarations import declare_symbols
from .doubts import Doubt, Doubts
from .draft import Draft, Range, Relation, Sentence
from .expressions import Reducer
from .grammar import parse
from .ranges import read_range
from .rows import clause_of
from .scanner import Token, split
from .statements import Statement
from .vocabulary import FIRST_FUNCTIONS, INDICES, Vocabulary, is_name, learn
from .words import Words


def drafted(statements: list[Statement], rivals: frozenset[Doubt] = frozenset()) -> Draft:
    draft = _declared(statements)
    draft.doubts = Doubts(rivals)
    statements, arguments = without_arguments(statements, draft)
    file = _File(draft, learn(statements, draft), Arguments(draft, arguments))
    for statement in statements:
        draft.doubts.claim = statement.at if statement.is_claim else None
        _StatementReader(file, statement).read()
    _find_formulas(draft)
    return draft


def vocabulary_of(statements: list[Statement]) -> Vocabulary:
    """Also for a text that is only part of a problem."""
    return learn(statements, _declared(statements))


def _declared(statements: list[Statement]) -> Draft:
    draft = Draft()
    declare_algebra(statements, draft)
    declare_symbols(statements, draft)
    _take_words(draft, [token for statement in statements for token in statement.tokens if is_name(token)])
    return draft


def _take_words(draft: Draft, names: list[Token]) -> None:
    if long := [t for t in names if len(t.text) > (80 if t.style == "quoted" else 40)]:
        raise error("a name has at most 40 characters, or 80 in backquotes", long[0].at)
    draft.words = {t.text for t in names}
    bold = {t.text: t for t in names if t.is_bold and t.text not in (*draft.units, "e")}
    for name in {t.text for t in names if not t.is_bold} & {*bold}:
        draft.notes.append((bold[name].at[0], f"the bold {name} and the plain {name} are read as one name"))


class _File:
    """What the statements so far have defined."""

    def __init__(self, draft: Draft, vocabulary: Vocabulary, arguments: Arguments) -> None:
        self.draft, self.vocabulary, self.arguments = draft, vocabulary, arguments
        self.scalars = draft.scalars()
        self.starts: dict[tuple[str, int], Node] = {}
        self.last_claim: Sentence | None = None


class _StatementReader:
    def __init__(self, file: _File, statement: Statement) -> None:
        self.file, self.draft, self.statement = file, file.draft, statement
        tokens = statement.tokens
        letters = {t.text for t in tokens if is_name(t) and len(t.text) == 1 and not t.is_bold}
        letters |= {"x"} if statement.keyword == "polynomial" else set()
        self.words = Words(self.draft, file.vocabulary, letters, local_names(statement, file.vocabulary))
        self.reducer = Reducer(self.draft, file.vocabulary, {t.at for t in tokens if t.is_spaced})

    def read(self) -> None:
        statement, keyword = self.statement, self.statement.keyword
        if keyword in ("title", "note"):
            self._text()
        elif keyword == "algebra" and (arguments := statement.parts[0][1:]):
            sentence = algebra_sentence(self.draft.algebra, self._parsed(arguments), self.reducer.expression)
            self.draft.sentences.append(sentence)
        elif keyword == "polynomial":
            self._polynomial(statement.parts[0])
        elif statement.is_claim or not keyword:
            if not statement.parts:
                raise error("expected an equation", statement.at)
            parts = list(map(self._parsed, statement.parts))
            (self._claims if keyword else self._definitions)(parts, self._ranges(parts))

    def _ranges(self, parts: list[Node]) -> list[Range]:
        """One for each part."""
        equations = [*parts, *map(self._parsed, self.statement.given)]
        used = {name for equation in equations for name in names_in(*_sides_or_self(equation))}
        doubts, found = self.draft.doubts, dict[tuple[Token, ...], Range]()
        clauses = [tuple(clause_of(self.statement, position, doubts)) for position in range(len(parts))]
        for clause in dict.fromkeys(clauses):
            found[clause] = read_range(list(clause), self._condition, used, doubts)
            self.reducer = self.reducer.under(*map(Name, found[clause].indices))
        return [found[clause] for clause in clauses]

    def _parsed(self, part: list[Token]) -> Node:
        tree = parse(self.file.arguments.dropped(self.words.read(part)))
        is_equality = isinstance(tree, Call) and tree.name == "Eq" and len(tree.operands) == 2
        return Relation(children(tree), ("=",), at=tree.at) if is_equality else tree

    def _condition(self, part: list[Token]) -> Node:
        node = self._parsed(part)
        if isinstance(node, Relation):
            return Relation(tuple(map(self.reducer.expression, node.sides)), node.signs, at=node.at)
        return node

    def _text(self) -> None:
        statement, claim = self.statement, self.file.last_claim
        if statement.parts or not statement.label:
            raise error(f'expected {statement.keyword} "some text"', statement.at)
        if statement.keyword == "title":
            self.draft.title = statement.label
        elif claim:
            claim.remark = f"{claim.remark} {statement.label}".strip()
        else:
            raise error("a note belongs after the claim that it is about", statement.at)

    def _polynomial(self, tokens: list[Token]) -> None:
        """Perhaps as `p(x) = ...` or `... = 0`."""
        head, vocabulary = split(tokens, "=")[0], self.file.vocabulary
        shape = "".join("x" if is_name(t) else t.kind[0] for t in head)
        is_named = bool(re.fullmatch(r"(x\{)?x(_.)?[(\[]x[)\]]\}?", shape)) and len(tokens) > len(head) + 1
        is_named = is_named and head[0].text not in vocabulary
        tree = self._parsed(tokens[len(head) + 1 :] if is_named else tokens)
        sides = list(_sides(tree)) if isinstance(tree, Relation) else [tree]
        if len(sides) > 2 or (is_named and sides[1:] not in ([], [Number("0")])):
            raise error("expected one polynomial", sides[-1].at)
        body = sides[0] if len(sides) == 1 else operation("+", sides[0], operation("-", sides[1]))
        roots = Call("roots", (self.reducer.polynomial(body),), at=body.at)
        self.draft.sentences.append(Sentence("claim", roots, Operation("set", ()), self.statement.at))

    def _claims(self, parts: list[Node], ranges: list[Range]) -> None:
        statement, previous = self.statement, self.file.last_claim
        if statement.keyword == "mended" and (previous is None or previous.role == "claim"):
            raise error("`mended` belongs after the `misprint` that it mends", statement.at)
        given = self._given()
        for part in parts[1:]:
            self._refuse_condition(*_sides(part)[:2])
        for part, stated in zip(parts, ranges, strict=True):
            for left, right in pairwise(_sides(part)):
                self._claim(left, right, stated).given = given

    def _given(self) -> dict[Name, Node]:
        raw: dict[Name, Node] = {}
        for *names, value in (_sides(self._parsed(part)) for part in self.statement.given):
            for name in names:
                if not isinstance(name, Name) or name.is_built_in or name in raw:
                    advice = "a claim has no hypotheses, and other definitions need a statement of their own"
                    raise error(f"expected a new name, as in `where r = 2`; {advice}", name.at)
                raw[name] = value
        self.reducer = self.reducer.under(*raw)
        return {name: self.reducer.expression(value) for name, value in raw.items()}

    def _refuse_condition(self, left: Node, right: Node) -> None:
        """As the n = 0 of `claim a(n) = 1, n = 0`."""
        if not isinstance(left, Name) or left in walk(right):
            return
        is_index = left.name in INDICES and left.name not in self.file.vocabulary.own
        is_letter = left.name in LETTERS and left.name not in self.file.vocabulary.own
        if is_index or left in self.draft.parameters or (is_letter and integer_of(right) is not None):
            raise error(f"this may be a claim or a condition; write `where {left.name} = ...`", left.at)

    def _claim(self, raw_left: Node, raw_right: Node, stated: Range) -> Sentence:
        statement, reducer = self.statement, self.reducer
        left = reducer.expression(raw_left)
        is_list = isinstance(left, Call) and left.name == "roots"
        right = operation("set", *reducer.items(raw_right)) if is_list else reducer.expression(raw_right)
        claim = Sentence("claim", left, right, statement.at, stated, statement.keyword, statement.label)
        self.draft.sentences.append(claim)
        self.file.last_claim = claim
        return claim

    def _definitions(self, parts: list[Node], ranges: list[Range]) -> None:
        waiting: list[Node] = []  # the alpha of `alpha, beta = roots(...)`
        sentences = self.draft.sentences
        count = len(sentences)
        for position, (part, stated) in enumerate(zip(parts, ranges, strict=True)):
            if isinstance(part, Name) and part is not parts[-1]:
                waiting.append(part)
                continue
            *raw_heads, raw_value = _sides(part)
            heads = list(
                dict.fromkeys(map(self.reducer.expression, raw_heads))
            )  # a[n_] := a[n] = ... has one
            value = self.reducer.under(*children(heads[0])).expression(raw_value)
            if isinstance(value, Call) and value.name == "roots" and len(heads) == 1:
                names = [*waiting, *heads]
                if len({*names}) < len(names):
                    raise error("the roots need distinct names", heads[0].at)
                listed = operation("list", *map(self._new_name, names))
                sentences.append(Sentence("roots", listed, value, listed.at))
                waiting = []
            elif waiting:
                raise error("several names need roots(POLYNOMIAL) on the right", waiting[0].at)
            else:
                for head in heads:
                    self._definition(head, value, stated, is_chain=len(heads) > 1)
                sentences[-1].has_own_range |= position + 1 in self.statement.clauses
        if self.statement.clauses and all(sentence.kind != "recurrence" for sentence in sentences[count:]):
            raise error("`for` belongs after a claim or a recurrence", self.statement.at)

    def _definition(self, head: Node, value: Node, stated: Range, is_chain: bool) -> None:
        sentences = self.draft.sentences
        if isinstance(head, Name):
            sentences.append(Sentence("constant", self._new_name(head), value, head.at))
        elif isinstance(head, Apply) and not head.is_built_in and (index := _start_index(head)) is not None:
            if self.file.starts.get((head.name, index)) != value:  # else it is merely repeated
                sentences.append(Sentence("start", head, value, head.at))
            self.file.starts[head.name, index] = value
        elif is_chain:
            raise error("only constants and start values can be chained with =", head.at)
        else:
            sentences.append(Sentence("recurrence", head, value, head.at, stated))

    def _new_name(self, node: Node) -> Name:
        if not isinstance(node, Name):
            raise error("expected a name", node.at)
        if node.is_built_in:
            raise error(f"this is the built-in {node.name}; choose another name", node.at)
        if self.draft.owns_unit(node.name):
            raise error(f"{node.name} is a unit of the algebra; choose another name", node.at)
        if node.name in self.file.scalars:
            raise error(f"{node.name} is defined twice", node.at)
        self.file.scalars.add(node.name)
        return node


def _find_formulas(draft: Draft) -> None:
    """f(x, y) = ... is a formula unless f has start values, which may stand anywhere in the file."""
    stepped, scalars = draft.heads("start"), draft.scalars()
    for sentence in draft.of_kind("recurrence"):
        head, conditions = sentence.left, sentence.range.conditions
        variables = {x.name for x in children(head) if isinstance(x, Name) and not x.is_built_in}
        is_own = isinstance(head, Apply) and not head.is_built_in and head.name not in stepped
        if isinstance(head, Apply) and is_own and len(variables) == len(head.operands):
            if head.name in FIRST_FUNCTIONS and not variables.isdisjoint(scalars):
                advice = "a claim starts with `claim`, and a formula needs another name or other variables"
                raise error(f"this would define {head.name} anew; {advice}", head.at)
            is_customary = all(c.operator == ">=" and c.operands[1] == Number("0") for c in conditions)
            is_kept = sentence.has_own_range and not is_customary  # n >= 0 does not forbid going backwards
            sentence.kind, sentence.range = "formula", Range(conditions=conditions if is_kept else [])
        elif len(conditions) > 1 or not all(isinstance(c.operands[0], Name) for c in conditions):
            raise error("the range of a recurrence is one lower bound, such as `for n >= 2`", head.at)


def _sides(node: Node) -> tuple[Node, ...]:
    if not isinstance(node, Relation):
        raise error("expected an equation, LEFT = RIGHT", node.at)
    for sign, side in zip(node.signs, node.sides[1:], strict=True):
        if sign != "=":
            raise error(f"only equations are decided, and this is {sign}", side.at)
    return node.sides


def _sides_or_self(node: Node) -> tuple[Node, ...]:
    return node.sides if isinstance(node, Relation) else (node,)


def _start_index(head: Apply) -> int | None:
    if len(head.operands) != 1:
        return None
    (argument,) = head.operands
    index = integer_of(argument)
    if index is None and isinstance((operands_of(argument, "-") or (argument,))[0], Number):
        raise error("the index of a start value is an integer of at most 9 digits", argument.at)
    return index
