"""The blocks of a Markdown document."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from .blocks import STEERING, TITLED, Block, Boundary, Comment, Math, Spot, role_of
from .displays import display
from .expansion import Expanded

_DISPLAY = re.compile(
    r"(?m)^[ \t]*(?:\$\$|\\\[)(?:(?!\$\$|\\\]).)*\n(?:(?![ \t]*$)(?:(?!\$\$|\\\]).)*\n){0,200}"
)
_LIKE_MARKUP = re.compile(r"(?m)(?<=\n)([ \t]*)(?=[-+*=>#]|[0-9]+[.)])")
_BRACKETED = re.compile(r"\\\((.+?)\\\)|\\\[(.+?)\\\]|\$`([^`]+)`\$", re.DOTALL)


def markdown_blocks(file: str, text: str) -> list[Block]:
    parser = MarkdownIt("commonmark").use(front_matter_plugin).use(amsmath_plugin)
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    parser.inline.ruler.before("math_inline", "math_bracketed", _bracketed)
    walker = _Walker(file)
    # Inside a display, a line that starts with a sign is no item of a list. A thin space before it says so.
    text = _DISPLAY.sub(lambda display: _LIKE_MARKUP.sub(r"\1\\,", display[0]), text)
    return [block for token in parser.parse(text) for block in walker.blocks(token)]


def _bracketed(state: StateInline, silent: bool) -> bool:
    r"""\(x\), \[x\], and GitHub's $`x`$."""
    if state.src[state.pos] not in "\\$" or not (
        found := _BRACKETED.match(state.src, state.pos, state.pos + 5000)
    ):
        return False
    if not silent:
        token = state.push("math_inline_double" if found[2] else "math_inline", "math", 0)
        token.content = found[found.lastindex or 0]
    state.pos = found.end()
    return True


def _is_bare_bracket(text: Token, paragraph: Token) -> bool:
    return text.content.startswith("[") and bool(re.search(r"(?m)^\s*\\\[(?![^\n]*\\\])", paragraph.content))


class _Walker:
    def __init__(self, file: str) -> None:
        self.file, self.macros = file, Expanded(file, "")
        self.is_heading = self.is_admonition = False

    def blocks(self, token: Token) -> Iterator[Block]:
        line = token.map[0] + 1 if token.map else 0
        if token.type == "heading_open":
            yield Boundary("section")
        elif token.type in ("paragraph_close", "heading_close"):
            yield Boundary("paragraph")
        elif token.type in ("list_item_open", "bullet_list_close", "ordered_list_close"):
            yield Boundary("item")
        elif token.type == "inline":
            yield from self._inline(token, line)
        elif token.type == "html_block":
            yield from self._html(token.content, line)
        elif token.type.startswith("math_block") or token.type == "amsmath":
            tag = rf"\tag{{{token.info}}}" if token.type == "math_block_label" else ""
            yield from self._display(token.content + tag, line)
        elif token.type == "fence" and token.info.strip() == "math":
            yield from self._display(token.content, line + 1)
        elif token.type == "code_block" and self.is_admonition:
            yield from self._html(token.content, line)
        self.is_heading = token.type == "heading_open"
        self.is_admonition = token.content.startswith(("!!!", "???")) if token.content else self.is_admonition

    def _inline(self, token: Token, line: int) -> Iterator[Block]:
        is_marked = self.is_heading or token.content.startswith(("*", "_"))
        if is_marked and (title := TITLED.match(token.content.lstrip("*_0123456789. "))):
            yield Boundary("title" if self.is_heading else "run-in", role_of(title[1]))
        position = 0  # in the source of the paragraph
        for child in token.children or ():
            position = max(position, token.content.find(child.content, position))
            at = line + token.content.count("\n", 0, position)
            if child.type == "math_inline":
                yield Math(self.macros.go_on(self.file, child.content, at), Spot(self.file, at))
            elif child.type == "math_inline_double":
                yield from self._display(child.content, at)
            elif child.type == "html_inline":
                yield from self._html(child.content, at)
            elif child.type == "text" and ("$$" in child.content or _is_bare_bracket(child, token)):
                yield Comment("this opens no display that Markdown knows", Spot(self.file, at), is_gap=True)
            else:
                yield child.content if child.type == "text" else " "
            position += len(child.content) if token.content.startswith(child.content, position) else 0

    def _display(self, text: str, line: int) -> Iterator[Block]:
        return display(self.macros.go_on(self.file, text, line), Spot(self.file, line))

    def _html(self, text: str, line: int) -> Iterator[Block]:
        """Markdown does not look inside a block of HTML, so a display there is reported as missing."""
        for found in re.finditer(
            r"<!--(.*?)(?:-->|\Z)|<(pre|code|script)\b.*?(?:</\2>|\Z)|\$\$.*?(?:\$\$|\Z)|\\\[.*?(?:\\\]|\Z)",
            text,
            re.DOTALL,
        ):
            spot = Spot(self.file, line + text.count("\n", 0, found.start()))
            if found[0].startswith(("$$", r"\[")):
                yield Comment("Markdown takes this display for HTML or code", spot, is_gap=True)
            elif steering := STEERING.match(found[1] or ""):
                yield Comment(steering[1].strip(), spot)
