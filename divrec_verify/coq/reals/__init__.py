"""The real numbers that occur in a theorem, and exact arithmetic that mirrors the Coq library.

Python repeats the computations that Coq will do, so that it writes only proofs that Coq accepts. Start
reading at `atoms.py`, and then `real_numbers.py` and `values.py`.
"""
