"""Writes results as Coq theorems with proofs, so that a user need not trust this program.

The user reads the statement, and Coq checks the rest (docs/guide/coq.md). The Coq files in `library/` define
checkers and prove them correct once. The Python code searches for a proof, and writes it as data for one of
those checkers. A mistake in the search therefore only makes Coq reject the proof.

Start reading at `claims/goals.py`, which `api/coq.py` calls. The parts, from the lowest up:

- `syntax`: names, data and expressions as Coq text.
- `reals`: the irrational numbers and parameters of a theorem, and exact arithmetic with them.
- `theorems`: the sequences and hypotheses of a theorem.
- `claims`, `certificates`: the theorems and proofs for the two kinds of result.
- `folder.py`, `build.py`: the files of the output folder, and running Coq on them.
"""
