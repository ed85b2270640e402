"""Turns finished theorems into the files of a folder that `coq_makefile` and `make` can build.

- `Statement.v` defines each proposition, as `result_1`, `result_2`, and so on. The user reads this file.
- `Proof.v` proves each proposition.
- `Results.v` states that they all hold, and prints the axioms used.
- `library/` is a copy of the Coq library in this package, and `_CoqProject` lists all the files.

Nothing is written to disk here. The command does that.
"""

import re
from importlib.resources import files

from .theorems.setting import Theorem

PROJECT_FILE, GENERATED_MARKER = "_CoqProject", "# Written by divrec coq."
_WIDTH = 110
_BEFORE_SIGN = r" (?=[-+] |/ \()"
_LIBRARY = "library"
_PROOF_HEAD = """\
(* Generated. Nothing here has to be read: Coq checks that it proves what Statement.v says. *)
From Coq Require Import Reals List.
From Coq Require QArith.
From DivRec Require Import Algebra Steps Syntax Numbers Elements Facts RealRoots Claims Certificates.
From DivRec Require Import ComplexRoots RootSums.
From DivRec Require Instances Statement.
Import ListNotations.
Notation Qmake := QArith_base.Qmake.
"""


def library() -> dict[str, str]:
    """Return the text of each file of the Coq library, by its path in the output folder."""
    entries = sorted(files(__package__).joinpath(_LIBRARY).iterdir(), key=lambda entry: entry.name)
    return {f"{_LIBRARY}/{x.name}": x.read_text(encoding="ascii") for x in entries if x.name.endswith(".v")}


def result_name(number: int) -> str:
    """Return the Coq name of the theorem at position `number`, counted from 0."""
    return f"result_{number + 1}"


def folder_files(theorems: list[Theorem]) -> dict[str, str]:
    """Return the text of every file of the output folder, by relative path.

    There must be at least one theorem, and all must be about the same algebra.
    """
    named = {result_name(number): theorem for number, theorem in enumerate(theorems)}
    algebra = theorems[0].algebra
    sources = library() | {
        "Results.v": _results(list(named)),
        "Proof.v": "\n".join([_PROOF_HEAD + _instance(algebra), *(_proof(*x) for x in named.items())]),
        "Statement.v": "\n".join([_statement_head(algebra), *(_statement(*x) for x in named.items())]),
    }
    project = [GENERATED_MARKER, "-Q . DivRec", *sources]
    return {PROJECT_FILE: "\n".join(project) + "\n", **sources}


def _wrapped(pieces: list[str]) -> str:
    """Join the pieces with spaces into indented lines, breaking between pieces where a line is full."""
    first, *rest = pieces
    lines = [f"  {first}"]
    for piece in rest:
        if len(lines[-1]) + 1 + len(piece) > _WIDTH:
            lines.append("     ")
        lines[-1] += f" {piece}"
    return "\n".join(lines)


def _line_pieces(line: str) -> list[str]:
    """Split a line of a statement into the pieces between which a line break is allowed.

    Breaks come before `+`, `-` and `/ (`. They fall inside brackets only if the bracketed part is too long
    for a line.
    """
    groups: list[list[str]] = []
    depth = 0
    for piece in re.split(_BEFORE_SIGN, line):
        if depth == 0:
            groups.append([])
        groups[-1].append(piece)
        depth += piece.count("(") - piece.count(")")
    pieces = []
    for group in groups:
        joined = " ".join(group)
        pieces += [joined] if len(joined) < _WIDTH - 6 else group
    return pieces


def _statement_head(algebra: str) -> str:
    """Return the opening comment and imports of Statement.v, for "quaternion" or "octonion"."""
    module = algebra.capitalize()
    return (
        f"(* Read this file, with {_LIBRARY}/{module}.v for its notation. Results.v has the theorem. *)\n"
        f"From Coq Require Import Reals.\nFrom DivRec Require Import {module}.\n"
    )


def _statement(name: str, theorem: Theorem) -> str:
    """Return the text for Statement.v that defines `name` as the theorem's proposition."""
    lines = "\n".join(_wrapped(_line_pieces(line)) for line in theorem.statement)
    return f"(* {theorem.remark} *)\nDefinition {name} : Prop :=\n{lines}.\n"


def _instance(algebra: str) -> str:
    """Return the Coq command that applies the library's general theorems to this algebra."""
    return f"#[local] Existing Instance Instances.{algebra}s.\n"


def _proof(name: str, theorem: Theorem) -> str:
    """Return the Coq module for Proof.v that defines the theorem's data and proves `Statement.<name>`."""
    lines = [f"Module Of_{name}."]
    lines += [
        f"Definition {data_name} :=\n{_wrapped(body.split())}."
        for data_name, body in theorem.definitions.items()
    ]
    lines += [f"Theorem holds : Statement.{name}.", "Proof.", f"  cbv delta [Statement.{name}]."]
    return "\n".join([*lines, *(_wrapped(x.split()) for x in theorem.tactics), "Qed.", f"End Of_{name}.", ""])


def _results(names: list[str]) -> str:
    """Return the text of Results.v, which proves all the named propositions and prints the axioms used."""
    stated = " /\\\n  ".join(f"Statement.{name}" for name in names)
    *first, last = (f"exact Proof.Of_{name}.holds" for name in names)
    steps = "".join(f"  split; [{step}|].\n" for step in first)
    return (
        "From DivRec Require Statement Proof.\n\n"
        f"Theorem results :\n  {stated}.\nProof.\n{steps}  {last}.\nQed.\n\n"
        "Print Assumptions results.\n"
    )
