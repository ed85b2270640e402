"""The solver. Nobody has to trust its certificates, since each is checked. Start at `forms.py`."""
