"""A problem given as SymPy objects, perhaps beside text, as one text for the reader."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import BooleanAtom

from ..base.errors import InputError, brief
from ..language.builtins import ARBITRARY, CONSTANT_OF_SOLUTION, CONSTANTS, SEQUENCES, standard_units
from ..language.functions import FUNCTIONS
from ..language.printer import Printer
from ..language.spelling import Spelling
from ..language.syntax import names_in
from .reader import Reading, statements_of
from .sentences import drafted, vocabulary_of
from .sympy_assumptions import allows, index_range, require_plain_index
from .sympy_expressions import Converter, free_symbols, name_of
from .vocabulary import INDICES, is_name

_COLLECTIONS = (list, tuple, set, sympy.Tuple)
_TERMS = (AppliedUndef, sympy.Indexed)
_BUILT_IN = frozenset((*FUNCTIONS, *CONSTANTS, *SEQUENCES, *standard_units(64)))
_MARKED = Spelling(_BUILT_IN)  # every built-in name gets its @, so that no other name can hide it


class Translation:
    """A commuting symbol is an index if it is n or stands where an integer must, and else a parameter."""

    def __init__(self, parts: Sequence[Any], spelled_types: tuple[type, ...]) -> None:
        """Values of `spelled_types` stand for their `str`."""
        self.spelled_types = (str, *spelled_types)
        self.converter = Converter()
        self.parts = list(self._flat(parts))
        statements = statements_of("\n".join(part for part in self.parts if isinstance(part, str)))
        self.vocabulary = vocabulary_of(statements)
        self.words = {token.text for s in statements for token in s.tokens if is_name(token)}
        self.sequence: str | None = None  # named by a part y(n), as for rsolve

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(sorted(self.converter.notes))

    def text(self, claims: Sequence[Any]) -> str:
        """Those of the `claims` that are text have their keyword."""
        for part in self.parts[1:]:
            if isinstance(part, _TERMS) and _is_general(part):
                self.sequence = name_of(part)
        definitions = self.parts[:1] + [
            x for x in self.parts[1:] if not (isinstance(x, _TERMS) and _is_general(x))
        ]
        lines = [line for part in definitions for line, _ in self._equations(part)]
        is_general = self._has_no_start_values(lines)
        in_definitions = dict(self.converter.symbols)
        stated = [(claim, list(self._equations(claim))) for claim in self._flat(claims)]
        self.words |= {word for x in claims if isinstance(x, str) for word in re.findall(r"[A-Za-z]\w*", x)}
        for name, symbol in in_definitions.items():
            if self._is_index(name):
                require_plain_index(symbol)
        for claim, equations in stated:
            keyword = "" if isinstance(claim, str) else "claim "
            lines += [f"{keyword}{line}{self._range(symbols)}" for line, symbols in equations]
        return "\n".join(lines + self._declarations({*in_definitions}, is_general))

    def _has_no_start_values(self, definitions: list[str]) -> bool:
        try:
            sentences = drafted(statements_of("\n".join(definitions))).of_kind("start")
        except InputError:  # it will be met again, in the whole text
            return False
        return any(ARBITRARY in names_in(sentence.right) for sentence in sentences)

    def terms(self, values: Sequence[Any]) -> str:
        """One on each line, after the declarations of their symbols."""
        lines = list(map(self._spelled, values))
        return "\n".join([*(f"param {Spelling().name(name)}" for name in self.converter.symbols), *lines])

    def polynomial(self) -> str:
        """SymPy puts the commuting variable first in each product; a coefficient belongs on its left."""
        self.converter.commuting_last = True
        return "\n".join(line for part in self.parts for line, _ in self._equations(part))

    def _flat(self, parts: Any) -> Iterator[Any]:
        """A list of values becomes a mapping from 0 on."""
        for part in parts:
            if not isinstance(part, _COLLECTIONS):
                yield part
            elif not isinstance(part, set) and all(map(self._is_value, part)):
                yield dict(enumerate(part))
            else:
                yield from self._flat(part)

    def _is_value(self, x: Any) -> bool:
        if isinstance(x, sympy.Expr):
            return not x.has(*_TERMS)
        return isinstance(x, (int, float, Fraction, *self.spelled_types)) and not isinstance(x, str)

    def _equations(self, part: Any) -> Iterator[tuple[str, set[Any]]]:
        """Of text, an `Eq`, an expression that equals zero, or a mapping. Each with its free symbols."""
        if isinstance(part, str):
            yield part, set()
            return
        pairs = [(part, 0)]
        if isinstance(part, Mapping | sympy.Dict):
            pairs = [(self._term(key), value) for key, value in part.items()]
        elif isinstance(part, sympy.Eq):
            pairs = [(part.lhs, part.rhs)]
        for sides in pairs:
            symbols = {x for side in sides if hasattr(side, "free_symbols") for x in free_symbols(side)}
            yield " = ".join(map(self._spelled, sides)), symbols

    def _term(self, key: Any) -> Any:
        """An integer stands for the term with that index."""
        if isinstance(key, bool) or not isinstance(key, int | sympy.Integer):
            return key
        terms = (term for x in self.parts if isinstance(x, sympy.Basic) for term in x.atoms(*_TERMS))
        names = {self.sequence} if self.sequence else {name_of(term) for term in terms if _is_general(term)}
        names = names or self.vocabulary.indexed - {*SEQUENCES}
        if len(names) != 1:
            raise InputError("say which sequence the start values are of, as in {y(0): 1}")
        return sympy.Function(names.pop())(key)

    def _spelled(self, value: Any) -> str:
        if isinstance(value, self.spelled_types):
            self.words |= {*re.findall(r"[A-Za-z]\w*", str(value))}
            return str(value)
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            value = sympy.Rational(value.numerator, value.denominator)
        elif isinstance(value, sympy.Poly):
            value = value.as_expr()
        if isinstance(value, BooleanAtom):
            raise InputError(f"SymPy has itself decided this Eq to be {value}; pass evaluate=False")
        if not isinstance(value, sympy.Expr | sympy.MatrixBase | float):
            raise InputError(f"{brief(repr(value))} is no expression")
        if isinstance(value, float) or value.has(sympy.Float):
            raise InputError(f"{brief(str(value))} holds a float, which is not exact; use Rational")
        return Printer(_MARKED).show(self.converter.node(value, {}))

    def _is_index(self, name: str) -> bool:
        if name in self.vocabulary.own:
            return False
        is_usual = name == "n" or (name in INDICES and name in self.words)
        return name in self.converter.indices or (is_usual and not self.converter.symbols[name].is_Dummy)

    def _range(self, symbols: set[Any]) -> str:
        taken = {*self.words, *self.converter.symbols, *self.converter.elements}
        halves = (name for m in count() if (name := f"h{m or ''}") not in taken)
        indices = sorted((x for x in symbols if x.is_commutative and self._is_index(x.name)), key=str)
        ranges = (index_range(x, Spelling().name(x.name), next(halves)) for x in indices)
        return "".join(f" for {condition}" for conditions in ranges for condition in conditions)

    def _declarations(self, of_definitions: set[str], is_general: bool) -> list[str]:
        """The C0 that `rsolve` gives where there are no start values is no parameter."""
        lines = []
        for name, symbol in sorted(self.converter.symbols.items()):
            if symbol.is_Dummy and name in self.words:
                raise InputError(f"the Dummy {name} is not the {name} of the text; give it another name")
            if self._is_index(name) or name in self.vocabulary.own:
                continue
            if CONSTANT_OF_SOLUTION.fullmatch(name) and name not in of_definitions and is_general:
                if len(symbol.assumptions0) > 1:
                    raise InputError(f"the constant {name} of a general solution can have no assumptions")
                continue
            if self.words and name in self.vocabulary.units:
                raise InputError(f"the symbol {name} commutes, so it is not the unit; use commutative=False")
            if name in self.words and name in _BUILT_IN:
                raise InputError(f"the symbol {name} would hide the {name} of the text; give it another name")
            lines.append(f"param {Spelling().name(name)}")
        return lines

    def require_as_meant(self, reading: Reading) -> None:
        """What only the whole problem shows."""
        problem, converter = reading.problem, self.converter
        for name in sorted(converter.functions - {*problem.indexed}):
            raise InputError(f"the function {name} is not defined: give its recurrence and its start values")
        for name in sorted(converter.elements):
            if any(x.name == name and x.is_built_in for x in problem.arbitrary):
                continue
            if name not in problem.scalars or problem.scalars[name].role not in ("constant", "unit"):
                advice = f"for any element of the algebra, add the text `element {name}`"
                raise InputError(f"the symbol {name} does not commute, and is no unit or constant; {advice}")
        if converter.has_conjugates and any(x.kind == "complex" and x.is_even for x in reading.doubts):
            raise InputError(
                "SymPy's conjugate and re act on I as well as the units; give text, with conj or re"
            )
        for name in sorted(converter.in_components & reading.noncentral):
            if not self._is_index(name):
                raise InputError(
                    f"SymPy has multiplied {name} into a Quaternion as if it commuted; give text"
                )
        for product, names in converter.products:
            self._mind_rearranging(product, names, reading)

    def _mind_rearranging(self, product: Any, names: list[set[str]], reading: Reading) -> None:
        """SymPy sorts what it takes to commute, and drops brackets, before we see a product."""
        noncentral = reading.noncentral - {*filter(self._is_index, self.converter.symbols)}
        mixed = [
            x for x, own in zip(product.args, names, strict=True) if own & noncentral or not x.is_commutative
        ]
        shown = brief(str(product)) if len(mixed) > 1 else ""
        if len(mixed) > 1 and any(x.is_commutative for x in mixed):
            advice = "make its functions and symbols with commutative=False"
            raise InputError(f"SymPy may have reordered the factors of {shown}: {advice}")
        if sum(x.has(sympy.conjugate) for x in mixed) > 1:
            raise InputError(f"SymPy may have made {shown} by conjugating without reversing; give text")
        if len(mixed) > 2 and reading.nonassociative:
            self.converter.notes.add(
                "SymPy's products are read from left to right; UnevaluatedExpr keeps a bracket"
            )

    def excludes(self, values: Mapping[str, str]) -> bool:
        """Whether the assumptions of the symbols rule out these values of the parameters."""
        symbols = self.converter.symbols
        is_restricted = (name for name in values if name in symbols and len(symbols[name].assumptions0) > 1)
        return not all(
            re.fullmatch("[-0-9/]+", values[x]) and allows(symbols[x], values[x]) for x in is_restricted
        )


def _is_general(term: Any) -> bool:
    return bool(free_symbols(term))
