"""Cylindrical pairs, external and internal, and their part of clause 7."""

from traceable.formulas.gear_pair import cylindrical as pair
from traceable.formulas.gear_pair import geometry, meshing
from traceable.formulas.iso6336_1 import factors
from traceable.formulas.ts6336_20.document import CYLINDRICAL, ON_A_PATH, PART_20
from traceable.registry import corrected, derived

ours = PART_20.clause("")
cylindrical = ours.under(CYLINDRICAL)
pair.borrow_printed(cylindrical)
pair.declare(cylindrical)
factors.supply(cylindrical)
cylindrical.demand(
    "Gamma_E",
    "g_alpha > 0",
    "The teeth touch",
    "There is no path of contact. Check d_a1 and d_a2, and the centre distance a.",
    origin=meshing.MESH,
)

curvature = PART_20.clause("5.2")
curvature.formula("6", "rho_rely = rho_y1*rho_y2/(rho_y1 + rho_y2)")
curvature.formula("7", "rho_y1 = (1 + Gamma_y)/(1 + u)*a*sin(alpha_wt)", when=CYLINDRICAL, shows=("alpha_y1",))
curvature.formula("8", "rho_y2 = (u - Gamma_y)/(1 + u)*a*sin(alpha_wt)", when=CYLINDRICAL)

_BASE_PITCH = "2*pi/(z_1*tan(alpha_wt))"
line = PART_20.clause("7", "Parameter on the line of action")
line.constant("Gamma_C", 0)
line = line.under(CYLINDRICAL)
line.formula("29", "Gamma_y = tan(alpha_y1)/tan(alpha_wt) - 1", defines="alpha_y1")
line.formula("30", "Gamma_A = -(z_2/z_1)*(tan(alpha_a2)/tan(alpha_wt) - 1)")
line.formula("31", f"Gamma_B = tan(alpha_a1)/tan(alpha_wt) - 1 - {_BASE_PITCH}")
line.formula(
    "32",
    f"Gamma_D = -(z_2/z_1)*(tan(alpha_a2)/tan(alpha_wt) - 1) + {_BASE_PITCH}",
    origin=corrected(
        "D lies one base pitch after A, as Formula (41) has it for bevel gears.",
        copy=f"Gamma_D = -(z_2/z_1)*(tan(alpha_a2)/tan(alpha_wt)) - 1 - {_BASE_PITCH}",
    ),
)
line.formula("33", "Gamma_E = tan(alpha_a1)/tan(alpha_wt) - 1")
for number, i in (("34", "1"), ("35", "2")):
    line.formula(number, geometry.TIP_ANGLE.format(i), defines=f"alpha_a{i}")

_MIDWAY = derived("The copy lacks the figures. AB and DE are midpoints, as in ISO/TS 6336-22.")
cylindrical.relation("Gamma_AB = (Gamma_A + Gamma_B)/2", origin=_MIDWAY)
cylindrical.relation("Gamma_DE = (Gamma_D + Gamma_E)/2", origin=_MIDWAY)

_KINEMATICS = derived("A flank's tangential velocity is its angular speed times its radius of curvature.")
cylindrical.relation("v_g1 = 2*pi*n_1*rho_y1/60000", converts=1 / 60000, origin=_KINEMATICS)
cylindrical.relation("v_g2 = 2*pi*(n_1/u)*rho_y2/60000", converts=1 / 60000, origin=_KINEMATICS)

_HERTZ = derived("Hertz's theory of line contact, in the normal section.")
ours.relation("rho_n = rho_rely/cos(beta_b)", origin=_HERTZ)
ours.relation("b_H = sqrt(8*X_Gamma*w_Bn*rho_n/(pi*E_r))", when=ON_A_PATH, origin=_HERTZ)
