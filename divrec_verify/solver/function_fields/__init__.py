"""The solver over function fields k(p, q, ...), for k = Q or GF(p), with any number of parameters.

It writes version 2 of the certificate, and is imported only when a problem needs it. `field.py` has the
arithmetic, and `paper_form.py` is where the search for roots starts.
"""
