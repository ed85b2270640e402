"""Gives a resolved problem its meaning: its algebra, the values of its expressions, and its sequences.

"Proved" rests on this package. Start reading at `model.py`.
"""
