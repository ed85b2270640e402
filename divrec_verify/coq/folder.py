"""The files of a folder that `coq_makefile` and `make` can build."""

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
    entries = sorted(files(__package__).joinpath(_LIBRARY).iterdir(), key=lambda entry: entry.name)
    return {f"{_LIBRARY}/{x.name}": x.read_text(encoding="ascii") for x in entries if x.name.endswith(".v")}


def result_name(number: int) -> str:
    return f"result_{number + 1}"


def folder_files(theorems: list[Theorem]) -> dict[str, str]:
    """By relative path. The theorems are about one algebra."""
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
    first, *rest = pieces
    lines = [f"  {first}"]
    for piece in rest:
        if len(lines[-1]) + 1 + len(piece) > _WIDTH:
            lines.append("     ")
        lines[-1] += f" {piece}"
    return "\n".join(lines)


def _line_pieces(line: str) -> list[str]:
    """A statement is broken before a sign, and inside a bracket only if that is too long for a line."""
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
    module = algebra.capitalize()
    return (
        f"(* Read this file, with {_LIBRARY}/{module}.v for its notation. Results.v has the theorem. *)\n"
        f"From Coq Require Import Reals.\nFrom DivRec Require Import {module}.\n"
    )


def _statement(name: str, theorem: Theorem) -> str:
    lines = "\n".join(_wrapped(_line_pieces(line)) for line in theorem.statement)
    return f"(* {theorem.remark} *)\nDefinition {name} : Prop :=\n{lines}.\n"


def _instance(algebra: str) -> str:
    return f"#[local] Existing Instance Instances.{algebra}s.\n"


def _proof(name: str, theorem: Theorem) -> str:
    lines = [f"Module Of_{name}."]
    lines += [
        f"Definition {data_name} :=\n{_wrapped(body.split())}."
        for data_name, body in theorem.definitions.items()
    ]
    lines += [f"Theorem holds : Statement.{name}.", "Proof.", f"  cbv delta [Statement.{name}]."]
    return "\n".join([*lines, *(_wrapped(x.split()) for x in theorem.tactics), "Qed.", f"End Of_{name}.", ""])


def _results(names: list[str]) -> str:
    stated = " /\\\n  ".join(f"Statement.{name}" for name in names)
    *first, last = (f"exact Proof.Of_{name}.holds" for name in names)
    steps = "".join(f"  split; [{step}|].\n" for step in first)
    return (
        "From DivRec Require Statement Proof.\n\n"
        f"Theorem results :\n  {stated}.\nProof.\n{steps}  {last}.\nQed.\n\n"
        "Print Assumptions results.\n"
    )
