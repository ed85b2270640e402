"""Which plain letters a document uses as units, and whether its algebra is the usual one."""

import re
from dataclasses import dataclass, replace

from .blocks import Block, Math
from .kinds import OTHER_ALGEBRA

_BY_TABLE = re.compile(r"multiplication table|multipl[^.]{0,60}\btable\b|\btable\b[^.]{0,40}multipl")
_BOLD = re.compile(r"\\(?:mathbf|boldsymbol|bm|textbf|vec|hat|bf)\s*\{?\s*[ijk]\b|(?<![A-Za-z])e\}?_\{?[123]")
_NAMED = re.compile(r"\\mathbb\s*\{?[HO]")
_NUMBER_K = re.compile(r"_\{\s*k\s*,|,\s*k\s*\}|\^\{\(k\)\}")
_PRODUCT_OF_UNITS = re.compile(r"e\}?_\{?i\}*\s*(?:\\[a-z]+\{?)?e\}?_\{?j")
_NO_LETTERS = re.compile(
    r"\\(?:begin|end|text\w*|mbox|label|tag|operatorname|mathrm)\s*\{[^{}]*\}"
    r"|[_^]\s*(?:\{[^{}]*\}|\w)|\\[A-Za-z]+"
)


@dataclass(frozen=True)
class Units:
    letters: frozenset[str]  # the plain ones
    is_noncommutative: bool  # whether the document is about such an algebra at all
    is_bold: bool  # then plain letters are something else
    has_number_k: bool  # as in the k-Fibonacci numbers
    other: str  # words of it that name another algebra than Hamilton's
    largest: str  # of the algebras that it names
    has_own_table: bool  # for the octonions, of which there are many

    def readings(self, statements: list[set[str]], numbers: set[str]) -> list["Units"]:
        """How statements with these letters may mean j and k, the likelier first. None if k is both."""
        groups = [letters & {*"ijk"} for letters in statements]
        used = {x for group in groups for x in group}
        as_units = replace(self, letters=self.letters | {"j", "k"}, is_noncommutative=True)
        as_numbers = replace(self, letters=self.letters - {"k"})
        is_number = self.has_number_k or "k" in numbers
        if self.is_bold or used <= {"i"} or ("k" not in used and "j" in self.letters):
            return [self]
        if any({"j", "k"} <= group for group in groups) and "j" in self.letters:
            return [] if is_number and {"k"} in groups else [as_units]
        if self.has_number_k and "k" in used:
            return [as_numbers]
        is_unit = len(used) > 1 or ("k" in self.letters and not is_number)
        return [as_units, as_numbers] if is_unit else [as_numbers, as_units]


def units_of_document(blocks: list[Block]) -> Units:
    prose = " ".join(" ".join(x for x in blocks if isinstance(x, str)).lower().split())
    formulas = [x.text for x in blocks if isinstance(x, Math)]
    mathematics = " ".join(formulas)
    has_letters = any(map(_has_plain_units, formulas))
    is_named = bool(re.search("quaternion|octonion|sedenion", prose) or _NAMED.search(mathematics))
    is_bold = bool(_BOLD.search(mathematics)) and not has_letters
    letters = {"i", "j", "k"} if has_letters or (is_named and not is_bold) else {"i"}
    if not is_bold and ("octonion" in prose or (has_letters and r"\ell" in mathematics)):
        letters.add("l")
    other = OTHER_ALGEBRA.search(prose) or _BY_TABLE.search(prose)
    return Units(
        letters=frozenset(letters),
        is_noncommutative=is_named or has_letters or is_bold,
        is_bold=is_bold,
        has_number_k=bool(_NUMBER_K.search(mathematics)) or any(map(_is_k_and_hyphen, blocks, blocks[1:])),
        other=other[0] if other and (other.re is OTHER_ALGEBRA or "octonion" not in prose) else "",
        largest=next((x for x in ("sedenion", "octonion") if x in prose), "quaternion"),
        has_own_table=bool(re.search(r"\btable\b|fano", prose) or _PRODUCT_OF_UNITS.search(mathematics)),
    )


def _has_plain_units(formula: str) -> bool:
    letters = _NO_LETTERS.sub(" ", _BOLD.sub(" ", formula))
    return "i" in letters and "j" in letters and not re.search(r"[ij]\s*=[^{}]*\}", formula)


def _is_k_and_hyphen(block: Block, following: Block) -> bool:
    is_k = isinstance(block, Math) and block.text.strip() == "k"
    return is_k and isinstance(following, str) and bool(re.match("-+(?!th)[A-Za-z]", following))
