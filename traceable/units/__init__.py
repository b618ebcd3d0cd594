"""Units and quantities: what formulae declare and what engineers type."""
