"""The order bound for each kind of expression. The manual proves each rule."""
