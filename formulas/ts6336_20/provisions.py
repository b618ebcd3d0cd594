"""What the document's prose tells the reader of a result."""

from traceable.formulas.gear_pair import provisions
from traceable.formulas.ts6336_20.document import HYPOID, ON_A_PATH, PART_20
from traceable.formulas.ts6336_20.safety import BY_A_GEAR_TEST
from traceable.registry import printed, second_hand

_COMPUTED = "not given(theta_S)"
_WITH_ADDITIVES = "given(anti_scuff) and anti_scuff in ('yes',)"
_NO_PLAIN_MINERAL_OIL = f"{_WITH_ADDITIVES} or given(oil) and oil not in ('mineral',)"

provisions.declare_agreement(PART_20.clause("Introduction"))
PART_20.clause("").note(
    "S_B",
    "Edition",
    "A later edition exists, ISO/TS 6336-20:2022. This sheet follows that of 2017, and was not compared with its text.",
    origin=second_hand("Published calculation reports cite that edition."),
)
PART_20.clause("4.1").note(
    "S_B",
    "Overload and the state of the oil",
    "One brief overload can scuff the teeth, so the load that is rated must be the highest that occurs. Air, water "
    "or debris in the oil add a risk that the method leaves out.",
)
PART_20.clause("6.1").note(
    "S_B",
    "The limit must suit the friction",
    "The scuffing temperature {theta_S} must belong to the same kind of friction as mu_m = {mu_m}. A high limit, "
    "found with the friction at the onset of scuffing, is unsafe beside the low friction of ordinary running.",
    when="given(mu_m) or given(theta_S) or given(theta_Sc) or given(theta_flmaxT)",
)
PART_20.clause("10.1").note(
    "S_B",
    "Additives and synthetic oils",
    "With additives or a synthetic oil, the scuffing temperature may change with the operating conditions. The test "
    "behind it must resemble the service.",
    when=_NO_PLAIN_MINERAL_OIL,
)

structure = PART_20.clause("10.2").under(_COMPUTED, BY_A_GEAR_TEST)
structure.note(
    "S_B",
    "Range of Formula (92)",
    "Formula (92) is for mineral oils with few additives, and for the friction of ordinary running together with an "
    "average thermo-elastic factor.",
)
structure.limit(
    "S_B",
    "X_W == 1",
    "Formula (92) suits the oil",
    "Formula (92) carries a test over to another material, here by X_W = {X_W}, only for mineral oils with few "
    "additives. For this oil, state theta_S from a test on the same material.",
    when=_NO_PLAIN_MINERAL_OIL,
)

PART_20.clause("10.4").note(
    "theta_Sc",
    "Aged oil",
    "Results of the FZG test scatter by about one stage, and oil weakens between changes. To allow for that, S_FZG "
    "may be stated one stage below the oil's specification; this sheet takes {S_FZG} as stated.",
    when="not given(theta_Sc)",
)

safety = PART_20.clause("10.5")
safety.note(
    "Delta_theta",
    "Margin",
    "S_B is a ratio of temperatures and says little about the load in reserve. The document advises requiring a "
    "margin in kelvin instead, such as 50 K, chosen with particular care for fast gears.",
)
safety.limit(
    "Delta_theta",
    "Delta_theta >= '50 K'",
    "Advised margin",
    "S_B meets its requirement, but the contact stays only {Delta_theta} below the scuffing temperature. The "
    "document advises requiring a margin such as 50 K: state the agreed one as Delta_theta_min.",
    when="given(S_B_min) and not given(Delta_theta_min) and S_B >= S_B_min",
    origin=printed("The clause gives 50 K as an example."),
)
safety.under(_COMPUTED, f"not ({BY_A_GEAR_TEST})").note(
    "S_B",
    "Short exposure",
    "The scuffing temperature includes the gain of an exposure of only {t_max}. Running slower loses that gain, and "
    "needs a lower power or a rating of its own.",
    when="t_c > 0 and t_max < t_c",
)

PART_20.clause("Annex A").note(
    "S_B",
    "Informative annex",
    "Annex A is informative. The formulae that this sheet takes from it are no requirements of the document.",
    when=f"{ON_A_PATH} or flash_formula in ('A.1',)",
)
PART_20.clause("Annex B").note(
    "C_eff", "Informative annex", "C_eff follows Annex B, which is informative.", when="not given(C_eff)"
)
PART_20.clause("A.2").note(
    "S_B",
    "Band-shaped contact",
    "A hypoid contact is rated as a band as wide as its ellipse. That holds for a long ellipse, and for velocities "
    "that run mainly across it.",
    when=HYPOID,
)
