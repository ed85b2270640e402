"""Theorems and proofs that are marked by hand: by a word that starts a paragraph, and by a box at the end."""

import re
from collections.abc import Iterator
from itertools import takewhile

from .blocks import TITLED, Block, Boundary, Math, role_of

_RUN_IN = re.compile(rf"\s*{TITLED.pattern}(?: +[0-9A-Z][0-9.]*?)?(?: *\([^()]*\))? *[.:](?![0-9])")
_BOX = re.compile(r"[∎□■]|\bQ\.?E\.?D\b")
_BOX_COMMAND = re.compile(r"\s*(?:\\hfill\s*)?\\(?:(?:black)?square|Box|qed)\s*")


def with_run_ins(blocks: list[Block]) -> Iterator[Block]:
    is_start = True  # of a paragraph
    for position, block in enumerate(blocks):
        if isinstance(block, str) and is_start and block.strip():
            prose = takewhile(lambda x: isinstance(x, str), blocks[position : position + 8])
            if title := _RUN_IN.match("".join(map(str, prose))):
                yield Boundary("run-in", role_of(title[1]))
        is_box = isinstance(block, Math) and _BOX_COMMAND.fullmatch(block.text)
        yield from () if is_box else (block,)
        if is_box or (isinstance(block, str) and _BOX.search(block)):
            yield Boundary("end")
        if isinstance(block, Boundary):
            is_start = block.kind in ("paragraph", "close", "end")
        elif isinstance(block, Math) or (isinstance(block, str) and block.strip()):
            is_start = isinstance(block, Math) and block.is_display
