"""Between a problem file and a certificate's statement of the same problem."""
