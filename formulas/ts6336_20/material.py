"""The elastic and thermal data of the gears, which lie past the end of the copy."""

from traceable.formulas.gear_pair import materials
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.ts6336_20.document import PART_20
from traceable.registry import OTHERWISE, corrected, derived, second_hand

PUBLIC_PROGRAMS = second_hand("From public programs that cite this document or its predecessor.")

ours = PART_20.clause("")
ours.borrow(
    [*materials.REDUCED_MODULUS, *materials.OF_BOTH_GEARS, *materials.STEEL],
    "The copy of this document ends before it gives E_r or the data of steel.",
)

_THIS_STEEL = derived(
    "These are the data of a steel with this document's B_M of 435. The documents on scuffing and on micropitting "
    "assume different steels: the latter's has 440 J/(kg·K) and 45 W/(m·K), and so a B_M that is 10 % lower."
)
for name, value in (("rho_M", 7800), ("c_M", 485), ("lambda_M", 50)):
    for i, _ in GEARS:
        ours.default(f"{name}{i}", value, origin=_THIS_STEEL)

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


def _none_of(*names: str) -> str:
    return " and ".join(f"not given({name})" for name in names)


_ELASTIC = _none_of("E_1", "E_2", "nu_1", "nu_2", "E", "nu", "E_r", "B_M", "B_M1", "B_M2")
_THERMAL = _none_of(*(f"{name}{i}" for name in ("rho_M", "c_M", "lambda_M") for i, _ in GEARS))
_AS_ASSUMED = "abs(B_M - '435 N/(mm^0.5·m^0.5·s^0.5·K)') < 0.001*B_M"
_COMMON_STEEL = f"{_ELASTIC} and ({_THERMAL} or {_AS_ASSUMED})"
PART_20.clause("A.4", "Thermo-elastic factor").relation(
    "X_M = 1000*E_r**(1/4)/B_M", when=OTHERWISE, converts=1000, origin=PUBLIC_PROGRAMS
)
PART_20.clause("5.2").default(
    "X_M",
    50,
    when=_COMMON_STEEL,
    origin=corrected(
        "It is the printed value for common steel. Its unit has s^(+1/2), as the dimensions of Formula (A.5) require.",
        copy_text="a unit with s^(−1/2).",
    ),
)
