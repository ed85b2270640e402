"""The parts of the solver that are the same over every field. Start at `protocol.py`."""
