"""Computes what a `Solution` gives on request: its generating function, growth, matrices, roots and values.

Each answer is derived from a certificate that is checked anew, apart from the numerical terms, which are
computed from the problem. The paper's form of a certificate is a Jordan decomposition A = U J U^-1 of the
companion matrix. The central form is a sum over the roots of polynomials with scalar coefficients.

`Names` invents names for long values and records their definitions, and `Symbols` writes values that depend
on unknowns. Both come from `formulas/`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from flint import acb, ctx, fmpq

from ..algebra.enclosures import precisions
from ..base.errors import InputError, UndecidedError
from ..base.limits import LimitError
from ..bridge.linear_system import chosen_sequence, first_index, linear_system_of, terms_of
from ..checker.forms.central_form import CentralForm
from ..checker.forms.octonion_form import Splitting
from ..checker.verdict import Checked, check
from ..formulas.analysis import growth
from ..formulas.analysis.generating_function import Series
from ..formulas.analysis.matrices import matrices
from ..formulas.closed_forms.choice import central_writer
from ..formulas.closed_forms.paper_form import class_writers, classes_of
from ..formulas.values.decimals import accurate, approximate_element
from ..formulas.values.index_terms import MonomialBasis
from ..formulas.values.names import SHORT, Names
from ..formulas.values.scalars import Scalars
from ..formulas.values.symbols import Symbols
from ..language.syntax import Name, Node, names_in
from ..model.model import validated
from ..numbers.scalars import Scalar
from ..numbers.to_syntax import ONE, product, raised
from ..numbers.zero_test import ball, is_number, nonzero
from ..readers.reader import Reading, read
from ..report.assembly.formula import names_and_symbols
from ..report.assembly.legend import (
    legend,
    listed_definitions,
    needed_definitions,
    values_to_typeset,
    written_out,
)
from ..results.extras import Expressions, GeneratingFunction, Growth
from .certificates import certified
from .matrix_entries import with_entries
from .process_state import locked_with_limits


@dataclass(frozen=True)
class Details:
    """The source and the certificate of one solution, from which further results are computed.

    It contains only plain data, so that a solution can be pickled.
    """

    source: bytes | str
    sequence: str
    certificate: str
    limits: Mapping[str, int]
    taken: frozenset[str]  # the names that the closed form has introduced, which new names must avoid

    def _names_and_symbols(self, checked: Checked, reading: Reading) -> tuple[Names, Symbols]:
        """Return a new `Names` and `Symbols`, which write an arbitrary start value as a(0), and not as C0."""
        names, symbols = names_and_symbols(checked, reading, self.taken)
        symbols.arbitrary_elements = [
            replace(element, node=element.start or element.node) for element in symbols.arbitrary_elements
        ]
        return names, symbols

    def reading(self) -> Reading:
        """Parse the source again, and return it with a sequence for each entry of a matrix sequence."""
        return with_entries(read(self.source))

    def checked(self) -> Checked:
        """Check the certificate again and return the checked data.

        Raise UndecidedError if it is not accepted.
        """
        if not isinstance(outcome := check(self.certificate).outcome, Checked):
            raise UndecidedError(str(outcome))
        return outcome

    def central(self, reading: Reading) -> tuple[Checked, CentralForm]:
        """Solve the problem again in the central form. Return the checked certificate and its solution."""
        model = validated(reading.problem)
        system = linear_system_of(model, chosen_sequence(reading.problem, self.sequence))
        checked = certified(model, system, "central").checked
        if not isinstance(checked.solution, CentralForm):
            raise UndecidedError("internal fault: the solver gave another form than the central one")
        return checked, checked.solution

    def generating_function(self) -> GeneratingFunction:
        """Return the sum of a(n) x^n from the first index on, as a quotient of polynomials."""
        with locked_with_limits(self.limits):
            reading = self.reading()
            checked, solution = self.central(reading)
            names, symbols = self._names_and_symbols(checked, reading)
            x = next(x for x in ("x", "t", "z", names.unused("x")) if x not in names.taken)
            names.taken.add(x)
            node = Series(checked.problem, names, symbols, Name(x)).function(solution)
            return GeneratingFunction(x, node, _expressions({"expression": node}, names, symbols))

    def growth(self) -> Growth:
        """Return how fast the sequence grows.

        Raise UndecidedError unless the problem is over a number field and its largest roots can be compared.
        """
        with locked_with_limits(self.limits):
            reading = self.reading()
            checked, solution = self.central(reading)
            if not checked.has_number_field:
                raise UndecidedError(
                    "the growth is not defined with symbolic coefficients or over GF(p), "
                    "because the roots have a size only over a number field"
                )
            names = self._names_and_symbols(checked, reading)[0]
            try:
                return _growth(Scalars(checked.problem, names), solution)
            except LimitError as obstacle:
                raise UndecidedError(f"the largest roots cannot be compared: {obstacle.message}") from None

    def matrices(self) -> Expressions:
        """Return A, U, J, U_inverse and b.

        Raise UndecidedError if the certificate is in the central form.

        An octonion problem is split into two quaternion problems, and the names for the second begin with
        `conj_`.
        """
        with locked_with_limits(self.limits):
            checked = self.checked()
            solution, is_reversed = checked.solution, checked.is_reversed
            if isinstance(solution, CentralForm):
                raise UndecidedError(
                    "this solution has no matrices, because it is in the central form; "
                    "only the paper's form has matrices"
                )
            names, symbols = self._names_and_symbols(checked, self.reading())
            remark = (
                "A = U^-1 J U and b = a U^-1, for the row a"
                if is_reversed
                else "A = U J U^-1 and b = U^-1 a, for the column a"
            )
            remark += " of start values"
            classes, inclusion = classes_of(solution)
            of_conjugate: dict[str, Node] = {}
            if isinstance(solution, Splitting):
                of_conjugate = matrices(
                    class_writers(solution.conj_A, inclusion, names, symbols), is_reversed
                )
                remark += ", in each half of the octonions"
            found = matrices(class_writers(classes, inclusion, names, symbols), is_reversed)
            found |= {f"conj_{name}": node for name, node in of_conjugate.items()}
            return _expressions(found, names, symbols, remark)

    def roots(self) -> Expressions:
        """Return the characteristic roots with repetitions, under the keys "0", "1", ..."""
        with locked_with_limits(self.limits):
            checked = self.checked()
            names, symbols = self._names_and_symbols(checked, self.reading())
            return _expressions(
                {str(m): x for m, x in enumerate(_roots(checked, names, symbols))}, names, symbols
            )

    def coordinates(self, count: int) -> list[list[complex]]:
        """Return the coordinates of each of the first `count` terms, rounded to complex floats.

        Raise InputError if the terms have no numerical values, because they are residues or contain symbols.
        """
        with locked_with_limits(self.limits):
            model = validated(self.reading().problem)
            if model.problem.characteristic:
                raise InputError("the terms are residues modulo a prime, so they have no numerical values")
            sequence = chosen_sequence(model.problem, self.sequence)
            model.tower.budget.expect(200 * count)
            first, at = first_index(model, sequence), terms_of(model, sequence)
            terms = [nonzero(at(m)) for m in range(first, first + count)]
            if not all(is_number(model.tower, s) for x in terms for s in x.values()):
                raise InputError("the terms contain symbols, so they have no numerical values")
            return [[_rounded(x[a]) if a in x else 0j for a in range(model.algebra.dimension)] for x in terms]


def _rounded(x: Scalar) -> complex:
    """Return the nonzero exact number x as a complex float."""
    balls = (z for z in map(partial(ball, x), precisions()) if z.rel_accuracy_bits() > 60)
    z = next(balls)
    real, imaginary = (0.0 if part.contains(0) else float(part.mid()) for part in (z.real, z.imag))
    return complex(real, imaginary)


def _expressions(nodes: dict[str, Node], names: Names, symbols: Symbols, remark: str = "") -> Expressions:
    """Return the named syntax trees as a public result, with the definitions of the names that they use."""
    used = needed_definitions(names.definitions, *nodes.values())
    visible = listed_definitions(names, used, *nodes.values())
    return Expressions(
        _nodes=nodes,
        _definitions=tuple((d.name, d.exact) for d in used),
        _units=frozenset(names_in(*names.units, *(element.node for element in symbols.arbitrary_elements))),
        _spelling=names.spelling,
        _legend=tuple(legend(names, visible, [])),
        _typeset=tuple(values_to_typeset(used, *nodes.values())),
        remark=remark,
    )


def _roots(checked: Checked, names: Names, symbols: Symbols) -> list[Node]:
    """Return the diagonal of J, or the roots of a central form, each as often as its multiplicity."""
    solution = checked.solution
    if isinstance(solution, CentralForm):
        return central_writer(checked, names, symbols).roots(solution)
    return [
        root for writer in class_writers(*classes_of(solution), names, symbols) for root in writer.roots()
    ]


def _growth(scalars: Scalars, solution: CentralForm) -> Growth:
    """Return the growth of the sequence with this central form, with a description in words.

    `scalars` is the exact arithmetic in which the roots are compared.
    """
    order, period, since = growth.dominant(scalars, solution), growth.period(solution), solution.valid_from
    n, text = scalars.problem.index, scalars.names.text
    if order is None:
        return Growth("0", 0.0, 0, True, 1, since, f"0 from {n} = {since} on")

    exact_rate = written_out(scalars.names.definitions, order.rate)  # the result has no legend for names

    def rate(precision: int) -> acb:
        """Return a ball around the rate of growth, computed with this many bits."""
        with ctx.workprec(precision):
            return acb(ball(order.rate_squared, precision).real.sqrt())

    sign_of_log_rate, near = growth.sign(order.rate_squared - fmpq(1)), accurate(rate)
    is_bounded = sign_of_log_rate < 0 or (sign_of_log_rate == 0 and order.degree == 0)
    decimal = approximate_element({0: near}, [ONE], lambda z: z)
    is_plain = isinstance(order.rate_squared, fmpq) and len(text(exact_rate)) < 12
    like = text(
        product(
            raised(Name(n), order.degree),
            MonomialBasis(n, 0).power(
                ONE if sign_of_log_rate == 0 else exact_rate if is_plain else Name("rate")
            ),
        )
    )
    exact = f" = {text(exact_rate)}" * (len(text(exact_rate)) <= SHORT)
    where = "" if is_plain or sign_of_log_rate == 0 else f", with rate{exact} ~ {text(decimal)}"
    if period:
        words = f"periodic, with period {period} from {n} = {since}"
    elif sign_of_log_rate == 0 and is_bounded:
        words = "bounded, and not periodic"
    else:
        words = f"{'tends to 0' if is_bounded else 'unbounded'}, like {like}{where}"
    words += ", for general values of the symbols" * any(scalars.problem.symbols)
    return Growth(
        rate=text(exact_rate),
        approximation=float(near.real.mid()),
        degree=order.degree,
        is_bounded=is_bounded,
        period=period,
        periodic_from=since if period else None,
        _words=words,
    )
