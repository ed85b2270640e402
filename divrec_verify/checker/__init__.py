"""The trusted checker, which decides whether a certificate is valid.

A certificate is a JSON file with a linear recurrence and its claimed closed form. The checker tests a list of
named conditions on it, the obligations, which docs/reference/certificate.md specifies. It imports only `base`
and `algebra`, and shares no arithmetic with the solver. Start reading at `verdict.py`.

"The paper" is the article on recurrences over division algebras that this project implements. "The paper's
form" of a solution is the Jordan decomposition of the recurrence's companion matrix.
"""
