"""The blocks of a Markdown document."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from .blocks import STEERING, Block, Boundary, Comment, Math, Spot, role_of
from .displays import display
from .expansion import Expanded

_TITLED = re.compile(
    r"(Theorem|Lemma|Proposition|Corollary|Claim|Conjecture|Remark|Example|Exercise|Proof|Definition)\b"
)
_BRACKETED = re.compile(r"\\\((.+?)\\\)|\\\[(.+?)\\\]|\$`([^`]+)`\$", re.DOTALL)


def markdown_blocks(file: str, text: str) -> list[Block]:
    parser = MarkdownIt("commonmark").use(front_matter_plugin).use(amsmath_plugin)
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    parser.inline.ruler.before("math_inline", "math_bracketed", _bracketed)
    walker = _Walker(file)
    return [*(block for token in parser.parse(text) for block in walker.blocks(token)), *walker.closed()]


def _bracketed(state: StateInline, silent: bool) -> bool:
    r"""\(x\), \[x\], and GitHub's $`x`$."""
    if state.src[state.pos] not in "\\$" or not (
        found := _BRACKETED.match(state.src, state.pos, state.pos + 5000)
    ):
        return False
    if not silent:
        state.push("math_inline_double" if found[2] else "math_inline", "math", 0).content = found[
            found.lastindex or 0
        ]
    state.pos = found.end()
    return True


class _Walker:
    """A theorem or an example runs from a heading or an emphasised word that says so up to the next."""

    def __init__(self, file: str) -> None:
        self.file, self.macros = file, Expanded(file, "")
        self.is_open = self.is_heading = False

    def closed(self) -> list[Block]:
        was_open, self.is_open = self.is_open, False
        return [Boundary("close")] * was_open

    def blocks(self, token: Token) -> Iterator[Block]:
        line = token.map[0] + 1 if token.map else 0
        if token.type == "heading_open":
            yield from (*self.closed(), Boundary("section"))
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
        self.is_heading = token.type == "heading_open"

    def _inline(self, token: Token, line: int) -> Iterator[Block]:
        is_marked = self.is_heading or token.content.startswith(("*", "_"))
        if is_marked and (title := _TITLED.match(token.content.lstrip("*_0123456789. "))):
            yield from (*self.closed(), Boundary("open", role_of(title[1])))
            self.is_open = True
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
            elif child.type == "text" and "$$" in child.content:
                yield Comment(
                    "this $$ opens no display that Markdown knows", Spot(self.file, at), is_gap=True
                )
            else:
                yield child.content if child.type == "text" else " "
            position += len(child.content) if token.content.startswith(child.content, position) else 0

    def _display(self, text: str, line: int) -> Iterator[Block]:
        return display(self.macros.go_on(self.file, text, line), Spot(self.file, line))

    def _html(self, text: str, line: int) -> Iterator[Block]:
        """Markdown does not look inside a block of HTML, so a display there is reported as missing."""
        for found in re.finditer(
            r"<!--(.*?)(?:-->|\Z)|<(pre|code|script)\b.*?(?:</\2>|\Z)|\$\$.*?(?:\$\$|\Z)", text, re.DOTALL
        ):
            spot = Spot(self.file, line + text.count("\n", 0, found.start()))
            if found[0].startswith("$$"):
                yield Comment(
                    "this display is inside a block of HTML; put a blank line before it", spot, is_gap=True
                )
            elif steering := STEERING.match(found[1] or ""):
                yield Comment(steering[1].strip(), spot)
