"""The solver over number fields, including Q.

It writes version 1 of the certificate.

`field.py` has the arithmetic, and `paper_form.py` is where the search for roots starts.
"""
