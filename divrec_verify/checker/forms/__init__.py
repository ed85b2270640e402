"""The checks for each form of solution: diagonal or Jordan, octonion, and central."""
