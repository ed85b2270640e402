"""Derives the generating function, the growth, the period and the matrices of a solved sequence.

Each has its own module, which can be read alone.
"""
