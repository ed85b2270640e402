"""Computes distant terms of a sequence (`far_terms.py`), and fits a recurrence to terms (`fitting.py`).

No verdict rests on either.
"""
