r"""Prints syntax trees as LaTeX and as MathML.

Both printers extend `Printer`, which walks a tree in `show`, decides where brackets are needed, and calls a
small method for each construct. Arguments of type `str` are already typeset, unless they are a name, digits,
words or the key of a sign. For example, a(n + 1)/2 becomes \frac{a_{n + 1}}{2}.

The file's own names (`spelling.own`) are those that the user has defined, and `spelling.indexed` contains
those of its sequences. Two different names must never look alike when they are typeset.
"""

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
    """The layout that LaTeX and MathML share. A subclass supplies the markup."""

    def __init__(self, style: Style | None = None) -> None:
        self.style = style or Style()
        super().__init__(self.style.spelling, self.style.nonassociative)

    @abstractmethod
    def scripts(self, base: str, below: str = "", above: str = "") -> str:
        """Return `base` with a subscript or a superscript."""

    @abstractmethod
    def identifier(self, name: str) -> str:
        """Return a name as one symbol, with a Greek letter for a name such as alpha."""

    @abstractmethod
    def construct(self, kind: str, *parts: str) -> str:
        """Return the construct `kind` ("frac", "sqrt", "conj", "binom" or "sum") made of these parts.

        For "sum" the parts are the lower and the upper limit, and the result is just the summation sign.
        """

    @abstractmethod
    def cases(self, rows: list[tuple[str, str]]) -> str:
        """Return a definition by cases. Each row is a value and its condition."""

    def claim(self, claim: Claim) -> str:
        """Return the claim's equation, followed by the range of its indices."""
        bound = filter(None, map(bound_variable, walk(claim.left, claim.right)))
        indices = [index.name for index in claim.indices]
        spelling = self.spelling.hiding(*indices, *(x.name for x in bound))
        inside = type(self)(Style(self.style.sequences, self.style.nonassociative - {*indices}, spelling))
        equation = inside.show(claim.left) + self.sign("=") + inside.show(claim.right)
        return equation + inside.range(indices, claim.conditions)

    def name(self, node: Name) -> str:
        """Return a name, with symbols for pi and infinity, and a final number as a subscript if safe."""
        if node.is_built_in and node.name in ("pi", "Pi") and "pi" not in self.spelling.own:
            return self.identifier("pi")
        if node.is_built_in and node.name == INFINITY:
            return self.sign("infinity")
        if node.is_built_in:
            return self._numbered(self.spelling.built_in(node.name))
        return self._own(node.name) if node.name in self.spelling.own else self._numbered(node.name)

    def _numbered(self, name: str) -> str:
        """Return a built-in or generated name with its final digits as a subscript, such as e_1 for e1."""
        has_own_C = "C" in self.spelling.own | self.spelling.indexed  # then C_0 would not read as C0
        if (numbered := re.fullmatch(r"(.+?)_?([0-9]+)", name)) and not (
            has_own_C and numbered[0] == f"C{numbered[2]}"
        ):
            return self.scripts(self.identifier(numbered[1]), self.number(numbered[2]))
        return self.identifier(name)

    def _own(self, name: str) -> str:
        """Return a name that the user has defined.

        A name like x_1 gets a subscript, unless it would then look like a term of a sequence or like the unit
        e1. A name like x1 gets none, because it differs from x_1. The exception is a basis element such as
        e1.
        """
        stem, _, digits = name.rpartition("_")
        is_unit = re.fullmatch("e[0-9]+", name) and f"e_{name[1:]}" not in self.spelling.own
        is_subscripted = (
            stem not in ("", "e") and digits.isdigit() and not self.spelling.looks_like_term(name)
        )
        return self._numbered(name) if is_unit or is_subscripted else self.identifier(name)

    def level(self, node: Node) -> int:
        """Return how tightly the node binds, which decides whether it needs brackets as an operand."""
        if isinstance(node, Call) and node.name == "cases":  # it has no closing bracket, so it needs one
            return SUM
        return PRODUCT if isinstance(node, Call) and node.name in ("sum", "rootsum") else super().level(node)

    def times(self, left: str, right: str, factor: Node) -> str:
        """Return `left` times `right`, with a dot if `factor`, the tree of `right`, starts with a number."""
        while isinstance(factor, Operation) and factor.operator == "^":
            factor = factor.operands[0]
        return left + self.sign("dot" if isinstance(factor, Number) else "beside") + right

    def over(self, left: str, divisor: Node, dividend: Node | None) -> str:
        """Return the fraction left/divisor. `dividend` is the tree of `left`, if that is a single node."""
        return self.construct("frac", self.show(dividend) if dividend else left, self.show(divisor))

    def power(self, base: Node, exponent: Node) -> str:
        """Return the base with the exponent as a superscript."""
        return self.scripts(self.show(base, ATOM), above=self.show(exponent))

    def call(self, node: Call) -> str:
        """Return a call of a built-in function, in its usual notation if it has one, such as a root sign."""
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
        """Return the value and the condition of one row of `cases`. A missing condition reads "otherwise"."""
        value, *conditions = operands_of(row, "if") or (row,)
        provided = self.words("if ") + self.words(" and ").join(map(self.show, conditions))
        return self.show(value), provided if conditions else self.words("otherwise")

    def function(self, name: str) -> str:
        """Return the name of a built-in function."""
        return self.identifier(name)

    def takes_subscript(self, name: str) -> bool:
        """Return whether the sequence with this name can have its index as a subscript."""
        return name.isalpha()

    def apply(self, node: Apply) -> str:
        """Return a term of a sequence as a_n where possible, and any other application as f(x)."""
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
    """Prints syntax trees as LaTeX, for use in math mode."""

    def sign(self, sign: str) -> str:
        """Return an operator, given its text or a key such as "dot" or "beside" (juxtaposition)."""
        return {
            ">=": r" \ge ",
            "!=": r" \ne ",
            "infinity": r"\infty ",
            "dot": r" \cdot ",
            "beside": " ",
            "~": r" \approx ",
        }.get(sign) or super().sign(sign)

    def words(self, words: str) -> str:
        """Return ordinary words within a formula. The "for" of a range gets extra space before it."""
        return r" \quad" * (words == " for ") + rf"\text{{{words}}}"

    def identifier(self, name: str) -> str:
        """Return a name as one symbol: a Greek or italic letter, or upright text for a longer name."""
        if name in GREEK or name in ("l", "eps", "pi"):
            return "\\" + {"l": "ell", "eps": "varepsilon"}.get(name, name)
        return name if len(name.rstrip("'")) == 1 else r"\mathrm{" + name.replace("_", r"\_") + "}"

    def function(self, name: str) -> str:
        r"""Return the name of a built-in function, as a command such as \sin if LaTeX has one."""
        command = FUNCTIONS[name].latex if name in FUNCTIONS else ""
        return f"\\{command}" if command else self.identifier(name)

    def scripts(self, base: str, below: str = "", above: str = "") -> str:
        """Return `base` with a subscript, a superscript or both."""
        return base + f"_{{{below}}}" * bool(below) + f"^{{{above}}}" * bool(above)

    def construct(self, kind: str, *parts: str) -> str:
        """Return a fraction, square root, conjugate, binomial coefficient or summation sign, by `kind`."""
        if kind == "sum":
            return self.scripts(r"\sum", *parts) + " "
        return "\\" + {"conj": "overline"}.get(kind, kind) + "".join(f"{{{part}}}" for part in parts)

    def bracket(self, inside: str, pair: str = "()") -> str:
        """Return `inside` between the two delimiters of `pair`, which grow with their contents."""
        commands = {"{}": (r"\{", r"\}"), "⌊⌋": (r"\lfloor ", r"\rfloor "), "⌈⌉": (r"\lceil ", r"\rceil ")}
        left, right = commands.get(pair, (pair[0], pair[1]))
        return rf"\left{left}{inside}\right{right}"

    def cases(self, rows: list[tuple[str, str]]) -> str:
        """Return a `cases` environment. Each row is a value and its condition."""
        return r"\begin{cases} " + r" \\ ".join(map(" & ".join, rows)) + r" \end{cases}"

    def matrix(self, rows: list[tuple[Node, ...]]) -> str:
        """Return a `pmatrix` environment with these rows."""
        body = r" \\ ".join(" & ".join(map(self.show, row)) for row in rows)
        return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"


