"""The baselines: three standards for the case of `variants`, written by hand in plain numpy, with no checks."""
