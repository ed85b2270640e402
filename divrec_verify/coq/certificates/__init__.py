"""States a checked certificate as a theorem, and writes its proof."""
