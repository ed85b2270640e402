"""The results of `solve` and `check`, and the closed form that both contain.

A certificate is the JSON document with which the solver justifies a closed form. The independent checker
tests a list of conditions on it, called obligations. `report/assembly/formula.py` derives a `Formula` from
the checked data. "The paper's form" is a sum of powers of roots in the algebra, as in Chapman and
Vishkautsan's paper; the "central form" sums over the roots of a polynomial with scalar coefficients.
"""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from ..checker.obligation_log import Obligation
from ..formulas.records import Period
from ..language.printer import text
from ..language.spelling import Spelling
from ..language.syntax import Node
from .exact import Exact, Json, assumption_lines

if TYPE_CHECKING:
    from .extras import Details, Expressions, GeneratingFunction, Growth


@dataclass(frozen=True)
class Formula:
    """The closed form of one sequence, derived from a checked certificate.

    ``str`` gives the formula, followed by the values of its abbreviations and by its assumptions.

    Attributes:
        form (str): The kind of certificate. ``"diagonal"``, ``"jordan"`` and ``"octonion"`` are the
            forms of Chapman and Vishkautsan's paper, with powers of roots in the algebra. ``"central"``
            sums over the roots of a polynomial with scalar coefficients.
        blocks (tuple[int, ...]): The sizes of the Jordan blocks, for the first two forms.
        sequence (str): The name of the sequence.
        index (str): The name of its index.
        valid_from (int): The index from which the closed form holds.
        latex (str): The formula in LaTeX. It leaves ``constants`` out, so it can be pasted as a claim.
        assumptions (tuple[str, ...]): Expressions in the parameters that must be nonzero for the formula
            to solve the problem.
        period (Period | None): The period of the sequence, if it is over a finite field.
    """

    form: Literal["diagonal", "jordan", "octonion", "central"]
    blocks: tuple[int, ...]
    sequence: str
    index: str
    valid_from: int
    latex: str
    _definitions: tuple[tuple[str, Node], ...]  # each abbreviation, with its exact value
    _node: Node  # the exact closed form
    _units: frozenset[str]  # the names of the basis elements
    _is_associative: bool
    _problem_lines: tuple[str, ...]
    _problem_definitions: tuple[tuple[str, Node], ...]
    _lines: tuple[str, ...]  # the formula as it is printed
    _lines_beside: tuple[str, ...]  # the same, without the constants that earlier formulas have defined
    _latex_with_constants: str  # `latex` leaves them undefined, so that it can be pasted as a claim
    _spelling: Spelling
    assumptions: tuple[str, ...] = field(default=(), kw_only=True)
    period: Period | None = field(default=None, kw_only=True)
    _constants: tuple[tuple[Node, Node], ...] = field(default=(), kw_only=True)
    _elements: frozenset[str] = field(default=frozenset(), kw_only=True)  # the names of arbitrary elements
    _remarks: tuple[str, ...] = field(default=(), kw_only=True)  # early terms, and long polynomials
    # The two sides of X12(n) = entry(X(n), 1, 2), for an entry that has no name in the file.
    _entry: tuple[Node, Node] | None = field(default=None, kw_only=True)
    # The formula as it is shown, and (name, "=" or "~", value) for each abbreviation in it.
    _typeset: tuple[Node, tuple[tuple[str, str, Node], ...]] = field(kw_only=True)

    @property
    def closed_form(self) -> str:
        """The exact expression for the general term, as text in the input language."""
        return text(self._node, self._spelling)

    @property
    def definitions(self) -> tuple[str, ...]:
        """The exact definition of each abbreviation in ``closed_form``, as ``name = value``.

        For an entry of a matrix that has no name in the problem, the definition of the entry comes first.
        """
        entry = [" = ".join(text(side, self._spelling) for side in self._entry)] if self._entry else []
        return (*entry, *(f"{name} = {text(node, self._spelling)}" for name, node in self._definitions))

    @property
    def constants(self) -> tuple[str, ...]:
        """How each constant of a general solution follows from the start values, as ``C0 = ...``."""
        return tuple(f"{text(name)} = {text(value, self._spelling)}" for name, value in self._constants)

    def assuming(self, more: tuple[str, ...]) -> "Formula":
        """Return a copy of the formula with further assumptions.

        Args:
            more: Expressions that are assumed to be nonzero. They are recorded as given, and not checked.

        Returns:
            The copy, whose ``assumptions`` start with ``more`` and have no repetitions.

        Example:
            >>> from divrec_verify import solve
            >>> solve("param p; a(n+1) = 2*a(n); a(0) = p").assuming(("p",)).assumptions
            ('p',)
        """
        return replace(self, assumptions=tuple(dict.fromkeys((*more, *self.assumptions))))

    def __str__(self) -> str:
        return "\n".join([*self._lines, *assumption_lines(self.assumptions)])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.form}: {self._lines[0]}>"

    def _repr_latex_(self) -> str:
        return f"${self._latex_with_constants}$"

    def to_sympy(self, index: Any = None) -> Any:
        """Convert the closed form to SymPy.

        Args:
            index: The symbol or number to use as the index. The default is an integer symbol with the name
                that the problem uses.

        Returns:
            An expression in which the basis elements of the algebra are noncommutative symbols.

        Example:
            >>> from divrec_verify import solve
            >>> solve("a(n+1) = i*a(n); a(0) = j").to_sympy()
            i**n*j
        """
        import sympy

        from ..formulas.printers.sympy_expressions import Translator, units

        known = {
            **units(self._units | self._elements),
            self.index: sympy.Symbol(self.index, integer=True) if index is None else index,
        }
        noncentral = (
            set()
            if self._is_associative
            else {*self._units, *self._elements, *(name for name, _ in self._definitions)}
        )
        translate = Translator(known, noncentral)
        for name, node in self._definitions:
            value = translate(node)
            known |= dict(zip(name.split(", "), value if isinstance(value, list) else [value], strict=True))
        return translate(self._node)

    def to_json(self) -> Json:
        """Convert the formula to JSON data.

        Returns:
            A dictionary with each attribute and property. ``problem`` lists the lines of the problem,
            and ``problem_definitions`` defines the abbreviations in them. The keys ``period``,
            ``periodic_from`` and ``is_least_period`` are present only if there is a period.

        Example:
            >>> from divrec_verify import check, solve
            >>> formula = check(solve("a(n+1) = i*a(n); a(0) = j").certificate).formula
            >>> formula.to_json()["closed_form"]
            'i^n*j'
        """
        keys = (
            "form",
            "blocks",
            "sequence",
            "index",
            "valid_from",
            "definitions",
            "closed_form",
            "latex",
            "assumptions",
            "constants",
        )
        found = {key: list(x) if isinstance(x := getattr(self, key), tuple) else x for key in keys}
        if period := self.period:
            found |= {
                "period": period.length,
                "periodic_from": period.since,
                "is_least_period": period.is_least,
            }
        exact = [f"{name} = {text(node, self._spelling)}" for name, node in self._problem_definitions]
        return {**found, "problem": list(self._problem_lines), "problem_definitions": exact}


