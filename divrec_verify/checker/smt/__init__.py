"""The obligations that z3 confirms: the uniqueness of roots, and the Vandermonde conditions."""
