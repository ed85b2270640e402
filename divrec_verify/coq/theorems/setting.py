"""Builds the setting of a theorem: the variables, definitions and hypotheses before its conclusion.

A `Setting` is filled while a claim or a certificate is translated. `Setting.theorem` then writes the
statement, and the opening tactics of its proof. Each clause of the statement, such as `forall p : R,`, is
paired with the tactic that introduces it in the proof, such as `intros x0.`.

An atom is a real number that proofs treat as a variable: a parameter, a root of a polynomial, a square root
or an inverse. `Enclosures` are intervals around the atoms. A sequence is anything that varies with an index.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from flint import fmpq

from ...model.indices.affine import Affine, constant
from ..reals.atoms import Atom, Inverse, Parameter, Root, SquareRoot
from ..reals.enclosures import Enclosures
from ..reals.real_numbers import Reals
from ..syntax import expressions as expr
from ..syntax.data import Data, construct, coq_text, index_text
from ..syntax.expressions import Expression
from ..syntax.names import Names
from .rules import by_computation
from .sequences import Index, Power, Recurrence, Sequence

Kind = TypeVar("Kind", bound=Sequence)


@dataclass(frozen=True)
class Clause:
    """A quantifier, definition or hypothesis of a statement, with the tactics that handle it in the proof."""

    text: str  # in the statement
    tactic: str  # in the proof


@dataclass(frozen=True)
class Theorem:
    """A finished theorem and its proof, as pieces of Coq text for `folder.py` to lay out."""

    algebra: str  # "quaternion" or "octonion"
    remark: str  # the comment above the statement
    statement: list[str]  # the lines of the proposition
    definitions: dict[str, str]  # the data that the proof uses, by name
    tactics: list[str]


@dataclass
class Setting:
    """The real numbers, sequences, definitions and hypotheses of one theorem.

    `dimension` is 4 for the quaternions and 8 for the octonions.
    """

    dimension: int
    names: Names = field(default_factory=Names)
    sequences: list[Sequence] = field(default_factory=list)
    recurrences: list[Recurrence] = field(default_factory=list)  # the sequences given by hypotheses
    preamble: list[Clause] = field(default_factory=list)  # the clauses that open the statement
    definitions: list[Clause] = field(default_factory=list)  # the `let` clauses after the quantifiers

    def __post_init__(self) -> None:
        self.reals = Reals(self.names, self.dimension)
        self.algebra = "quaternion" if self.dimension == 4 else "octonion"
        self._index = self.add(Index(self.next_number))
        self._powers: dict[Expression, Power] = {}

    def add(self, sequence: Kind) -> Kind:
        """Append a sequence to the theorem's list and return it. Its number must be `next_number`."""
        self.sequences.append(sequence)
        return sequence

    @property
    def next_number(self) -> int:
        """The number that the next sequence to be added must have."""
        return len(self.sequences)

    def index(self, n: Affine, names: list[str]) -> Expression:
        """Return the index expression n as an element of the algebra. `names` are those of its variables."""
        return replace(
            expr.term(self._index.number, [n], argument(index_text(n, names)), expr.ATOM), is_coerced=True
        )

    def power(self, base: Expression, n: Affine, names: list[str]) -> Expression:
        """Return base^n for a constant base and an index expression n, whose variables are called `names`.

        All powers of one base are terms of one sequence, which is added on first use.
        """
        base = expr.element(base)
        if base not in self._powers:
            self._powers[base] = self.add(Power(self.next_number, base, self.reals))
        text = f"{base.operand_text(expr.ATOM)}^{bracketed(index_text(n, names))}"
        return expr.term(self._powers[base].number, [n], text, expr.POWER)

    def recurrence(self, name: str, first: int, end: int, valid_from: int) -> Recurrence:
        """Add and return a recurrent sequence called `name`, over which the theorem is quantified.

        The caller must then set its `equation` and `starts`, which become hypotheses. The start values are at
        the indices from `first` to `end - 1`, and the equation holds from `valid_from` on.
        """
        self.recurrences.append(
            self.add(Recurrence(self.next_number, name, first, end, valid_from, self.reals))
        )
        return self.recurrences[-1]

    def let(self, head: str, x: Expression) -> Clause:
        """Return the clause `let head := x in`, without adding it. `head` is a name and any parameters."""
        body = f":= {expr.real_text(x)}" if x.is_real else f": {self.algebra} := {x.text}"
        return Clause(f"let {head} {body} in", "intros ?local.")

    def define(self, name: str, x: Expression) -> Expression:
        """Add the definition `let name := x` to the statement, and return x shown by that name."""
        self.definitions.append(self.let(name, x))
        return x.with_text(name)

    def theorem(self, remark: str, conclusion: str, data: dict[str, str], tactics: list[str]) -> Theorem:
        """Return the finished theorem that `conclusion` holds in this setting, with `remark` as its comment.

        `tactics` prove the conclusion, and `data` has the Coq definitions that they use, by name. They may
        also use `atoms` and `sequences` (the lists of these), `known` (the equations and intervals for the
        atoms) and `truth` (the proof that `known` is true). Raise Unsupported if no values of the parameters
        are found that meet the hypotheses.
        """
        self.reals.require_possible_assumptions()
        enclosures = self.reals.enclosures()
        clauses = [*self.preamble, *self._binders(enclosures), *self.definitions, *self._hypotheses()]
        facts = [fact for atom in self.reals.atoms for fact in _facts(atom, enclosures)]
        definitions = {"known": f"knowing {enclosures.scale} {coq_text([data for data, _ in facts])}"}
        definitions |= data
        steps = [*(x.tactic for x in clauses), *self._setup_tactics([proof for _, proof in facts]), *tactics]
        return Theorem(self.algebra, remark, [*(x.text for x in clauses), conclusion], definitions, steps)

    def _binders(self, enclosures: Enclosures) -> list[Clause]:
        """Return the quantifiers: `exists` for roots, then `forall` for parameters and sequences."""
        clauses = list(self._roots(enclosures))
        parameters = [(x.x.text, x.name) for x in self.reals.atoms if isinstance(x, Parameter)]
        sequences = [(x.statement_name, x.proof_name) for x in self.recurrences]
        for bound, kind in ((parameters, "R"), (sequences, f"Z -> {self.algebra}")):
            if bound:
                statement_names, proof_names = (" ".join(names) for names in zip(*bound, strict=True))
                clauses.append(Clause(f"forall {statement_names} : {kind},", f"intros {proof_names}."))
        return clauses

    def _roots(self, enclosures: Enclosures) -> Iterator[Clause]:
        """Yield a clause `exists t : R, ...` for each real root of a polynomial that the theorem uses.

        If several are roots of one polynomial, a `let` clause names the polynomial first, so that it is
        written only once.
        """
        roots = [x for x in self.reals.atoms if isinstance(x, Root)]
        for t in roots:
            siblings = [x for x in roots if x.roots is t.roots]
            if len(siblings) == 1:
                yield _existence(t, expr.polynomial(t.roots.f, t.x).text, enclosures)
                continue
            f, variable = self.names.of(t.roots, "f"), self.names.of(Root, "t")
            if t is siblings[0]:
                yield self.let(f"{f} ({variable} : R)", expr.polynomial(t.roots.f, t.x.with_text(variable)))
            yield _existence(t, f"{f} {t.x.text}", enclosures)

    def _hypotheses(self) -> list[Clause]:
        """Return the hypotheses: conditions on radicands and divisors, recurrences, and start values."""
        assumed = [x for x in self.reals.atoms if isinstance(x, SquareRoot | Inverse) and x.is_assumed]
        clauses = [Clause(f"{_assumption(x)} ->", f"intros {x.name}_defined.") for x in assumed]
        for a in self.recurrences:
            equation, n = expr.equation(a.equation.left, a.equation.right, self.algebra), a.variable
            if a.is_two_sided:
                weaker = (
                    f"pose proof (fun n (_ : ({a.valid_from} <= n)%Z) => {a.proof_name}_all n)"
                    f" as {a.proof_name}_rule."
                )
                clauses.append(
                    Clause(f"(forall {n} : Z, {equation}) ->", f"intros {a.proof_name}_all. {weaker}")
                )
            else:
                text = f"(forall {n} : Z, {a.valid_from} <= {n} -> {equation}) ->"
                clauses.append(Clause(text, f"intros {a.proof_name}_rule."))
            for m, x in sorted(a.starts.items()):
                text = (
                    f"{a.statement_name} {argument(index_text(constant(m), []))} = {expr.element(x).text} ->"
                )
                clauses.append(Clause(text, f"intros {a.start_name(m)}."))
        return clauses

    def _setup_tactics(self, proofs: list[str]) -> list[str]:
        """Return the tactics that define the atoms and sequences in the proof.

        They run after the statement's clauses are introduced. They also prove `truth`, that the facts about
        the atoms hold, from `proofs`, which has one Coq proof for each fact. Finally they show that each
        divisor is nonzero unless that is a hypothesis.
        """
        tactics, atoms = [], self.reals.atoms
        for atom in (x for x in atoms if isinstance(x, SquareRoot | Inverse)):
            earlier = f"[{'; '.join(x.name for x in atoms[: atom.number])}] {coq_text(atom.argument)}"
            value = (
                f"sqrt (scalar_meaning {earlier})"
                if isinstance(atom, SquareRoot)
                else f"Rinv (real_meaning {earlier})"
            )
            tactics.append(f"pose ({atom.name} := {value}).")
        tactics.append(f"pose (atoms := [{'; '.join(x.name for x in atoms)}] : list R).")
        tactics.append(
            f"assert (truth : is_true atoms known) by (apply knowing_ok; exact {conjunction_proof(proofs)})."
        )
        for atom in (x for x in atoms if isinstance(x, Inverse) and not x.is_assumed):
            y = coq_text(atom.argument)
            checked = by_computation(f"is_nonzero known (entry (constant_value known {y}) 0)")
            tactics.append(f"pose proof (nonzero atoms known {y} truth {checked}) as {atom.name}_defined.")
        tactics += [f"pose ({x.name} := fun x : list Z => {x.function()} : element)." for x in self.sequences]
        listed = "; ".join(x.name for x in self.sequences)
        return [*tactics, f"pose (sequences := [{listed}] : list (list Z -> element))."]


