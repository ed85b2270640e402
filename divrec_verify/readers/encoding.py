"""Bytes to text, and Unicode mathematics to its LaTeX spelling."""

import codecs
import re
import unicodedata
from itertools import groupby

from ..base.errors import InputError
from ..base.limits import within

JOINT = "\u200b"  # ends a command's name without being a space
_FONTS = {"BOLD": "mathbf", "SCRIPT ": "mathcal", "FRAKTUR": "mathfrak", "DOUBLE-STRUCK": "mathbb"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPELLINGS = {
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("·⋅×∗∙•", "*"),
    **dict.fromkeys("⁄∕÷", "/"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("→↦", "->"),
    **dict.fromkeys("\ufeff\u200b\u2060\u2061\u2062", ""),
    "≔": "=",
    "⌊": "\\lfloor" + JOINT,
    "⌋": "\\rfloor" + JOINT,
    "⌈": "\\lceil" + JOINT,
    "⌉": "\\rceil" + JOINT,
    "≠": "\\ne" + JOINT,
    "≡": "\\equiv" + JOINT,
    "≢": "\\not\\equiv" + JOINT,
    "∞": "\\infty" + JOINT,
    "⋯": "...",
    "‖": r"\|",
    "√": r"\surd ",
    "∛": r"\surd[3]",
    "∑": r"\sum ",
    "∀": r"\forall ",
    "∈": r"\in ",
    "ℓ": "\\ell" + JOINT,
    "ⅈ": " @I ",
    "′": "'",
}


def decode(data: bytes | str) -> str:
    """UTF-8, or what a byte-order mark says. Other bytes survive, to be refused outside comments."""
    within("text-size", len(data), "the size of the text")
    if isinstance(data, bytes):
        encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
        if encoding == "utf-8" and b"\0" in data[:2]:
            encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
        try:
            data = data.decode(encoding, "surrogateescape")
        except UnicodeDecodeError as fault:
            raise InputError(f"the text starts as {encoding}, but byte {fault.start} is not") from None
    return re.sub("\r\n?|[\x85\u2028\u2029]", "\n", data.removeprefix("\ufeff"))


def respell(text: str) -> tuple[str, list[int] | range]:
    """The text in ASCII where it can be, and the original offset of each character of the result."""
    if text.isascii():
        return text, range(len(text) + 1)
    pieces: list[tuple[str, int]] = []
    for script, run in groupby(enumerate(text), lambda pair: _script(pair[1])):
        spelled = [(_spelling(character), offset) for offset, character in run]
        pieces += [(script + "{", spelled[0][1]), *spelled, ("}", spelled[-1][1])] if script else spelled
    offsets = [offset for piece, offset in pieces for _ in piece]
    return "".join(piece for piece, _ in pieces), [*offsets, len(text)]


def _script(character: str) -> str:
    tag = unicodedata.decomposition(character).partition(" ")[0]
    return {"<super>": "^", "<sub>": "_"}.get(tag, "")


def _spelling(character: str) -> str:
    if character.isascii() or character in _SPELLINGS:
        return _SPELLINGS.get(character, character)
    plain = unicodedata.normalize("NFKC", character)
    if "⁄" in plain:
        return r"\frac{" + plain.replace("⁄", "}{") + "}"
    if plain != character:
        spelled, words = "".join(map(_spelling, plain)), unicodedata.name(character, "")
        font = next((font for word, font in _FONTS.items() if f" {word}" in f" {words}"), "")
        return f"\\{font}{{{spelled}}}" if font else spelled
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        name = greek[2].lower().replace("lamda", "lambda")
        return f"\\{name.capitalize() if greek[1] == 'CAPITAL' else name}{JOINT}"
    return character
