"""The evaluator. It pulls what a result needs, on arrays of any size: one case or a million variants."""
