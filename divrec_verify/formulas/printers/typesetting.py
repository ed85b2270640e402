"""Syntax trees as LaTeX and as MathML."""

import re
import unicodedata
from abc import ABC, abstractmethod
from html import escape

from ...language.builtins import INFINITY
from ...language.functions import FUNCTIONS
from ...language.printer import ATOM, PRODUCT, SUM, Printer
from ...language.problem import Claim, bound_variable
from ...language.syntax import Apply, Call, Name, Node, Number, Operation, operands_of, walk
from ...readers.latex import GREEK
from .style import Style

_ACCENTS = {"hat": "^", "tilde": "~", "check": "ˇ", "dot": "˙"}


class _Typesetter(Printer, ABC):
    """The layout that both notations share."""

    def __init__(self, style: Style | None = None) -> None:
        self.style = style or Style()
        super().__init__(self.style.spelling, self.style.nonassociative)

    @abstractmethod
    def scripts(self, base: str, below: str = "", above: str = "") -> str: ...

    @abstractmethod
    def identifier(self, name: str) -> str: ...

    @abstractmethod
    def construct(self, kind: str, *parts: str) -> str:
        """One of frac, sqrt, conj and binom, or sum with its limits."""

    @abstractmethod
    def cases(self, rows: list[tuple[str, str]]) -> str:
        """Each is a value and its condition."""

    def claim(self, claim: Claim) -> str:
        bound = filter(None, map(bound_variable, walk(claim.left, claim.right)))
        indices = [index.name for index in claim.indices]
        spelling = self.spelling.hiding(*indices, *(x.name for x in bound))
        inside = type(self)(Style(self.style.sequences, self.style.nonassociative - {*indices}, spelling))
        equation = inside.show(claim.left) + self.sign("=") + inside.show(claim.right)
        return equation + inside.range(indices, claim.conditions)

    def name(self, node: Name) -> str:
        if node.is_built_in and node.name in ("pi", "Pi") and "pi" not in self.spelling.own:
            return self.identifier("pi")
        if node.is_built_in and node.name == INFINITY:
            return self.sign("infinity")
        if node.is_built_in:
            return self._numbered(self.spelling.built_in(node.name))
        return self._own(node.name) if node.name in self.spelling.own else self._numbered(node.name)

    def _numbered(self, name: str) -> str:
        """For units such as e1, and the names that we hand out."""
        has_own_C = "C" in self.spelling.own | self.spelling.indexed  # then C_0 is not the constant C0
        if (numbered := re.fullmatch(r"(.+?)_?([0-9]+)", name)) and not (
            has_own_C and numbered[0] == f"C{numbered[2]}"
        ):
            return self.scripts(self.identifier(numbered[1]), self.number(numbered[2]))
        return self.identifier(name)

    def _own(self, name: str) -> str:
        """Only x_1 gets a subscript, and not if it would look like a term or a unit. x1 is another name."""
        stem, _, digits = name.rpartition("_")
        is_unit = re.fullmatch("e[0-9]+", name) and f"e_{name[1:]}" not in self.spelling.own
        is_subscripted = (
            stem not in ("", "e") and digits.isdigit() and not self.spelling.looks_like_term(name)
        )
        return self._numbered(name) if is_unit or is_subscripted else self.identifier(name)

    def level(self, node: Node) -> int:
        if isinstance(node, Call) and node.name == "cases":  # nothing closes it on the right
            return SUM
        return PRODUCT if isinstance(node, Call) and node.name in ("sum", "rootsum") else super().level(node)

    def times(self, left: str, right: str, factor: Node) -> str:
        while isinstance(factor, Operation) and factor.operator == "^":
            factor = factor.operands[0]
        return left + self.sign("dot" if isinstance(factor, Number) else "beside") + right

    def over(self, left: str, divisor: Node, dividend: Node | None) -> str:
        return self.construct("frac", self.show(dividend) if dividend else left, self.show(divisor))

    def power(self, base: Node, exponent: Node) -> str:
        return self.scripts(self.show(base, ATOM), above=self.show(exponent))

    def call(self, node: Call) -> str:
        if node.name == "cases":
            return self.cases([self._case(row) for row in node.operands])
        parts = [self.show(x) for x in node.operands]
        if node.name in ("floor", "ceil"):
            return self.bracket(parts[0], "⌊⌋" if node.name == "floor" else "⌈⌉")
        if node.name in ("sqrt", "conj", "binomial"):
            return self.construct(node.name.removesuffix("ial"), *parts)
        if node.name == "sum":
            head = self.construct("sum", parts[1] + self.sign("=") + parts[2], parts[3])
            return head + self.show(node.operands[0], PRODUCT)
        if node.name == "rootsum":
            head = self.construct("sum", parts[0] + self.sign("=") + self.number("0"), "")
            return head + self.show(node.operands[2], PRODUCT)
        return self.function(self.spelling.function(node.name)) + self.bracket(self.sign(",").join(parts))

    def _case(self, row: Node) -> tuple[str, str]:
        value, *conditions = operands_of(row, "if") or (row,)
        provided = self.words("if ") + self.words(" and ").join(map(self.show, conditions))
        return self.show(value), provided if conditions else self.words("otherwise")

    def function(self, name: str) -> str:
        return self.identifier(name)

    def takes_subscript(self, name: str) -> bool:
        return name.isalpha()

    def apply(self, node: Apply) -> str:
        name = self.spelling.function(node.name) if node.is_built_in else node.name
        if (
            name in self.style.sequences
            and self.takes_subscript(name)
            and name != "e"
            and len(node.operands) == 1
        ):
            return self.scripts(self.identifier(name), self.show(node.operands[0]))
        head = self._own(name) if name in self.spelling.indexed else self._numbered(name)
        if name not in self.spelling.indexed and (derivative := re.fullmatch("([a-z]+)([0-9]+)'", name)):
            head = self.scripts(self.identifier(f"{derivative[1]}'"), self.number(derivative[2]))
        return head + self.bracket(self.listed(node.operands))


