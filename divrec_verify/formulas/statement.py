"""Writes the problem of a checked certificate as the lines of a problem file.

`solve` and `check` show these lines, so that the user sees what the formula was really proved for:

    algebra quaternion
    a(n + 1) = i*a(n) + j*a(n)*k
    a(0) = 1

A certificate's symbols are the commuting unknowns in its start values and its forcing (the inhomogeneous
term). A `Value` has one element of the algebra as the coefficient of each product of symbols. The units are
the basis elements of the algebra, such as 1, i, j and k.
"""

from math import isqrt

from flint import fmpq, fmpq_poly

from ..algebra.elements import Element
from ..checker.certified_problem import CertifiedProblem, Sequence, Term, Value
from ..checker.fields.number_fields import ONE
from ..checker.fields.protocol import Field
from ..language.builtins import DIMENSIONS
from ..language.spelling import Spelling
from ..language.syntax import Apply, Name, Node, names_in, operation
from ..numbers.to_syntax import ZERO, attached, multiple, polynomial_node, product, raised, total, unit_nodes
from .values.field_writer import field_writer, function_field_of
from .values.index_terms import shifted
from .values.names import Names, standard_unit_nodes, unit_names
from .values.symbols import ElementContext, Symbols, linear_map


def names_for(problem: CertifiedProblem[Field], taken: set[str], of_file: Spelling) -> Names:
    """Return a new `Names` for the formulas about this problem.

    New names avoid the problem's own names and those in `taken`. `of_file` is the spelling of the file that
    the formulas may be pasted into: a built-in name, such as the unit i, is spelled differently if that file
    or the problem uses it for something else.
    """
    algebra, sequences = problem.ring.algebra, {s.name for s in problem.sequences}
    scalars = {problem.index, *_parameters(problem), *(x for names in problem.symbols for x in names)}
    own_units = () if algebra.kind == "cayley-dickson" else algebra.names
    spelling = Spelling(of_file.own.union(scalars, own_units), of_file.indexed | sequences)
    data = [
        x
        for s in problem.sequences
        for x in (*(t.images[0] for t in s.terms), *(x for v in s.starts for x in v))
    ]
    if algebra.kind == "cayley-dickson":
        units = standard_unit_nodes(unit_names(algebra.names, data), spelling.hiding(*sequences))
    else:
        units = unit_nodes(algebra.names, is_built_in=False)
    return Names({*scalars, *sequences, *taken, *names_in(*units)}, units, sequences, spelling)


def _parameters(problem: CertifiedProblem[Field]) -> list[str]:
    """Return the parameters of the problem's field: p and q for Q(p, q), and none for a number field."""
    field = function_field_of(problem)
    return field.parameters if field else []


def has_central_coefficients(problem: CertifiedProblem[Field]) -> bool:
    """Return whether every coefficient of the recurrences is a scalar, that is, a multiple of 1."""
    return all(t.side != "linear" and set(t.images[0]) <= {0} for s in problem.sequences for t in s.terms)


def _algebra_line(problem: CertifiedProblem[Field], names: Names) -> str:
    """Return the line that declares the problem's algebra, such as `algebra quaternion(2, 3)`."""
    algebra, d = problem.ring.algebra, problem.ring.algebra.dimension
    writer = field_writer(problem, names)

    def value(a: int, b: int) -> str:
        """Return the product of the basis elements a and b, as text."""
        return names.text(writer.value("c", algebra.table[a][b], problem.ring.field.one))

    if algebra.kind == "cyclic":
        return f"algebra cyclic({_cyclic_arguments(problem, names)})"
    if algebra.kind == "table":
        units = [names.text(unit) for unit in names.units]
        products = [f"{units[a]}*{units[b]} = {value(a, b)}" for a in range(1, d) for b in range(1, d)]
        return f"algebra table({', '.join([*units[1:], *products])})" if products else "algebra table"
    constants = [value(1 << m, 1 << m) for m in range(d.bit_length() - 1)]
    kind = {size: name for name, size in DIMENSIONS.items()}.get(d, "doubling")
    is_standard = kind != "doubling" and {*constants} == {"-1"}
    return f"algebra {kind}" if is_standard else f"algebra {kind}({', '.join(constants)})"


def _cyclic_arguments(problem: CertifiedProblem[Field], names: Names) -> str:
    """Return the arguments of `algebra cyclic(...)`, such as `w^3 - 3*w + 1, w -> w^2 - 2, u^3 = 2`.

    A cyclic algebra of degree d has the basis w^a u^b. The minimal polynomial of w, the automorphism and the
    value of u^d are read off the products w^(d-1) w, u w and u^(d-1) u in the multiplication table.
    """
    table = problem.ring.algebra.table
    d = isqrt(len(table))
    w, u = names.units[1], names.units[d]

    def in_w(x: Element) -> fmpq_poly:
        """Return the polynomial f with x = f(w) u^b, for an x whose terms all have the same power of u."""
        return sum((s.left_shift(a % d) for a, s in x.items()), fmpq_poly())

    f = polynomial_node(ONE.left_shift(d) - in_w(table[d - 1][1]), w)
    sigma = operation("->", w, polynomial_node(in_w(table[d][1]), w))
    power = operation("=", raised(u, d), polynomial_node(in_w(table[d * d - d][d]), w))
    return ", ".join(map(names.text, (f, sigma, power)))


