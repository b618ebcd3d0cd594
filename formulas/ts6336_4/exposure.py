"""Clauses 1, 5, 6.1 and 6.2.1: the scope, the material exposure, and the stress that the load causes."""

from traceable.formulas.gear_pair import cylindrical, materials
from traceable.formulas.gear_pair.shared import instead
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.load_distribution.rating import ON_THE_CREST
from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.formulas.ts6336_4.document import BY_THE_RULES, METHOD_A, METHOD_B, PART_4, TRANSCRIPTION
from traceable.registry import corrected, derived, printed

ours = PART_4.clause("")

scope = PART_4.clause("1", "Scope")
scope.note(
    "A_FF_max",
    "Purpose",
    "The document is not meant for rating a gearbox in design or certification. It holds for case carburized gears.",
)
cylindrical.declare_as_external(scope)
materials.declare_as_carburized(scope)
_VALIDATED = "to which the method is confined."
for method, stress in ((f"not ({BY_THE_RULES})", "p_H_CP_A"), (BY_THE_RULES, "p_H_CP_B")):
    scope.limit(
        "b_H_CP",
        f"'500 N/mm²' <= {stress} <= '3000 N/mm²'",
        "Hertzian stress",
        f"The nominal Hertzian stress {{{stress}}} lies outside the 500 N/mm² to 3000 N/mm² {_VALIDATED}",
        when=method,
        at_extreme=True,
    )
scope.limit(
    "b_H_CP",
    "'5 mm' <= rho_red_CP <= '150 mm'",
    "Radius of relative curvature",
    f"The radius of relative curvature {{rho_red_CP}} lies outside the 5 mm to 150 mm {_VALIDATED}",
    at_extreme=True,
)
scope.limit(
    "A_FF_gear",
    "'0.3 mm' <= CHD <= '4.5 mm'",
    "Case hardening depth",
    f"The case hardening depth {{CHD}} lies outside the 0.3 mm to 4.5 mm {_VALIDATED}",
)
scope.limit(
    "A_FF_max",
    "epsilon_alpha < 2.5",
    "Transverse contact ratio",
    "The transverse contact ratio {epsilon_alpha} is not below 2.5, the bound for racks other than that of ISO 53.",
)

maximum = PART_4.clause("5.2", "Maximum material exposure")
maximum.formula("1", "A_FF_CP_max = max(A_FF_CP, over=depth)")
maximum.formula("1", "A_FF_gear = max(A_FF_CP_max, over=field)", when=METHOD_A)
maximum.formula("1", "A_FF_gear = max(A_FF_CP_max, over=points)", when=METHOD_B)
instead(maximum, "A_FF_gear = max(A_FF_CP_max, over=crest)", COMPUTED, origin=ON_THE_CREST)
maximum.rated("A_FF_CP", "y >= b_H_CP", "too shallow", title="Least depth", number="2")
maximum.formula("3", "b_H_CP = 4*rho_red_CP*(p_dyn_CP/E_r)")
maximum.note(
    "A_FF_max",
    "No permissible value",
    "Test gears at constant torque have broken from an exposure of 0.8 on. That is an observation and not a limit: "
    "the document gives no permissible exposure, and no safety factor.",
)
maximum.limit(
    "A_FF_max",
    "A_FF_max < 0.8",
    "Exposure at which test gears broke",
    "The exposure {A_FF_max} is not below the 0.8 from which test gears have broken.",
)
ours.requirement(
    "A_FF_max",
    "A_FF_max <= A_FF_per",
    "Permissible exposure",
    when="given(A_FF_per)",
    origin=derived("The permissible exposure is the case's own."),
)
ours.rated("b_H_CP", "p_dyn_CP > 0", "unloaded", origin=derived("A point without load has no exposure."))

_EACH_GEAR = derived("Each gear is rated with its own tooth and heat treatment.")
for i, gear in GEARS:
    ours.relation(f"A_FF_max_{i} = A_FF_gear(gear={gear!r})", origin=_EACH_GEAR)
ours.relation("A_FF_max = max(A_FF_max_1, A_FF_max_2)", origin=_EACH_GEAR)
for chosen, other in (("C1", "C2"), ("C2", "C1")):
    ours.relation(
        f"A_FF_max_{other} = A_FF_max(hardness_method={other!r})",
        when=" and ".join(f"hardness_method(gear={gear!r}) == {chosen!r}" for _, gear in GEARS),
        is_aside=True,
        origin=derived("The choice between C1 and C2 alone can move a result across 0.8, so both are shown."),
    )

local = PART_4.clause("5.3", "Local material exposure")
local.formula("4", "A_FF_CP = tau_eff_CP/tau_per_CP + c_1")
local.rated("A_FF_CP", "y >= b_H_CP", "too shallow", title="Least depth", number="5")
local.constant("c_1", 0.04)

PART_4.clause("6.1", "Local equivalent stress").formula(
    "6",
    "tau_eff_CP = max(tau_eff_L_CP - Delta_tau_eff_L_RS_CP - tau_eff_RS, '0 N/mm²')",
    origin=printed("The note to the formula sets a negative value to zero."),
)

_SEVEN = """tau_eff_L_CP = (0.149*p_dyn_CP + y*E_r/(4*rho_red_CP)
    - y**2*E_r/(16*rho_red_CP**2*sqrt((p_dyn_CP/E_r)**2 + (y/(4*rho_red_CP))**2)))/(0.4*{} + 1.54)"""
PART_4.clause("6.2.1", "Equivalent stress without residual stress").formula(
    "7",
    _SEVEN.format("(y*E_r/(4*rho_red_CP*p_dyn_CP))"),
    shows=("tau_eff_L_A1",),
    origin=corrected(
        "Only with p_dyn,CP below the line do the dimensions agree, and the formula equals (A.1).",
        copy=_SEVEN.format("(y*E_r/(4*rho_red_CP))*p_dyn_CP"),
    ),
)
PART_4.clause("Annex A", "Equivalent stress in terms of the contact width").formula(
    "A.1",
    "tau_eff_L_A1 = (0.149*p_dyn_CP + y*(p_dyn_CP/b_H_CP)*(1 - y/sqrt(b_H_CP**2 + y**2)))/(0.4*(y/b_H_CP) + 1.54)",
    origin=TRANSCRIPTION,
)
