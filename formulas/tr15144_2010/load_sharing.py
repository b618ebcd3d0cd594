"""Clause 11: the load sharing factor.

The print gives the modified profiles for C_a = 0 and for C_a = C_eff. Here those are relief = 0 and relief = 1.
"""

from traceable.formulas.gear_pair import relief
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import OTHERWISE, corrected, derived, printed

SPUR, NARROW, WIDE = "epsilon_beta == 0", "0 < epsilon_beta < 1", "epsilon_beta >= 1"
UNMODIFIED, MODIFIED = "profiles in ('unmodified',)", "profiles in ('modified',)"

# The shapes that this and the later documents put together.
RISING, FALLING = "g_Y/g_B", "(g_alpha - g_Y)/(g_alpha - g_D)"
RISING_FROM_A_THIRD, FALLING_TO_A_THIRD = f"1/3 + 1/3*({RISING})", f"1/3 + 1/3*({FALLING})"
ONE_TIP = "1/epsilon_alpha + (epsilon_alpha - 1)/(2*epsilon_alpha*(epsilon_alpha + 1))"
BOTH_TIPS = "1/epsilon_alpha + (epsilon_alpha - 1)/(epsilon_alpha*(epsilon_alpha + 1))"
RAMP_UP, RAMP_DOWN = "(g_Y/g_AB)", "((g_alpha - g_Y)/(g_alpha - g_DE))"

ours = TR_2010.clause("")
relief.declare_shares(ours, interpolated=True)
_ANY_RELIEF = derived("The profiles count as modified as soon as one tip has relief.")
ours.relation("profiles = 'unmodified'", when="relief_1 == 0 and relief_2 == 0", origin=_ANY_RELIEF)
ours.relation("profiles = 'modified'", when=OTHERWISE, origin=_ANY_RELIEF)
ours.rated("X_Y", "g_A <= g_Y <= g_E", "off the path", origin=derived("A pitch point outside A to E is not rated."))
ours.demand(
    "X_Y",
    "epsilon_alpha <= 2",
    "Transverse contact ratio for Method B",
    "Method B does not cover a transverse contact ratio above 2, and epsilon_alpha = {epsilon_alpha}. "
    "Rate these gears by Method A: name a file of Hertzian stresses as stress_field.",
    origin=derived("The load sharing rules need point B to lie before point D."),
)

plain = TR_2010.clause("11.1", "Spur gears, unmodified")
plain.relation("Q_X = 7", when="Q <= 7")
plain.relation("Q_X = Q", when="Q >= 8")
plain = plain.under(SPUR, UNMODIFIED)
plain.formula("46", f"X_Y = (Q_X - 2)/15 + 1/3*({RISING})", when="g_A <= g_Y < g_B")
plain.formula("47", "X_Y = 1.0", when="g_B <= g_Y <= g_D")
plain.formula("48", f"X_Y = (Q_X - 2)/15 + 1/3*({FALLING})", when="g_D < g_Y <= g_E")

A_TO_AB, AB_TO_B, D_TO_DE = "g_A <= g_Y <= g_AB", "g_AB <= g_Y <= g_B", "g_D <= g_Y <= g_DE"
AB_TO_DE, DE_TO_E = "g_AB <= g_Y <= g_DE", "g_DE <= g_Y <= g_E"
_NO_NUMBER = corrected("It stands between (49) and (51).", copy_text="This line has no formula number.")
_AT_AN_END = "relief_{0} == 0 or relief_{0} == 1"  # anything between is interpolated, at the end of this module

spur = TR_2010.clause("11.2", "Spur gears, modified").under(SPUR, MODIFIED)
sharp_1, relieved_1 = (spur.under(f"relief_1 == {share}", _AT_AN_END.format(2)) for share in (0, 1))
sharp_2, relieved_2 = (spur.under(f"relief_2 == {share}", _AT_AN_END.format(1)) for share in (0, 1))
sharp_2.formula("49", f"X_Y = {RISING_FROM_A_THIRD}", when=A_TO_AB)
relieved_2.formula("50", f"X_Y = {RISING}", when=A_TO_AB, origin=_NO_NUMBER)
sharp_1.formula("51", f"X_Y = {RISING_FROM_A_THIRD}", when=AB_TO_B)
relieved_1.formula("52", f"X_Y = {RISING}", when=AB_TO_B)
spur.under(_AT_AN_END.format(1), _AT_AN_END.format(2)).formula("53", "X_Y = 1.0", when="g_B <= g_Y <= g_D")
sharp_2.formula("54", f"X_Y = {FALLING_TO_A_THIRD}", when=D_TO_DE)
relieved_2.formula("55", f"X_Y = {FALLING}", when=D_TO_DE)
sharp_1.formula("56", f"X_Y = {FALLING_TO_A_THIRD}", when=DE_TO_E)
relieved_1.formula("57", f"X_Y = {FALLING}", when=DE_TO_E)

