"""Clauses 6.2, 7.2, 9.1 and 9.2: the oil at bulk and at contact temperature."""

from traceable.formulas.gear_pair import oil
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import derived
from traceable.registry.clause import Clause

AT_16_DEGREES = {"288": "289"}  # this edition counts the density from there
_AT_CONTACT = {"theta_M": "theta_B_Y", "A": "A_thetaB", "B": "B_thetaB"}
_AT_CONTACT |= {f"{quantity}_thetaM": f"{quantity}_thetaB_Y" for quantity in ("alpha", "eta", "nu", "rho")}
_OURS = TR_2010.clause("")
_TEST_GEARS = "given(p_H_Y_A)"  # they alone are rated at one given stress


def _declare_extrapolation(clause: Clause, viscosity: str, temperature: str, name: str) -> None:
    title = f"Viscosity line at {name} temperature"
    fact = f"The viscosity is extrapolated to a {name} temperature of {{{temperature}}}."
    advice = f"{fact} Above 140 °C, confirm it by measurement."
    clause.limit(viscosity, f"{temperature} <= '140 °C'", title, advice, when=f"not {_TEST_GEARS}")
    usual = f"{fact} That is above the 140 °C from which a measurement is advised, as is usual in this test."
    clause.note(viscosity, title, usual, when=f"{_TEST_GEARS} and {temperature} > '140 °C'")


pressure = TR_2010.clause("6.2", "Pressure-viscosity coefficient at bulk temperature")
pressure.formula("8", "alpha_thetaM = alpha_38*[1 + 516*(1/(theta_M + 273) - 1/311)]", empirical=True)
pressure.formula("9", "alpha_38 = 2.657*10**-8*eta_38**0.1348", when="oil in ('mineral',)", empirical=True)
pressure.formula("10", "alpha_38 = 1.466*10**-8*eta_38**0.0507", when="oil in ('pao',)", empirical=True)
pressure.formula(
    "11", "alpha_38 = 1.392*10**-8*eta_38**0.1572", when="oil in ('pag_soluble', 'pag_insoluble')", empirical=True
)

dynamic = TR_2010.clause("7.2", "Dynamic viscosity at bulk temperature")
dynamic.adopt("16", oil.DYNAMIC)

kinematic = TR_2010.clause("7.2.1", "Kinematic viscosity at bulk temperature")
kinematic.adopt_each(range(17, 20), oil.KINEMATIC)
_declare_extrapolation(kinematic, "nu_thetaM", "theta_M", "bulk")

density = TR_2010.clause("7.2.2", "Density at bulk temperature")
density.adopt_each((20, 21), oil.DENSITY, AT_16_DEGREES)

TR_2010.clause("9.1", "Pressure-viscosity coefficient at contact temperature").adopt("28", TR_2010["8"], _AT_CONTACT)
TR_2010.clause("9.2", "Dynamic viscosity at contact temperature").adopt("29", TR_2010["16"], _AT_CONTACT)

contact = TR_2010.clause("9.2.1", "Kinematic viscosity at contact temperature")
contact.adopt("30", TR_2010["17"], _AT_CONTACT)
contact.adopt("31", TR_2010["18"], _AT_CONTACT)
contact.adopt("32", TR_2010["19"], _AT_CONTACT)
_declare_extrapolation(contact, "nu_thetaB_Y", "theta_B_Y", "contact")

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
