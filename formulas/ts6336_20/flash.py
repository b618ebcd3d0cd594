"""Clause 5.2 and Annex A: the flash temperature in its five forms, and the Péclet numbers."""

from typing import Any

from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.ts6336_20.document import BEVEL, CYLINDRICAL, HYPOID, ON_A_PATH, PART_20, REACHES
from traceable.formulas.ts6336_20.material import PUBLIC_PROGRAMS
from traceable.formulas.ts6336_20.symbols import FLASH_FORMULAE
from traceable.registry import corrected, derived

_NO_FACTOR = "no conversion constant."
_IN_THESE_UNITS = "In the units of Table 2, the dimensions require a factor of {}."
_AS_VECTORS = "v_g stands for abs(v_g1 − v_g2), of the velocities as vectors."
_HEAT = "mu_m*X_Gamma*X_J*w_Bn/sqrt(2*b_H)"


def needs_factor(factor: str, remark: str = "") -> dict[str, Any]:
    """The options of a quantity equation, whose units in the table do not cancel."""
    evidence = f"{_IN_THESE_UNITS.format(factor)} {remark}".strip()
    return {"scale": 1000 if factor == "1000" else 1 / 1000, "origin": corrected(evidence, copy_text=_NO_FACTOR)}


flash = PART_20.clause("5.2", "Flash temperature")
flash.formula(
    "3",
    f"theta_fl_3 = 1.11*({_HEAT})*(v_g/(B_M1*sqrt(v_g1*sin(gamma_1)) + B_M2*sqrt(v_g2*sin(gamma_2))))",
    **needs_factor("1000", _AS_VECTORS),
)
flash.formula(
    "4", f"theta_fl_4 = 1.11*({_HEAT})*(abs(v_g1 - v_g2)/(B_M1*sqrt(v_g1) + B_M2*sqrt(v_g2)))", **needs_factor("1000")
)
_FIVE = "theta_fl_5 = 2.52*mu_m*(X_M/50)*X_J*{}*sqrt(n_1/60)*(abs(sqrt(rho_y1) - sqrt(rho_y2/u))/({}))"
flash.formula(
    "5",
    _FIVE.format("root((X_Gamma*w_Bt)**3, 4)", "root(rho_rely, 4)"),
    converts=(1 / 60000) ** 0.5,
    origin=corrected(
        "Fourth roots follow from Formula (4) with Hertz's band width.",
        copy=_FIVE.format("4*sqrt((X_Gamma*w_Bt)**3)", "4*sqrt(rho_rely)"),
    ),
)

for number, (i, gear) in zip(("9", "10"), GEARS, strict=True):
    flash.formula(number, f"Pe_{i} = v_g{i}*b_H*rho_M{i}*c_M{i}/(lambda_M{i}*sin(gamma_{i}))", **needs_factor("1/1000"))
    flash.limit(
        "theta_fl",
        f"Pe_{i} > 5",
        f"Péclet number of the {gear}",
        f"The {gear}'s Péclet number is only {{Pe_{i}}}. At 5 and below, heat spreads into the tooth in another way "
        "than the flash temperature formulae assume.",
        number=number,
        at_extreme=True,
    )
    flash.under(ON_A_PATH).constant(f"gamma_{i}", 90)

_ONE = "theta_fl_A1 = 1.11*(mu_m*X_J*X_Gamma*w_Bn*v_g/((2*b_H)**(1/2)*{}))"
_TERMS = "B_M1*(v_g1*sin(gamma_1))**(1/2) + B_M2*(v_g2*sin(gamma_2))**(1/2)"
PART_20.clause("A.2", "General case").formula(
    "A.1",
    _ONE.format(f"({_TERMS})"),
    scale=1000,
    origin=corrected(
        f"Formula (3) has the two B_M terms in one bracket. {_IN_THESE_UNITS.format(1000)} {_AS_VECTORS}",
        copy=_ONE.format(_TERMS),
    ),
)

adapted = PART_20.clause("A.3", "Cylindrical gears")
adapted.formula("A.5", "theta_fl_A5 = mu_m*X_M*X_J*X_G*(X_Gamma*w_Bt)**(3/4)*(v_t**(1/2)/a**(1/4))")
adapted.relation(
    """X_G = 0.51*X_alphabeta*sqrt(u + 1)
             *(abs(sqrt(1 + Gamma_y) - sqrt(1 - Gamma_y/u))/((1 + Gamma_y)**(1/4)*(u - Gamma_y)**(1/4)))""",
    origin=PUBLIC_PROGRAMS,
)
adapted.relation(
    "X_alphabeta = 1.22*(sin(alpha_wt)*cos(alpha_n)*cos(beta))**(1/4)/sqrt(cos(alpha_wt)*cos(alpha_t))",
    origin=PUBLIC_PROGRAMS,
)

ours = PART_20.clause("")
ours.relation("v_g = abs(v_g1 - v_g2)", when=ON_A_PATH, origin=derived("The two velocities are parallel."))

_NOT_QUITE_EQUAL = derived("The forms of the flash temperature differ by some per cent. A case may choose another.")
for gears, number in ((CYLINDRICAL, "5"), (BEVEL, "4"), (HYPOID, "3")):
    ours.default("flash_formula", number, when=gears, origin=_NOT_QUITE_EQUAL)
for number, name in FLASH_FORMULAE.items():
    flash.relation(f"theta_fl = {name}", when=f"flash_formula in ({number!r},)", shows=("theta_B",))
for number, holds, which in (
    ("4", ON_A_PATH, "parallel velocities"),
    ("5", CYLINDRICAL, "cylindrical gears"),
    ("A.5", f"{CYLINDRICAL} and z_2 > 0", "external cylindrical gears"),
):
    ours.demand(
        FLASH_FORMULAE[number],
        holds,
        f"Formula ({number}) suits the gears",
        f"Formula ({number}) is declared for {which} alone. Choose another flash_formula, or leave it out.",
        origin=derived("Each form holds for the geometry that it was adapted to."),
    )

_UNLOADED = derived("A point without load has no contact band, and is not rated.")
for name in ("b_H", "theta_fl"):
    ours.rated(name, "X_Gamma > 0", "unloaded", origin=_UNLOADED)

hottest = PART_20.clause("5.1")
for gears, axis in REACHES:
    hottest.relation(f"theta_flmax = max(theta_fl, over={axis.name})", when=gears, shows=("theta_flm",))
