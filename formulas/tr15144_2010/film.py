"""Clause 5, and the four parameters of the film thickness from clauses 6 to 9."""

from traceable.formulas.gear_pair import materials
from traceable.formulas.gear_pair.shared import instead
from traceable.formulas.load_distribution.rating import ON_THE_CREST
from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.formulas.micropitting.symbols import METHOD_A, METHOD_B
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import derived

safety = TR_2010.clause("5.2", "Safety factor")
safety.formula("1", "S_lambda = lambda_GF_min/lambda_GFP")
safety.requirement("S_lambda", "S_lambda >= S_lambda_min", "Required safety", when="given(S_lambda_min)", number="1")
safety.relation("lambda_GF_min = min(lambda_GF_Y, over=points)", when=METHOD_B)
safety.relation("lambda_GF_min = min(lambda_GF_Y, over=field)", when=METHOD_A)
instead(safety, "lambda_GF_min = min(lambda_GF_Y, over=crest)", COMPUTED, origin=ON_THE_CREST)

film = TR_2010.clause("5.3", "Specific film thickness")
film.formula("2", "lambda_GF_Y = h_Y/Ra")
film.formula("3", "Ra = 0.5*(Ra_1 + Ra_2)")
film.formula("4", "h_Y = 1600*rho_n_Y*G_M**0.6*U_Y**0.7*W_Y**-0.13*S_GF_Y**0.22", converts=1000)
TR_2010.clause("").rated(
    "h_Y", "p_dyn_Y > 0", "unloaded", origin=derived("A point without load has no film thickness, and is not rated.")
)

material = TR_2010.clause("6", "Material parameter")
material.formula("5", "G_M = 10**6*alpha_thetaM*E_r", converts=10**6)

modulus = TR_2010.clause("6.1", "Reduced modulus of elasticity")
modulus.adopt_each((6, 7), materials.REDUCED_MODULUS)
modulus.adopt("", [*materials.OF_BOTH_GEARS, *materials.STEEL])

velocity = TR_2010.clause("7", "Velocity parameter")
velocity.formula("12", "U_Y = eta_thetaM*(v_Sigma_Y/(2000*E_r*rho_n_Y))", converts=1 / 1000)

velocities = TR_2010.clause("7.1", "Tangential velocities")
velocities.formula("13", "v_Sigma_Y = v_r1_Y + v_r2_Y")
velocities.formula(
    "14",
    "v_r1_Y = 2*pi*(n_1/60)*(d_w1/2000)*sin(alpha_wt)*sqrt((d_Y1**2 - d_b1**2)/(d_w1**2 - d_b1**2))",
    converts=1 / 60000,
)
velocities.formula(
    "15",
    "v_r2_Y = 2*pi*(n_1/(u*60))*(d_w2/2000)*sin(alpha_wt)*sqrt((d_Y2**2 - d_b2**2)/(d_w2**2 - d_b2**2))",
    converts=1 / 60000,
)

load = TR_2010.clause("8", "Load parameter")
load.formula("22", "W_Y = 2*pi*p_dyn_Y**2/E_r**2")

sliding = TR_2010.clause("9", "Sliding parameter")
sliding.formula("27", "S_GF_Y = alpha_thetaB_Y*eta_thetaB_Y/(alpha_thetaM*eta_thetaM)")