def argument(index: str) -> str:
    """Return the text of an index as the argument of a sequence: `n`, `(-1)` or `(n + 1)%Z`.

    Arithmetic is marked with `%Z`, since the name of a sequence does not tell Coq to read it in the integers.
    """
    return f"({index})%Z" if " " in index else bracketed(index)


def bracketed(index: str) -> str:
    """Return the text of an index, in brackets unless it is a single name or a nonnegative numeral."""
    return f"({index})" if " " in index or index.startswith("-") else index


def sequence_term(sequence: int, name: str, arguments: list[Affine], names: list[str]) -> Expression:
    """Return the term of the sequence numbered `sequence` at `arguments`, shown as in `name (n + 1)%Z`.

    `names` are those of the index variables.
    """
    statement_names = (argument(index_text(x, names)) for x in arguments)
    return expr.term(sequence, arguments, " ".join([name, *statement_names]))


def conjunction_proof(proofs: list[str]) -> str:
    r"""Combine Coq proofs of P1, P2, ... into a proof of P1 /\ (P2 /\ ... True)."""
    return "".join(f"(Logic.conj ({proof}) " for proof in proofs) + "I" + ")" * len(proofs)


def _assumption(atom: SquareRoot | Inverse) -> str:
    """Return the hypothesis under which the atom is defined: a nonnegative radicand, or a nonzero divisor."""
    if isinstance(atom, SquareRoot):
        return f"(0 <= {atom.argument.text})%R"
    if atom.argument.constructor == "Scalar":
        return f"({atom.argument.operands[0].text} <> 0)%R"
    return f"{atom.argument.text} <> 0%R"


