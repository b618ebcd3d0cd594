"""The geometry of bevel pairs in their mean cone, and their part of clause 7."""

from traceable.formulas.gear_pair import loads
from traceable.formulas.gear_pair.plausibility import PRACTICE, declare_order
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.ts6336_20.document import BEVEL, PART_20
from traceable.registry import corrected, derived

_CONES = derived("The pitch cones roll on each other about a common apex.")
_VIRTUAL = derived("The virtual cylindrical pair in the mean cone, which meshes at its reference circles.")
_MESH = derived("A condition for the virtual cylindrical pair to mesh.")

cones = PART_20.clause("")
cones.default("Sigma", 90, origin=derived("Most bevel pairs have their shafts at right angles."))
cones.relation("tan(delta_1) = sin(Sigma)/(u + cos(Sigma))", defines="delta_1", origin=_CONES)
cones.relation("delta_2 = Sigma - delta_1", origin=_CONES)
cones.relation("R_m = r_m1/sin(delta_1)", when="given(r_m1)", origin=_CONES)
cones.relation("R_m = m_mn*z_1/(2*cos(beta)*sin(delta_1))", when="given(m_mn) and not given(r_m1)", origin=_CONES)
cones.relation("m_mn = 2*r_m1*cos(beta)/z_1", origin=_CONES)
cones.relation("u_v = tan(delta_2)/tan(delta_1)", origin=_VIRTUAL)
cones.relation("beta_bm = arcsin(sin(beta)*cos(alpha_n))", origin=_VIRTUAL)
for i, _ in GEARS:
    cones.relation(f"r_m{i} = R_m*sin(delta_{i})", origin=_CONES)

ours = cones.under(BEVEL)
ours.relation("alpha_wt = alpha_t", origin=_VIRTUAL)
ours.relation("beta_b = beta_bm", origin=_VIRTUAL)
ours.relation("epsilon_alpha = (Gamma_E - Gamma_A)*z_1*tan(alpha_t)/(2*pi*cos(delta_1))", origin=_VIRTUAL)
ours.relation("epsilon_beta = b*sin(beta)/(m_mn*pi)", origin=_VIRTUAL)
ours.relation("F_t = 1000*T_1/r_m1", converts=1000, origin=_VIRTUAL)
ours.relation("v_t = 2*pi*r_m1*n_1/60000", converts=1 / 60000, origin=_VIRTUAL)
ours.relation("v_g1 = v_t*sin(alpha_t)*(1 + Gamma_y)", origin=_VIRTUAL)
ours.relation("v_g2 = v_t*sin(alpha_t)*(1 - Gamma_y/u_v)", origin=_VIRTUAL)

declare_order(ours)
loads.declare_intensity(ours, "m_mn")
ours.limit(
    "theta_Bmax",
    "0.1*R_m <= b <= 0.5*R_m",
    "The face width suits the cones",
    "The face width b = {b} is unusual for the mean cone distance R_m = {R_m}: it mostly lies between a tenth and "
    "half of that. Check both.",
    origin=PRACTICE,
)
ours.limit(
    "theta_Bmax",
    "m_mn <= h_am1 + h_am2 <= 2.6*m_mn",
    "The teeth have a usual height",
    "The addenda h_am1 = {h_am1} and h_am2 = {h_am2} are unusual for the module {m_mn}: together they mostly come "
    "to about two modules. Check them, z_1 and R_m.",
    origin=PRACTICE,
)

_LEAVE_OUT = "Leave out what follows from the rest."


def _fits(on: str, holds: str, message: str, when: str = "") -> None:
    ours.demand(on, holds, "The cones fit together", message, when=when, origin=_CONES)


