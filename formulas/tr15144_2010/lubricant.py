"""Clauses 6.2, 7.2, 9.1 and 9.2: the oil at bulk and at contact temperature."""

from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import derived

_AT_CONTACT = {"theta_M": "theta_B_Y", "A": "A_thetaB", "B": "B_thetaB"}
_AT_CONTACT |= {f"{quantity}_thetaM": f"{quantity}_thetaB_Y" for quantity in ("alpha", "eta", "nu", "rho")}
_OURS = TR_2010.clause("")

pressure = TR_2010.clause("6.2", "Pressure-viscosity coefficient at bulk temperature")
pressure.formula("8", "alpha_thetaM = alpha_38*[1 + 516*(1/(theta_M + 273) - 1/311)]", empirical=True)
pressure.formula("9", "alpha_38 = 2.657*10**-8*eta_38**0.1348", when="oil in ('mineral',)", empirical=True)
pressure.formula("10", "alpha_38 = 1.466*10**-8*eta_38**0.0507", when="oil in ('pao',)", empirical=True)
pressure.formula(
    "11", "alpha_38 = 1.392*10**-8*eta_38**0.1572", when="oil in ('pag_soluble', 'pag_insoluble')", empirical=True
)

dynamic = TR_2010.clause("7.2", "Dynamic viscosity at bulk temperature")
dynamic.formula("16", "eta_thetaM = 10**-6*nu_thetaM*rho_thetaM", converts=10**-6)

kinematic = TR_2010.clause("7.2.1", "Kinematic viscosity at bulk temperature")
kinematic.formula("17", "log([log(nu_thetaM + 0.7)]) = A*log(theta_M + 273) + B", defines="nu_thetaM", empirical=True)
kinematic.formula("18", "A = log([log(nu_40 + 0.7)/log(nu_100 + 0.7)])/log(313/373)", empirical=True)
kinematic.formula("19", "B = log([log(nu_40 + 0.7)]) - A*log(313)", empirical=True)
kinematic.limit(
    "nu_thetaM",
    "theta_M <= '140 °C'",
    "Viscosity line at bulk temperature",
    "The viscosity is extrapolated to a bulk temperature of {theta_M}. Above 140 °C, confirm it by measurement.",
)
_OURS.demand(
    "nu_100",
    "nu_100 < nu_40",
    "The oil thins as it warms",
    "nu_100 = {nu_100} is not below nu_40 = {nu_40}. Check the two against the oil's data sheet.",
    origin=derived("An oil's viscosity falls with its temperature."),
)

density = TR_2010.clause("7.2.2", "Density at bulk temperature")
density.formula("20", "rho_thetaM = rho_15*[1 - 0.7*(((theta_M + 273) - 289)/rho_15)]", empirical=True)
density.formula("21", "rho_15 = 43.37*log(nu_40) + 805.5", when="oil in ('mineral',)", empirical=True)

TR_2010.clause("9.1", "Pressure-viscosity coefficient at contact temperature").adopt("28", TR_2010["8"], _AT_CONTACT)
TR_2010.clause("9.2", "Dynamic viscosity at contact temperature").adopt("29", TR_2010["16"], _AT_CONTACT)

contact = TR_2010.clause("9.2.1", "Kinematic viscosity at contact temperature")
contact.adopt("30", TR_2010["17"], _AT_CONTACT)
contact.adopt("31", TR_2010["18"], _AT_CONTACT)
contact.adopt("32", TR_2010["19"], _AT_CONTACT)
contact.limit(
    "nu_thetaB_Y",
    "theta_B_Y <= '140 °C'",
    "Viscosity line at contact temperature",
    "The viscosity is extrapolated to a contact temperature of {theta_B_Y}. Above 140 °C, confirm it by measurement.",
)

TR_2010.clause("9.2.2", "Density at contact temperature").adopt("33", TR_2010["20"], _AT_CONTACT)

for coefficient, temperature, name in (("alpha_thetaM", "theta_M", "bulk"), ("alpha_thetaB_Y", "theta_B_Y", "contact")):
    _OURS.demand(
        coefficient,
        f"{coefficient} > 0",
        f"The pressure-viscosity coefficient at {name} temperature is positive",
        f"The {name} temperature {temperature} = {{{temperature}}} is too high to rate: above about 510 °C the "
        "pressure-viscosity coefficient turns negative. Reduce the load or the speed, or check the inputs.",
        origin=derived("A negative coefficient gives no film thickness."),
    )
