"""The records of the certificate format, and their strict decoder. There is no arithmetic here."""
