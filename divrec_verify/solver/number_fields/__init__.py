"""The solver over number fields. It writes version 1 of the certificate."""
