"""Many rows of inputs at once, on arrays: the variants of a batch, and the load cases of a case."""
