"""States the closed form of a checked certificate as a Coq theorem, and writes its proof.

Start reading at `paper_form.py` or `central_form.py`, one for each kind of closed form.
"""
