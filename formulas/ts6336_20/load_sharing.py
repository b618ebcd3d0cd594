"""Clause 8, and clause 9 for cylindrical gears, whose rules are those of the pair with Γ in place of g."""

from traceable.formulas.gear_pair import load_sharing as rules
from traceable.formulas.gear_pair import relief
from traceable.formulas.ts6336_20.document import BEVEL, CYLINDRICAL, ON_A_PATH, PART_20
from traceable.formulas.ts6336_20.material import PUBLIC_PROGRAMS
from traceable.registry import corrected, derived, printed

IN_GAMMA = {f"g_{point}": f"Gamma_{point}" for point in ("A", "AU", "AB", "B", "D", "DE", "EU", "E")} | {
    "g_Y": "Gamma_y",
    "g_alpha": "Gamma_E",
    "g_Y/g_B": "(Gamma_y - Gamma_A)/(Gamma_B - Gamma_A)",
    "g_Y/g_AB": "(Gamma_y - Gamma_A)/(Gamma_AB - Gamma_A)",
    "g_Y/(C*sin(beta_b))": "(Gamma_y - Gamma_A)/(Gamma_AU - Gamma_A)",
    "(g_alpha - g_Y)/(C*sin(beta_b))": "(Gamma_E - Gamma_y)/(Gamma_E - Gamma_EU)",
    "X_Y": "X_Gamma",
    "X_but_Y": "X_but_Gamma",
}

ours = PART_20.clause("")
relief.declare_shares(ours.under(CYLINDRICAL), interpolated=False)
relief.declare_shares(ours.under(BEVEL), interpolated=True)
relief.declare_checks(ours.under(ON_A_PATH), CYLINDRICAL)
PART_20.clause("Annex B", "Optimal tip relief").relation(
    "C_eff = K_A*K_mp*F_t/(b*cos(alpha_t)*c_gamma)", origin=PUBLIC_PROGRAMS
)

approach = PART_20.clause("8", "Approach factor")
for driver, i, numbers, recess, start, distance in (
    ("pinion", 2, ("45", "46"), "Gamma_y >= 0", "Gamma_y < 0", "-Gamma_y"),
    ("wheel", 1, ("47", "48"), "Gamma_y <= 0", "Gamma_y > 0", "Gamma_y"),
):
    driven = (ON_A_PATH, f"driver in ({driver!r},)")
    approach.under(*driven).formula(numbers[0], "X_J = 1", when=recess)
    by_amount = approach.under(*driven, start, f"given(C_a{i}) or relief_{i} == 0")
    by_amount.formula(
        numbers[1],
        f"X_J = 1 + (C_eff - C_a{i})/50*({distance}/(Gamma_E - Gamma_A))**3",
        when=f"C_a{i} <= C_eff",
        empirical=True,
    )
    by_amount.formula(
        numbers[1], "X_J = 1", when=f"C_a{i} > C_eff", origin=printed("The formula holds provided that X_J ≥ 1.")
    )
    ours.under(*driven, start).relation(
        "X_J = 1",
        when=f"not given(C_a{i}) and relief_{i} > 0",
        origin=derived("Relief that is stated to be adequate, without its amount, is taken to reach C_eff."),
    )
    ours.default(f"C_a{i}", 0, origin=derived("The tip has no relief."))

ours.under(ON_A_PATH).rated(
    "X_Gamma",
    "Gamma_A <= Gamma_y <= Gamma_E",
    "off the path",
    origin=derived("A pitch point outside A to E is not rated."),
)
ours.under(CYLINDRICAL).demand(
    "X_Gamma",
    "epsilon_alpha <= 2",
    "Transverse contact ratio",
    "With epsilon_alpha = {epsilon_alpha}, above 2, there is no single contact from B to D, on which the load sharing "
    "of spur gears and of helical gears with an overlap ratio below 1.2 rests. State X_Gamma from another analysis.",
    when="not given(X_Gamma) and epsilon_beta == 0",
    origin=derived("These load sharing rules need point B to lie before point D."),
)
ours.under(CYLINDRICAL).limit(
    "theta_Bmax",
    "epsilon_alpha <= 2",
    "Transverse contact ratio with relief",
    "With epsilon_alpha = {epsilon_alpha}, above 2, point B lies beyond D, while the load sharing of relieved wide "
    "helical gears is drawn for B before D. Confirm the result with X_Gamma from another analysis.",
    when="not given(X_Gamma) and (relief_1 > 0 or relief_2 > 0)",
    origin=derived("The ramps of these rules end midway to B and to D."),
)

plain = PART_20.clause("9.2", "Spur gears, unmodified")
plain.adopt("", rules.TOLERANCE_CLASS)
plain.under(CYLINDRICAL).adopt_each(range(49, 52), rules.SPUR_UNMODIFIED, IN_GAMMA)

_POINT_D = corrected(
    "Neither (62) nor (63) would hold point D; Formula (57) of ISO/TS 6336-22 includes it.",
    copy_when="Gamma_B < Gamma_y < Gamma_D",
)
PART_20.clause("9.3", "Spur gears, modified").under(CYLINDRICAL).adopt_each(
    range(52, 65),
    rules.SPUR_MODIFIED,
    IN_GAMMA | {"g_AB < g_Y <= g_B": "Gamma_AB <= Gamma_y <= Gamma_B"},
    origins={62: _POINT_D},
)

buttressing = PART_20.clause("9.4", "Buttressing factor")
_LENGTH = "Gamma_AU - Gamma_A = Gamma_E - Gamma_EU = {}*sin({})"
for number, gears, angle in (("65", CYLINDRICAL, "beta_b"), ("66", BEVEL, "beta_bm")):
    origin = corrected(
        "Γ has no dimension, and published reports are reproduced without the unit.",
        copy=_LENGTH.format("'0.2 mm'", angle),
    )
    for end in ("Gamma_AU", "Gamma_EU"):
        buttressing.formula(number, _LENGTH.format(0.2, angle), defines=end, when=gears, origin=origin)
buttressing.adopt_each(rules.buttressing_numbers(67), rules.BUTTRESSING, IN_GAMMA)

for number, title, entries in (("5", "unmodified", rules.NARROW_UNMODIFIED), ("6", "modified", rules.NARROW_MODIFIED)):
    narrow = PART_20.clause(f"9.{number}", f"Narrow helical gears, {title}").under(CYLINDRICAL)
    narrow.adopt("", entries, IN_GAMMA, origin=rules.IN_WORDS)
PART_20.clause("9.7", "Wide helical gears, unmodified").under(CYLINDRICAL).adopt("73", rules.WIDE_UNMODIFIED, IN_GAMMA)

# Here the buttressed ranges end at AB and DE, where the other parts have AU and EU.
wide = PART_20.clause("9.8", "Wide helical gears, modified").under(CYLINDRICAL)
wide.adopt_each(range(74, 83), rules.WIDE_MODIFIED, IN_GAMMA | {"g_AU": "Gamma_AB", "g_EU": "Gamma_DE"})
between = PART_20.clause("9.9", "Helical gears between narrow and wide").under(CYLINDRICAL)
between.adopt("83", rules.BETWEEN_NARROW_AND_WIDE, IN_GAMMA)
