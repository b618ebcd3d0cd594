"""Many variants of one case, through the registry's own formulae on arrays."""

from traceable.variants.arrays import Variants, batch, sweep
from traceable.variants.solving import solve

__all__ = ["Variants", "batch", "solve", "sweep"]
