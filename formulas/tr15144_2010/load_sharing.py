"""Clause 11: the load sharing factor.

The print gives the modified profiles for C_a = 0 and for C_a = C_eff. Here those are relief = 0 and relief = 1.
"""

from traceable.formulas.gear_pair import load_sharing, relief
from traceable.formulas.gear_pair.load_sharing import (
    BOTH_TIPS,
    FALLING,
    FALLING_TO_A_THIRD,
    ONE_TIP,
    RAMP_DOWN,
    RAMP_UP,
    RISING,
    RISING_FROM_A_THIRD,
    SPUR,
)
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import OTHERWISE, corrected, derived

NARROW, WIDE = "0 < epsilon_beta < 1", "epsilon_beta >= 1"
UNMODIFIED, MODIFIED = "profiles in ('unmodified',)", "profiles in ('modified',)"

ours = TR_2010.clause("")
relief.declare_shares(ours, interpolated=True)
_ANY_RELIEF = derived("The profiles count as modified as soon as one tip has relief.")
ours.relation("profiles = 'unmodified'", when="relief_1 == 0 and relief_2 == 0", origin=_ANY_RELIEF)
ours.relation("profiles = 'modified'", when=OTHERWISE, origin=_ANY_RELIEF)
ours.adopt("", [*load_sharing.ON_THE_PATH, *load_sharing.FOR_METHOD_B])

plain = TR_2010.clause("11.1", "Spur gears, unmodified")
plain.adopt("", load_sharing.TOLERANCE_CLASS)
plain.adopt_each(range(46, 49), load_sharing.SPUR_UNMODIFIED, {relief.NEITHER: UNMODIFIED})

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
_LENGTH = {"C": "'0.2 mm'"}
buttressing.adopt("58", load_sharing.BUTTRESSING_LENGTH, _LENGTH)
buttressing.adopt_each(load_sharing.buttressing_numbers(59), load_sharing.BUTTRESSING, _LENGTH)

for number, title, profiles in (("11.4", "unmodified", UNMODIFIED), ("11.5", "modified", MODIFIED)):
    narrow = TR_2010.clause(number, f"Narrow helical gears, {title}").under(NARROW, profiles)
    narrow.relation(load_sharing.AS_SPUR, origin=load_sharing.IN_WORDS)

TR_2010.clause("11.6", "Wide helical gears, unmodified").adopt(
    "65", load_sharing.WIDE_UNMODIFIED, {load_sharing.WIDE: WIDE}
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
