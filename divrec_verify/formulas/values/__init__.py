"""Writes the numbers and the elements of a certificate as syntax trees. Start at `field_writer.py`."""
