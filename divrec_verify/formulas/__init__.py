"""Writes what a checked certificate proves as formulas that a person can read.

Everything here works on data that the checker has accepted, and builds syntax trees of the input language.
`values/` writes single numbers and elements, `closed_forms/` the solution, `statement.py` the problem, and
`analysis/` further facts such as the growth. `printers/` turns the trees into LaTeX, MathML and SymPy. Start
at `closed_forms/choice.py`.
"""
