"""The records of the certificate format, and their strict decoder.

There is no arithmetic here.

Start reading at `schema.py`, which defines version 1 of the format.
"""
