"""Trusted for "proved": exact scalars, radicals and roots, and the test for zero."""
