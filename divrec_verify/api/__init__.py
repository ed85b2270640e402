"""The operations of the tool, each from input text to a result object.

They join the readers, the solver, the checker and the decision procedure for claims, and both the Python API
and the command line call them. Start at `public.py`, then read `solving.py` and `verifying.py`.
"""
