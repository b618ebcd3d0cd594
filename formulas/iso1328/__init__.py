"""ISO 1328-1 in both editions: the three flank tolerances that the load factors need."""
