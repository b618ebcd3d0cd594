"""Clause 5.3: the unit load and the multiple-path factor."""

from itertools import combinations

from traceable.formulas.ts6336_20.document import BEVEL, CYLINDRICAL, ON_A_PATH, PART_20
from traceable.registry import OTHERWISE, derived, printed

load = PART_20.clause("5.3", "Transverse unit load")
load.formula("11", "w_Bt = K_A*K_v*K_Bbeta*K_Balpha*K_mp*(F_t/b)", when=CYLINDRICAL)
load.formula("12", "w_Bt = K_A*K_v*K_Bbeta*K_Balpha*K_mp*(F_t/b_eff)", when=BEVEL)
load.formula("13", "b_eff = 0.85*b")
load.formula("14", "K_Bbeta = K_Hbeta")
load.formula("15", "K_Balpha = K_Halpha")

_SOURCES = {"n_p": "given(n_p) and n_p >= 3", "Phi": "given(Phi)", "F_ex": "given(F_ex)"}
load.formula("16", "K_mp = 1 + 0.25*sqrt(n_p - 3)", when=_SOURCES["n_p"])
load.formula("17", "K_mp = 1 + (0.2/Phi)", when=_SOURCES["Phi"], empirical=True)
load.formula("18", "K_mp = 1 + F_ex/(F_t*tan(beta))", when=_SOURCES["F_ex"])
load.default("K_mp", 1, when=OTHERWISE, number="19", origin=printed("The load takes a single path."))

ours = PART_20.clause("")
ours.default("n_p", 1, origin=derived("The pinion meshes with one gear."))

# n_p may stand beside a stated K_mp, since Formula (23) needs it too.
for first, second in (*combinations(_SOURCES, 2), ("K_mp", "Phi"), ("K_mp", "F_ex")):
    ours.demand(
        "K_mp",
        f"not {_SOURCES[second]}",
        "K_mp has one source",
        f"{first} and {second} are two sources of the multiple-path factor K_mp. State only one of them.",
        when=_SOURCES.get(first, "given(K_mp)"),
        origin=derived("Formulae (16) to (18) are for different transmissions."),
    )
ours.demand(
    "F_ex",
    "beta > 0",
    "Double helical gears have a helix",
    "Formula (18) is for double helical gears, but beta is 0. State their helix angle, or take F_ex out.",
    origin=derived("Formula (18) divides by tan β."),
)
ours.limit(
    "w_Bt",
    "K_gamma == 1 or K_mp > 1",
    "Several load paths",
    "The case states K_gamma = {K_gamma}, which this part does not use, while its own K_mp is 1. State K_mp.",
    when="given(K_gamma)",
    origin=derived("K_γ and K_mp both allow for uneven sharing among several meshes."),
)

ours.note(
    "w_Bt",
    "Several meshes",
    "F_t is the load of one mesh. With several mating gears, T_1 or P must be the share of one of them.",
    when="given(n_p) and n_p > 1",
    origin=derived("K_mp allows for uneven sharing alone, and does not divide the load."),
)

normal = PART_20.clause("A.2")
normal.formula("A.2", "w_Bn = w_Bt/(cos(alpha_wn)*cos(beta_w))", when=ON_A_PATH)
normal.formula("A.3", "alpha_wn = arcsin(sin(alpha_wt)*cos(beta_b))")
normal.formula("A.4", "beta_w = arctan(tan(beta_b)/cos(alpha_wt))")
