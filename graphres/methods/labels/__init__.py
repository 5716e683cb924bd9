"""Labels and decisions, as the examples that a method learns from."""
