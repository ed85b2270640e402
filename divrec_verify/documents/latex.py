"""The blocks of a LaTeX document."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from pylatexenc import latexwalker, macrospec

from .blocks import STEERING, Block, Boundary, Comment, Math, role_of
from .displays import display
from .expansion import GAP, Expanded
from .macros import UNKNOWN
from .sources import located

_DISPLAYS = re.compile(
    r"(equation|(fl|x|xx)?align(at)?|gather|multline|(IEEE)?eqnarray|displaymath|dmath|empheq)\*?"
)
_WITH_ARGUMENT = ("alignat", "xalignat", "xxalignat", "IEEEeqnarray", "empheq")
_TRANSPARENT = re.compile(
    r"(document|subequations|center|flush.*|quot.*|small|footnotesize|minipage|.*page|figure|table|multicols|appendi.*|widetext)\*?"
)
_LISTS = re.compile(r"(itemize|enumerate|description|.*enum|.*item|list|trivlist)\*?")
_SECTIONS = ("part", "chapter", "section", "subsection", "subsubsection")
_REFERENCES = (
    "label",
    "ref",
    "eqref",
    "cref",
    "Cref",
    "autoref",
    "cite",
    "citep",
    "citet",
    "index",
    "includegraphics",
)
_SPACES = ("vspace", "hspace", "setcounter", "bibliography", "bibliographystyle", "textcolor", "color")


def latex_blocks(file: str, text: str) -> list[Block]:
    expanded = Expanded(file, text)
    preamble, start, body = expanded.text.partition(r"\begin{document}")
    offset = len(preamble + start) if start else 0
    body = re.sub(r"\\(?:begin|end)\{document\}", lambda x: " " * len(x[0]), expanded.text[offset:])
    steering = (_comment(x[0], expanded, x.start()) for x in re.finditer("%.*", expanded.text[:offset]))
    try:
        nodes, _, _ = latexwalker.LatexWalker(body, _context(), tolerant_parsing=False).get_latex_nodes()
    except latexwalker.LatexWalkerError as fault:
        spot = expanded.spot(offset + (getattr(fault, "pos", None) or 0))
        raise located(f"this is not well-formed LaTeX: {getattr(fault, 'msg', fault)}", spot) from None
    return [*filter(None, steering), *_Walker(expanded, offset).blocks(nodes)]


def _context() -> Any:
    """Only commands whose arguments are no prose are declared. Any other group is read as prose."""
    macros = [macrospec.MacroSpec(name, "*[[{") for name in (*_REFERENCES, *_SPACES, *_SECTIONS)]
    macros += [
        macrospec.MacroSpec("item", "["),
        *(macrospec.MacroSpec(x, "{") for x in ("ensuremath", "footnote")),
    ]
    context = macrospec.LatexContextDb()
    context.add_context_category("divrec", macros=macros)
    context.set_unknown_macro_spec(macrospec.MacroSpec(""))
    context.set_unknown_environment_spec(macrospec.EnvironmentSpec(""))
    return context


def _comment(text: str, expanded: Expanded, offset: int) -> Comment | None:
    if text.startswith(GAP):
        return Comment(text.removeprefix(GAP), expanded.spot(offset), is_gap=True)
    steering = STEERING.match(text[1:])
    return Comment(steering[1].strip(), expanded.spot(offset)) if steering else None


class _Walker:
    def __init__(self, expanded: Expanded, offset: int) -> None:
        self.expanded, self.offset = expanded, offset

    def blocks(self, nodes: list[Any]) -> Iterator[Block]:
        for node in nodes:
            if isinstance(node, latexwalker.LatexCharsNode):
                yield from _prose(node.chars)
            elif isinstance(node, latexwalker.LatexCommentNode):
                yield _comment(f"%{node.comment}", self.expanded, self.offset + node.pos) or " "
            elif isinstance(node, latexwalker.LatexGroupNode):
                yield from self.blocks(node.nodelist)
            elif isinstance(node, latexwalker.LatexMathNode):
                yield from self._math(node.nodelist, node.displaytype == "display")
            elif isinstance(node, latexwalker.LatexEnvironmentNode):
                yield from self._environment(node.environmentname, node.nodelist)
            elif isinstance(node, latexwalker.LatexMacroNode):
                yield from self._command(node)

    def _math(self, nodes: list[Any], is_display: bool, environment: str = "") -> Iterator[Block]:
        if nodes:
            start, end = self.offset + nodes[0].pos, self.offset + nodes[-1].pos + nodes[-1].len
            text, spot = self.expanded.text[start:end], self.expanded.spot(start)
            yield from (
                display(text, spot, environment)
                if is_display
                else [Math(re.sub(r"(?<!\\)%.*", "", text), spot)]
            )

    def _environment(self, name: str, nodes: list[Any]) -> Iterator[Block]:
        if _DISPLAYS.fullmatch(name) or name == "math":
            groups = (m for m, x in enumerate(nodes) if isinstance(x, latexwalker.LatexGroupNode))
            start = next(groups, -1) + 1 if name.rstrip("*") in _WITH_ARGUMENT else 0
            yield from self._math(nodes[start:], name != "math", name)
        elif name.startswith(("tabular", "longtable", "tikz", "thebibliography")):
            yield " table " if "tab" in name else " "
            yield from (
                x
                for x in self.blocks(nodes)
                if isinstance(x, Comment) or (isinstance(x, Math) and x.is_display)
            )
        elif _TRANSPARENT.fullmatch(name):
            yield from self.blocks(nodes)
        elif _is_mathematics(nodes):
            yield from (
                replace(x, text=f"{UNKNOWN} {x.text}") for x in self._math(nodes, True) if isinstance(x, Math)
            )
        elif _LISTS.fullmatch(name):
            yield from (*self.blocks(nodes), Boundary("item"))
        else:
            yield Boundary("open", role_of(self.expanded.titles.get(name, name)))
            yield from (*self.blocks(nodes), Boundary("close"))

    def _command(self, node: Any) -> Iterator[Block]:
        name, last = node.macroname, (node.nodeargd.argnlist or [None])[-1] if node.nodeargd else None
        inside = getattr(last, "nodelist", [last] if last else [])
        if name in _SECTIONS:
            yield Boundary("section")
            yield from (x if isinstance(x, str) else " " for x in self.blocks(inside))
            yield Boundary("paragraph")
        elif name == "item":
            yield Boundary("item")
            yield from (x for x in self.blocks(inside) if isinstance(x, Math))
        elif name in ("qed", "endproof"):
            yield Boundary("end")
        elif name in ("par", "paragraph"):
            yield Boundary("paragraph")
        elif name == "ensuremath":
            yield from self._math(inside, is_display=False)
        elif name == "footnote":  # its sentences must not end the one that it stands in
            yield from (x.replace(".", ",") if isinstance(x, str) else x for x in self.blocks(inside))
        else:
            yield " ref " if name in _REFERENCES and name != "label" else " "


def _is_mathematics(nodes: list[Any]) -> bool:
    """Whether an environment of an unknown kind holds a formula with no dollars around it."""
    characters = "".join(x.chars for x in nodes if isinstance(x, latexwalker.LatexCharsNode))
    return bool(re.search(r"[_^]", characters)) and "=" in "".join(x.latex_verbatim() for x in nodes[:20])


def _prose(text: str) -> Iterator[Block]:
    for position, paragraph in enumerate(re.split(r"\n[ \t]*\n\s*", text.replace("~", " "))):
        yield from ([Boundary("paragraph"), paragraph] if position else [paragraph])
