"""What a theorem says before its conclusion, and how its proof takes that in."""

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
    text: str  # in the statement
    tactic: str  # that moves past it


@dataclass(frozen=True)
class Theorem:
    algebra: str
    remark: str
    statement: list[str]
    definitions: dict[str, str]  # the data of its proof, by name
    tactics: list[str]


@dataclass
class Setting:
    dimension: int
    names: Names = field(default_factory=Names)
    sequences: list[Sequence] = field(default_factory=list)
    recurrences: list[Recurrence] = field(default_factory=list)  # those that are hypotheses
    preamble: list[Clause] = field(default_factory=list)  # they come first
    definitions: list[Clause] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.reals = Reals(self.names, self.dimension)
        self.algebra = "quaternion" if self.dimension == 4 else "octonion"
        self._index = self.add(Index(self.next_number))
        self._powers: dict[Expression, Power] = {}

    def add(self, sequence: Kind) -> Kind:
        """It must have the next number."""
        self.sequences.append(sequence)
        return sequence

    @property
    def next_number(self) -> int:
        return len(self.sequences)

    def index(self, n: Affine, names: list[str]) -> Expression:
        """As an element."""
        return replace(
            expr.term(self._index.number, [n], argument(index_text(n, names)), expr.ATOM), is_coerced=True
        )

    def power(self, base: Expression, n: Affine, names: list[str]) -> Expression:
        base = expr.element(base)
        if base not in self._powers:
            self._powers[base] = self.add(Power(self.next_number, base, self.reals))
        text = f"{base.operand_text(expr.ATOM)}^{bracketed(index_text(n, names))}"
        return expr.term(self._powers[base].number, [n], text, expr.POWER)

    def recurrence(self, name: str, first: int, end: int, valid_from: int) -> Recurrence:
        """Its equation and its start values are hypotheses, once they are given."""
        self.recurrences.append(
            self.add(Recurrence(self.next_number, name, first, end, valid_from, self.reals))
        )
        return self.recurrences[-1]

    def let(self, head: str, x: Expression) -> Clause:
        body = f":= {expr.real_text(x)}" if x.is_real else f": {self.algebra} := {x.text}"
        return Clause(f"let {head} {body} in", "intros ?local.")

    def define(self, name: str, x: Expression) -> Expression:
        self.definitions.append(self.let(name, x))
        return x.with_text(name)

    def theorem(self, remark: str, conclusion: str, data: dict[str, str], tactics: list[str]) -> Theorem:
        """The tactics may use `atoms`, `known`, `truth`, `sequences`, and the data by its names."""
        self.reals.require_possible_assumptions()
        enclosures = self.reals.enclosures()
        clauses = [*self.preamble, *self._binders(enclosures), *self.definitions, *self._hypotheses()]
        facts = [fact for atom in self.reals.atoms for fact in _facts(atom, enclosures)]
        definitions = {"known": f"knowing {enclosures.scale} {coq_text([data for data, _ in facts])}"}
        definitions |= data
        steps = [*(x.tactic for x in clauses), *self._setup_tactics([proof for _, proof in facts]), *tactics]
        return Theorem(self.algebra, remark, [*(x.text for x in clauses), conclusion], definitions, steps)

    def _binders(self, enclosures: Enclosures) -> list[Clause]:
        clauses = list(self._roots(enclosures))
        parameters = [(x.x.text, x.name) for x in self.reals.atoms if isinstance(x, Parameter)]
        sequences = [(x.statement_name, x.proof_name) for x in self.recurrences]
        for bound, kind in ((parameters, "R"), (sequences, f"Z -> {self.algebra}")):
            if bound:
                statement_names, proof_names = (" ".join(names) for names in zip(*bound, strict=True))
                clauses.append(Clause(f"forall {statement_names} : {kind},", f"intros {proof_names}."))
        return clauses

    def _roots(self, enclosures: Enclosures) -> Iterator[Clause]:
        """A polynomial with several of them is written once."""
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
    """Of a sequence, whose name does not tell Coq that this is an integer."""
    return f"({index})%Z" if " " in index else bracketed(index)


def bracketed(index: str) -> str:
    return f"({index})" if " " in index or index.startswith("-") else index


def sequence_term(sequence: int, name: str, arguments: list[Affine], names: list[str]) -> Expression:
    statement_names = (argument(index_text(x, names)) for x in arguments)
    return expr.term(sequence, arguments, " ".join([name, *statement_names]))


def conjunction_proof(proofs: list[str]) -> str:
    return "".join(f"(Logic.conj ({proof}) " for proof in proofs) + "I" + ")" * len(proofs)


def _assumption(atom: SquareRoot | Inverse) -> str:
    if isinstance(atom, SquareRoot):
        return f"(0 <= {atom.argument.text})%R"
    if atom.argument.constructor == "Scalar":
        return f"({atom.argument.operands[0].text} <> 0)%R"
    return f"{atom.argument.text} <> 0%R"


def _existence(t: Root, f: str, enclosures: Enclosures) -> Clause:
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
    """Each with its proof."""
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
