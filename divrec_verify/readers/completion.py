"""The multiplication table that some relations and associativity determine.

Each relation is multiplied by units on both sides, and elimination finds what follows for two factors.
The table is then shown in the strict text, so no verdict rests on this search.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import Any

from ..base.limits import within
from ..language.spelling import Spelling
from ..language.syntax import Name, Node, Number, Operation, Place, error, integer_of, names_in

Word = tuple[int, ...]  # a product of units
Polynomial = dict[Word, Any]  # with fractions, or SymPy's rational functions of the parameters
_LONGEST = 4  # factors in a consequence
_MOST = 7  # units


class Completion:
    def __init__(self, units: list[str], chains: list[list[Node]], at: Place) -> None:
        self.units, self.at = units, at
        if len(units) > _MOST:
            raise error(f"relations are read for at most {_MOST} units; write `algebra table(...)`", at)
        self.one, self.scalars = _field(sorted(names_in(*(x for chain in chains for x in chain)) - {*units}))
        within("order", sum(map(len, chains)), "the number of relations", at=at)
        relations = [
            _plus(self._polynomial(x), self._polynomial(chain[-1]), -1)
            for chain in chains
            for x in chain[:-1]
        ]
        self.rules: dict[Word, Polynomial] = {}  # each word equals that combination of lower ones
        while relations:
            known = {*self.rules}
            for consequence in self._consequences(relations):
                self._enter(consequence)
            relations = [
                _plus(x, {w: self.one}, -1) for w, x in self.rules.items() if w not in known and len(w) < 3
            ]
        for a, b in product(range(len(units)), repeat=2):
            if (a, b) not in self.rules:
                advice = "add a relation, or write `algebra table(...)`"
                raise error(f"these relations do not determine {units[a]}*{units[b]}; {advice}", at)

    def _polynomial(self, node: Node) -> Polynomial:
        if isinstance(node, Name):
            return (
                {(self.units.index(node.name),): self.one}
                if node.name in self.units
                else {(): self.scalars[node.name]}
            )
        if isinstance(node, Number) and (value := integer_of(node)) is not None:
            return _plus({}, {(): self.one}, value)
        operator, operands = (node.operator, node.operands) if isinstance(node, Operation) else ("", ())
        if operator == "^" and 0 < (exponent := integer_of(operands[1]) or 0) <= _LONGEST:
            operator, operands = "*", operands[:1] * exponent
        parts = list(map(self._polynomial, operands)) if operator in ("+", "-", "*", "/") else []
        if operator == "+":
            return reduce(_plus, parts)
        if operator == "-":
            return _plus({}, parts[0], -1)
        if operator == "/" and [*parts[0]] == [()]:
            return {(): self.one / parts[0][()]}
        if operator == "*" and sum(max(map(len, x), default=0) for x in parts) <= _LONGEST:
            return reduce(_times, parts)
        raise error(f"a relation holds integers, parameters, and products of up to {_LONGEST} units", node.at)

    def _consequences(self, relations: list[Polynomial]) -> Iterator[Polynomial]:
        for f in filter(None, relations):
            for length in range(_LONGEST - max(map(len, f)) + 1):
                for word, cut in product(product(range(len(self.units)), repeat=length), range(length + 1)):
                    yield {(*word[:cut], *w, *word[cut:]): c for w, c in f.items()}

    def _reduced(self, f: Polynomial) -> Polynomial:
        while word := max((w for w in f if w in self.rules), key=_rank, default=None):
            f = _plus({w: c for w, c in f.items() if w != word}, self.rules[word], f[word])
        return f

    def _enter(self, f: Polynomial) -> None:
        if f := self._reduced(f):
            word = max(f, key=_rank)
            if len(word) < 2:
                advice = "octonions need `algebra octonion` or `algebra triples(...)`"
                raise error(
                    f"no associative algebra has these relations between independent units; {advice}", self.at
                )
            self.rules[word] = {w: -c / f[word] for w, c in f.items() if w != word}

    def _product(self, a: int, b: int) -> Polynomial:
        return self._reduced({(a, b): self.one})

    def has_conjugate(self) -> bool:
        """Whether x times x with its units negated is always a scalar."""
        pairs = product(range(len(self.units)), repeat=2)
        return all({*_plus(self._product(a, b), self._product(b, a))} <= {()} for a, b in pairs)

    def text(self) -> str:
        if self.units in (["i", "j", "k"], ["e1", "e2", "e3"]) and self._is_quaternion():
            squares = [self._spelled(self._product(a, a)) for a in (0, 1)]
            return "quaternion" if squares == ["-1", "-1"] else f"quaternion({', '.join(squares)})"
        pairs = product(range(len(self.units)), repeat=2)
        products = (
            f"{self.units[a]}*{self.units[b]} = {self._spelled(self._product(a, b))}" for a, b in pairs
        )
        return f"table({', '.join([*self.units, *products])})"

    def _is_quaternion(self) -> bool:
        has_squares = all([*self._product(a, a)] == [()] for a in (0, 1))
        return has_squares and self._product(0, 1) == {(2,): self.one} == _plus({}, self._product(1, 0), -1)

    def _spelled(self, f: Polynomial) -> str:
        terms = []
        for word, c in sorted(f.items()):
            scalar = str(c).replace("**", "^")
            scalar = f"({scalar})" if " " in scalar else scalar
            factor = {"1": "", "-1": "-"}.get(scalar, f"{scalar}*")
            terms.append(factor + self.units[word[0]] if word else scalar)
        return " + ".join(terms).replace("+ -", "- ") or "0"


def _field(parameters: list[str]) -> tuple[Any, dict[str, Any]]:
    """Its one, and the parameters in it."""
    if not parameters:
        return Fraction(1), {}
    import sympy  # it is slow to load

    field, *symbols = sympy.field([sympy.Symbol(Spelling().name(x)) for x in parameters], sympy.QQ)
    return field.one, dict(zip(parameters, symbols, strict=True))


def _rank(word: Word) -> tuple[int, Word]:
    return len(word), word


def _plus(f: Polynomial, g: Polynomial, factor: Any = 1) -> Polynomial:
    total = dict(f)
    for word, c in g.items():
        total[word] = total.get(word, 0) + c * factor
    return {word: c for word, c in total.items() if c}


def _times(f: Polynomial, g: Polynomial) -> Polynomial:
    return reduce(_plus, ({u + v: c * d} for u, c in f.items() for v, d in g.items()), {})
