"""Clause 6: the mean coefficient of friction, with the oil's viscosity behind it."""

from traceable.formulas.gear_pair import oil
from traceable.formulas.ts6336_20.document import ON_A_PATH, PART_20
from traceable.registry import derived, printed

friction = PART_20.clause("6.4", "Mean coefficient of friction, method C")
friction.formula("25", "mu_m = 0.060*(w_Bt/(v_gSigmaC*rho_relC))**0.2*X_L*X_R", when=ON_A_PATH, empirical=True)
friction.formula("26", "v_gSigmaC = 2*v_t*sin(alpha_wt)", when="v_t <= '50 m/s'")
friction.formula(
    "26",
    "v_gSigmaC = 2*'50 m/s'*sin(alpha_wt)",
    when="v_t > '50 m/s'",
    origin=printed("The text below the formula has 50 in place of a higher v_t."),
)
friction.relation("rho_relC = rho_rely['C']")
for word, factor in oil.LUBRICANT_FACTORS.items():
    friction.formula("27", f"X_L = {factor}*eta_oil**-0.05", when=f"oil in ({word!r},)", empirical=True)
friction.formula("28", "X_R = ((Ra_1 + Ra_2)/2)**0.25", when="run_in in ('no',)", empirical=True)
friction.formula(
    "28",
    "X_R = ((0.6*Ra_1 + 0.6*Ra_2)/2)**0.25",
    when="run_in in ('yes',)",
    empirical=True,
    origin=printed("The text below the formula allows 60 % of the new roughness for gears that are well run in."),
)

ours = PART_20.clause("")
ours.default("run_in", "no", origin=derived("The roughness counts as stated. To take 60 % of it, state run_in."))

_NO_VISCOSITY = "This document takes the oil's viscosity at its temperature as known."
_VISCOSITY_LINE = {"A": "A_nu", "B": "B_nu"}
ours.borrow(oil.FOR_THE_OIL_TEMPERATURE, _NO_VISCOSITY, _VISCOSITY_LINE)
ours.adopt("", oil.VISCOSITY_CHECKS, _VISCOSITY_LINE)
for name in ("eta_oil", "eta_nu"):
    ours.relation(
        f"{name} = 10**-3*nu_thetaoil*rho_thetaoil",
        converts=10**-3,
        origin=derived("Dynamic viscosity is kinematic viscosity times density, here in mPa·s."),
    )
ours.limit(
    "eta_oil",
    "abs(eta_oil - eta_nu) <= 0.15*eta_nu",
    "The stated viscosity suits the oil's data",
    "eta_oil = {eta_oil} is more than 15 % off the {eta_nu} that nu_40 = {nu_40} and nu_100 = {nu_100} give at "
    "theta_oil = {theta_oil}. It is used here, and those by the other standards. Check all three.",
    when="given(eta_oil) and given(nu_40) and given(nu_100)",
    origin=derived("Two inputs for one quantity should agree."),
)
