"""Clause 8.3: the transverse load factor by Method B."""

from dataclasses import replace

from traceable.formulas.iso6336_1.method import (
    CONFIRMED,
    METHOD,
    TRANSCRIBED,
    UNCONFIRMED,
    computed,
    confirmed_but,
    entrance,
    ours,
)
from traceable.registry import derived

METHOD.clause("4.1.18").relation("w_H = w_m*K_Hbeta", origin=CONFIRMED)

factor = METHOD.clause("8.3.2", "Transverse load factor, Method B")
ours.default("relief_compensates", "no", origin=derived("No relief is known to make up for the deflection."))
factor.relation("f_pbH = max(f_pb, f_falpha)", when="relief_compensates in ('no',)", origin=CONFIRMED)
factor.relation("f_pbH = max(f_pb, f_falpha)/2", when="relief_compensates in ('yes',)", origin=CONFIRMED)
METHOD.clause("8.3.3").in_table("Figure 16").relation("q_alpha = c_gammaalpha*(f_pbH - y_alpha)/w_H", origin=CONFIRMED)
factor.formula("73", "K_Halpha_B = epsilon_gamma/2*(0.9 + 0.4*q_alpha)", when="epsilon_gamma <= 2", origin=UNCONFIRMED)
factor.formula(
    "74",
    "K_Halpha_B = 0.9 + 0.4*sqrt(2*(epsilon_gamma - 1)/epsilon_gamma)*q_alpha",
    when="epsilon_gamma > 2",
    origin=CONFIRMED,
)

part_2 = replace(ours, standard="ISO 6336-2:2019")
for _number, _source, _when, _origin in (
    ("29", "(4 - epsilon_alpha)/3", "epsilon_beta == 0", CONFIRMED),
    (
        "30",
        "(4 - epsilon_alpha)/3*(1 - epsilon_beta) + epsilon_beta/epsilon_alpha",
        "0 < epsilon_beta < 1",
        UNCONFIRMED,
    ),
    ("31", "1/epsilon_alpha", "epsilon_beta >= 1", CONFIRMED),
):
    part_2.formula(_number, f"Z_epsilon = sqrt({_source})", when=_when, origin=_origin)

limits = METHOD.clause("8.3.4", "Limits of the transverse load factor")
limits.formula("75", "K_Halpha_max = epsilon_gamma/(epsilon_alpha*Z_epsilon**2)", origin=UNCONFIRMED)
entrance(limits).relation("K_Halpha = max(min(K_Halpha_B, K_Halpha_max), 1)", origin=confirmed_but("the upper limit"))
computed(METHOD.clause("8.3.5"), "K_Halpha").limit(
    "K_Halpha",
    "K_Halpha <= epsilon_alpha",
    "Tolerance class of helical gears",
    "K_Halpha = {K_Halpha} is above the transverse contact ratio of {epsilon_alpha}. Choose a finer tolerance class.",
    when="beta > 0",
    origin=TRANSCRIBED,
)
