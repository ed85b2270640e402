"""Decides a claim for all indices.

"Proved" rests on this package. Start reading at `decide.py`.

The syntax of LEFT - RIGHT gives a bound on the order of a linear recurrence that it satisfies (`bounds/`).
The claim holds if that many terms agree (`grids/`). The theory pages of the manual prove each step.
"""
