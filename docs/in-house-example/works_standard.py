"""WS 101, an imaginary works standard: ISO/TS 6336-22, and the oil flow that carries off the heat of the mesh."""

from traceable.formulas.ts6336_22 import DOCUMENT as PART_22
from traceable.registry import Input, Symbol

DOCUMENT = PART_22.extended("WS 101")
DOCUMENT.results += ("V_oil",)
DOCUMENT.section(
    "Cooling",
    Input("c_oil", "J/(kg·K)", "Specific heat capacity of the oil", "[1000, 4500]"),
    Input("theta_rise", "K", "Temperature rise of the oil", "(0, 60]"),
    Symbol("P_VZ", "kW", "Power lost in the mesh"),
    Symbol("V_oil", "l/min", "Oil flow that carries off the loss"),
)

cooling = DOCUMENT.clause("4", "Cooling")
cooling.formula("1", "P_VZ = P*mu_m*H_v")
cooling.formula("2", "V_oil = 6*10**7*P_VZ/(rho_thetaoil*c_oil*theta_rise)", converts=6 * 10**7)
cooling.default("c_oil", 2000)
cooling.default("theta_rise", 15)
cooling.limit("V_oil", "V_oil <= '40 l/min'", "One spray bar", "A flow of {V_oil} needs more than one spray bar.")
