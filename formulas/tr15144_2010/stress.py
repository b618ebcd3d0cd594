"""Clauses 8.1 and 8.2: the local Hertzian stress by Methods A and B."""

from traceable.formulas.gear_pair import path
from traceable.formulas.gear_pair.shared import instead
from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.formulas.micropitting import method_a
from traceable.formulas.micropitting.symbols import BY_THE_RULES
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import corrected, printed

_RHO = "The list of symbols below the formula, and Annex B, have p."

stress = TR_2010.clause("8")
stress.relation("p_dyn_Y = p_dyn_Y_A", when="given(stress_field) or given(p_H_Y_A)")
stress.relation("p_dyn_Y = p_dyn_Y_B", when="not given(stress_field) and not given(p_H_Y_A)")
instead(stress, "p_dyn_Y = p_dyn_Y_A", COMPUTED)

TR_2010.clause("8.1", "Hertzian stress, Method A").adopt(
    "23", path.STRESS_BY_METHOD_A, origin=corrected(_RHO, copy="rho_dyn_Y_A = rho_H_Y_A*sqrt(K_A*K_v)")
)
method_a.declare(TR_2010.clause(""))

by_factors = TR_2010.clause("8.2", "Hertzian stress, Method B")
by_factors.formula("24", "p_dyn_Y_B = p_H_Y_B*sqrt(K_A*K_v*K_Halpha*K_Hbeta)", when="K_gamma == 1")
by_factors.adopt(
    "24",
    path.STRESS_BY_METHOD_B,
    when="K_gamma > 1",
    origin=printed("The text above the formula has K_γ inserted after K_A where the load takes several paths."),
)
by_factors.limit(
    "lambda_GF_min",
    "epsilon_gamma <= 2",
    "Total contact ratio for Method B",
    "The total contact ratio is {epsilon_gamma}. Above 2 the note to 8.2 asks for Method A, although 11.6 and 11.7 "
    "rate such gears by Method B, and ISO/TS 6336-22 sets that bound on the transverse contact ratio.",
    when=BY_THE_RULES,
)

_NOMINAL = "Z_E*sqrt(F_t*X_Y/(b*rho_n_Y*cos(alpha_t)*cos(beta_b)))"
nominal = TR_2010.clause("8.2.1", "Nominal Hertzian stress")
nominal.formula("25", f"p_H_Y_B = {_NOMINAL}", origin=corrected(_RHO, copy=f"rho_H_Y_B = {_NOMINAL}"))
nominal.adopt("26", path.ELASTICITY_FACTOR)