_fits(
    "z_2",
    "z_2 > 0",
    "z_2 = {z_2} is negative. Bevel gears have no such sign; an internal one has a pitch angle above 90°.",
)
_fits(
    "delta_1",
    "'0 °' < delta_1 < '90 °'",
    "The pinion's pitch angle delta_1 = {delta_1} is not between 0° and 90°. Make the smaller gear the pinion.",
)
_fits(
    "delta_2",
    "abs(sin(delta_2) - u*sin(delta_1)) <= 0.005*sin(delta_2)",
    "The pitch angles {delta_1} and {delta_2} do not give the gear ratio {u}. State the shaft angle Sigma alone.",
)
_fits(
    "delta_2",
    "abs(delta_2 - '90 °') >= '0.009 °'",
    "With delta_2 = {delta_2} the wheel is a crown gear, for which Formula (39) has no value. "
    "State delta_1 = {delta_1} and delta_2 = 89.99°.",
)
_fits(
    "delta_2",
    "abs(delta_1 + delta_2 - Sigma) <= '0.05 °'",
    f"The pitch angles {{delta_1}} and {{delta_2}} do not add up to Sigma = {{Sigma}}. {_LEAVE_OUT}",
    when="given(Sigma) and given(delta_2)",
)
for i, _ in GEARS:
    _fits(
        f"r_m{i}",
        f"abs(r_m{i} - R_m*sin(delta_{i})) <= 0.005*r_m{i}",
        f"r_m{i} = {{r_m{i}}} contradicts R_m = {{R_m}} at delta_{i} = {{delta_{i}}}. {_LEAVE_OUT}",
        when=f"given(r_m{i})",
    )
_fits(
    "m_mn",
    "abs(m_mn*z_1 - 2*r_m1*cos(beta)) <= 0.005*m_mn*z_1",
    f"m_mn = {{m_mn}} contradicts the mean radius r_m1 = {{r_m1}}. {_LEAVE_OUT}",
    when="given(m_mn)",
)

for point, holds, i, gear, mate in (
    ("A", "Gamma_A > -1", 2, "wheel", "pinion"),
    ("E", "Gamma_E/u_v < 1", 1, "pinion", "wheel"),
):
    ours.demand(
        f"Gamma_{point}",
        holds,
        f"The {gear}'s tip does not interfere",
        f"Interference: the {gear}'s tip, h_am{i} = {{h_am{i}}}, reaches below the base cone of the {mate}. "
        f"Reduce h_am{i}.",
        origin=_MESH,
    )
ours.demand(
    "alpha_a2",
    "1 + h_am2*cos(delta_2)/r_m2 > cos(alpha_t)",
    "The wheel's tip lies outside its base cone",
    "With delta_2 = {delta_2} the wheel has internal teeth, and its tip, h_am2 = {h_am2}, lies inside its base cone. "
    "Reduce h_am2, or check the shaft angle.",
    origin=_MESH,
)
ours.demand(
    "epsilon_alpha",
    "epsilon_alpha > 1",
    "The mesh is continuous",
    "The transverse contact ratio epsilon_alpha = {epsilon_alpha} is not above 1, which the load sharing rules need. "
    "Check h_am1 and h_am2.",
    origin=_MESH,
)

_TO_A = "-(tan(delta_2)/tan(delta_1))*(tan(alpha_a2)/tan(alpha_t) - 1)"
_BASE_PITCH = "2*pi*cos(delta_1)/(z_1*tan(alpha_t))"
line = PART_20.clause("7").under(BEVEL)
line.formula("36", "Gamma_y = tan(alpha_y1)/tan(alpha_t) - 1", defines="alpha_y1")
line.formula("37", "rho_y1 = R_m*tan(delta_1)*sin(alpha_t)*(1 + Gamma_y)", shows=("alpha_y1",))
line.formula(
    "38",
    "rho_y2 = R_m*tan(delta_1)*sin(alpha_t)*(u_v - Gamma_y)",
    origin=corrected(
        "Only the virtual ratio, which Formula (39) uses, gives the wheel's radius of curvature at the pitch point.",
        copy="rho_y2 = R_m*tan(delta_1)*sin(alpha_t)*(u - Gamma_y)",
    ),
)
line.formula("39", f"Gamma_A = {_TO_A}")
line.formula("40", f"Gamma_B = tan(alpha_a1)/tan(alpha_t) - 1 - {_BASE_PITCH}")
line.formula("41", f"Gamma_D = {_TO_A} + {_BASE_PITCH}")
line.formula("42", "Gamma_E = tan(alpha_a1)/tan(alpha_t) - 1")
for number, i in (("43", 1), ("44", 2)):
    tip = f"(1 + h_am{i}*cos(delta_{i})/r_m{i})"
    line.formula(
        number,
        f"tan(alpha_a{i}) = sqrt(({tip}/cos(alpha_t))**2 - 1)",
        defines=f"alpha_a{i}",
        origin=corrected(
            "The copy's root is imaginary. Turned over, the fraction is that of Formula (34).",
            copy=f"tan(alpha_a{i}) = sqrt((cos(alpha_t)/{tip})**2 - 1)",
        ),
    )
