"""Algebras and their elements, over any commutative ring. Both "valid" and "proved" rest on this package."""
