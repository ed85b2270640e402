"""The fields in which a certificate is checked: number fields, and fields of rational functions."""
