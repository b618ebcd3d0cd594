"""Clause 5.3: the unit load and the multiple-path factor."""

from traceable.formulas.gear_pair import geometry, loads
from traceable.formulas.ts6336_20.document import BEVEL, CYLINDRICAL, ON_A_PATH, PART_20
from traceable.registry import OTHERWISE, derived, printed

load = PART_20.clause("5.3", "Transverse unit load")
load.formula("11", "w_Bt = K_A*K_v*K_Bbeta*K_Balpha*K_mp*(F_t/b)", when=CYLINDRICAL)
load.formula("12", "w_Bt = K_A*K_v*K_Bbeta*K_Balpha*K_mp*(F_t/b_eff)", when=BEVEL)
load.formula("13", "b_eff = 0.85*b")
load.formula("14", "K_Bbeta = K_Hbeta")
load.formula("15", "K_Balpha = K_Halpha")

load.adopt_each(range(16, 19), loads.MULTIPLE_PATHS)
load.default("K_mp", 1, when=OTHERWISE, number="19", origin=printed("The load takes a single path."))

ours = PART_20.clause("")
ours.default("n_p", 1, origin=derived("The pinion meshes with one gear."))
loads.declare_as_k_mp(ours)

normal = PART_20.clause("A.2")
normal.formula("A.2", "w_Bn = w_Bt/(cos(alpha_wn)*cos(beta_w))", when=ON_A_PATH)
normal.formula("A.3", geometry.NORMAL_WORKING_ANGLE)
normal.formula("A.4", "beta_w = arctan(tan(beta_b)/cos(alpha_wt))")
