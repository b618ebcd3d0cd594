"""Clauses 9.10 and 9.11. The wheel's relief rules from A to M, and the pinion's from M to E."""

from typing import NamedTuple

from traceable.formulas.gear_pair import load_sharing as rules
from traceable.formulas.ts6336_20.document import BEVEL, PART_20
from traceable.formulas.ts6336_20.load_sharing import IN_GAMMA
from traceable.registry import corrected, derived, printed

_IN_WORDS = printed("The clause says this in words.")
NARROW, WIDE = "epsilon_gamma < 2", "epsilon_gamma >= 2"

for number, entry in zip(("49", "50", "51"), rules.SPUR_UNMODIFIED, strict=True):
    in_range = entry.when[-1].replace("g_Y", "Gamma_y").replace("g_", "Gamma_")
    PART_20.clause("9.2").adopt(number, [entry], IN_GAMMA | {"X_Y": "X_Gamma_s"}, when=in_range)
PART_20.clause("9.7").adopt("73", rules.WIDE_UNMODIFIED, IN_GAMMA | {"X_Y": "X_Gamma_0"}, when=WIDE)

narrow = PART_20.clause("9.10", "Narrow bevel gears")
narrow.relation("X_Gamma_0 = X_Gamma_s*X_but_Gamma", when=NARROW, origin=_IN_WORDS)

wide = PART_20.clause("9.11", "Wide bevel gears")
wide.formula("84", "Gamma_M = (Gamma_A + Gamma_E)/2", when=BEVEL)
_OFF_THE_MIDDLE = "(Gamma_y - Gamma_M)**2/(Gamma_E - Gamma_A)**2"
wide.formula(
    "85",
    f"X_Gamma_opt = 1.5/epsilon_alpha - {_OFF_THE_MIDDLE}*(6/epsilon_alpha)",
    origin=corrected(
        "Only a difference is zero at A and E, has the mean 1/ε_α, and equals Formula (89) at C_a = C_eff.",
        copy=f"X_Gamma_opt = 1.5/epsilon_alpha*({_OFF_THE_MIDDLE})*(6/epsilon_alpha)",
    ),
)

_NO_RANGE = corrected("The parabola runs between M and the range of (88) or (91).", copy_text="no range.")
_WHOLE_LOAD = derived(
    "The parabolas (89) and (90) carry the whole load only if (86) and (87) have 1/6 in place of ε_α/6. The printed "
    "result stands, and this one is for comparison."
)
ours = PART_20.clause("")


def _oversized(i: int) -> str:
    return f"relief_{i} == 1 and given(C_a{i}) and C_a{i} > C_eff"


class _Half(NamedTuple):
    sign: str  # of the shift of its end point
    whole: str
    unloaded: str
    loaded: str
    parabola: str  # some of it is left


_TO_M = _Half(
    sign="+",
    whole="Gamma_A <= Gamma_y <= Gamma_M",
    unloaded="Gamma_A <= Gamma_y <= Gamma_AA",
    loaded="Gamma_AA < Gamma_y <= Gamma_M",
    parabola="Gamma_AA < Gamma_M",
)
_FROM_M = _Half(
    sign="-",
    whole="Gamma_M <= Gamma_y <= Gamma_E",
    unloaded="Gamma_EE <= Gamma_y <= Gamma_E",
    loaded="Gamma_M <= Gamma_y < Gamma_EE",
    parabola="Gamma_M < Gamma_EE",
)
for i, gear, end, half, numbers in (
    (2, "wheel", "A", _TO_M, ("86", "88", "89")),
    (1, "pinion", "E", _FROM_M, ("87", "91", "90")),
):
    share, amount, new_end = f"relief_{i}", f"C_a{i}", f"Gamma_{end}{end}"
    for clause, width in ((narrow, NARROW), (wide, WIDE)):
        undersized = clause.under(BEVEL, width, half.whole)
        undersized.relation("X_Gamma = X_Gamma_0", when=f"{share} == 0", origin=_IN_WORDS)
        undersized.relation(
            f"X_Gamma = X_Gamma_0*(1 - {share}) + X_Gamma_opt*{share}", when=f"0 < {share} < 1", origin=_IN_WORDS
        )
    relieved = wide.under(BEVEL, f"{share} == 1")
    relieved.under(half.whole).relation("X_Gamma = X_Gamma_opt", when=f"not given({amount}) or {amount} <= C_eff")
    oversized = relieved.under(f"given({amount}) and {amount} > C_eff")
    oversized.formula(
        numbers[0], f"{new_end} = Gamma_{end} {half.sign} epsilon_alpha/6*(Gamma_E - Gamma_A)*({amount}/C_eff - 1)"
    )
    oversized.formula(numbers[1], "X_Gamma = 0", when=half.unloaded)
    oversized.formula(
        numbers[2],
        f"X_Gamma = 1.5/epsilon_alpha*(3/(4 - {amount}/C_eff))*[1 - (Gamma_y - Gamma_M)**2/({new_end} - Gamma_M)**2]",
        when=half.loaded,
        origin=_NO_RANGE,
    )
    conserving = ours.under(BEVEL, _oversized(i))
    conserving.relation(
        f"{new_end}_whole = Gamma_{end} {half.sign} 1/6*(Gamma_E - Gamma_A)*({amount}/C_eff - 1)", origin=_WHOLE_LOAD
    )
    conserving.relation(
        f"X_{end}M = 3/(4 - {amount}/C_eff)*((Gamma_M - {new_end})/(Gamma_M - Gamma_{end}))",
        origin=derived("The area under the parabola, over that under the parabola (85) of optimal relief."),
    )
    conserving.limit(
        "S_B",
        f"X_{end}M >= 0.97",
        f"The load sharing carries the load, with the {gear}'s relief",
        f"With the {gear}'s oversized relief, the printed load sharing carries only {{X_{end}M}} of the load between "
        f"{end} and M, so that S_B = {{S_B}} may be too favourable. With the whole load carried it is {{S_B_whole}}.",
        when="not given(X_Gamma)",
        origin=_WHOLE_LOAD,
    )
    ours.demand(
        new_end,
        half.parabola,
        f"The {gear}'s relief leaves a parabola",
        f"The {gear}'s tip relief {amount} = {{{amount}}} is so far above C_eff = {{C_eff}} that its half of the path "
        f"carries no load, and no parabola is left. Reduce {amount}, or rate a higher load.",
        origin=derived("The new end point must lie before the middle of the path."),
    )

for ends, when in (
    (("AA",), f"{_oversized(2)} and not ({_oversized(1)})"),
    (("EE",), f"{_oversized(1)} and not ({_oversized(2)})"),
    (("AA", "EE"), f"{_oversized(1)} and {_oversized(2)}"),
):
    held = ", ".join(f"Gamma_{end}=Gamma_{end}_whole" for end in ends)
    for result in ("S_B", "Delta_theta"):
        ours.under(BEVEL, "not given(X_Gamma)", when).relation(
            f"{result}_whole = {result}({held})",
            shows=tuple(f"Gamma_{end}_whole" for end in ends),
            is_aside=True,
            origin=_WHOLE_LOAD,
        )
