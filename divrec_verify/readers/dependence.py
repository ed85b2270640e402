"""Which expressions of a draft are built, through its definitions, from nodes of some kind."""

from collections.abc import Callable, Iterator, Mapping

from ..language.syntax import Apply, Name, Node, walk
from .draft import Draft, Unit, Variable

# A scalar is ("", name), a sequence or a formula is (name, ""), and a variable is (its owner, name).
Key = tuple[str, str]


class Dependence:
    """Errs on the side of yes: a formula's variable depends on all the arguments that it is given."""

    def __init__(self, draft: Draft, is_source: Callable[[Node], bool]) -> None:
        self._is_source = is_source
        reached: list[Key] = []
        users: dict[Key | None, list[Key]] = {}
        for key, node in _definitions(draft):
            for x in walk(node):
                if is_source(x):
                    reached.append(key)
                elif not (isinstance(x, Variable) and key == (x.owner, "")):  # that follows each call
                    users.setdefault(_key(x), []).append(key)
        for key in reached:
            reached += users.pop(key, [])
        self._found = {*reached}

    def holds(self, node: Node) -> bool:
        return any(self._is_source(x) or _key(x) in self._found for x in walk(node))

    @property
    def names(self) -> set[str]:
        """Of the constants, sequences and formulas."""
        return {owner or name for owner, name in self._found if not (owner and name)}


def _key(node: Node) -> Key | None:
    if isinstance(node, Variable):
        return node.owner, node.name
    if isinstance(node, Name) and not isinstance(node, Unit):
        return "", node.name
    return (node.name, "") if isinstance(node, Apply) else None


def _definitions(draft: Draft) -> Iterator[tuple[Key, Node]]:
    """Each name, with each expression that it may take its value from."""
    for sentence in draft.of_kind("constant", "roots", "start", "formula"):
        heads = walk(sentence.left) if sentence.kind == "roots" else [sentence.left]
        yield from ((key, sentence.right) for key in map(_key, heads) if key)
    yield from _recurrences(draft)
    variables = {_key(formula.left): formula.variables for formula in draft.of_kind("formula")}
    variables |= {_key(s.left): ["", *s.family_parameters] for s in draft.of_kind("start") if s.family}
    for call in (x for x in walk(*draft.expressions()) if isinstance(x, Apply)):
        for variable, argument in zip(variables.get(_key(call), ()), call.operands, strict=False):
            yield from [((call.name, variable), argument)] if variable else ()


def _recurrences(draft: Draft) -> Iterator[tuple[Key, Node]]:
    """A sequence that has an equation to itself is not defined by another, in which it is forcing."""
    stepped, equations = draft.heads("start"), draft.of_kind("recurrence")
    bodies = {s.left.name: s.right for s in draft.of_kind("formula") if isinstance(s.left, Apply)}
    mentions = [_applied(equation.expressions, bodies) & stepped for equation in equations]
    alone = {name for names in mentions if len(names) == 1 for name in names}
    for equation, names in zip(equations, mentions, strict=True):
        for name in names - alone or names:
            yield from (((name, ""), side) for side in (equation.left, equation.right))


def _applied(nodes: list[Node], bodies: Mapping[str, Node]) -> set[str]:
    """The sequences and formulas in them, also by way of other formulas."""
    found, pending = set[str](), list(nodes)
    while pending:
        new = {x.name for x in walk(pending.pop()) if isinstance(x, Apply)} - found
        found |= new
        pending += [bodies[name] for name in new if name in bodies]
    return found
