"""Clause 8, and clause 9 for cylindrical gears, whose rules are those of ISO/TS 6336-22 with Γ in place of g."""

from traceable.formulas.gear_pair import relief
from traceable.formulas.ts6336_20.document import BEVEL, CYLINDRICAL, ON_A_PATH, PART_20
from traceable.formulas.ts6336_20.material import PUBLIC_PROGRAMS
from traceable.formulas.ts6336_22 import DOCUMENT as PART_22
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
ours.adopt("", PART_22.defining("driver"))
relief.declare_shares(ours.under(CYLINDRICAL), interpolated=False)
relief.declare_shares(ours.under(BEVEL), interpolated=True)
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

plain = PART_20.clause("9.2", "Spur gears, unmodified")
plain.adopt("", PART_22.defining("Q_X"))
plain.under(CYLINDRICAL).adopt_run(range(49, 52), PART_22, 44, IN_GAMMA)

spur = PART_20.clause("9.3", "Spur gears, modified").under(CYLINDRICAL)
spur.adopt_run(range(52, 62), PART_22, 47, IN_GAMMA | {"g_AB < g_Y <= g_B": "Gamma_AB <= Gamma_y <= Gamma_B"})
spur.adopt(
    "62",
    PART_22["57"],
    IN_GAMMA,
    origin=corrected(
        "Neither (62) nor (63) would hold point D; Formula (57) of ISO/TS 6336-22 includes it.",
        copy_when="Gamma_B < Gamma_y < Gamma_D",
    ),
)
spur.adopt_run(range(63, 65), PART_22, 58, IN_GAMMA)

buttressing = PART_20.clause("9.4", "Buttressing factor")
_LENGTH = "Gamma_AU - Gamma_A = Gamma_E - Gamma_EU = {}*sin({})"
for number, gears, angle in (("65", CYLINDRICAL, "beta_b"), ("66", BEVEL, "beta_bm")):
    origin = corrected(
        "Γ has no dimension, and published reports are reproduced without the unit.",
        copy=_LENGTH.format("'0.2 mm'", angle),
    )
    for end in ("Gamma_AU", "Gamma_EU"):
        buttressing.formula(number, _LENGTH.format(0.2, angle), defines=end, when=gears, origin=origin)
buttressing.adopt_run(range(67, 73), PART_22, 61, IN_GAMMA)

for number, title, theirs in (("9.5", "unmodified", "11.5"), ("9.6", "modified", "11.6")):
    (in_words,) = PART_22.within(theirs)
    narrow = PART_20.clause(number, f"Narrow helical gears, {title}").under(CYLINDRICAL)
    narrow.adopt("", [in_words], IN_GAMMA, origin=in_words.origin)
PART_20.clause("9.7", "Wide helical gears, unmodified").under(CYLINDRICAL).adopt("73", PART_22["67"], IN_GAMMA)

# Here the buttressed ranges end at AB and DE, where that part has AU and EU.
wide = PART_20.clause("9.8", "Wide helical gears, modified").under(CYLINDRICAL)
wide.adopt_run(range(74, 83), PART_22, 68, IN_GAMMA | {"g_AU": "Gamma_AB", "g_EU": "Gamma_DE"})
PART_20.clause("9.9", "Helical gears between narrow and wide").under(CYLINDRICAL).adopt("83", PART_22["77"], IN_GAMMA)
