"""Describes the roots in a checked certificate, for the `roots` command and the plot of a solution.

Over an algebra such as the quaternions, the roots of a polynomial come in conjugacy classes. A class is a
scalar ("real"), or it contains one root ("isolated") or several, or it consists entirely of roots ("sphere").
The checker's `RootClass` has the minimal polynomial q of a class, and over a number field it stands for one
class for each embedding of its field. The `RootClass` built here is the public result, in text.
"""

from collections.abc import Iterator
from math import inf, sqrt

from ...algebra.elements import Element
from ...checker import conjugacy_classes
from ...checker.fields.number_fields import Embedding
from ...checker.fields.protocol import Field
from ...checker.forms.central_form import CentralForm
from ...checker.verdict import Checked
from ...formulas.closed_forms.paper_form import classes_of
from ...formulas.printers.typesetting import Latex
from ...formulas.values.decimals import approximation
from ...formulas.values.field_writer import FieldWriter, field_writer
from ...formulas.values.names import Names
from ...language.syntax import Name
from ...numbers.to_syntax import attached, product, raised, total
from ...results.root_classes import RootClass
from .legend import legend, listed_definitions

_KINDS = {
    "real": "real root {root}",
    "isolated": "isolated root {root}",
    "sphere": "sphere of roots: every conjugate of {root}",
    "several": "several roots in one class, such as {root}",
}


def zero_class(multiplicity: int) -> RootClass:
    """Return the class of the root 0, which no certificate contains."""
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
    """Yield the classes of roots in the certificate.

    A certificate in the central form has none.

    The lines of each class define those of its names that no earlier class has defined.
    """
    if isinstance(checked.solution, CentralForm):
        return
    classes, inclusion = classes_of(checked.solution)
    listed = set[str]()
    for c in classes:
        for embedding in c.places:
            writer = field_writer(checked.problem, names, embedding)
            yield _root_class(c, inclusion(c, c.roots[0]), embedding, writer, names, listed)


def _root_class(
    c: conjugacy_classes.RootClass[Field],
    root: Element,
    embedding: Embedding | None,
    writer: FieldWriter,
    names: Names,
    listed: set[str],
) -> RootClass:
    """Return the result for the class c, one of whose roots is root/c.denominator.

    `embedding` is None over a function field. The class's lines define the names that they use, apart from
    those in `listed`, to which they are then added.
    """
    x, near = Name(names.unused("x")), writer.decimal(root, c.denominator)
    # A root that has no approximation is given in full, however long it is.
    shown = writer.value("lambda", root, c.denominator) if near else writer.exact(root, c.denominator)
    times = product if embedding else attached  # 1/2*x, but x/p
    terms = [times(writer.value("c", {0: s}, c.q[-1]), raised(x, m)) for m, s in enumerate(c.q[:-1]) if s]
    q = names.text(total([raised(x, len(c.q) - 1), *reversed(terms)]))

    kind = "central root {root}" if c.kind == "real" and not embedding else _KINDS[c.kind]
    line = f"{kind.format(root=names.text(shown))}, multiplicity {sum(c.blocks)}"
    users = [shown] if c.kind == "real" else [shown, *terms]
    new = [d for d in listed_definitions(names, names.definitions, *users) if d.name not in listed]
    listed |= {d.name for d in new}
    is_named = any(d.name == names.text(shown) for d in names.definitions)
    return RootClass(
        kind=c.kind,
        multiplicity=sum(c.blocks),
        blocks=tuple(c.blocks),
        root=names.text(shown),
        polynomial=q,
        approximation=names.text(near or shown),
        _lines=(line + f", class {q}" * (c.kind != "real"), *legend(names, new, [])[1:]),
        _point=_point(c, embedding) if embedding else None,
        _latex=rf"\approx {Latex().show(near)}" if near and is_named else Latex().show(shown),
    )


def _point(c: conjugacy_classes.RootClass[Field], e: Embedding) -> tuple[float, float] | None:
    """Return the complex root of the class's minimal polynomial that has no negative imaginary part.

    It is given as two floats, for a plot. Return None unless the polynomial is linear, or quadratic without
    two distinct real roots.
    """
    N, t, *more = (float(approximation(s, c.q[-1], e).real.mid()) if s else 0.0 for s in c.q)
    if not more:
        return -N, 0.0
    return (-t / 2, sqrt(N - t * t / 4)) if len(more) == 1 and inf > N >= t * t / 4 else None