def _existence(t: Root, f: str, enclosures: Enclosures) -> Clause:
    """Return the clause that a real root t exists between its decimal bounds, with the tactics that prove it.

    `f` is the text of the polynomial applied to t.
    """
    bounds, interval = t.roots.real_bounds(t.position), enclosures.of_atoms[t.number]
    in_atom_0 = expr.polynomial(t.roots.f, expr.atom(0, ""))
    evidence = " ".join(map(coq_text, (enclosures.scale, in_atom_0, interval.low, interval.high)))
    tactic = (
        f"destruct (real_root _ _ _ _ _ _ {by_computation(f'has_root {evidence} {bounds.data}')})"
        f" as ({t.name} & {t.name}_bounds & {t.name}_root & {t.name}_near)."
        f" exists {t.name}. split; [exact {t.name}_bounds|]. split; [exact {t.name}_root|]."
    )
    return Clause(f"exists {t.x.text} : R, ({bounds.text(t.x.text)})%R /\\ ({f} = 0)%R /\\", tactic)


def _facts(atom: Atom, enclosures: Enclosures) -> list[tuple[Data, str]]:
    """Return the equations and intervals that Coq is told about an atom, each with the text of its proof.

    They have the type `fact` of Facts.v, the library file that checks them and derives what is known.
    """
    facts = []
    if isinstance(atom, Root):
        f, interval = atom.roots.f, enclosures.of_atoms[atom.number]
        sides = expr.polynomial(f, atom.x), expr.integer(0)
        monic = construct("Equation", atom.number, f.degree(), fmpq(1) / f.leading_coefficient(), *sides)
        facts.append((monic, f"{atom.name}_root"))
        facts.append((construct("Enclosed", atom.number, interval.low, interval.high), f"{atom.name}_near"))
    elif isinstance(atom, SquareRoot | Inverse):
        proof = f"Logic.conj eq_refl {f'{atom.name}_defined' if atom.is_assumed else 'I'}"
        facts.append((construct(type(atom).__name__, atom.number, atom.argument, atom.is_assumed), proof))
    if relation := atom.relation:
        facts.append((construct("Same", atom.number, relation.degree, relation.tail, relation.cofactor), "I"))
    return facts
