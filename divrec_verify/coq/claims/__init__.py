"""States a claim as a Coq theorem, and searches for its proof.

Start reading at `goals.py`.

`translation.py` and `indices.py` produce the statement. `induction.py` and `scripts.py` search for the proof,
and `proofs.py` writes it as Coq text.
"""
