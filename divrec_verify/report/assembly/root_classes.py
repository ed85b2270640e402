"""The classes of roots in a checked certificate."""

from collections.abc import Iterator
from functools import partial
from math import inf, sqrt
from typing import Any

from ...checker import conjugacy_classes
from ...checker.fields.number_fields import Embedding
from ...checker.forms.octonion_form import Splitting
from ...checker.verdict import Checked
from ...formulas.closed_forms.paper_form import in_octonions
from ...formulas.printers.typesetting import Latex
from ...formulas.values.decimals import approximate_element, approximation
from ...formulas.values.number_names import Names
from ...language.syntax import Name
from ...numbers.to_syntax import attached, product, raised, total
from ...results.root_classes import RootClass
from .legend import legend, printed

_KINDS = {
    "real": "real root {root}",
    "isolated": "isolated root {root}",
    "sphere": "sphere of roots: every conjugate of {root}",
    "several": "several roots in one class, such as {root}",
}


def zero_class(multiplicity: int) -> RootClass:
    return RootClass(
        kind="real",
        multiplicity=multiplicity,
        blocks=(multiplicity,),
        root="0",
        polynomial="x",
        approximation="0",
        _lines=(f"real root 0, multiplicity {multiplicity}",),
        _point=(0, 0),
        _latex="0",
    )


def root_classes(checked: Checked, names: Names) -> Iterator[RootClass]:
    """Yield the classes. The lines of each define those of its names that no earlier class has defined."""
    solution, listed = checked.solution, set[str]()
    for c in (
        solution.A if isinstance(solution, Splitting) else solution if isinstance(solution, list) else []
    ):
        root = (
            in_octonions(c, solution.basis[:4], c.roots[0]) if isinstance(solution, Splitting) else c.roots[0]
        )
        if not c.embeddings:
            yield _over_functions(c, names)
        for e in c.embeddings:
            x = Name(names.unused("x"))
            shown = names.value("lambda", root, c.denominator, e)
            terms = [
                product(names.value("c", {0: s}, c.q[-1], e), raised(x, m))
                for m, s in enumerate(c.q[:-1])
                if s
            ]
            q = names.text(total([raised(x, len(c.q) - 1), *reversed(terms)]))
            near = approximate_element(
                root, names.units, partial(approximation, denominator=c.denominator, e=e)
            )
            defined = {d.name for d in names.definitions}
            line = f"{_KINDS[c.kind].format(root=names.text(shown))}, multiplicity {sum(c.blocks)}"
            lines = [line + f", class {q}" * (c.kind != "real")]
            users = [shown] if c.kind == "real" else [shown, *terms]
            new = [d for d in printed(names, names.definitions, *users) if d.name not in listed]
            listed |= {d.name for d in new}
            lines += legend(names, new, [])[1:]
            latex = (
                Latex().show(shown) if names.text(shown) not in defined else rf"\approx {Latex().show(near)}"
            )
            yield RootClass(
                kind=c.kind,
                multiplicity=sum(c.blocks),
                blocks=tuple(c.blocks),
                root=names.text(shown),
                polynomial=q,
                approximation=names.text(near),
                _lines=tuple(lines),
                _point=_point(c, e),
                _latex=latex,
            )


def _over_functions(c: conjugacy_classes.RootClass[Any], names: Any) -> RootClass:
    """Its numbers have no approximation, so the root is always given in full."""
    x, root = Name(names.unused("x")), names.value("c", c.roots[0], c.denominator)
    terms = [attached(names.value("c", {0: s}, c.q[-1]), raised(x, m)) for m, s in enumerate(c.q) if s]
    q, shown, size = names.text(total(reversed(terms))), names.text(root), sum(c.blocks)
    kind = "central root {root}" if c.kind == "real" else _KINDS[c.kind]
    line = f"{kind.format(root=shown)}, multiplicity {size}" + f", class {q}" * (c.kind != "real")
    return RootClass(c.kind, size, tuple(c.blocks), shown, q, shown, (line,), None, Latex().show(root))


def _point(c: conjugacy_classes.RootClass, e: Embedding) -> tuple[float, float] | None:
    """Where a class of degree 1 or 2 meets the upper half-plane. For a plot only."""
    N, t, *more = (float(approximation(s, c.q[-1], e).real.mid()) if s else 0.0 for s in c.q)
    if not more:
        return -N, 0.0
    return (-t / 2, sqrt(N - t * t / 4)) if len(more) == 1 and inf > N >= t * t / 4 else None
