"""Blocks, joined into sentences. A display is a part of its sentence."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .blocks import Block, Boundary, Comment, Math

_END = re.compile(
    r"(?<!\be\.g)(?<!\bi\.e)(?<!\bcf)(?<!\b[Ee]q)(?<!\bresp)(?<!\b[A-Z])[.?!](?=\s+[^a-z\s]|\s*$)"
)
_CLOSED = re.compile(
    r"(?<!\.\.)(?<!\\right)\.(?:\s|\\(?:nonumber|notag|q?quad|[,; ])|\\(?:label|tag)\s*\{[^{}]*\})*$"
)


@dataclass
class Sentence:
    parts: list[str | Math | Comment] = field(default_factory=list)

    @property
    def is_empty(self) -> bool:
        return all(isinstance(x, str) and not x.strip() for x in self.parts)


def sentences(blocks: Iterable[Block]) -> Iterator[Sentence | Boundary]:
    """One that starts with `Here` is a `where` clause of the one before it."""
    held: Sentence | Boundary | None = None
    for part in _as_written(blocks):
        if isinstance(held, Sentence) and isinstance(part, Sentence) and (rest := _after_here(part)):
            held.parts += [" , where ", *rest]
            continue
        if held is not None:
            yield held
        held = part
    if held is not None:
        yield held


def _after_here(sentence: Sentence) -> list[str | Math | Comment]:
    first, *rest = [x for x in sentence.parts if not isinstance(x, str) or x.strip()] or [""]
    return rest if isinstance(first, str) and re.fullmatch(r"\s*(?:Here|Where),?\s*", first) else []


def _as_written(blocks: Iterable[Block]) -> Iterator[Sentence | Boundary]:
    """A blank line ends a paragraph, unless a display stands after it, or a display before it runs on."""
    current, is_broken, is_ended = Sentence(), False, False
    for block in blocks:
        if isinstance(block, Boundary) and block.kind == "paragraph":
            is_broken = True
            continue
        if isinstance(block, str) and not block.strip():
            current.parts.append(" ")
            continue
        goes_on = not is_ended and _goes_on(current, block, is_broken)
        if not goes_on:
            yield from [current] * (not current.is_empty)
            is_display = isinstance(block, Math) and block.is_display
            yield from [Boundary("paragraph")] * (is_broken and not is_display)
            current = Sentence()
        is_broken, is_ended = is_broken and goes_on and isinstance(block, Comment), False
        if isinstance(block, Boundary):
            yield block
        elif isinstance(block, str):
            *finished, rest = _END.split(block)
            for text in finished:
                current.parts.append(text)
                yield current
                current = Sentence()
            current.parts.append(rest)
        else:
            current.parts.append(block)
            is_ended = isinstance(block, Math) and bool(_CLOSED.search(block.text[-200:]))
    yield from [current] * (not current.is_empty)


def _goes_on(current: Sentence, block: Block, is_broken: bool) -> bool:
    last = next(
        (x for x in reversed(current.parts) if isinstance(x, Math) or (isinstance(x, str) and x.strip())),
        None,
    )
    if isinstance(block, Boundary) or last is None:
        return not isinstance(block, Boundary) and not is_broken
    if isinstance(block, Comment) or (isinstance(block, Math) and block.is_display):
        return True
    if isinstance(last, Math) and last.is_display:
        return not isinstance(block, str) or not block.lstrip()[0].isupper()
    return not is_broken
