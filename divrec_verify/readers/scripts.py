"""How far a power or a subscript without braces reaches: over one token, or over all of 2n + 1."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .doubts import Doubts
from .scanner import Token, group_end

_MOST = 2  # terms that a subscript is tried with


@dataclass
class Scripts:
    """Of one equation, whose words have been read."""

    tokens: list[Token]
    may_be_index: Callable[[str], bool]
    doubts: Doubts

    def chosen(self) -> list[Token]:
        """Records each doubt. Returns the tokens with braces where a longer reach is chosen."""
        tokens, result = self.tokens, list(self.tokens)
        positions = [m for m, token in enumerate(tokens[:-2]) if token.kind in ("^", "_")]
        uses_braces = any(map(self._has_braced_sum, positions))  # then its writer knows that they are needed
        counts = Counter(token.text for token in tokens if token.kind == "sequence")
        for position in reversed(positions):
            is_recurrence = self.doubts.claim is None and counts[tokens[position - 1].text] > 1
            if end := self._longer_reach(position, is_even=is_recurrence and not uses_braces):
                inside = tokens[position + 1 : end]
                result[position + 1 : end] = [inside[0].made("{"), *inside, inside[-1].made("}")]
        return result

    def _has_braced_sum(self, script: int) -> bool:
        group = self.tokens[script + 1 : group_end(self.tokens, script + 1)]
        return self.tokens[script].kind == "_" and any(t.kind in ("+", "-") for t in group[2:])

    def _longer_reach(self, script: int, is_even: bool) -> int | None:
        """Where the script ends, if a rival is taken. Read short, a_n+1 = 2a_n would define a constant."""
        tokens, end = self.tokens, None
        short = script + 2 + (tokens[script + 1].kind == "-")
        if tokens[short - 1].kind not in ("number", "name"):
            return None
        product = self._end_of_product(short)
        if product > short and self._takes("script", script, short, product, is_even=False):
            end = product
        if all(token.kind != "name" for token in tokens[script + 1 : product]):
            return end
        for count, total in enumerate(self._ends_of_terms(product), 1):
            is_plausible = tokens[script].kind == "_" or self._is_idle_coefficient(total - 1)
            is_open = is_even and (self._is_idle_coefficient(total - 1) or not self._has_factor(total - 1))
            if is_plausible and self._takes(f"script of {count} terms", script, short, total, is_open):
                end = total
        return end

    def _takes(self, kind: str, script: int, short: int, long: int, is_even: bool) -> bool:
        sign, inside = self.tokens[script].text, self.tokens[script + 1 : short]
        first, rest = ("".join(t.text for t in run) for run in (inside, self.tokens[short:long]))
        apart = f"{sign}{first} {rest[0]} {rest[1:]}" if rest[0] in "+-" else f"{sign}{first}*{rest}"
        advice = f"write {sign}{{{first}{rest}}} or {apart}"
        note = f"in {sign}{first}{rest} only {first} is under the {sign}; {advice}"
        return self.doubts.takes_rival(kind, inside[0].at, note, is_even)

    def _attached(self, position: int) -> Token | None:
        """The token there, if no space stands before it."""
        return next((token for token in self.tokens[position : position + 1] if not token.is_spaced), None)

    def _is_idle_coefficient(self, position: int) -> bool:
        """As the 1 of (-1)^n+1F_n."""
        return self.tokens[position].text == "1" and self._has_factor(position)

    def _has_factor(self, position: int) -> bool:
        factor = self._attached(position + 1)
        return factor is not None and factor.kind in ("name", "sequence")

    def _end_of_product(self, position: int) -> int:
        """After the indices that follow with no space, and have no script of their own."""
        while (token := self._attached(position)) and token.kind == "name" and token.style != "built-in":
            has_script = any(t.kind in ("^", "_") for t in self.tokens[position + 1 : position + 2])
            if has_script or not self.may_be_index(token.text):
                break
            position += 1
        return position

    def _ends_of_terms(self, position: int) -> Iterator[int]:
        """After each number or index that is added with no space."""
        for _ in range(_MOST):
            sign, first = self._attached(position), self._attached(position + 1)
            if not (sign and first and sign.kind in ("+", "-")):
                return
            end = self._end_of_product(position + 1 + (first.kind == "number"))
            if end == position + 1:
                return
            yield (position := end)
