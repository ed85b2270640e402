"""Derives the generating function, the growth, the period and the matrices of a solved sequence."""
