"""Clause 10: the points on the path of contact, and the curvature there."""

from traceable.formulas.gear_pair import path
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import corrected

_RHO = corrected("The table of symbols and Annex B have p.", copy="g_DE = (g_alpha - rho_et)/2 + rho_et")

point = TR_2010.clause("10", "Contact point")
point.adopt_each(range(34, 43), path.CONTACT_POINT, origins={39: _RHO})
point.adopt_each((43, 44, 44, 45), path.CURVATURE)
