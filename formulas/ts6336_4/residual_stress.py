"""Clauses 6.3 and 6.4: the residual stress, computed or measured, and its influence."""

from traceable.formulas.ts6336_4.document import (
    ON_THE_POINTS,
    PART_4,
    TRANSCRIBED,
    TRANSCRIPTION,
    files,
    has_file,
    own_value,
)
from traceable.registry import OTHERWISE, corrected, derived, printed, second_hand

MEASURED, COMPUTED = "residual_method in ('A',)", "residual_method in ('B',)"

ours = PART_4.clause("")
_BY_THE_INPUTS = derived("Method A takes a measured profile. Without one, Method B computes it from the hardness.")
ours.relation("residual_method = 'A'", when=has_file("residual_stress"), origin=_BY_THE_INPUTS)
ours.relation("residual_method = 'B'", when=OTHERWISE, origin=_BY_THE_INPUTS)
ours.demand(
    "residual_method",
    has_file("residual_stress"),
    "Method A has a measurement",
    "Method A needs a measured profile. Name its file as residual_stress, or take residual_method out.",
    when=MEASURED,
    origin=_BY_THE_INPUTS,
)

general = PART_4.clause("6.3.1", "Quasi-stationary residual stress")
general.formula("61", "tau_eff_RS = sqrt(2/15)*abs(sigma_RS)")
general.demand(
    "sigma_RS",
    "sigma_RS <= '0 N/mm²'",
    "The residual stress is compressive",
    "sigma_RS = {sigma_RS} is tensile, and Formula (62) admits only compression. Check the hardness, or its sign.",
    when="abs(sigma_RS) > '0.001 N/mm²'",
    number="62",
    origin=printed("Where the hardness meets that of the core, a rounding error is not taken for tension."),
)

method_a = PART_4.clause("6.3.2", "Residual stress, Method A").under(MEASURED)
_BETWEEN_THE_POINTS = printed(
    "The profile is taken as straight between its points and as zero beyond the last. Tension counts as zero."
)
_OF_THE_PROFILE = derived("Taken from the measured residual stress profile.")
for file, serves in files("residual_stress"):
    method_a.relation(f"sigma_RS = min(read({file}, 'stress', y), '0 N/mm²')", when=serves, origin=_BETWEEN_THE_POINTS)
    ours.relation(f"sigma_RS_low = read({file}, 'lowest')", when=serves, origin=_OF_THE_PROFILE)
    ours.relation(f"sigma_RS_high = read({file}, 'highest')", when=serves, origin=_OF_THE_PROFILE)
    ours.relation(f"y_RS_last = read({file}, 'last depth')", when=serves, origin=_OF_THE_PROFILE)
    ours.relation(f"sigma_RS_last = read({file}, 'last value')", when=serves, origin=_OF_THE_PROFILE)
general.limit(
    "A_FF_gear",
    "sigma_RS_high <= '0 N/mm²'",
    "The measured profile has no tension",
    "The measured residual stress has tensile values, up to {sigma_RS_high}. They count as zero, since Formula (62) "
    "admits none; in the tooth they may raise the risk.",
    when=MEASURED,
)
ours.limit(
    "A_FF_CP",
    "y <= y_RS_last or sigma_RS_last >= '0 N/mm²'",
    "The measurement reaches the maximum",
    "The maximum lies deeper than the last measured residual stress, at {y_RS_last}, which is still compressive. "
    "Beyond it the residual stress counts as zero.",
    when=MEASURED,
    at_extreme=True,
    origin=_OF_THE_PROFILE,
)

method_b = PART_4.clause("6.3.3", "Residual stress, Method B").under(COMPUTED)
method_b.formula("63", "sigma_RS = -1.25*[HV - HV_core]", when="HV - HV_core <= '300 HV'", empirical=True)
method_b.formula(
    "64",
    "sigma_RS = 0.2857*[HV - HV_core] - 460",
    when="HV - HV_core > '300 HV'",
    empirical=True,
    origin=corrected("With 0.2857 it meets Formula (63) at 300 HV.", copy="sigma_RS = 0.285*7*[HV - HV_core] - 460"),
)

influence = PART_4.clause("6.4", "Influence of the residual stress")
influence.formula("65", "Delta_tau_eff_L_RS_CP = K_1*(abs(sigma_RS)/100)*32*tanh(9*y**1.1) - K_2", empirical=True)
influence.formula("66", "K_1 = (1 - K_pH)*tanh(K_CHD*y**4.58) + K_pH", empirical=True)
influence.formula(
    "67",
    """K_2 = [-tanh([0.1*(rho_red_CP - 10)]) + 1]
             *[CHD**2/16*[y*(sigma_RS_max/10*tanh([-2*(p_dyn_CP/100 - 200)/100]) + sigma_RS_max/10)]]""",
    empirical=True,
)
influence.formula(
    "68",
    "K_pH = -1.98*tanh(-0.07*(p_dyn_CP/sigma_RS_max)**2.385) - 0.98",
    when="sigma_RS_max > 0",
    origin=TRANSCRIPTION,
)
ours.relation(
    "K_pH = 1", when="sigma_RS_max == 0", origin=derived("The limit of Formula (68) without residual stress.")
)
influence.formula("69", "K_CHD = 11.25*exp(-5.151*CHD) + 0.115*exp(-1.834*CHD)", empirical=True, origin=TRANSCRIPTION)

own_value("sigma_RS_max")
influence.formula(
    "70",
    "sigma_RS_max = abs(sigma_RS_low)",
    when=MEASURED,
    origin=second_hand(f"It is the largest abs(σ_RS) over the depth, which lies at a measured point. {TRANSCRIBED}"),
)
_CLOSED = derived("Formula (70) in closed form: by (63) and (64) the compression peaks at 300 HV above the core.")
for highest, when in (("HV_high", ON_THE_POINTS), ("HV_max", OTHERWISE)):
    ours.under(COMPUTED).relation(
        f"sigma_RS_max = 1.25*min({highest} - HV_core, '300 HV')", when=when, empirical=True, origin=_CLOSED
    )
influence.note(
    "sigma_RS_low",
    "Shot peening",
    "σ_RS,max is to leave out effects near the surface, such as shot peening. If the measured profile has them, "
    "state sigma_RS_max.",
    origin=TRANSCRIPTION,
)

for on, stress, named, when in (
    ("A_FF_gear", "sigma_RS_max", "sigma_RS_max = {sigma_RS_max}", has_file("sigma_RS_max")),
    ("A_FF_gear", "abs(sigma_RS_low)", "The measured residual stress of {sigma_RS_low}", MEASURED),
    ("A_FF_gear", "sigma_RS_high", "The measured residual stress of {sigma_RS_high}", MEASURED),
    ("sigma_RS", "abs(sigma_RS)", "sigma_RS = {sigma_RS}", "given(sigma_RS)"),
):
    ours.limit(
        on,
        f"{stress} <= R_m",
        "The residual stress is within the tensile strength",
        f"{named} exceeds the tensile strength R_m = {{R_m}} in size. Only a peened skin holds that much. Check both, "
        "and their units.",
        when=when,
        origin=derived("A steel yields before it holds a stress of that size."),
    )