def unsolved_lines(unsolved: tuple[tuple[str, str], ...]) -> list[str]:
    """Return a line of output for each pair of an unsolved sequence and the reason."""
    return [f"{name} is not solved: {reason}" for name, reason in unsolved]


@dataclass(frozen=True, repr=False)
class Solution(Formula):
    """A solved recurrence, as returned by :func:`solve`.

    It exists only after the checker has accepted ``certificate`` as a solution of the problem. It has all the
    attributes and methods of a :class:`Formula`. These and its own methods are about one sequence, while
    ``str`` shows all the sequences of the problem.

    Attributes:
        certificate (str): The certificate as JSON text, which :func:`check` accepts.
        reason (str): Why the solver chose this ``form``.
        notes (tuple[str, ...]): Remarks on how the input was interpreted, and on unsolved sequences.
        others (tuple[Formula, ...]): The formulas of the problem's other sequences. Each was checked
            with a certificate of its own.
        unsolved (tuple[tuple[str, str], ...]): The name of each unsolved sequence, with the reason.
    """

    certificate: str
    reason: str
    notes: tuple[str, ...]
    _term: Callable[[int], Exact] = field(compare=False)
    _scripts: tuple[tuple[str, str], ...]  # each query to z3: its obligation and its SMT-LIB text
    _details: Callable[[], "Details"] = field(compare=False)
    others: tuple[Formula, ...] = ()
    unsolved: tuple[tuple[str, str], ...] = ()

    @property
    def _formula_lines(self) -> list[str]:
        """The lines that show every formula with its assumptions. Shared constants are defined once."""
        formulas = (self, *self.others)
        return [line for x in formulas for line in (*x._lines_beside, *assumption_lines(x.assumptions))]

    @property
    def _certificate_lines(self) -> list[str]:
        """A line that says which formula the certificate proves, or no line if there is only one formula."""
        names = ", ".join(x.sequence for x in self.others)
        own = f"{names} was" if len(self.others) == 1 else f"each of {names} was"
        line = f"the certificate proves the formula for {self.sequence} only; {own} checked with its own"
        return [f"{line}, which --sequence selects"] if self.others else []

    def __str__(self) -> str:
        return "\n".join([*self._formula_lines, *unsolved_lines(self.unsolved)])

    def _repr_latex_(self) -> str:
        """Return every formula and the names of the unsolved sequences as LaTeX, for a notebook."""
        formulas = [f"${x._latex_with_constants}$" for x in (self, *self.others)]
        names = ", ".join(name for name, _ in self.unsolved).replace("_", r"\_")
        return "\n\n".join([*formulas, rf"$\text{{not solved: {names}}}$"] if names else formulas)

    def term(self, index: int) -> Exact:
        """Compute one term exactly, from the problem's definitions.

        Args:
            index: The index of the term. It may be large, since fast powering is used where possible.

        Returns:
            The term.

        Raises:
            InputError: The sequence is not defined at this index, or the term exceeds a limit.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> print(fibonacci.term(100))
            354224848179261915075
        """
        return self._term(operator.index(index))

    def generating_function(self) -> "GeneratingFunction":
        """Compute the generating function: the sum of a(n) x^n, from the first index on.

        Returns:
            The generating function.

        Raises:
            UndecidedError: The central form, from which the function is derived, could not be found.
            InputError: The computation exceeds a limit.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> print(fibonacci.generating_function())
            x/(1 - x - x^2)
        """
        return self._details().generating_function()

    def growth(self) -> "Growth":
        """Determine exactly how fast the terms grow, and whether they are bounded or periodic.

        Returns:
            The growth.

        Raises:
            UndecidedError: The coefficients are symbolic, the characteristic is not 0, or the largest roots
                cannot be compared within the limits.
            InputError: The computation exceeds a limit.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> fibonacci.growth().rate
            '(1 + sqrt(5))/2'
        """
        return self._details().growth()

    def matrices(self) -> "Expressions":
        """Return the companion matrix A, its Jordan decomposition A = U J U^-1, and the coefficients b.

        Returns:
            A mapping from ``A``, ``U``, ``J``, ``U_inverse`` and ``b`` to SymPy matrices, where b is U^-1
            times the start values. For a recurrence with coefficients on the right they are transposed. For
            the octonion form there is a second set, whose keys start with ``conj_``.

        Raises:
            UndecidedError: The solution is in the central form, which has no matrices.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> fibonacci.matrices()["A"].tolist()
            [[0, 1], [1, 1]]
        """
        return self._details().matrices()

    def roots(self) -> list[Any]:
        """Return the characteristic roots of the recurrence, each as often as its multiplicity.

        Returns:
            SymPy expressions: the diagonal of the Jordan matrix J, or the scalar roots of a central form.

        Raises:
            UndecidedError: The roots are inseparable, which can happen only in characteristic p.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> fibonacci.roots()
            [1/2 + sqrt(5)/2, 1/2 - sqrt(5)/2]
        """
        return list(self._details().roots().values())

    def values(self, count: int = 20) -> list[Any]:
        """Return the first terms as floating-point numbers, for a plot.

        Args:
            count: How many terms to return.

        Returns:
            A float for each term, or a tuple of coordinates for each if some term is not a scalar. If some
            coordinate is not real, all are complex numbers.

        Raises:
            InputError: The terms contain symbols, the characteristic is not 0, or a limit is exceeded.

        Example:
            >>> from divrec_verify import solve
            >>> fibonacci = solve("F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1")
            >>> fibonacci.values(4)
            [0.0, 1.0, 1.0, 2.0]
        """
        terms = self._details().coordinates(operator.index(count))
        is_real = not any(s.imag for term in terms for s in term)
        rounded = [tuple(s.real if is_real else s for s in term) for term in terms]
        return list(rounded) if any(any(term[1:]) for term in terms) else [term[0] for term in rounded]

    def to_json(self) -> Json:
        """Convert the solution to the JSON data that ``divrec solve --json`` prints.

        Returns:
            The dictionary of :meth:`Formula.to_json`, with the further keys ``reason``, ``notes``, ``others``
            and ``unsolved``. It does not contain the certificate.

        Example:
            >>> from divrec_verify import solve
            >>> data = solve("a(n+1) = i*a(n); a(0) = j").to_json()
            >>> data["form"], data["unsolved"]
            ('diagonal', [])
        """
        others = [other.to_json() for other in self.others]
        unsolved = [{"sequence": name, "reason": reason} for name, reason in self.unsolved]
        found = {**super().to_json(), "reason": self.reason, "notes": list(self.notes)}
        return found | {"others": others, "unsolved": unsolved}