class MathML(_Typesetter):
    """Prints syntax trees as the contents of a MathML `<math>` element, with all text escaped."""

    def sign(self, sign: str) -> str:
        """Return an operator, given its text or a key such as "dot" or "beside" (juxtaposition)."""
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
        """Return ordinary words as an `<mtext>` element. The "for" of a range gets extra space before it."""
        return (
            '<mspace width="1em"/>' * (words == " for ")
            + f"<mtext>{escape(words).replace(' ', '&#160;')}</mtext>"
        )

    def number(self, digits: str) -> str:
        """Return the digits as an `<mn>` element."""
        return f"<mn>{escape(digits)}</mn>"

    def takes_subscript(self, name: str) -> bool:
        """Return whether the sequence's name consists of letters, perhaps with a decoration as in F_hat."""
        stem, _, decoration = name.rpartition("_")
        return name.isalpha() or (stem.isalpha() and decoration in (*_ACCENTS, "cal"))

    def identifier(self, name: str) -> str:
        """Return a name as one symbol, with a Greek letter for alpha, and a decoration for F_hat or F_cal."""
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
        """Return `base` with the subscript if there is one, and else with the superscript."""
        return _element("msub" if below else "msup", base, below or above)

    def construct(self, kind: str, *parts: str) -> str:
        """Return a fraction, square root, conjugate, binomial coefficient or summation sign, by `kind`."""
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
        """Return `inside` between the two delimiters of `pair`."""
        return f"<mrow><mo>{pair[0]}</mo>{inside}<mo>{pair[1]}</mo></mrow>"

    def cases(self, rows: list[tuple[str, str]]) -> str:
        """Return a table with a row for each value and its condition."""
        cells = ("".join(_element("mtd", x) for x in row) for row in rows)
        return f'<mtable class="cases">{"".join(f"<mtr>{row}</mtr>" for row in cells)}</mtable>'

    def matrix(self, rows: list[tuple[Node, ...]]) -> str:
        """Return a table with these rows."""
        cells = ("".join(_element("mtd", self.show(x)) for x in row) for row in rows)
        body = "".join(f"<mtr>{row}</mtr>" for row in cells)
        return f"<mtable>{body}</mtable>"  # the page's style sheet draws the brackets


def _element(tag: str, *parts: str) -> str:
    """Return the MathML element `tag`, with each part as one child."""
    return f"<{tag}>{''.join(f'<mrow>{part}</mrow>' for part in parts)}</{tag}>"