buttressing = TR_2010.clause("11.3", "Buttressing factor")
_LENGTH = "'0.2 mm'*sin(beta_b)"
buttressing.formula("58", f"g_AU - g_A = g_E - g_EU = {_LENGTH}", defines="g_AU")
buttressing.formula("58", f"g_AU - g_A = g_E - g_EU = {_LENGTH}", defines="g_EU")
for end in ("X_but_A", "X_but_E"):
    buttressing.formula("59", "X_but_A = X_but_E = 1.3", defines=end, when="epsilon_beta >= 1.0")
    buttressing.formula("60", "X_but_A = X_but_E = 1 + 0.3*epsilon_beta", defines=end, when="epsilon_beta < 1.0")
    buttressing.formula("61", "X_but_AU = X_but_EU = 1.0", defines=f"{end}U")
buttressing.formula("62", f"X_but_Y = X_but_A - g_Y/({_LENGTH})*(X_but_A - 1)", when="g_A <= g_Y < g_AU")
buttressing.formula("63", "X_but_Y = 1.0", when="g_AU <= g_Y <= g_EU", shows=("X_but_AU", "X_but_EU"))
buttressing.formula("64", f"X_but_Y = X_but_E - (g_alpha - g_Y)/({_LENGTH})*(X_but_E - 1)", when="g_EU < g_Y <= g_E")

AS_SPUR = "X_Y = X_Y(epsilon_beta=0)*X_but_Y"
AS_SPUR_IN_WORDS = printed("The clause says this in words: the factor for spur gears, times the buttressing factor.")
for number, title, profiles in (("11.4", "unmodified", UNMODIFIED), ("11.5", "modified", MODIFIED)):
    narrow = TR_2010.clause(number, f"Narrow helical gears, {title}").under(NARROW, profiles)
    narrow.relation(AS_SPUR, origin=AS_SPUR_IN_WORDS)

TR_2010.clause("11.6", "Wide helical gears, unmodified").under(WIDE).formula(
    "65", "X_Y = 1/epsilon_alpha*X_but_Y", when=relief.NEITHER
)

wide = TR_2010.clause("11.7", "Wide helical gears, modified").under(WIDE)
pinion_tip, wheel_tip, both = (wide.under(case) for case in (relief.PINION_TIP, relief.WHEEL_TIP, relief.BOTH))
pinion_tip.formula("66", f"X_Y = [{ONE_TIP}]*X_but_Y", when=A_TO_AB)
wheel_tip.formula("67", f"X_Y = [{ONE_TIP}]*{RAMP_UP}", when=A_TO_AB)
both.formula("68", f"X_Y = [{BOTH_TIPS}]*{RAMP_UP}", when=A_TO_AB)
wheel_tip.formula("69", f"X_Y = {ONE_TIP}", when=AB_TO_DE)
pinion_tip.formula("69", f"X_Y = {ONE_TIP}", when=AB_TO_DE)
both.formula("70", f"X_Y = {BOTH_TIPS}", when=AB_TO_DE)
pinion_tip.formula("71", f"X_Y = [{ONE_TIP}]*{RAMP_DOWN}", when=DE_TO_E)
wheel_tip.formula("72", f"X_Y = [{ONE_TIP}]*X_but_Y", when=DE_TO_E)
both.formula("73", f"X_Y = [{BOTH_TIPS}]*{RAMP_DOWN}", when=DE_TO_E)

_LINEAR = derived("The clause allows linear interpolation. It is made in C_a/C_eff, for one tip after the other.")
for clause, held in ((spur, ", profiles='modified'"), (wide, "")):
    for share, settled in (("relief_1", ()), ("relief_2", (_AT_AN_END.format(1),))):
        ends = f"X_Y({share}=0{held})*(1 - {share}) + X_Y({share}=1{held})*{share}"
        clause.under(*settled).relation(f"X_Y = {ends}", when=f"0 < {share} < 1", origin=_LINEAR)
