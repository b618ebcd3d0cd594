"""The elastic and thermal data of the gears, which lie past the end of the copy."""

from traceable.formulas.gear_pair.symbols import ELASTICITY, GEARS, THERMAL
from traceable.formulas.ts6336_20.document import PART_20
from traceable.formulas.ts6336_22 import DOCUMENT as PART_22
from traceable.registry import OTHERWISE, corrected, derived, second_hand

PUBLIC_PROGRAMS = second_hand("From public programs that cite this document or its predecessor.")

ours = PART_20.clause("")
ours.borrow(
    PART_22.defining(*(symbol.name for symbol in (*ELASTICITY, *THERMAL))),
    "The copy of this document ends before it gives E_r or the data of steel.",
)

_OF_THE_PAIR = derived("Formulae (5) and (A.5) know one coefficient for both gears.")
for i, _ in GEARS:
    ours.relation(f"B_M{i} = B_M", when="given(B_M)", origin=_OF_THE_PAIR)
    ours.relation(
        f"B_M{i} = sqrt(lambda_M{i}*rho_M{i}*c_M{i})",
        when=f"not given(B_M) and (given(lambda_M{i}) or given(rho_M{i}) or given(c_M{i}))",
        scale=1000**-0.5,
        origin=derived("The definition of the thermal contact coefficient, in this part's unit."),
    )
    ours.default(f"B_M{i}", 435, when=OTHERWISE, origin=PUBLIC_PROGRAMS)
ours.relation("B_M = (B_M1 + B_M2)/2", origin=_OF_THE_PAIR)
ours.limit(
    "X_M",
    "abs(B_M1 - B_M2) <= 0.1*B_M",
    "The gears are thermally alike",
    "B_M1 = {B_M1} and B_M2 = {B_M2} differ by more than 10 %, and X_M takes their mean. "
    'Formula (4) keeps them apart: state flash_formula = "4".',
    when="not given(X_M) and B_M1 != B_M2",
    origin=_OF_THE_PAIR,
)

ours.limit(
    "theta_flmax",
    "flash_formula in ('5', 'A.5')",
    "The stated X_M enters the result",
    "X_M is stated, but only Formulae (5) and (A.5) have it, and the result rests on another. "
    "State the elastic and thermal data of the gears instead.",
    when="given(X_M)",
    origin=derived("Formulae (3), (4) and (A.1) take the material through b_H, B_M1 and B_M2."),
)

_DATA = [f"{name}{i}" for name in ("E_", "nu_", "rho_M", "c_M", "lambda_M", "B_M") for i, _ in GEARS]
_NO_DATA = " and ".join(f"not given({name})" for name in (*_DATA, "E", "nu", "E_r", "B_M"))
PART_20.clause("A.4", "Thermo-elastic factor").relation(
    "X_M = 1000*E_r**(1/4)/B_M", when=OTHERWISE, converts=1000, origin=PUBLIC_PROGRAMS
)
PART_20.clause("5.2").default(
    "X_M",
    50,
    when=_NO_DATA,
    origin=corrected(
        "It is the printed value for common steel. Its unit has s^(+1/2), as the dimensions of Formula (A.5) require.",
        copy_text="a unit with s^(−1/2).",
    ),
)
