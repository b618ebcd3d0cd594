"""Clause 10: the scuffing temperature and the safety. With it, the limit of 4.1."""

from traceable.formulas.gear_pair import materials
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.ts6336_20.document import ON_A_PATH, PART_20, REACHES
from traceable.formulas.ts6336_20.flash import needs_factor
from traceable.formulas.ts6336_20.symbols import STRUCTURAL_FACTORS
from traceable.registry import derived, printed

BY_A_GEAR_TEST = "given(theta_MT) or given(theta_flmaxT)"

ours = PART_20.clause("")

structure = PART_20.clause("10.2", "Structural factor")
structure.formula("92", "theta_S = theta_MT + X_W*theta_flmaxT", when=BY_A_GEAR_TEST)
_KNOWN = materials.declare_for_scuffing(ours)
structure.under(_KNOWN).table("Table 3", "X_W", "scuffing_material", STRUCTURAL_FACTORS)
structure.default(
    "X_W",
    1.0,
    when=f"not ({_KNOWN})",
    table="Table 3",
    origin=printed("It is the value of through hardened steel, and of carburized steel with average austenite."),
)
ours.demand(
    "theta_S",
    "not given(S_FZG) and not given(theta_Sc)",
    "θ_S has one source",
    "The scuffing temperature has two sources: theta_MT with theta_flmaxT, and S_FZG or theta_Sc. State only one.",
    when=BY_A_GEAR_TEST,
    origin=derived("Formulae (92) and (97) rest on different tests."),
)

exposure = PART_20.clause("10.3", "Contact exposure time")
for number, (i, _) in zip(("93", "94"), GEARS, strict=True):
    exposure.formula(number, f"t_{i} = 2*b_H/v_g{i}", **needs_factor("1000"))
exposure.relation("t_y = max(t_1, t_2)")
for gears, axis in REACHES:
    ours.relation(
        f"t_max = max(t_y, over={axis.name})",
        when=gears,
        origin=derived("The longest exposure of any loaded point counts, which is on the safe side."),
    )
by_time = exposure.under("not given(theta_MT) and not given(theta_flmaxT)")
by_time.formula("95", "theta_S = theta_Sc + X_Theta*X_W*(t_c - t_max)", when="t_c > 0 and t_max < t_c")
by_time.formula("96", "theta_S = theta_Sc", when="t_c == 0 or t_max >= t_c")
exposure.table("", "X_Theta", "anti_scuff", {"no": 0, "yes": 18})
exposure.table("", "t_c", "anti_scuff", {"no": 0, "yes": 18})
ours.default("anti_scuff", "no", origin=derived("The gain of Formula (95) is taken only if the case claims it."))

PART_20.clause("10.4", "Scuffing temperature in gear tests").formula(
    "97",
    "theta_Sc = 80 + (0.85 + 1.4*X_W)*X_L*S_FZG**2",
    empirical=True,
    origin=printed("The print calls the result θ_S. It is taken as the value at long contact times."),
)

safety = PART_20.clause("10.5", "Safety")
safety.formula("98", "S_B = (theta_S - theta_oil)/(theta_Bmax - theta_oil)")
safety.relation("Delta_theta = theta_S - theta_Bmax", origin=printed("The clause advises this margin, in words."))
safety.requirement("S_B", "S_B >= S_B_min", "Required safety", when="given(S_B_min)")
safety.requirement("Delta_theta", "Delta_theta >= Delta_theta_min", "Required margin", when="given(Delta_theta_min)")
ours.demand(
    "S_B",
    "theta_Bmax > theta_oil",
    "The contact is warmer than the oil",
    "The contact temperature {theta_Bmax} is not above the oil's {theta_oil}, so that Formula (98) has no meaning. "
    "Check the stated bulk temperature.",
    origin=derived("Formula (98) divides by this difference."),
)

PART_20.clause("4.1", "Occurrence of scuffing").limit(
    "S_B",
    "v_t >= '4 m/s'",
    "Cold scuffing",
    "The pitch line velocity is only {v_t}. Under about 4 m/s, heavily loaded gears may scuff cold, which this "
    "method does not rate.",
    when=ON_A_PATH,
)
