"""The geometry of external and internal cylindrical pairs, and their part of clause 7."""

from traceable.formulas.gear_pair import geometry
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.ts6336_20.document import CYLINDRICAL, ON_A_PATH, PART_20
from traceable.registry import corrected, derived

ours = PART_20.clause("")
cylindrical = ours.under(CYLINDRICAL)
external, internal = cylindrical.under("z_2 > 0"), cylindrical.under("z_2 < 0")

_ALIKE = ("m_t", "u", "alpha_t", "d_1", "d_2", "d_b1", "d_b2", "d_w1", "p_et", "epsilon_gamma", "g_alpha")
ours.borrow(TR_2010.defining(*_ALIKE), geometry.TAKEN_AS_KNOWN)
cylindrical.borrow(TR_2010.defining("alpha_wt", "beta_b", "epsilon_beta", "F_t"), geometry.TAKEN_AS_KNOWN)
external.borrow(TR_2010.defining("epsilon_alpha"), geometry.TAKEN_AS_KNOWN)
geometry.declare_other_data(ours)
geometry.declare_agreement(ours)
geometry.declare_meshing(external)

_SIGNS = derived("Internal teeth take ISO's signs: z_2, a and d_a2 are negative.")
_MESH = derived("A condition for involute gears to mesh.")
internal.relation("epsilon_alpha = (Gamma_E - Gamma_A)*z_1*tan(alpha_wt)/(2*pi)", origin=_SIGNS)
ours.demand(
    "z_2",
    "z_2 > 0 or z_2 < -z_1",
    "The wheel has room for the pinion",
    "z_2 = {z_2} fits no pinion of {z_1} teeth. An internal wheel has more teeth than its pinion, with a minus sign.",
    origin=_SIGNS,
)
for name in ("a", "d_a2"):
    ours.demand(
        name,
        f"{name}*z_2 > 0",
        "The signs agree",
        f"{name} = {{{name}}} and z_2 = {{z_2}} differ in sign. For internal teeth z_2, a and d_a2 are all negative; "
        "for external teeth none is.",
        origin=_SIGNS,
    )
internal.demand(
    "alpha_wt",
    "2*a < d_b1 + d_b2",
    "The base circles cross",
    "The centre distance a = {a} is too short for base circles of {d_b1} and {d_b2}. Check a, z_1, z_2, m_n and beta.",
    origin=_MESH,
)
for i, outside in (("1", "d_a1 > d_b1"), ("2", "d_a2 < d_b2")):
    internal.demand(
        f"d_a{i}",
        outside,
        "The tip lies outside the base circle",
        f"The tip diameter d_a{i} = {{d_a{i}}} lies inside the base circle of {{d_b{i}}}. Check d_a{i}, z_{i} and m_n.",
        origin=_MESH,
    )
internal.demand(
    "Gamma_A",
    "Gamma_A > -1",
    "The wheel's tip does not interfere",
    "Interference: the wheel's tip, d_a2 = {d_a2}, reaches below the pinion's base circle. Shorten the wheel's teeth.",
    origin=_MESH,
)
internal.demand(
    "epsilon_alpha",
    "epsilon_alpha > 1",
    "The mesh is continuous",
    "The transverse contact ratio epsilon_alpha = {epsilon_alpha} is not above 1, so the mesh is not continuous. "
    "Lengthen the teeth, or check the centre distance a.",
    origin=_MESH,
)

ours.demand(
    "Gamma_E",
    "Gamma_A < Gamma_E",
    "The teeth touch",
    "The tips do not reach each other, so there is no path of contact. Check d_a1 and d_a2, and the centre distance a.",
    when=CYLINDRICAL,
    origin=_MESH,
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
    line.formula(number, f"tan(alpha_a{i}) = sqrt((d_a{i}/(d_{i}*cos(alpha_t)))**2 - 1)", defines=f"alpha_a{i}")

_MIDWAY = derived("The copy lacks the figures. AB and DE are midpoints, as in ISO/TS 6336-22.")
cylindrical.relation("Gamma_AB = (Gamma_A + Gamma_B)/2", origin=_MIDWAY)
cylindrical.relation("Gamma_DE = (Gamma_D + Gamma_E)/2", origin=_MIDWAY)

_KINEMATICS = derived("A flank's tangential velocity is its angular speed times its radius of curvature.")
cylindrical.relation("v_g1 = 2*pi*n_1*rho_y1/60000", converts=1 / 60000, origin=_KINEMATICS)
cylindrical.relation("v_g2 = 2*pi*(n_1/u)*rho_y2/60000", converts=1 / 60000, origin=_KINEMATICS)
cylindrical.relation(
    "v_t = pi*d_w1*n_1/60000", converts=1 / 60000, origin=derived("The velocity is taken at the working pitch circle.")
)

_HERTZ = derived("Hertz's theory of line contact, in the normal section.")
ours.relation("rho_n = rho_rely/cos(beta_b)", origin=_HERTZ)
ours.relation("b_H = sqrt(8*X_Gamma*w_Bn*rho_n/(pi*E_r))", when=ON_A_PATH, origin=_HERTZ)
