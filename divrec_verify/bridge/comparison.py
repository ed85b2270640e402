"""Checks the obligation "the same problem": a certificate's problem is the one that a file states.

The certificate's side is the checker's validated problem. The file's side is a `Model`, which evaluates the
file's expressions exactly, and a list of `SystemSequence`s, which are its sequences in the shape that
certificates use. A certificate gives each value as one algebra element for each product of symbols, where a
symbol is a commuting unknown of the file. A `place` is the JSON path that a rejection cites.
"""

from functools import partial
from itertools import islice, product
from math import prod
from typing import Any

from flint import fmpq

from ..algebra.elements import Element, add, scale
from ..algebra.enclosures import precisions
from ..base.rejection import rejection, require
from ..checker.certified_problem import CertifiedProblem, Sequence, Value, forcing_terms
from ..checker.fields.number_fields import NumberField
from ..language.printer import text
from ..language.problem import use
from ..model.model import Model
from ..numbers.division import evaluate, reciprocal
from ..numbers.polynomial_roots import Roots
from ..numbers.scalars import Scalar, power
from ..numbers.to_syntax import element_node
from .linear_system import SystemSequence, require_one_labelling

OBLIGATION = "the same problem"


def require_same_problem(
    certified: CertifiedProblem[Any], model: Model, system: list[SystemSequence]
) -> None:
    """Raise a Rejection unless the certificate's algebra and sequences are those of the file.

    The certificate's numbers are converted to the file's, so it may use any generator of its field. Raises
    InputError if the file's sequence depends on which root of a polynomial has which name.
    """
    _Comparison(certified, model).run(system)
    require_one_labelling(model)


def function_value(model: Model, x: Any) -> Scalar:
    """Convert a certificate's rational function x to a scalar of the file, matching parameters by name."""
    declared = {symbol.name: use(symbol) for symbol in model.problem.parameters}
    parameters = [model.scalar(declared[name], {}) for name in x.field.parameters]

    def value(f: Any) -> Scalar:
        """Return the polynomial f, evaluated at the file's parameters."""
        monomials = (
            (prod(map(power, parameters, map(int, e)), start=fmpq(1)), fmpq(c)) for e, c in f.terms()
        )
        return sum((monomial * c for monomial, c in monomials), fmpq(0))

    return value(x.top) * reciprocal(value(x.bottom), assume=False)


