"""Clause 6.5: the dynamic factor by Method B. It jumps at the start of the main resonance range, as printed."""

from traceable.formulas.gear_pair.shared import INTERNAL
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.iso6336_1.method import (
    CONFIRMED,
    METHOD,
    PLANETARY,
    TRANSCRIBED,
    UNCONFIRMED,
    confirmed_but,
    entrance,
    ours,
    remarked,
)
from traceable.formulas.iso6336_1.stiffness import FULL_LOAD
from traceable.registry import Points, Span, Sweep, derived

RESONANCE, OFF_RESONANCE = "N_S < N <= 1.15", "N <= N_S or N > 1.15"

below = METHOD.clause("6.5.4", "Subcritical range")
below.formula("18", "f_pb_eff = f_pb - y_p", origin=CONFIRMED)
below.formula("19", "f_falpha_eff = f_falpha - y_f", origin=CONFIRMED)
below.formula("15", "B_p = c_prime*f_pb_eff/w_A", origin=CONFIRMED)
below.formula("16", "B_f = c_prime*f_falpha_eff/w_A", origin=CONFIRMED)
below.formula(
    "17",
    "B_k = abs(1 - c_prime*min(C_a1_k + C_f2, C_a2_k + C_f1)/w_A)",
    when="Q_1 <= 5 and Q_2 <= 5",
    origin=confirmed_but("root relief"),
)
below.relation("B_k = 1", when="Q_1 >= 6 or Q_2 >= 6", origin=CONFIRMED)

table = below.in_table("Table 8")
_BY_AMOUNT = derived("In B_k a tip has its stated amount of relief. Without one it has what running-in gives it.")
for _i, _ in GEARS:
    table.relation(f"C_ay{_i} = (sigma_Hlim_{_i}/97 - 18.45)**2/18 + 1.5", empirical=True, origin=CONFIRMED)
    ours.relation(f"C_a{_i}_k = C_a{_i}", when=f"given(C_a{_i}) and C_a{_i} > 0", origin=_BY_AMOUNT)
    ours.relation(f"C_a{_i}_k = C_ay", when=f"not given(C_a{_i}) or C_a{_i} == 0", origin=_BY_AMOUNT)
    ours.default(f"C_f{_i}", 0, origin=derived("The root has no relief."))
table.relation("C_ay = (C_ay1 + C_ay2)/2", origin=UNCONFIRMED)

table.relation("C_v1 = 0.32", origin=CONFIRMED)
table.relation("C_v5 = 0.47", origin=CONFIRMED)
for _name, _narrow, _of_narrow, _wide, _of_wide in (
    ("C_v2", "0.34", CONFIRMED, "0.57/(epsilon_gamma - 0.3)", CONFIRMED),
    ("C_v3", "0.23", CONFIRMED, "0.096/(epsilon_gamma - 1.56)", CONFIRMED),
    ("C_v4", "0.90", UNCONFIRMED, "(0.57 - 0.05*epsilon_gamma)/(epsilon_gamma - 1.44)", UNCONFIRMED),
    ("C_v6", "0.47", UNCONFIRMED, "0.12/(epsilon_gamma - 1.74)", CONFIRMED),
):
    table.relation(f"{_name} = {_narrow}", when="epsilon_gamma <= 2", origin=_of_narrow)
    table.relation(f"{_name} = {_wide}", when="epsilon_gamma > 2", origin=_of_wide)
table.relation("C_v7 = 0.75", when="epsilon_gamma <= 1.5", origin=UNCONFIRMED)
table.relation(
    "C_v7 = 0.125*sin('180 °'*(epsilon_gamma - 2)) + 0.875", when="1.5 < epsilon_gamma <= 2.5", origin=UNCONFIRMED
)
table.relation("C_v7 = 1", when="epsilon_gamma > 2.5", origin=CONFIRMED)

below.formula("14", "K_v_sub = C_v1*B_p + C_v2*B_f + C_v3*B_k", origin=CONFIRMED)
below.formula("13", "K_v_B = N*K_v_sub + 1", when="N <= N_S", origin=CONFIRMED)
main = METHOD.clause("6.5.5", "Main resonance range")
main.formula("20", "K_v_res = C_v1*B_p + C_v2*B_f + C_v4*B_k + 1", origin=UNCONFIRMED)
main.relation("K_v_B = K_v_res", when=RESONANCE, origin=UNCONFIRMED)
above = METHOD.clause("6.5.6", "Supercritical range")
above.formula("21", "K_v_sup = C_v5*B_p + C_v6*B_f + C_v7", origin=CONFIRMED)
above.relation("K_v_B = K_v_sup", when="N >= 1.5", origin=CONFIRMED)
METHOD.clause("6.5.7", "Intermediate range").formula(
    "22", "K_v_B = K_v_sup + (K_v_res - K_v_sup)/0.35*(1.5 - N)", when="1.15 < N < 1.5", origin=UNCONFIRMED
)

