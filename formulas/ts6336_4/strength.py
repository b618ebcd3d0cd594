"""Clauses 7.1 to 7.3: the local shear strength, and the tooth thickness behind the material factor."""

from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.ts6336_4.document import PART_4, TRANSCRIPTION, is_gear, own_value
from traceable.registry import derived

AT_800, FROM_900 = "R_m == '800 N/mm²'", "R_m >= '900 N/mm²'"

ours = PART_4.clause("")
for name in ("s_tBD", "R_m", "K_material"):
    own_value(name)

PART_4.clause("7.1", "Local shear strength").formula("71", "tau_per_CP = K_tau_per*K_material*HV", origin=TRANSCRIPTION)
PART_4.clause("7.2", "Hardness conversion factor").formula("72", "K_tau_per = '0.4 N/(mm²·HV)'", origin=TRANSCRIPTION)

material = PART_4.clause("7.3", "Material factor")
material.relation("s_K = min(max(s_tBD, '10 mm'), '40 mm')", origin=TRANSCRIPTION)
material.formula("73", "K_material = 0.70 + (40 - s_K)*0.01", when=AT_800, empirical=True, origin=TRANSCRIPTION)
material.formula("74", "K_material = 0.90 + (40 - s_K)*0.0077", when=FROM_900, empirical=True, origin=TRANSCRIPTION)
material.relation(
    """K_material = K_material(R_m='800 N/mm²')*(('900 N/mm²' - R_m)/'100 N/mm²')
                    + K_material(R_m='900 N/mm²')*((R_m - '800 N/mm²')/'100 N/mm²')""",
    when="'800 N/mm²' < R_m < '900 N/mm²'",
    origin=TRANSCRIPTION,
)
material.demand(
    "R_m",
    "R_m >= '800 N/mm²'",
    "Tensile strength",
    "R_m = {R_m} is under 800 N/mm², for which the document gives no material factor. State K_material.",
    origin=TRANSCRIPTION,
)

_INVOLUTE = derived("Involute geometry of a tooth without backlash. Midway between B and D is the middle of the path.")
for i, gear in GEARS:
    own = ours.under(is_gear(gear))
    own.relation(f"d_BD = d_CP{i}(g_CP=g_alpha/2)", origin=_INVOLUTE)
    own.relation(f"alpha_BD = arccos(d_b{i}/d_BD)", origin=_INVOLUTE)
    own.relation(
        f"s_tBD = d_BD*sin('180 °'/pi*((pi/2 + 2*x_{i}*tan(alpha_n))/z_{i} + inv(alpha_t) - inv(alpha_BD)))",
        origin=_INVOLUTE,
    )
ours.demand(
    "s_tBD",
    "s_tBD > 0",
    "The tooth has a thickness",
    "The tooth thickness s_tBD comes to {s_tBD}. Check the profile shifts x_1 and x_2.",
    origin=_INVOLUTE,
)
