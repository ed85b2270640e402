"""Exact scalars, with their radicals and roots, and the test for zero.

"Proved" rests on this package.

A scalar is a value that commutes with everything: a rational number, or a rational function of generators
such as sqrt(2) and the parameters. A number is a scalar that contains no parameter or other symbol. Start
reading at `scalars.py`.
"""
