"""The solver, which nobody has to trust: its only output is a certificate. Start at `forms.py`."""
