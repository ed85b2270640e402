"""The solver over k(p, q, ...), with k = Q or GF(p). It writes version 2 of the certificate."""
