"""The fields in which a certificate is checked: number fields, and fields of rational functions.

Start reading at `protocol.py`, which states the interface that both kinds implement.
"""
