"""The checks for each form of solution that a certificate can give.

- `jordan_form.py`: a diagonal or Jordan decomposition of the companion matrix ("the paper's form").
- `octonion_form.py`: two such decompositions, over a quaternion subalgebra of the octonions.
- `central_form.py`: sums over the roots of scalar polynomials. It is the simplest, so start there.
"""