@dataclass(frozen=True)
class CheckResult:
    """The outcome of checking a certificate, as returned by :func:`check`.

    The result is true only if the certificate is valid.

    Attributes:
        verdict (str): ``"valid"``, ``"invalid"`` or ``"undecided"``.
        obligations (tuple[Obligation, ...]): The conditions that the checker tested, in order.
        reason (str): Why the certificate is invalid or undecided, or an empty string if it is valid.
        rejection (Mapping[str, str] | None): For an invalid certificate, the ``obligation`` that fails,
            the ``place`` in the certificate, what was ``found`` there, and what was ``expected``.
        formula (Formula | None): The closed form that a valid certificate proves.
        assumptions (tuple[str, ...]): Expressions in the parameters that are assumed to be nonzero, by
            the formula or by the comparison with the problem given as ``against``.
        notes (tuple[str, ...]): Remarks on how that problem was interpreted.
    """

    verdict: Literal["valid", "invalid", "undecided"]
    obligations: tuple[Obligation, ...]
    reason: str = ""
    rejection: Mapping[str, str] | None = None
    formula: Formula | None = None
    _subject: str = field(default="", repr=False)  # the term that a valid certificate solves, as "a(n)"
    _scripts: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    assumptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.verdict == "valid"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.formula or self.reason}"

    def _repr_latex_(self) -> str:
        """Return the verdict and any closed form as LaTeX, for a notebook."""
        shown = rf":\quad {self.formula._latex_with_constants}" if self.formula else ""
        return rf"$\text{{{self.verdict}}}{shown}$"

    def to_json(self) -> Json:
        """Convert the result to JSON data, like an entry of ``divrec check --json``.

        Returns:
            A dictionary with ``verdict``, ``reason``, ``obligations``, ``assumptions`` and ``notes``. An
            invalid result adds ``rejection``, and a valid result adds the keys of :meth:`Formula.to_json`.

        Example:
            >>> from divrec_verify import check, solve
            >>> data = check(solve("a(n+1) = i*a(n); a(0) = j").certificate).to_json()
            >>> data["verdict"], data["closed_form"]
            ('valid', 'i^n*j')
        """
        found: Json = {
            "verdict": self.verdict,
            "reason": self.reason,
            "obligations": [vars(x) for x in self.obligations],
            "assumptions": list(self.assumptions),
            "notes": list(self.notes),
        }
        found |= {"rejection": dict(self.rejection)} if self.rejection else {}
        return found | (self.formula.to_json() if self.formula else {})
