"""Clause 10: the points on the path of contact, and the curvature there."""

from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import corrected

point = TR_2010.clause("10", "Contact point")
point.formula("34", "g_A = '0 mm'")
point.formula("35", "g_AB = (g_alpha - p_et)/2")
point.formula("36", "g_B = g_alpha - p_et")
point.formula("37", "g_C = d_b1/2*tan(alpha_wt) - sqrt(d_a1**2/4 - d_b1**2/4) + g_alpha")
point.formula("38", "g_D = p_et")
point.formula(
    "39",
    "g_DE = (g_alpha - p_et)/2 + p_et",
    origin=corrected("The table of symbols and Annex B have p.", copy="g_DE = (g_alpha - rho_et)/2 + rho_et"),
)
point.formula("40", "g_E = g_alpha")
point.formula("41", "d_Y1 = 2*sqrt(d_b1**2/4 + (sqrt(d_a1**2/4 - d_b1**2/4) - g_alpha + g_Y)**2)")
point.formula("42", "d_Y2 = 2*sqrt(d_b2**2/4 + (sqrt(d_a2**2/4 - d_b2**2/4) - g_Y)**2)")
point.formula("43", "rho_t_Y = rho_t1_Y*rho_t2_Y/(rho_t1_Y + rho_t2_Y)")
point.formula("44", "rho_t1_Y = sqrt((d_Y1**2 - d_b1**2)/4)")
point.formula("44", "rho_t2_Y = sqrt((d_Y2**2 - d_b2**2)/4)")
point.formula("45", "rho_n_Y = rho_t_Y/cos(beta_b)")
