"""Describes expressions whose indices vary: as affine functions, as polynomials, or by their shape."""
