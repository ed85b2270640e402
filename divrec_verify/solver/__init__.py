"""The solver, which finds a closed form for a linear recurrence and writes it as a certificate.

Nothing here is trusted, since the checker verifies every certificate. Start at `certificates.py`. `common/`
contains all that is the same over every field, and reaches the field through the protocol in
`common/protocol.py`. `number_fields/` and `function_fields/` implement that protocol, and each has its own
ways of finding roots.
"""
