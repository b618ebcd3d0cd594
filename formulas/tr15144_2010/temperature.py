"""Clauses 12 to 14: contact, flash and bulk temperature, and the friction behind them."""

from traceable.formulas.gear_pair import oil, relief
from traceable.formulas.gear_pair.shared import INTERNAL, SIGNS, instead, topic
from traceable.formulas.micropitting.the_pair import NO_BULK_TEMPERATURE
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import OTHERWISE, derived

contact = TR_2010.clause("12", "Contact temperature")
contact.formula("74", "theta_B_Y = theta_M + theta_fl_Y")

flash = TR_2010.clause("13", "Flash temperature")
flash.formula(
    "75",
    """theta_fl_Y = sqrt(pi)/2*(mu_m*p_dyn_Y*10**6*abs(v_g_Y)/(B_M1*sqrt(v_r1_Y) + B_M2*sqrt(v_r2_Y)))
                    *sqrt(8*rho_n_Y*(p_dyn_Y/(1000*E_r)))""",
    converts=10**6 / 1000**0.5,
)
flash.formula("76", "v_g_Y = v_r1_Y - v_r2_Y")
flash.formula("77", "B_M1 = sqrt(rho_M1*c_M1*lambda_M1)")
flash.formula("78", "B_M2 = sqrt(rho_M2*c_M2*lambda_M2)")
STEEL = {name + gear: value for name, value in (("rho_M", 7800), ("c_M", 440), ("lambda_M", 45)) for gear in "12"}
for name, value in STEEL.items():
    flash.default(name, value, table="Table 2")

bulk = TR_2010.clause("14", "Bulk temperature")
_BULK = "theta_M = theta_oil + 7400*(P*mu_m*H_v/({}*b))**0.72*(X_S/(1.2*X_Ca))"
bulk.formula("79", _BULK.format("a"), empirical=True)
_ring, BULK_OF_A_RING = topic()
instead(_ring.under(NO_BULK_TEMPERATURE), _BULK.format("abs(a)"), INTERNAL, empirical=True, origin=SIGNS)
bulk.adopt("", BULK_OF_A_RING)
bulk.formula("80", "P = 2*pi*(n_1/60)*(T_1/1000)", converts=1 / 60000)

friction = TR_2010.clause("14.1", "Mean coefficient of friction")
friction.formula(
    "81",
    """mu_m = 0.045*(K_A*K_v*K_Halpha*K_Hbeta*F_bt*K_Bgamma/(b*v_Sigma_C*rho_n_C))**0.2
              *(10**3*eta_thetaoil)**-0.05*X_R*X_L""",
    empirical=True,
)
friction.formula("82", "X_R = 2.2*(Ra/rho_n_C)**0.25", empirical=True)
friction.formula("83", "K_Bgamma = 1.0", when="epsilon_gamma <= 2")
friction.formula(
    "84", "K_Bgamma = 1 + 0.2*sqrt((epsilon_gamma - 2)*(5 - epsilon_gamma))", when="2 < epsilon_gamma < 3.5"
)
friction.formula("85", "K_Bgamma = 1.3", when="epsilon_gamma >= 3.5")
friction.relation("v_Sigma_C = v_Sigma_Y['C']")
friction.relation("rho_n_C = rho_n_Y['C']")
friction.table("Table 3", "X_L", "oil", oil.LUBRICANT_FACTORS)

losses = TR_2010.clause("14.2", "Load losses factor")
_TEETH = "(1/z_1 + 1/z_2)*(pi/cos(beta_b))"
losses.formula("86", f"H_v = (epsilon_1**2 + epsilon_2**2 + 1 - epsilon_alpha)*{_TEETH}", when="epsilon_alpha < 2")
losses.formula("87", f"H_v = 0.5*epsilon_alpha*{_TEETH}", when="epsilon_alpha >= 2")

tip = TR_2010.clause("14.3", "Tip relief factor")
for share, driver, ratios in (
    ("relief_1", "pinion", "epsilon_1 > 1.5*epsilon_2"),
    ("relief_2", "pinion", "epsilon_1 <= 1.5*epsilon_2"),
    ("relief_1", "wheel", "epsilon_1 > 2/3*epsilon_2"),
    ("relief_2", "wheel", "epsilon_1 <= 2/3*epsilon_2"),
):
    relieved = tip.under(f"{share} == 1", f"driver in ({driver!r},)", ratios, "Q <= 6")
    relieved.formula("88", "X_Ca = 1 + 0.24*epsilon_max + 0.71*epsilon_max**2")
tip.formula("89", "X_Ca = 1.0", when=OTHERWISE)
tip.relation("epsilon_max = max(epsilon_1, epsilon_2)")
tip.adopt_each((90, 91), relief.EFFECTIVE_RELIEF)

lubrication = TR_2010.clause("14.4", "Lubrication factor")
lubrication.table("", "X_S", "lubrication", {"injection": 1.2, "dip": 1.0, "submerged": 0.2})
lubrication.demand(
    "X_S",
    "lubrication not in ('dip_and_spray',)",
    "The lubrication has a factor",
    "The micropitting method has no factor for dip_and_spray. State X_S, or dip or injection for this standard.",
    when="not given(X_S)",
    origin=derived("The clause names three types of lubrication."),
)
