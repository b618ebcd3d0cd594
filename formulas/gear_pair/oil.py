"""The oil: its viscosity and density at a temperature, and the bulk temperature that a case may state for the gears."""

from traceable.formulas.gear_pair.plausibility import PRACTICE
from traceable.formulas.gear_pair.shared import PAIR, PART_22, printed_in, topic
from traceable.formulas.gear_pair.symbols import BULK_TEMPERATURES
from traceable.registry import derived, printed
from traceable.registry.clause import Clause

LUBRICANT_FACTORS = {
    "mineral": 1.0,
    "pao": 0.8,
    "pag_insoluble": 0.7,
    "pag_soluble": 0.6,
    "traction_fluid": 1.5,
    "phosphate_ester": 1.3,
}

printed_in(PART_22, "7.3.1").formula("16", "eta_thetaM = 10**-6*nu_thetaM*rho_thetaM", converts=10**-6)
_line = printed_in(PART_22, "7.3.2")
_line.formula("17", "log([log(nu_thetaM + 0.7)]) = A*log(theta_M + 273) + B", defines="nu_thetaM", empirical=True)
_line.formula("18", "A = log([log(nu_40 + 0.7)/log(nu_100 + 0.7)])/log(313/373)", empirical=True)
_line.formula("19", "B = log([log(nu_40 + 0.7)]) - A*log(313)", empirical=True)
_density = printed_in(PART_22, "7.3.3")
_density.formula("20", "rho_thetaM = rho_15*[1 - 0.7*(((theta_M + 273) - 288)/rho_15)]", empirical=True)
_density.formula("21", "rho_15 = 43.37*log(nu_40) + 805.5", when="oil in ('mineral',)", empirical=True)
DYNAMIC, KINEMATIC = PAIR.defining("eta_thetaM"), PAIR.defining("nu_thetaM", "A", "B")
DENSITY = PAIR.defining("rho_thetaM", "rho_15")

ELSEWHERE = printed("Applied at another temperature, as the worked example of ISO/TR 15144-1:2010 does in B.2.4.")
_QUANTITIES = ("eta", "nu", "rho")
for _subscript, _temperature in (("thetaoil", "theta_oil"), ("38", "'38 °C'")):
    _wording = {"theta_M": _temperature} | {f"{each}_thetaM": f"{each}_{_subscript}" for each in _QUANTITIES}
    for _entry in PAIR.defining(*(f"{each}_thetaM" for each in _QUANTITIES)):
        printed_in(PART_22, _entry.citation.clause).adopt("", [_entry], _wording, origin=ELSEWHERE)
AT_OTHER_TEMPERATURES = PAIR.defining(*(f"{each}_{at}" for each in _QUANTITIES for at in ("thetaoil", "38")))
FOR_THE_OIL_TEMPERATURE = PAIR.defining("A", "B", "nu_thetaoil", "rho_thetaoil", "rho_15")

_checks, VISCOSITY_CHECKS = topic()
_checks.demand(
    "nu_100",
    "nu_100 < nu_40",
    "The oil thins as it warms",
    "nu_100 = {nu_100} is not below nu_40 = {nu_40}. Check the two against the oil's data sheet.",
    origin=derived("An oil's viscosity falls with its temperature."),
)
_checks.limit(
    "A",
    "-4.4 <= A <= -1.6",
    "The two viscosities are those of one oil",
    "nu_40 = {nu_40} and nu_100 = {nu_100} do not belong to one gear oil: they give the viscosity line a slope of "
    "{A}, where gear oils have -4.4 to -1.6. Check the two against the oil's data sheet.",
    origin=PRACTICE,
)


def declare_bulk_checks(clause: Clause) -> None:
    for name in (symbol.name for symbol in BULK_TEMPERATURES):
        clause.limit(
            name,
            f"{name} >= theta_oil",
            "The teeth are not colder than the oil",
            f"The bulk temperature {name} = {{{name}}} is below the oil's {{theta_oil}}, which flatters the result. "
            "Check both.",
            when=f"given({name})",
            origin=derived("A plausibility check: the teeth are heated by friction, and cooled by the oil."),
        )