class Latex(_Typesetter):
    def sign(self, sign: str) -> str:
        return {
            ">=": r" \ge ",
            "!=": r" \ne ",
            "infinity": r"\infty ",
            "dot": r" \cdot ",
            "beside": " ",
            "~": r" \approx ",
        }.get(sign) or super().sign(sign)

    def words(self, words: str) -> str:
        return r" \quad" * (words == " for ") + rf"\text{{{words}}}"

    def identifier(self, name: str) -> str:
        if name in GREEK or name in ("l", "eps", "pi"):
            return "\\" + {"l": "ell", "eps": "varepsilon"}.get(name, name)
        return name if len(name.rstrip("'")) == 1 else r"\mathrm{" + name.replace("_", r"\_") + "}"

    def function(self, name: str) -> str:
        command = FUNCTIONS[name].latex if name in FUNCTIONS else ""
        return f"\\{command}" if command else self.identifier(name)

    def scripts(self, base: str, below: str = "", above: str = "") -> str:
        return base + f"_{{{below}}}" * bool(below) + f"^{{{above}}}" * bool(above)

    def construct(self, kind: str, *parts: str) -> str:
        if kind == "sum":
            return self.scripts(r"\sum", *parts) + " "
        return "\\" + {"conj": "overline"}.get(kind, kind) + "".join(f"{{{part}}}" for part in parts)

    def bracket(self, inside: str, pair: str = "()") -> str:
        commands = {"{}": (r"\{", r"\}"), "⌊⌋": (r"\lfloor ", r"\rfloor "), "⌈⌉": (r"\lceil ", r"\rceil ")}
        left, right = commands.get(pair, (pair[0], pair[1]))
        return rf"\left{left}{inside}\right{right}"

    def cases(self, rows: list[tuple[str, str]]) -> str:
        return r"\begin{cases} " + r" \\ ".join(map(" & ".join, rows)) + r" \end{cases}"

    def matrix(self, rows: list[tuple[Node, ...]]) -> str:
        body = r" \\ ".join(" & ".join(map(self.show, row)) for row in rows)
        return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"


class MathML(_Typesetter):
    def sign(self, sign: str) -> str:
        spelled = {
            "-": "−",
            "negative": "−",
            ">=": "≥",
            "!=": "≠",
            "infinity": "∞",
            "dot": "⋅",
            "beside": "\u2062",
        }.get(sign, sign)
        return f'<mo form="prefix">{spelled}</mo>' if sign == "negative" else f"<mo>{escape(spelled)}</mo>"

    def words(self, words: str) -> str:
        return (
            '<mspace width="1em"/>' * (words == " for ")
            + f"<mtext>{escape(words).replace(' ', '&#160;')}</mtext>"
        )

    def number(self, digits: str) -> str:
        return f"<mn>{escape(digits)}</mn>"

    def takes_subscript(self, name: str) -> bool:
        stem, _, decoration = name.rpartition("_")
        return name.isalpha() or (stem.isalpha() and decoration in (*_ACCENTS, "cal"))

    def identifier(self, name: str) -> str:
        stem, _, decoration = name.rpartition("_")
        if stem.isalpha() and decoration in _ACCENTS:
            return f'<mover accent="true">{self.identifier(stem)}<mo>{_ACCENTS[decoration]}</mo></mover>'
        if re.fullmatch("[A-Z]_cal", name):
            name = unicodedata.lookup(f"MATHEMATICAL BOLD SCRIPT CAPITAL {stem}")
        if name in GREEK or name == "pi":
            case = "CAPITAL" if name[0].isupper() else "SMALL"
            name = unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
        return f"<mi>{escape({'l': 'ℓ', 'eps': 'ε'}.get(name, name))}</mi>"

    def scripts(self, base: str, below: str = "", above: str = "") -> str:
        return _element("msub" if below else "msup", base, below or above)

    def construct(self, kind: str, *parts: str) -> str:
        match kind:
            case "sum":
                return _element("munderover", "<mo>∑</mo>", *parts)
            case "conj":
                return f'<mrow class="conj">{parts[0]}</mrow>'
            case "binom":
                return self.bracket(
                    _element("mfrac", *parts).replace("<mfrac>", '<mfrac linethickness="0">', 1)
                )
        return _element("m" + kind, *parts)

    def bracket(self, inside: str, pair: str = "()") -> str:
        return f"<mrow><mo>{pair[0]}</mo>{inside}<mo>{pair[1]}</mo></mrow>"

    def cases(self, rows: list[tuple[str, str]]) -> str:
        cells = ("".join(_element("mtd", x) for x in row) for row in rows)
        return f'<mtable class="cases">{"".join(f"<mtr>{row}</mtr>" for row in cells)}</mtable>'

    def matrix(self, rows: list[tuple[Node, ...]]) -> str:
        cells = ("".join(_element("mtd", self.show(x)) for x in row) for row in rows)
        body = "".join(f"<mtr>{row}</mtr>" for row in cells)
        return f"<mtable>{body}</mtable>"  # the page draws its brackets


def _element(tag: str, *parts: str) -> str:
    return f"<{tag}>{''.join(f'<mrow>{part}</mrow>' for part in parts)}</{tag}>"