class _Comparison:
    """The comparison of one certificate's problem with one file.

    The constructor raises a Rejection unless the characteristics agree and the file declares the
    certificate's symbols and parameters. It sets `number`, which converts a number of the certificate to a
    scalar of the file.
    """

    def __init__(self, certified: CertifiedProblem[Any], model: Model) -> None:
        self.certified, self.model = certified, model
        declared = {x.name: use(x) for x in (*model.problem.parameters, *model.problem.duals)}
        for x in (x for names in certified.symbols for x in names):
            require(x in declared, OBLIGATION, "$.problem.symbols", x, "a symbol of the file")
        self.symbols = [
            prod((model.scalar(declared[x], {}) for x in names), start=fmpq(1)) for names in certified.symbols
        ]
        field, in_file = certified.ring.field, model.problem.characteristic
        in_certificate = 0 if isinstance(field, NumberField) else field.characteristic
        require(
            in_certificate == in_file,
            OBLIGATION,
            "$.problem.field",
            f"characteristic {in_certificate}",
            in_file,
        )
        if isinstance(field, NumberField):
            self.number = partial(evaluate, x=self._generator())
            return
        parameters = {x.name for x in model.problem.parameters}
        for x in field.parameters:
            require(x in parameters, OBLIGATION, "$.problem.field.parameters", x, "a parameter of the file")
        self.number = partial(function_value, model)

    def _generator(self) -> Scalar:
        """Return the generator of the certificate's number field as a scalar of the file.

        The generator is one root of the field's polynomial. Its enclosure is narrowed until it meets the
        enclosure of only one of the roots, as the file's arithmetic numbers them.
        """
        base = self.certified.base
        roots = Roots(base.field.modulus)
        for precision in precisions():
            own = base.generator(precision)
            near = [m for m, z in enumerate(roots.first) if z.overlaps(own)]
            if len(near) == 1:
                break
        return roots.scalar(self.model.tower, near[0])

    def element(self, x: Element) -> Element:
        """Convert an algebra element of the certificate to the file's scalars."""
        return add({a: self.number(s) for a, s in x.items()})

    def value(self, per_symbol: Value) -> Element:
        """Convert a value of the certificate: the sum of each product of symbols times its element."""
        return add(
            *(scale(symbol, self.element(x)) for symbol, x in zip(self.symbols, per_symbol, strict=True))
        )

    def require_equal(self, found: Element, expected: Element, place: str) -> None:
        """Raise a Rejection unless the certificate's element `found` equals the file's element `expected`."""
        if not self.model.arithmetic.are_equal(found, expected):
            units = self.model.basis_nodes()
            raise rejection(
                OBLIGATION,
                place,
                text(element_node(self.model.reduced(found), units)),
                text(element_node(self.model.reduced(expected), units)),
            )

    def run(self, system: list[SystemSequence]) -> None:
        """Raise a Rejection unless the multiplication tables, the names and all the sequences agree."""
        in_certificate, in_file, sequences = (
            self.certified.ring.algebra,
            self.model.algebra,
            self.certified.sequences,
        )
        require(
            in_certificate.names == in_file.names,
            OBLIGATION,
            "$.problem.algebra",
            in_certificate.names,
            in_file.names,
        )
        for a, b in product(range(in_file.dimension), repeat=2):
            place = f"$.problem.algebra ({in_file.names[a]} times {in_file.names[b]})"
            self.require_equal(self.element(in_certificate.table[a][b]), in_file.table[a][b], place)
        names = [s.name for s in sequences]
        if len(names) == 1 and names[0] not in (*self.model.problem.indexed, *self.model.problem.scalars):
            names = [system[0].name]  # a lone sequence may go by a name that means nothing in the file
        by_name = {member.name: member for member in system}
        is_alike = names[0] == system[0].name and {*names} == {*by_name}
        require(is_alike, OBLIGATION, "$.problem.sequences", ", ".join(names), ", ".join(by_name))
        for m, (name, sequence) in enumerate(zip(names, sequences, strict=True)):
            self._compare_sequence(sequence, by_name[name], names, f"$.problem.sequences[{m}]")

    def _compare_sequence(
        self, found: Sequence, expected: SystemSequence, names: list[str], place: str
    ) -> None:
        """Raise a Rejection unless a sequence of the certificate equals the file's sequence `expected`.

        The first index, the start values, the linear map at each offset and the inhomogeneous part are
        compared. `names` gives the file's name for each sequence of the certificate, by position.
        """
        require(found.first == expected.first, OBLIGATION, f"{place}.first", found.first, expected.first)
        order = len(expected.starts)
        require(
            len(found.starts) == order, OBLIGATION, f"{place}.starts", f"order {len(found.starts)}", order
        )
        for m, (x, y) in enumerate(zip(found.starts, expected.starts, strict=True)):
            self.require_equal(self.value(x), y, f"{place}.starts[{m}]")
        for name, offset in sorted({*expected.maps, *((names[t.sequence], t.offset) for t in found.terms)}):
            terms = [t for t in found.terms if (names[t.sequence], t.offset) == (name, offset)]
            for a, unit in enumerate(self.model.algebra.names):
                image = expected.maps[name, offset][a] if (name, offset) in expected.maps else {}
                where = f"{place}.terms ({name} at offset {offset}, applied to {unit})"
                self.require_equal(self.element(add(*(t.images[a] for t in terms))), image, where)
        # The order of the difference of the two forcings is at most the sum of their orders.
        count = expected.forcing_order + (len(found.forcing.lower) if found.forcing else 0)
        columns = [islice(forcing_terms(found.forcing, symbol), count) for symbol in range(len(self.symbols))]
        for m, per_symbol in enumerate(zip(*columns, strict=True)):
            self.require_equal(
                self.value(list(per_symbol)), expected.forcing(m), f"{place}.forcing (term {m})"
            )
