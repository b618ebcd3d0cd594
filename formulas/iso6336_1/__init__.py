"""ISO 6336-1:2019: the load factors and the stiffness. `factors.supply` gives them to a document."""