class Statement:
    """Builds `lines`, the lines of a problem file that states exactly the certificate's problem.

    A long number is replaced by a name, whose definition is added to `names` and is not among the lines.
    """

    def __init__(self, problem: CertifiedProblem[Field], names: Names, symbols: Symbols) -> None:
        self.problem, self.names, self.symbols = problem, names, symbols
        self.writer = field_writer(problem, names)
        self.context = ElementContext.of(problem.ring, self._element)
        p = field.characteristic if (field := function_field_of(problem)) else 0
        self.lines = [*[f"field GF({p})"] * bool(p), _algebra_line(problem, names)]
        coordinate_symbols = {x for element in symbols.arbitrary_elements for x in element.symbols}
        parameters = dict.fromkeys(
            Name(x)
            for names in (_parameters(problem), *problem.symbols)
            for x in names
            if x not in coordinate_symbols
        )
        for keyword, listed in (
            ("param", parameters),
            ("element", [element.node for element in symbols.arbitrary_elements]),
        ):
            if listed:
                self.lines.append(f"{keyword} {', '.join(map(names.text, listed))}")
        self._maps: list[str] = []  # the lines that define linear maps
        for sequence in problem.sequences:
            self._sequence(sequence)
        self.lines += self._maps

    def _element(self, x: Element) -> Node:
        """Return a coefficient as a syntax tree."""
        return self.writer.value("c", x, self.problem.ring.field.one)

    def _equation(self, left: Node, right: Node) -> str:
        """Return the text of the equation left = right."""
        return self.names.text(operation("=", left, right))

    def _starts(self, name: str, first: int, values: list[Value]) -> None:
        """Add a line for each start value of the named sequence, from the index `first` on."""
        for m, value in enumerate(values, first):
            right = self.symbols.node(value, self.context)
            self.lines.append(self._equation(Apply(name, (multiple(fmpq(m)),)), right))

    def _recurrence(self, name: str, order: int, right: Node, first: int) -> None:
        """Add the line name(n + order) = right, which is true for n >= first.

        The range is left out only if the index is one letter and every sequence starts at 0.
        """
        is_usual = len(self.problem.index) == 1 and not any(s.first for s in self.problem.sequences)
        since = "" if is_usual else f" for {self.names.text(Name(self.problem.index))} >= {first}"
        self.lines.append(self._equation(self._at(name, order), right) + since)

    def _at(self, name: str, shift: int) -> Node:
        """Return the term name(n + shift)."""
        return Apply(name, (shifted(self.problem.index, shift),))

    def _sequence(self, s: Sequence) -> None:
        """Add the recurrence and the start values of s, with n running from the first index of s.

        A forcing is written as a further sequence, such as g1, with its own recurrence and start values.
        """
        g = self.names.numbered("g") if s.forcing else ""
        terms = [self._term(term, s.first) for term in s.terms]
        self._recurrence(s.name, len(s.starts), total([*terms, self._at(g, 0)] if g else terms), s.first)
        self._starts(s.name, s.first, s.starts)
        if s.forcing:
            lower, one = s.forcing.lower, self.problem.ring.field.one
            right = total(
                attached(self._element({0: -c * one}), self._at(g, e)) for e, c in enumerate(lower) if c
            )
            self._recurrence(g, len(lower), right, s.first)
            self._starts(g, s.first, s.forcing.starts)

    def _term(self, t: Term, first: int) -> Node:
        """Return one summand of the recurrence of a sequence that starts at the index `first`.

        A summand that is not a product with a coefficient on one side is a general linear map of an earlier
        term.
        """
        source = self.problem.sequences[t.sequence]
        x = self._at(source.name, source.first + t.offset - first)
        if t.side != "linear":
            c = self._element(t.images[0])
            return product(c, x) if t.side == "left" or set(t.images[0]) <= {0} else product(x, c)
        if not any(t.images):
            return ZERO
        if self.problem.ring.algebra.is_quaternion:
            return linear_map(t.images, x, self.names.units, self.context)
        return Apply(self._linear_map(t.images), (x,))

    def _linear_map(self, images: list[Element]) -> str:
        """Define the linear map with these images of the basis, as T1(x) = ..., and return its name."""
        name, x = self.names.numbered("T"), Name(self.names.unused("x"))
        body = linear_map(images, x, self.names.units, self.context)
        self._maps.append(self._equation(Apply(name, (x,)), body))
        return name