_UNCUT = derived("K_v is at least 1. Its limit of 2 does not hold at resonance, which we read as the main range.")
_CUT = remarked(UNCONFIRMED, "The lower limit is that of 6.3.")
_ALONE = "not given(K_v_other)"
for _name, _cited, _ours in (
    ("K_v", entrance(METHOD.clause("6.2.6")).under(_ALONE), entrance(ours).under(_ALONE)),
    ("K_v_mesh", METHOD.clause("6.2.6"), ours),
):
    _cited.relation(f"{_name} = min(max(K_v_B, 1), 2)", when=OFF_RESONANCE, origin=_CUT)
    _ours.relation(f"{_name} = max(K_v_B, 1)", when=RESONANCE, origin=_UNCUT)
stage = METHOD.clause("6.5.8.4")
entrance(stage).relation("K_v = max(K_v_mesh, K_v_other)", when="given(K_v_other)", origin=CONFIRMED)

_EDGES = ("N_S*n_E1", "1.15*n_E1")
_SPEEDS = Span(
    "speeds",
    "n_1",
    "0.001*n_E1",
    "1.8*n_E1",
    breaks=(*_EDGES, "1.5*n_E1"),
    points=Points("resonance", "n_1", {"n_E1": "n_E1"}),
)
for _name, _when in (("K_v", _ALONE), ("K_v_mesh", "given(K_v_other)")):
    METHOD.plot(
        Sweep(
            "Dynamic factor over the pinion's speed at constant torque, with the main resonance range shaded",
            _SPEEDS,
            _name,
            when=f"{_when} and not given({_name}) and not given(K_v_B) and not given(N)",
            held=("T_1",),
            band=_EDGES,
        )
    )

_BY_METHOD_A = "Find K_v by measurement or by an analysis of the whole drive (Method A), and state it."
METHOD.clause("6.5.2").limit(
    "K_v_B",
    OFF_RESONANCE,
    "Main resonance",
    "The pair runs in its main resonance range: n_1 = {n_1} is {N} times the resonance speed of {n_E1}. This is to be "
    f"avoided, and the real K_v may be 40 % off. Change the speed or the design. Or else: {_BY_METHOD_A}",
    origin=TRANSCRIBED,
)
METHOD.clause("6.5.3").limit(
    "K_v_B",
    "N <= 1.15 or N >= 1.5",
    "Intermediate range",
    f"n_1 = {{n_1}} is {{N}} times the resonance speed of {{n_E1}}, where K_v is only interpolated. {_BY_METHOD_A}",
    origin=TRANSCRIBED,
)
METHOD.clause("6.2.6").limit(
    "K_v_B",
    "K_v_B <= 2",
    "Upper limit of the dynamic factor",
    "The dynamic factor comes to {K_v_B} and is cut to 2. The flanks may part. Choose a finer tolerance class, or "
    "find K_v by Method A.",
    when=OFF_RESONANCE,
    origin=TRANSCRIBED,
)
METHOD.clause("6.2.6").limit(
    "K_v_B",
    FULL_LOAD,
    "Unit load for the dynamic factor",
    "The unit load of {w_A} is below 100 N/mm, and so beyond the model behind K_v. Below 50 N/mm the flanks may "
    "part. Check the pair for vibration.",
    origin=TRANSCRIBED,
)
stage.limit(
    "K_v_B",
    "",
    "Dynamic factor of planetary and internal gears",
    "For planetary and internal gears the computed K_v is a first estimate. Confirm it by measurement or analysis.",
    when=f"{PLANETARY} or {INTERNAL}",
    origin=TRANSCRIBED,
)
stage.limit(
    "K_v_B",
    "ring_motion in ('fixed',)",
    "Dynamic factor with a turning ring",
    f"With a ring that turns, K_v holds only if sun and ring are much heavier than a planet. If not: {_BY_METHOD_A}",
    when=f"({PLANETARY}) and {INTERNAL}",
    origin=TRANSCRIBED,
)
stage.limit(
    "K_v_B",
    "given(K_v_other)",
    "The larger K_v of a planetary stage",
    "In a planetary stage the larger K_v of the two meshes holds for both. Rate the other mesh too, and state its K_v "
    "as K_v_other. Or describe the whole as a [[stage]].",
    when=PLANETARY,
    origin=TRANSCRIBED,
)
METHOD.clause("6.4.2").note(
    "K_v_B",
    "Dynamic factor of a slow pair",
    "For a pair as slow as this, ISO 6336-1 would find K_v by Method C. Method B is used, as in ISO/TR 6336-30.",
    when="v*z_1/100*sqrt(u**2/(1 + u**2)) < '3 m/s'",
    origin=TRANSCRIBED,
)
